package cost

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// FindUpTo looks for a formula for each of the roots, of at most the given degree. It is after growth alone: the roots
// share what is found about their callees, and no formula is polished. Each root may take the given share of
// the work, callees first, so that a recursion without a bound does not use it all up.
func FindUpTo(meter *work.Meter, rules paths.Rules, roots []cpf.Symbol, degree, share int) (*cpf.Costs, *Failure) {
	a := newAnalysis(meter, rules, roots, Integers{})
	heads := make([]*paths.Head, len(roots))
	for i, f := range roots {
		heads[i] = a.program.Entry(f)
		a.ceilings[heads[i]] = algebra.Growth{Degree: degree}
	}
	slices.SortStableFunc(heads, func(x, y *paths.Head) int { return x.Main.Group - y.Main.Group })
	bounds := make([][]*bound, len(roots))
	for i, head := range heads {
		if head.Main.Free {
			continue
		}
		var found *outcome
		a.within(share, func() { found = a.cost(head) })
		if found.bound == nil {
			return nil, found.failure
		}
		bounds[i] = []*bound{found.bound}
	}
	w := argue.NewWriter(a.table)
	var claims []cpf.Claim
	for i, head := range heads {
		claims = append(claims, a.claim(w, head, bounds[i]))
	}
	return a.written(w, claims...), nil
}
