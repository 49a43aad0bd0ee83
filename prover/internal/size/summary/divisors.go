package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// divisor is an argument that is at least some number wherever the divisor that it comes from is at least 2.
type divisor struct {
	at    trs.Position
	least int
}

// divisors finds the parameters that a recursion passes on, and that some caller gives a number of at least 2. A
// quotient by them is at most half.
func (a *Analysis) divisors(group []*summary) map[trs.Position]int {
	inGroup := func(f *trs.Symbol) bool {
		return slices.ContainsFunc(group, func(s *summary) bool { return s.symbols[0] == f })
	}
	var pending []divisor
	for _, r := range a.p.All {
		for t := range r.Right.Subterms {
			for i, arg := range t.Args {
				length, _ := a.successors(arg)
				if length >= 2 && inGroup(t.Sym) && !inGroup(r.Left.Sym) && a.Norms.IsNumber(a.Norms.Arguments(t.Sym)[i]) {
					pending = append(pending, divisor{trs.Position{Sym: t.Sym, Arg: i}, 2})
				}
			}
		}
	}
	found := map[trs.Position]int{}
	for seen := map[trs.Position]bool{}; len(pending) > 0; pending = pending[1:] {
		if d := pending[0]; !seen[d.at] {
			next := a.passedOn(d, inGroup)
			seen[d.at], pending = true, append(pending, next...)
			if len(next) > 0 {
				found[d.at] = d.least
			}
		}
	}
	return found
}

// passedOn lists where a divisor stands in the recursive calls of its symbol's rules. Only a helper may get it with
// another number of successors: in a call of the same symbol it would be a counter.
func (a *Analysis) passedOn(d divisor, inGroup func(*trs.Symbol) bool) []divisor {
	var next []divisor
	for _, r := range a.p.RulesFor(d.at.Sym) {
		before, rest := a.successors(r.Left.Args[d.at.Arg])
		for t := range r.Right.Subterms {
			for i, arg := range t.Args {
				after, same := a.successors(arg)
				if inGroup(t.Sym) && same.Equal(rest) && (after == before || t.Sym != d.at.Sym) {
					next = append(next, divisor{trs.Position{Sym: t.Sym, Arg: i}, d.least - before + after})
				}
			}
		}
	}
	return next
}

// successors counts the constructors that a number begins with, and returns what follows them.
func (a *Analysis) successors(t *trs.Term) (count int, rest *trs.Term) {
	for len(t.Args) > 0 && !a.p.IsDefined(t.Sym) {
		count, t = count+1, t.Args[len(t.Args)-1]
	}
	return count, t
}
