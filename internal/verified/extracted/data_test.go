package extracted

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func showData(d *value) string {
	switch d.head {
	case &Data_Number:
		return d.first.asTree().Number.String()
	case &Data_Word:
		return fmt.Sprintf("%q", d.first.asString())
	case &Data_Term:
		var term strings.Builder
		showTerm(&term, d.first)
		return strings.TrimSpace(term.String())
	}
	var items []string
	for item := range d.first.items() {
		items = append(items, showData(item))
	}
	return "(" + strings.Join(items, " ") + ")"
}

func parsed(t *testing.T, prepared string) (*value, error) {
	t.Helper()
	return usualLimits().run(t.Context(), func(m *meter) *value { return readData(m, prepared) })
}

func TestEachKindOfDataIsRead(t *testing.T) {
	for prepared, want := range map[string]string{
		"(0 -0 6 -6 007)\n":                  "(0 0 6 -6 7)",
		"-123456789012345678901234567890":    "-123456789012345678901234567890",
		"(a2b(()[4 ?1[12]]))":                `("a2b" (() [4 ?1 [12]]))`,
		"([2 ?3]! (5)! [1 @1 @1] @2 ?3 [2])": "([2 ?3] (5) [1 [2 ?3] [2 ?3]] (5) ?3 [2])",
	} {
		if got, err := parsed(t, prepared); err != nil || showData(got) != want {
			t.Errorf("%s: got %v, want %s", prepared, err, want)
		}
	}
}

// A value of another type would void the theorems.
func TestWhatIsNoDataIsRefused(t *testing.T) {
	for _, prepared := range []string{
		"", "1 2", "(", "())", "]", "!", "(1 (!))", "[]", "[0]", "[-1]", "[a]", "[?1]", "[1 2]", "[1 ()]",
		"?0", "?-1", "?", "--1", "+1", "1_0", "1a", "a-b", "é", "(1! @2)", "(1! @0)", "(1! @99999999999999999999)",
	} {
		if _, err := parsed(t, prepared); !errors.Is(err, errSyntax) {
			t.Errorf("%q: got %v", prepared, err)
		}
	}
}
