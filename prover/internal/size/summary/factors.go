package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// A loop that multiplies its counter ends because a product is at least the sum of its factors, if both are 2 or more.
// That is linear once the factors 0 and 1 have cases of their own.

func (a *Analysis) tellsFactorsApart(f *trs.Symbol) bool {
	return a.Norms.Measure == norm.LengthAndFactors && a.multiplies(f)
}

func (a *Analysis) multiplies(f *trs.Symbol) bool {
	return slices.ContainsFunc(a.p.RulesFor(f), a.Norms.Multiplies)
}

func (s *summary) cutAtSmallFactors() {
	for factor := range s.arguments {
		for least := int64(1); least <= 2; least++ {
			s.addCut(s.atLeast(least, factor))
		}
	}
}

// stuckProduct gives a stuck product the lower bound of a proper one.
func (a *Analysis) stuckProduct(f *trs.Symbol) []norm.SizeFunction {
	args := a.Norms.ArgumentSizesOf(f)
	x, y, zero, one := args.Of(0, 0), args.Of(1, 0), args.Constant(0), args.Constant(1)
	return []norm.SizeFunction{{
		Guards: []linear.Form{zero.Plus(-1, x), zero.Plus(-1, y), one.Plus(-1, x), one.Plus(-1, y)},
		Values: []linear.Form{zero, zero, y, x, x.Plus(1, y)},
	}}
}
