package cost

// This file chooses what a bound takes logarithms and powers of.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// logArguments lists what the recursion halves, and what callees take logarithms of.
func (p *plan) logArguments(f *frame, norms []term) (found []term) {
	for _, norm := range norms {
		for _, n := range []poly.Polynomial{norm.value, norm.value.Plus(poly.Constant(1))} {
			if p.halves(f, n) {
				found = appendTerm(found, n, norm.weight)
				break
			}
		}
	}
	for _, e := range p.operandsOfCallees(f, cpf.Log2Formula) {
		found = appendTerm(found, p.steady(f, e, norms), 1)
	}
	return found
}

// steady adds a norm to e if the recursion raises e, and lowers that norm by as much: a set that takes in the elements
// of a list stays below the two sizes together.
func (p *plan) steady(f *frame, e poly.Polynomial, norms []term) poly.Polynomial {
	for _, norm := range append([]term{{}}, norms...) {
		sum, rises := e.Plus(norm.value), false
		p.eachRecursion(f, func(l *leaf, c *call, s *argue.Situation) {
			_, stays := s.Entails(l.at.Of(sum).Minus(c.at.Of(sum)))
			rises = rises || !stays
		})
		if !rises {
			return sum
		}
	}
	return e
}

// eachRecursion visits the calls of a frame to itself, in each case of their leaves.
func (p *plan) eachRecursion(f *frame, visit func(*leaf, *call, *argue.Situation)) {
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, c := range l.calls {
				for _, s := range l.cases {
					if c.invoked != nil && c.callee.frame.scope == f.scope && alike(c.Head, t.head) {
						visit(l, c, s)
					}
				}
			}
		}
	}
}

// halves reports whether the frame calls itself, and always with half of n.
func (p *plan) halves(f *frame, n poly.Polynomial) bool {
	recurs, always := false, true
	p.eachRecursion(f, func(l *leaf, c *call, s *argue.Situation) {
		if recurs = true; always {
			_, always = s.Halves(c.at.Of(n), l.at.Of(n))
		}
	})
	return recurs && always
}

// exponents lists the norms that are no totals, their sum, and what callees raise to.
func (p *plan) exponents(f *frame) (found []term) {
	sum := poly.Polynomial{}
	for _, norm := range f.norms {
		atom := p.table.Atom(norm.value.Monomials()[0].Variables()[0])
		if atom.Kind != cpf.MeasureFormula || !atom.Measure.OverElements() && norm.weight < weightOfHalf {
			found, sum = append(found, norm), sum.Plus(norm.value)
		}
	}
	found = appendTerm(found, sum, float64(len(found)+1))
	for _, e := range p.operandsOfCallees(f, cpf.PowerFormula) {
		found = appendTerm(found, e, 1)
	}
	return found
}

// maxOperands limits the logarithms and powers that a frame takes over from its callees.
const maxOperands = 3

// operandsOfCallees bounds by the norms of f the operands of the logarithms or powers that its leaves owe to others.
func (p *plan) operandsOfCallees(f *frame, kind cpf.FormulaKind) []poly.Polynomial {
	var found []term
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, s := range l.cases {
				for _, v := range p.table.Atoms(kind, p.owedToOthers(l, s)...) {
					if e, expressed := p.express(l, s.Facts, p.table.Atom(v).Operands[0], f.norms, false); expressed {
						found = appendTerm(found, roundedUp(e), 1)
					}
				}
			}
		}
	}
	// The largest come first, since they cover the others.
	slices.SortStableFunc(found, func(a, b term) int { return len(b.value) - len(a.value) })
	return valuesOf(found[:min(len(found), maxOperands)])
}

// roundedUp has whole coefficients, none of them negative.
func roundedUp(e poly.Polynomial) poly.Polynomial {
	rounded := poly.Polynomial{}
	for m, c := range e {
		if c.Sign() > 0 {
			rounded.AddTerm(m, c.Ceil())
		}
	}
	return rounded
}
