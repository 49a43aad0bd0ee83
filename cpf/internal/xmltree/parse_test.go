package xmltree

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

func outline(e *Element) string {
	var b strings.Builder
	fmt.Fprintf(&b, "<%d %s", e.offset, e.Name)
	for i := range e.children {
		b.WriteString(outline(&e.children[i]))
	}
	return b.String() + textOutline(e.text, len(e.children) > 0)
}

// textOutline ignores white space beside child elements, where no reader takes any text.
func textOutline(text string, hasChildren bool) string {
	if hasChildren {
		text = strings.Join(strings.Fields(text), "")
	}
	return fmt.Sprintf(" %q>", text)
}

// tokenOutline is what outline should say, going by the standard library's tokens alone.
func tokenOutline(text []byte) string {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = alreadyDecoded
	var b strings.Builder
	texts, justOpened := []string{""}, false
	for {
		offset := decoder.InputOffset()
		token, err := decoder.Token()
		if err != nil {
			return b.String()
		}
		last := len(texts) - 1
		switch token := token.(type) {
		case xml.StartElement:
			prefix, known := map[string]string{"": "", "urn:ours": "x:"}[token.Name.Space]
			if !known {
				prefix = fmt.Sprintf("{%.60s}", token.Name.Space)
			}
			fmt.Fprintf(&b, "<%d %s%s", offset, prefix, token.Name.Local)
			texts, justOpened = append(texts, ""), true
		case xml.CharData:
			texts[last] += string(token)
		case xml.EndElement:
			b.WriteString(textOutline(strings.Trim(texts[last], blanks), !justOpened))
			texts, justOpened = texts[:last], false
		}
	}
}

// The tree is built from what scan leaves of a document, and must agree with the tokens of the whole.
func FuzzTreeMatchesTokens(f *testing.F) {
	for _, seed := range []string{
		`<?xml version="1.0"?><!-- <b> --><a x="/>" y='"'> t <b/><?p <c>?><c><d>&lt;<![CDATA[<e>]]> u</d></c>v<!--> --><b></b></a>`,
		`<!-- c --><?p?><a xmlns:e="urn:ours"><e:b><c xmlns="urn:other"/></e:b></a><?p?>`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, document string) {
		_, _ = source.Read(strings.NewReader(document), func(text source.Text) bool {
			got := Read(text, "urn:ours", func(root *Element) string {
				defer root.Skip()
				return outline(root)
			})
			if want := tokenOutline(text); got != want {
				t.Errorf(" got %s\nwant %s", got, want)
			}
			return true
		})
	})
}
