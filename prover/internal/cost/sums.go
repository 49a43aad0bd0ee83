package cost

// This file makes sums of terms whose coefficients a linear program finds.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// signedInputs has the inputs of a frame, with the two halves of an integer joined.
func (p *plan) signedInputs(f *frame) []term {
	var terms []term
	values, others := p.integerValues(f.inputs)
	for _, v := range values {
		terms = append(terms, term{v, 1})
	}
	for _, m := range others {
		weight := 1.0
		if p.isReset(f, m) {
			weight = weightOfHeight
		} else if p.isCredit(m.measure) {
			weight = weightOfCredit
		}
		terms = append(terms, term{p.measured(m), weight})
	}
	return terms
}

// isReset reports whether the recursion sets a measure to constants, as it does a remainder, which thus stays small.
func (p *plan) isReset(f *frame, m placed) (reset bool) {
	value := p.measured(m)
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, c := range l.calls {
				if c.callee == nil || c.callee.frame != f || len(c.at.Of(value).Minus(l.at.Of(value))) == 0 {
					continue
				}
				if reset = algebra.IsConstant(c.at.Of(value)); !reset {
					return false
				}
			}
		}
	}
	return reset
}

// lowestFactor is the most that a term is subtracted.
const lowestFactor = -8

// express finds the least sum of the terms and a constant that is at least e in a leaf.
func (p *plan) express(
	l *leaf, facts []*argue.Fact, e poly.Polynomial, terms []term, signed bool,
) (sum poly.Polynomial, found bool) {
	system := argue.NewSystem(p.table, p.meter)
	form := p.unknownSum(system, terms, signed)
	system.Require(facts, form.At(l.at).Plus(poly.Int(-1), argue.Form{Known: e}), nil)
	if !system.Solve() {
		return nil, false
	}
	return system.Solved(form), true
}

// unknownSum gives each term a coefficient that is to be as small as it can, the steepest terms first, and adds a
// constant. Where that leaves a choice, a signed coefficient is close to 0.
func (p *plan) unknownSum(system *argue.System, terms []term, signed bool) (form argue.Form) {
	var levels []algebra.Growth
	for _, t := range terms {
		levels = appendNew(levels, p.table.Growth(t.value))
	}
	slices.SortFunc(levels, func(g, h algebra.Growth) int { return h.Compare(g) })
	add := func(value poly.Polynomial, u linear.Unknown) int {
		form.Parts = append(form.Parts, argue.Part{Unknown: system.Unknown(u), Value: value})
		return form.Parts[len(form.Parts)-1].Unknown
	}
	for _, t := range terms {
		level := slices.Index(levels, p.table.Growth(t.value))
		if signed && len(p.table.Atoms(cpf.MaxFormula, t.value)) == 0 {
			below := add(t.value, linear.Unknown{Least: lowestFactor, Weight: t.weight * 0.99, Level: level})
			system.Require(nil, argue.Form{Parts: []argue.Part{{Unknown: below, Value: poly.Constant(-1)}}}, nil)
		}
		add(t.value, linear.Unknown{Weight: t.weight, Level: level})
	}
	add(poly.Constant(1), linear.Unknown{Least: argue.LowestConstant, Weight: 1, Level: len(levels)})
	return form
}
