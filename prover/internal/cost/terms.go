package cost

// This file builds the terms of a bound of a given growth from the norms: products, logarithms and powers.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// maxTerms limits the products in one contract.
const maxTerms = 220

// In a plan of so few templates, a callee with so few norms may have a bound that is steeper than its own.
const maxSmallPlan, maxNormsOfSmallCopy = 12, 4

// terms lists those of a frame's bound. A growth is not possible with nothing to take a logarithm or a power of.
func (p *plan) terms(f *frame, growth algebra.Growth) (terms []term, possible bool) {
	switch {
	case p.question.kind == ofGuard && f == p.root.frame:
		return nil, true
	case p.question.kind == ofBalance || p.question.kind == ofGuard:
		terms = p.signedInputs(f)
		for _, norm := range f.norms {
			if len(p.table.Atoms(cpf.MaxFormula, norm.value)) > 0 {
				terms = append(terms, term{norm.value, p.weightOnDiagonal(norm.value)})
			}
		}
		return terms, true
	case f.scope.known != nil:
		terms = slices.Clone(f.norms)
		if growth == quadratic && len(f.norms) <= maxNormsOfSmallCopy && len(p.templates) <= maxSmallPlan {
			terms = p.products(f.norms, 2) // So each of two numbers can pay half of their comparison.
		}
		for _, t := range slices.Concat(f.further, p.lengthTimesLargest(f, growth)) {
			terms = appendTerm(terms, t.value, t.weight)
		}
		return terms, true
	}
	norms, halves := p.withoutHalves(f)
	var steep []term
	if growth.Logs > 0 {
		for _, n := range p.logArguments(f, norms) {
			steep = appendTerm(steep, p.table.Log2(n.value), n.weight)
		}
	}
	if growth.Base > 0 {
		for _, e := range p.exponents(f) {
			steep = appendTerm(steep, p.table.Power(growth.Base, e.value), e.weight)
		}
		terms = p.products(norms, 2)
	}
	factors := p.products(norms, growth.Degree)
	if growth.Base == 0 {
		terms = slices.Clone(factors)
	}
	if growth.Degree > 0 || growth.Base > 0 {
		terms = append(terms, halves...)
	}
	if growth.Logs > 0 || growth.Degree > 0 && f.detail.has(thorough) {
		terms = append(terms, f.further...)
	}
	for _, s := range steep {
		terms = append(terms, s)
		for _, t := range factors {
			terms = append(terms, term{p.table.Times(t.value, s.value), t.weight * s.weight})
		}
	}
	return terms, len(steep) > 0 || growth.Logs == 0 && growth.Base == 0 || f != p.root.frame
}

// lengthTimesLargest has the products that can stand in for the totals of a callee's bound. A caller may be able to
// bound the largest element where it cannot bound the total.
func (p *plan) lengthTimesLargest(f *frame, growth algebra.Growth) (terms []term) {
	for _, largest := range f.inputs {
		for _, length := range f.inputs {
			if growth.Degree > 2 && largest.isLargest() && length.place == largest.place && !length.measure.OverElements() {
				terms = append(terms, term{p.table.Times(p.measured(length), p.measured(largest)), weightOfLargest})
			}
		}
	}
	return terms
}

// withoutHalves sets the halves of integers apart where differences stand for them, since they would only swell the
// products.
func (p *plan) withoutHalves(f *frame) (norms, halves []term) {
	hasDifferences := len(p.table.OuterMaxima(valuesOf(f.norms)...)) > 0
	for _, norm := range f.norms {
		m := p.table.Atom(norm.value.Monomials()[0].Variables()[0]).Measure
		if hasDifferences && m != nil && p.isHalf(m) && !m.OverElements() {
			halves = append(halves, norm)
		} else {
			norms = append(norms, norm)
		}
	}
	return norms, halves
}

// weightOnDiagonal is about the value of max(0, e) where all sizes are 1, so that adding it and subtracting e gains
// nothing.
func (p *plan) weightOnDiagonal(norm poly.Polynomial) float64 {
	e, sum := p.table.Atom(norm.Monomials()[0].Variables()[0]).Operands[1], 0.0
	for m, c := range e {
		if m != poly.Unit && !p.isSubtrahend(p.table.Atom(m.Variables()[0]).Measure) {
			value, _ := c.Rat().Float64()
			sum += value
		}
	}
	return max(sum, 0) + 0.05
}

func (a *analysis) isSubtrahend(m *algebra.Measure) bool {
	if m == nil || m.Kind != cpf.TotalMeasure {
		return false
	}
	roles, isPair := m.Roles(a.integers.Pair)
	return isPair && roles[1] == cpf.ElementOfCell || a.isSubtrahend(m.Inner[0])
}

// products multiplies norms up to a degree. A repeated norm gives n(n - 1)(n - 2), and not n^3: the coefficients of
// exact costs are then at least 0, as they count pairs and triples.
func (p *plan) products(norms []term, degree int) []term {
	type product struct {
		term
		last, repeats, degree, heavy int
	}
	all := []product{{term: term{poly.Constant(1), 1}}}
	for i := 0; i < len(all); i++ {
		for n := all[i].last; n < len(norms); n++ {
			next := product{last: n, repeats: 1, heavy: all[i].heavy}
			next.degree = all[i].degree + p.table.Growth(norms[n].value).Degree
			if n == all[i].last {
				next.repeats += all[i].repeats
			}
			if norms[n].weight >= weightOfHalf {
				next.heavy++
			}
			if next.degree > degree || i > 0 && (len(all) > maxTerms || next.heavy > 1) {
				continue
			}
			factor := norms[n].value.Minus(poly.Constant(int64(next.repeats - 1)))
			next.term = term{p.table.Times(all[i].value, factor), all[i].weight * norms[n].weight}
			all = append(all, next)
		}
	}
	var terms []term
	for _, t := range all[1:] {
		terms = append(terms, t.term)
	}
	return terms
}
