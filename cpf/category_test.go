package cpf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestCategoryNames(t *testing.T) {
	for name, want := range map[string]string{
		"dci":                               "dci <nil>",
		"Runtime_Complexity_Full_Rewriting": "rc <nil>",
		"Runtime_Complexity_Parallel_Innermost_Rewriting": "rcp <nil>",
		"TRS_Standard": ` unknown category "TRS_Standard"`,
	} {
		if got := fmt.Sprintln(cpf.ParseCategoryName(name)); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestCategoryOfPath(t *testing.T) {
	for file, want := range map[string]string{
		"/tpdb/Derivational_Complexity_Full_Rewriting/SK90/2.01.ari": "dc SK90/2.01.ari",
		"/dc/copy/rci/a.ari": "rci a.ari",
		"/rci/../b/a.ari":    " ",
		"/problems/rc":       " ",
	} {
		if category, below := cpf.CategoryOfPath(file); string(category)+" "+below != want {
			t.Errorf("%s: got %q and %q", file, category, below)
		}
	}
}
