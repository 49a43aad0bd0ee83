package argue

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// column is scale * factor * the product of the facts, which has whole coefficients.
type column struct {
	facts   []*Fact
	factor  poly.Monomial
	scale   poly.Number
	value   poly.Polynomial
	unknown int
}

const (
	maxColumns = 3000
	// maxPairedFacts is the number of facts up to which their products in pairs are tried too.
	maxPairedFacts = 10
)

// products picks the multiples of facts that can help a goal, in which the open monomials may be negative. A multiple
// helps if it has one of them negatively, and then opens those that it has positively: for -r*x, the fact n - r gives
// (n - r)*x, which opens n*x. None grows beyond the ceiling.
func (s *System) products(facts []*Fact, open []poly.Monomial, ceiling algebra.Growth) (columns []column) {
	if len(open) == 0 {
		return nil
	}
	ceiling.Degree = max(ceiling.Degree, 1)
	bases := s.bases(facts, ceiling)
	type choice struct {
		base   int
		factor poly.Monomial
	}
	tried, opened := map[choice]bool{}, map[poly.Monomial]bool{}
	for _, m := range open {
		opened[m] = true
	}
	for i := 0; i < len(open) && len(columns) < maxColumns && !s.meter.Exhausted(); i++ {
		s.meter.Spend(60 * len(bases))
		for b, base := range bases {
			for _, negative := range base.negatives {
				factor, divides := quotient(open[i], negative)
				if !divides || tried[choice{b, factor}] || !s.table.Nonnegative(factor) ||
					!base.growth.Times(s.table.GrowthOfMonomial(factor)).Within(ceiling) {
					continue
				}
				tried[choice{b, factor}] = true
				c := base.column
				c.factor, c.value = factor, s.table.Times(c.value, poly.Polynomial{factor: one})
				columns = append(columns, c)
				for _, m := range c.value.Monomials() {
					if !opened[m] && (c.value[m].Sign() > 0 || !s.table.Nonnegative(m)) {
						opened[m], open = true, append(open, m)
					}
				}
			}
		}
	}
	return columns
}

// base is a fact or a product of two, with the monomials that it can cancel.
type base struct {
	column
	growth    algebra.Growth
	negatives []poly.Monomial
}

func (s *System) bases(facts []*Fact, ceiling algebra.Growth) (bases []base) {
	add := func(c column) {
		b := base{column: c}
		for _, m := range c.value.Monomials() {
			b.growth = b.growth.Join(s.table.GrowthOfMonomial(m))
			if c.value[m].Sign() < 0 || !s.table.Nonnegative(m) {
				b.negatives = append(b.negatives, m)
			}
		}
		if len(b.negatives) > 0 && b.growth.Within(ceiling) {
			bases = append(bases, b)
		}
	}
	for _, f := range facts {
		scale := scaledDenominator(one, f.Value)
		add(column{facts: []*Fact{f}, scale: scale, value: scaled(scale, f.Value)})
	}
	singles := slices.DeleteFunc(slices.Clone(bases), func(b base) bool {
		return b.growth.Degree >= ceiling.Degree && ceiling.Logs == 0 || b.facts[0].isAboutCost(s.table)
	})
	if len(singles) > maxPairedFacts {
		return bases
	}
	for i, a := range singles {
		for _, b := range singles[:i+1] {
			if a.growth.Times(b.growth).Within(ceiling) {
				add(column{facts: []*Fact{a.facts[0], b.facts[0]}, scale: a.scale.Times(b.scale),
					value: s.table.Times(a.value, b.value)})
			}
		}
	}
	return bases
}

// quotient divides m by a monomial, if that leaves no remainder.
func quotient(m, by poly.Monomial) (result poly.Monomial, divides bool) {
	for by != poly.Unit {
		if m.Degree() < by.Degree() {
			return poly.Unit, false
		}
		v, rest := m.Cut()
		w, restOfBy := by.Cut()
		switch {
		case v == w:
			by = restOfBy
		case v < w:
			result = result.Times(m[:len(m)-len(rest)])
		default:
			return poly.Unit, false
		}
		m = rest
	}
	return result.Times(m), true
}
