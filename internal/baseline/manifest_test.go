package baseline

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

var linear = cpf.Answer{Lower: cpf.Unknown, Upper: 1}

func readText(t *testing.T, text string) ([]Requirement, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "list")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	m, err := ReadManifest(path)
	return m.Requirements(), err
}

func TestManifestsAsPeopleSaveThem(t *testing.T) {
	const clean = "# bounds\na.xml p.trs rci:f WORST_CASE(?, O(n))\n\n\"b c.xml\" p.trs - WORST_CASE(?,O(n^1))\n"
	want := []Requirement{{"a.xml", "p.trs", cpf.RCI, "f", linear}, {"b c.xml", "p.trs", "", "", linear}}
	blanks := func(blank string) string { return strings.NewReplacer("b c", "b c", " ", blank).Replace(clean) }
	for name, text := range map[string]string{
		"clean":            clean,
		"CR":               strings.ReplaceAll(clean, "\n", "\r"),
		"CR LF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"no last line end": strings.TrimSpace(clean),
		"tabs":             blanks("\t"),
		"no-break spaces":  blanks("\u00a0"),
		"mixed blanks":     blanks("\u202f "),
		"byte order mark":  "\uFEFF" + clean,
		"UTF-16":           "\xff\xfe" + strings.Join(strings.Split(clean, ""), "\x00") + "\x00",
		"a long category":  strings.Replace(clean, "rci", "Runtime_Complexity_Innermost_Rewriting", 1),
	} {
		if got, err := readText(t, text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"# a\r\ra.xml p.trs rci":     "list:3: expected a certificate",
		"a.xml p.trs rci: MAYBE":     "the name of a function",
		"a.xml\u200bp.trs rci MAYBE": "U+200B",
		"“a b.xml” p.trs rci MAYBE":  "U+201C",
		"a.xml p.trs rci quadratic":  "cannot read the answer",
	} {
		if _, err := readText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestWhatIsWrittenIsRead(t *testing.T) {
	for _, name := range []string{"plain", "a b", "a\u00a0b", `"`, `a"b c"`, "#", "a:b", "caf\xe9", "\u2003"} {
		want := Requirement{"c.xml", name, cpf.RC, name, linear}
		if got, err := readText(t, want.line().Text); err != nil || !slices.Equal(got, []Requirement{want}) {
			t.Errorf("%q: got %v, %v", name, got, err)
		}
	}
}

func TestAManifestOfAnEarlierReleaseOpens(t *testing.T) {
	m, err := ReadManifest("testdata/manifest-0.2.0.txt")
	want := Requirement{"calls-of-id.xml", "../my\u00a0lists.trs", cpf.RCI, "id", cpf.Answer{Lower: cpf.Unknown}}
	if err != nil || !slices.Equal(m.Requirements(), []Requirement{want}) {
		t.Errorf("got %v, %v", m.Requirements(), err)
	}
}
