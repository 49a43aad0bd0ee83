package cost

// This file lets a bound subtract a unary number that the program has computed, as in drop(len(xs), ys).
//
// A call may give up, so len(xs) can be len(xs) itself, whose value is 0. The credit of a number therefore also counts
// what lies under its unfinished calls: that of s(len(cons(x, nil))) is 2. So the credit of len(xs) is at least the
// length of xs, however far the call got. A finished number has its value for credit.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// creditMeasure is nil if the program counts nothing.
func (a *analysis) creditMeasure() *algebra.Measure {
	shape, counted := a.program.Counters()
	if shape == nil {
		return nil
	}
	return a.table.Measure(cpf.CellsMeasure, shape, counted)
}

func (a *analysis) isCredit(m *algebra.Measure) bool { return m != nil && m.Core() == a.credit }

func (a *analysis) mentionsCredit(e poly.Polynomial) bool {
	return slices.ContainsFunc(a.table.Atoms(cpf.MeasureFormula, e), func(v int) bool {
		return a.isCredit(a.table.Atom(v).Measure)
	})
}

// creditFor is m with the credit in the place of its core.
func (a *analysis) creditFor(m *algebra.Measure) *algebra.Measure {
	if len(m.Inner) != 1 {
		return a.credit
	}
	return a.table.Measure(m.Kind, m.Shape, nil, a.creditFor(m.Inner[0]))
}

// shortfalls lists what may be left of a list or a tree after a number has been taken off, as pairs of the two.
func (p *plan) shortfalls(f *frame) (pairs [][2]placed) {
	if p.credit == nil || !f.detail.has(thorough) || f.scope.known != nil {
		return nil
	}
	isCount := func(m placed) bool {
		return m.measure.Additive() && !m.measure.OverElements() && !p.isCredit(m.measure)
	}
	for _, n := range f.inputs {
		for _, x := range f.inputs {
			wanted := p.question.kind == ofCost || p.asksFor(x.measure.Core())
			if wanted && isCount(n) && p.isNumber(n.measure) && isCount(x) && !p.isNumber(x.measure) {
				pairs = append(pairs, [2]placed{x, {n.place, p.creditFor(n.measure)}})
			}
		}
	}
	return pairs[:min(len(pairs), maxDerivedNorms)]
}

// shortfallNorms has max(0, x - n) for each of the shortfalls.
func (p *plan) shortfallNorms(f *frame) (norms []term) {
	weight := weightOfLargest // It is the best that can be said of a size, but makes a cost hard to read.
	if p.question.kind == ofCost {
		weight = weightOfMaximum
	}
	for _, pair := range p.shortfalls(f) {
		norms = appendTerm(norms, p.table.Max(nil, p.measured(pair[0]).Minus(p.measured(pair[1]))), weight)
	}
	return norms
}

// countsCells reports whether an argument is a list or a tree, whose plain count serves callers better than a credit.
func (a *analysis) countsCells(f *frame, place int) bool {
	return slices.ContainsFunc(f.inputs, func(m placed) bool {
		return m.place == place && len(m.measure.Inner) == 0 && !a.isNumber(m.measure) && !a.isCredit(m.measure)
	})
}

// addCredits adds that the credit of a variable is at least each count of it in the expressions.
func (a *analysis) addCredits(s *argue.Situation, expressions []poly.Polynomial) {
	if a.credit == nil {
		return
	}
	atoms := a.table.Atoms(cpf.MeasureFormula, expressions...)
	for _, w := range atoms {
		for _, v := range atoms {
			if a.table.Atom(w).Measure == a.credit && v != w {
				s.AddCoarser(v, w)
			}
		}
	}
}
