package audit

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestFindings(t *testing.T) {
	answer := func(bounds string) cpf.Answer {
		a, err := cpf.ParseAnswer("WORST_CASE(" + bounds + ")")
		if err != nil {
			t.Fatal(err)
		}
		return a
	}
	for _, test := range []struct {
		claim, ours      string
		proven, unproven Finding
	}{
		{"?,O(n^2)", "?,?", Holds, Unsettled},
		{"?,O(n^2)", "Omega(n),O(n^3)", Holds, Unsettled},
		{"?,O(n^2)", "Omega(n),O(n^2)", Holds, Reproved},
		{"?,O(n^2)", "Omega(n^2),?", Tight, Unsettled},
		{"?,O(n^2)", "Omega(n^2),O(n^2)", Tight, Reproved},
		{"?,O(n^2)", "Omega(n),O(n)", Loose, Reproved},
		{"?,O(n^2)", "Omega(n^3),?", Refuted, Refuted},
		{"?,O(1)", "?,?", Tight, Unsettled},
		{"?,O(1)", "Omega(n),?", Refuted, Refuted},
		{"?,POLY", "?,O(n^9)", Loose, Reproved},
		{"?,POLY", "NON_POLY,FINITE", Refuted, Refuted},
		{"?,FINITE", "NON_POLY,?", Tight, Unsettled},
		{"?,FINITE", "INF,?", Refuted, Refuted},
		{"Omega(n),?", "?,O(n)", Tight, Unsettled},
		{"Omega(n),?", "Omega(n),O(n^2)", Holds, Reproved},
		{"Omega(n),?", "Omega(n^2),?", Loose, Reproved},
		{"Omega(n),?", "?,O(1)", Refuted, Refuted},
		{"Omega(n),O(n^2)", "?,O(n)", Loose, Unsettled},
		{"NON_POLY,?", "INF,?", Loose, Reproved},
		{"NON_POLY,?", "?,FINITE", Tight, Unsettled},
		{"NON_POLY,?", "?,O(n^9)", Refuted, Refuted},
		{"INF,?", "NON_POLY,?", Tight, Unsettled},
		{"INF,?", "?,FINITE", Refuted, Refuted},
	} {
		claim, ours := answer(test.claim), answer(test.ours)
		proven, unproven := judge(claim, true, ours), judge(claim, false, ours)
		if proven != test.proven || unproven != test.unproven {
			t.Errorf("%+v: got %s and %s", test, proven, unproven)
		}
	}
}
