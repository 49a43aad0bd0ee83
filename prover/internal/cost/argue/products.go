package argue

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// column is factor * value, where value is scale times the product of the facts, and has whole coefficients.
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
				if !divides || tried[choice{b, factor}] || !s.mayMultiply(base, factor, ceiling) {
					continue
				}
				tried[choice{b, factor}] = true
				c := base.column
				c.factor = factor
				columns = append(columns, c)
				s.meter.Spend(500 + 100*len(base.opens))
				for _, m := range base.opens {
					if m = m.Times(factor); !opened[m] {
						opened[m], open = true, append(open, m)
					}
				}
			}
		}
	}
	return columns
}

func (s *System) mayMultiply(b *base, factor poly.Monomial, ceiling algebra.Growth) bool {
	return factor == poly.Unit || !b.facts[0].Alone && s.table.Nonnegative(factor) &&
		b.growth.Times(s.table.GrowthOfMonomial(factor)).Within(ceiling)
}

// base is a fact or a product of two, with the monomials that it can cancel, and those that it then opens.
type base struct {
	column
	growth           algebra.Growth
	negatives, opens []poly.Monomial
	aboutCost        bool
}

func (s *System) newBase(c column) *base {
	b := &base{column: c, aboutCost: len(s.table.Atoms(cpf.SpentFormula, c.value)) > 0}
	for _, m := range c.value.Monomials() {
		b.growth = b.growth.Join(s.table.GrowthOfMonomial(m))
		if c.value[m].Sign() < 0 || !s.table.Nonnegative(m) {
			b.negatives = append(b.negatives, m)
		}
		if c.value[m].Sign() > 0 || !s.table.Nonnegative(m) {
			b.opens = append(b.opens, m)
		}
	}
	s.meter.Spend(1000 + 500*len(c.value))
	return b
}

func (s *System) baseOf(f *Fact) *base {
	if f.base == nil {
		scale := scaledDenominator(one, f.Value)
		f.base = s.newBase(column{facts: []*Fact{f}, scale: scale, value: scaled(scale, f.Value)})
	}
	return f.base
}

// hopeless reports whether e subtracts an atom that no fact bounds, which saves most linear programs that would fail.
func (s *System) hopeless(facts []*Fact, e poly.Polynomial) bool {
	s.meter.Spend(500 + 30*len(facts))
	for m, c := range e {
		bounds := func(f *Fact) bool { return f.Value[m].Sign() < 0 }
		if m.Degree() == 1 && c.Sign() < 0 && !slices.ContainsFunc(facts, bounds) {
			return true
		}
	}
	return false
}

func (s *System) bases(facts []*Fact, ceiling algebra.Growth) (bases []*base) {
	var factors []*base
	for _, f := range facts {
		if len(s.baseOf(f).negatives) == 0 || !f.base.growth.Within(ceiling) {
			continue
		}
		bases = append(bases, f.base)
		if !f.base.aboutCost && !f.Alone && (f.base.growth.Degree < ceiling.Degree || ceiling.Logs > 0) {
			factors = append(factors, f.base)
		}
	}
	if len(factors) > maxPairedFacts {
		factors = slices.DeleteFunc(factors, func(b *base) bool { return !b.facts[0].summary })
	}
	for i, a := range factors {
		for _, b := range factors[:i+1] {
			if a.growth.Times(b.growth).Within(ceiling) {
				bases = append(bases, s.newBase(column{facts: []*Fact{a.facts[0], b.facts[0]},
					scale: a.scale.Times(b.scale), value: s.table.Times(a.value, b.value)}))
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
