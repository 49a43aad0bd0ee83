package prover_test

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

func TestAnEntryGetsItsOwnDegree(t *testing.T) {
	const program = plus + `
		times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y))
		power(x,0) -> s(0)  power(x,s(y)) -> times(x,power(x,y))
		square(x) -> times(x,x)  triple(x) -> times(x,s(s(s(0))))  eight -> power(s(s(0)),s(s(s(0))))
		loop(x) -> loop(x)`
	for _, test := range []struct {
		category    cpf.Category
		entry, step string
		degree      int
	}{
		{cpf.RCI, "plus", "usableRules", 1},
		{cpf.RC, "plus", "usableRules", 1},
		{cpf.RC, "square", "usableRules", 2},
		{cpf.RCI, "square", "addRoots", 2},
		{cpf.RCI, "triple", "tagCalls", 1},
		{cpf.RCI, "eight", "constantStart", 0},
	} {
		p, err := parse(t, test.category, program).CallsOf(test.entry)
		if err != nil {
			t.Fatal(err)
		}
		bound, _ := search(t, p, prover.Options{Without: []string{"formulas"}}, test.degree)
		if bound == nil || bound.Degree != test.degree || !uses(bound.Proof, test.step) {
			t.Errorf("%+v: got %+v", test, bound)
		}
	}
}
