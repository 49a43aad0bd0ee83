package cost

// This file finds the differences that count a loop, such as n - i. A bound has them as max(0, n - i).

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// differencesOf lists those of a frame. Of several that differ by a constant, the largest serves for all.
func (p *plan) differencesOf(f *frame) (found []poly.Polynomial) {
	values, counts := p.integerValues(f.inputs)
	fixed := 0
	if p.question.kind != ofCost {
		found = slices.Clone(values)
	} else if len(f.given) > 0 { // The precondition bounds an integer below, so it needs no shift.
		found, fixed = slices.Clone(values), len(values)
	}
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, e := range p.differences(l) {
				if p.table.Whole(e) {
					found = withShifted(found, fixed, e, +1)
				}
			}
		}
	}
	found = slices.DeleteFunc(found, p.table.Evident)
	if p.question.kind != ofBalance {
		return found
	}
	for _, x := range counts { // What is left of a list after n elements.
		for _, v := range values {
			if len(f.given) == 0 && !x.measure.OverElements() && p.asksFor(x.measure.Core()) {
				found = append(found, p.measured(x).Minus(v))
			}
		}
	}
	p.eachPair(f, func(x, y placed) {
		if x.measure == y.measure && !x.measure.OverElements() && p.asksFor(x.measure.Core()) {
			found = append(found, p.measured(x).Minus(p.measured(y)), p.measured(y).Minus(p.measured(x)))
		}
	})
	return found
}

// withShifted adds e to a list, unless one there differs from it by a constant. Then the larger stays for the sign +1,
// and the smaller for -1, except that the first fixed ones always stay.
func withShifted(list []poly.Polynomial, fixed int, e poly.Polynomial, sign int) []poly.Polynomial {
	at := slices.IndexFunc(list, func(other poly.Polynomial) bool { return algebra.IsConstant(other.Minus(e)) })
	if at < 0 {
		return append(list, e)
	}
	if at >= fixed && e[poly.Unit].Cmp(list[at][poly.Unit]) == sign {
		list[at] = e
	}
	return list
}

// differences lists expressions over the arguments that may count the calls in a leaf: a guard such as n - i that
// falls in the recursion, and those in the bounds of callees.
func (p *plan) differences(l *leaf) (found []poly.Polynomial) {
	if len(l.cases) == 0 {
		return nil
	}
	s, f := l.cases[0], l.template.frame
	var guards, ofCallees []poly.Polynomial
	for _, c := range l.calls {
		for _, lemma := range c.guards {
			guards = append(guards, c.at.Of(lemma.Ensures))
		}
	}
	for _, v := range p.table.Atoms(cpf.MaxFormula, p.owedToOthers(l, s)...) {
		if sides := p.table.Atom(v).Operands; len(sides[0]) == 0 {
			ofCallees = append(ofCallees, sides[1])
		}
	}
	for _, guard := range guards {
		e, expressed := p.express(l, p.withoutGuards(l, s), guard, p.signedInputs(f), true)
		if expressed && p.falls(l, s, e) {
			whole := poly.Polynomial{}.PlusMultiple(e.Denominator(), e.Plus(poly.Constant(1)))
			found = withShifted(found, 0, whole, -1) // The strongest guard holds.
		}
	}
	for _, owed := range ofCallees {
		if e, expressed := p.express(l, p.withoutGuards(l, s), owed, p.signedInputs(f), true); expressed {
			found = append(found, e)
		}
	}
	return found
}

// owedToOthers is the part of what a leaf owes that does not come from its own recursion.
func (p *plan) owedToOthers(l *leaf, s *argue.Situation) []poly.Polynomial {
	owed := s.Values()
	for _, c := range l.calls {
		if c.invoked != nil && !l.staysInRecursion(c) {
			for _, t := range slices.Concat(c.callee.frame.norms, c.callee.frame.further) {
				owed = append(owed, c.at.Of(t.value))
			}
		}
	}
	return owed
}

// withoutGuards is the facts that tell the sizes of results.
func (p *plan) withoutGuards(l *leaf, s *argue.Situation) []*argue.Fact {
	return slices.DeleteFunc(slices.Clone(s.Facts), func(f *argue.Fact) bool {
		isGuard := func(c *call) bool { return slices.Contains(c.guards, f.Lemma()) }
		return f.Lemma() == nil || slices.ContainsFunc(l.calls, isGuard)
	})
}

// falls reports whether e is smaller in a recursive call of the leaf.
func (p *plan) falls(l *leaf, s *argue.Situation, e poly.Polynomial) bool {
	return slices.ContainsFunc(l.calls, func(c *call) bool {
		if c.invoked == nil || c.callee.frame.scope.known != nil {
			return false
		}
		if !alike(c.Head, l.template.head) {
			return true
		}
		_, falls := s.Entails(l.at.Of(e).Minus(c.at.Of(e)).Minus(poly.Constant(1)))
		return falls
	})
}
