package certify_test

import (
	"os"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
)

func explainedCosts(t *testing.T, style certify.Style, edits ...string) string {
	t.Helper()
	sample, err := os.ReadFile("../cpf/testdata/extension3.xml")
	if err != nil {
		t.Fatal(err)
	}
	report := checker.Check(strings.NewReader(strings.NewReplacer(edits...).Replace(string(sample))), checker.Options{})
	var out strings.Builder
	if err := certify.Render(&out, report, style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestContractsAreSetOut(t *testing.T) {
	for name, test := range map[string]struct {
		got    string
		want   []string
		absent string
	}{
		"text": {explainedCosts(t, certify.Style{}), []string{
			"CERTIFIED\n", "reverse(xs)    <= (n^2 + 3n)/2 + 1", "If append(xs, ys) returns r, then", "n + 1 >= cost",
			"rule 4: by contracts 0, 2, 3",
		}, "WORST_CASE"},
		"a name that looks like markup": {
			explainedCosts(t, certify.Style{HTML: true}, "xs", "&lt;script>", "reverse", "{}&lt;script>"),
			[]string{"Contract 3", "length of &lt;script&gt;"}, "<script>",
		},
		"numbers for variables": {
			explainedCosts(t, certify.Style{}, "<var>xs</var><var>ys</var></funapp><var>r<", "<var>0</var><var>xs</var></funapp><var>1<"),
			[]string{"CERTIFIED\n", "If append(xs2, xs) returns result, then", "length of xs2"}, "length of 0",
		},
		"a wrong bound": {
			explainedCosts(t, certify.Style{}, "<x:number>3<", "<x:number>2<"),
			[]string{"REJECTED\n", "contract 3, about reverse(xs) = r", "Claimed, and not certified"}, "Certified",
		},
		"steps of any form": {
			explainedCosts(t, certify.Style{}, "<x:integer>1</x:integer>", "", "<x:integer>3<", "<x:integer>-3<"),
			[]string{"REJECTED\n", "an unknown rule"}, "Certified",
		},
	} {
		for _, want := range test.want {
			if !strings.Contains(test.got, want) || strings.Contains(test.got, test.absent) {
				t.Errorf("%s: wanted %q and not %q in\n%s", name, want, test.absent, test.got)
			}
		}
	}
}
