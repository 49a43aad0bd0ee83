package source_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

func read(r io.Reader) (string, *source.Error) {
	return source.Read(r, func(text source.Text) string { return string(text) })
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func pack(t *testing.T, text string) string {
	t.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := io.WriteString(w, text); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	return b.String()
}

func TestEncodingsGiveTheSameText(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.ISO8859_1}
	for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
		encodings = append(encodings, unicode.UTF16(unicode.LittleEndian, mark), unicode.UTF16(unicode.BigEndian, mark))
	}
	encodings = append(encodings, utf32.All...)
	for _, want := range []string{"(fun größe 1)\n; à\n", `<?xml version="1.0" encoding="UTF-8"?>` + "\n<a>ß</a>"} {
		for _, e := range encodings {
			for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
				saved := encode(t, e, strings.ReplaceAll(want, "\n", lineEnd))
				for _, data := range []string{saved, pack(t, saved)} {
					if got, fault := read(strings.NewReader(data)); got != want {
						t.Errorf("%v with %q: got %q, %v", e, lineEnd, got, fault)
					}
				}
			}
		}
	}
}

func TestDeclaredEncodingIsFollowed(t *testing.T) {
	const want = `<?xml version="1.0" encoding='KOI8-R'?><a>длина</a>`
	if got, fault := read(strings.NewReader(encode(t, charmap.KOI8R, want))); got != want {
		t.Errorf("got %q, %v", got, fault)
	}
}

func TestDamagedUTF8IsNotTakenForLatin1(t *testing.T) {
	got, _ := read(strings.NewReader("λ \xe4"))
	good, damaged, _ := strings.Cut(got, " ")
	if good != "λ" || source.NameFault(good) != "" || source.NameFault(damaged) == "" {
		t.Errorf("got %q", got)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestRefusals(t *testing.T) {
	packed := pack(t, "(format TRS)")
	for cause, input := range map[string]io.Reader{
		"the file is larger than the limit":         endless{},
		"the gzip content is larger than the limit": strings.NewReader(strings.Repeat(pack(t, strings.Repeat(" ", 1<<20)), 10*limit.FileBytes>>20)),
		"cannot read the gzip content":              strings.NewReader(packed[:len(packed)-3]),
		"it is not text":                            strings.NewReader("PK\x03\x04\x14\x00"),
		`the declared encoding "rot13" is unknown`:  strings.NewReader(`<?xml version="1.0" encoding="rot13"?><a/>`),
		"the file is empty":                         strings.NewReader("\uFEFF\r\n"),
	} {
		if _, fault := read(input); fault == nil || !strings.Contains(fault.Cause, cause) {
			t.Errorf("got %v, want %q", fault, cause)
		}
	}
}
