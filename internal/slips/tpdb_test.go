package slips

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// With -v, this counts the problems that get each kind of warning.
func TestWarningsInTheDatabase(t *testing.T) {
	kinds := []string{
		"overlapping rules", "always gets stuck", "is an ordinary function", "on the right only", "has no rule",
		"is another constructor", "has just this rule", "is read as", "not a wildcard",
	}
	problems, warned, caveats, withKind := 0, 0, 0, map[string]int{}
	for _, category := range []cpf.Category{cpf.RCI, cpf.RC, cpf.DCI, cpf.DC} {
		paths, _ := filepath.Glob("../../../shared/tpdb/" + string(category) + "/*/*.ari")
		deeper, _ := filepath.Glob("../../../shared/tpdb/" + string(category) + "/*/*/*.ari")
		for _, path := range append(paths, deeper...) {
			file := load(t, path)
			report, text, loud := Find(file, category), "", false
			for _, remark := range report.Remarks {
				text, loud = text+remark.Text+"\n", loud || !IsOverlap(remark.Text)
			}
			for _, kind := range kinds {
				withKind[kind] += min(strings.Count(text, kind), 1)
			}
			if problems++; loud {
				warned++
			}
			caveats += min(report.StuckAt(file.Problem(category)), 1)
		}
	}
	if problems == 0 {
		t.Skip("the problem database is not beside the repository")
	}
	for _, kind := range kinds {
		t.Logf("%4d %s", withKind[kind], kind)
	}
	t.Logf("of %d problems, %d get a warning that is not about overlaps, and %d a caveat", problems, warned, caveats)
	if warned > problems/10 {
		t.Errorf("%d of %d problems are too many", warned, problems)
	}
}
