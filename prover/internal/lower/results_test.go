package lower

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

func TestForgetLeavesNoContextWithoutItsHole(t *testing.T) {
	p := loadGroundRules(t, cpf.RC, "f(s(0)) -> 0")
	left, zero := p.Strict[0].Left, p.Strict[0].Right
	f, s := left.Sym, left.Args[0].Sym
	stuck := trs.App(f, zero)
	in := &induction{search: &search{problem: p}, counters: inductionCounter + 1}
	repeated := func(context, base *trs.Term) *trs.Term { return power(inductionCounter.monomial(), context, base) }
	for _, c := range []struct {
		name       string
		term, want *trs.Term
	}{
		{"a call on top of the context", repeated(trs.App(f, hole), zero), wildcard},
		{"the same around a wildcard", repeated(trs.App(f, hole), wildcard), wildcard},
		{"a call inside the context", repeated(trs.App(s, trs.App(f, hole)), zero), wildcard},
		{"a call in the base alone", repeated(trs.App(s, hole), stuck), repeated(trs.App(s, hole), wildcard)},
	} {
		if !in.forget(c.term).Equal(c.want) {
			t.Errorf("%s: the wrong part is forgotten", c.name)
		}
	}
}
