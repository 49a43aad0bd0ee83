package cost

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// claim proves the least of the bounds from their lemmas. Without any, the function is free.
func (a *analysis) claim(w *argue.Writer, head *paths.Head, bounds []*bound) cpf.Claim {
	a.meter.Allow(extraWork)
	claim := cpf.Claim{Entry: head.Main.Symbol}
	var given []poly.Polynomial
	if len(bounds) > 0 {
		given = bounds[0].lemma.Given
	}
	for _, g := range given {
		claim.Given = append(claim.Given, a.table.Formula(g))
	}
	s := argue.NewSituation(a.table, a.meter, given)
	for _, b := range bounds {
		s.Use(b.lemma, &paths.Use{Calls: []int{0}}, a.table.At(head.Places, a.table.Spent(0)))
	}
	switch len(bounds) {
	case 0:
		claim.Bound, s.Argument.Shows = a.table.Formula(nil), argue.Free(a.table, claim.Entry, 0).Times(one)
	case 1:
		claim.Bound = a.simplified(s, bounds[0].limit)
	default:
		claim.Bound = a.minimum(s, bounds[0].limit, bounds[1].limit)
	}
	claim.Proof = w.Proof(s.Argument)
	return claim
}

// written puts the claims together with the contracts that they rest on.
func (a *analysis) written(w *argue.Writer, claims ...cpf.Claim) *cpf.Costs {
	costs := &cpf.Costs{Claims: claims, Contracts: w.Contracts()}
	costs.Free = a.program.WithCallees(w.Free)
	return costs
}

func conclude(s *argue.Situation, weight poly.Number) {
	s.Argument.Shows = append(s.Argument.Shows, s.Facts[len(s.Facts)-1].Times(weight)...)
}

// simplified shows the limit, with n in the place of a summand max(0, n - 1) where n is a length. It drops a credit likewise.
func (a *analysis) simplified(s *argue.Situation, limit poly.Polynomial) cpf.Formula {
	conclude(s, one)
	for _, v := range a.table.OuterMaxima(limit) {
		sides, factor := a.table.Atom(v).Operands, limit[poly.Product(v)]
		whole := sides[1].Minus(poly.Term(sides[1][poly.Unit]))
		for _, w := range a.table.Atoms(cpf.MeasureFormula, whole) {
			if a.isCredit(a.table.Atom(w).Measure) {
				delete(whole, poly.Product(w))
			}
		}
		if len(sides[0]) == 0 && factor.Sign() > 0 && a.table.Evident(whole) && s.AddLeast(v, whole) {
			conclude(s, factor)
			limit = limit.PlusMultiple(factor, whole.Minus(poly.Variable(v)))
		}
	}
	return a.table.Formula(limit)
}

// minimum shows min(x, y), and writes it with a common constant outside.
func (a *analysis) minimum(s *argue.Situation, x, y poly.Polynomial) cpf.Formula {
	common := poly.Term(slices.MinFunc([]poly.Number{x[poly.Unit], y[poly.Unit]}, poly.Number.Cmp))
	x, y = x.Minus(common), y.Minus(common)
	s.AddLeast(a.table.OuterMaxima(a.table.Max(x, y))[0], x.Plus(y).Plus(common).Minus(a.table.Spent(0)))
	conclude(s, one)
	least := cpf.Formula{Kind: cpf.MinFormula, Operands: []cpf.Formula{a.table.Formula(x), a.table.Formula(y)}}
	if len(common) == 0 {
		return least
	}
	return cpf.Formula{Kind: cpf.SumFormula, Operands: []cpf.Formula{least, a.table.Formula(common)}}
}
