package cost

// This file chooses what bounds are made of.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// term is an expression that is at least 0. Of two bounds that grow alike, the one of less weight is preferred.
type term struct {
	value  poly.Polynomial
	weight float64
}

// A length weighs 1.
const (
	weightOfHeight     = 0.1
	weightOfLargest    = 0.3
	weightOfDifference = 0.5
	weightOfSquares    = 0.9
	weightOfSomeCells  = 1.01
	weightOfMaximum    = 1.2
	// Where either of two arguments will do, this picks one, and not half of each.
	weightOfPlace = 0.0001
	weightOfHalf  = 1.5 // of an integer
)

// maxDerivedNorms limits the differences and maxima of a frame, each of which may double the cases of a leaf.
const maxDerivedNorms = 6

func valuesOf(terms []term) (values []poly.Polynomial) {
	for _, t := range terms {
		values = append(values, t.value)
	}
	return values
}

func appendTerm(terms []term, value poly.Polynomial, weight float64) []term {
	key := algebra.Key(value)
	if algebra.IsConstant(value) || slices.ContainsFunc(terms, func(t term) bool { return algebra.Key(t.value) == key }) {
		return terms
	}
	return append(terms, term{value, weight})
}

func (a *analysis) weightOf(m *algebra.Measure) float64 {
	switch {
	case m.Kind == cpf.TotalMeasure && a.isHalf(m):
		return weightOfHalf
	case m.Kind == cpf.HeightMeasure:
		return weightOfHeight
	case m.Kind == cpf.ProductMeasure:
		return weightOfSquares
	case m.Kind == cpf.LargestMeasure:
		return weightOfLargest * a.weightOf(m.Inner[0])
	case m.Kind == cpf.TotalMeasure:
		return a.weightOf(m.Inner[0])
	case len(m.Counted) < len(m.Shape) || !m.Recursive():
		return weightOfSomeCells
	}
	return 1
}

func (p *plan) chooseNorms(f *frame) {
	for _, m := range f.inputs {
		if f != p.root.frame || !slices.Contains(p.question.ignored, m.place) {
			f.norms = appendTerm(f.norms, p.table.Measured(m.measure, m.place), p.weightOf(m.measure)+weightOfPlace*float64(m.place))
		}
	}
	for _, v := range p.table.OuterMaxima(valuesOf(f.inherited)...) {
		f.norms = appendTerm(f.norms, poly.Variable(v), weightOfDifference)
	}
	if f.detail == plain || f.scope.known != nil || p.question.kind == ofCost && len(p.question.ignored) > 0 {
		return
	}
	limit := len(f.norms) + maxDerivedNorms
	values, others := p.integerValues(f.inputs)
	var differences []poly.Polynomial // Of those that differ by a constant, the largest serves for all.
	if p.question.kind != ofCost || len(f.given) > 0 {
		differences = values
	}
	fixed := len(differences)
	if p.question.kind != ofCost {
		fixed = 0
	}
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, e := range p.differences(l) {
				at := slices.IndexFunc(differences, func(other poly.Polynomial) bool { return algebra.IsConstant(other.Minus(e)) })
				if at < 0 && !p.table.Evident(e) && p.table.Whole(e) {
					differences = append(differences, e)
				} else if at >= fixed && e[poly.Unit].Cmp(differences[at][poly.Unit]) > 0 {
					differences[at] = e
				}
			}
		}
	}
	for _, e := range differences[:min(len(differences), maxDerivedNorms)] {
		f.norms = appendTerm(f.norms, p.table.Max(nil, e), weightOfDifference)
	}
	if p.question.kind == ofCost {
		return
	}
	for _, x := range others {
		for _, v := range values {
			if p.question.kind == ofBalance && len(f.given) == 0 && !x.measure.OverElements() && p.asksFor(x.measure.Core()) {
				f.norms = appendTerm(f.norms, p.table.Max(nil, p.table.Measured(x.measure, x.place).Minus(v)), weightOfDifference)
			}
		}
	}
	for i, x := range others {
		for _, y := range others[:i] {
			if len(f.norms) >= limit || x.place == y.place || len(p.question.ignored) > 0 || p.isReset(f, x) || p.isReset(f, y) || x.measure.Core() != y.measure.Core() || !p.asksFor(x.measure.Core()) {
				continue
			}
			first, second := p.table.Measured(y.measure, y.place), p.table.Measured(x.measure, x.place)
			if p.question.kind == ofBalance && x.measure == y.measure && !x.measure.OverElements() {
				f.norms = appendTerm(f.norms, p.table.Max(nil, first.Minus(second)), weightOfDifference)
				f.norms = appendTerm(f.norms, p.table.Max(nil, second.Minus(first)), weightOfDifference)
			} else if f.detail.has(extreme) && p.isSingle(x.measure) && p.isSingle(y.measure) {
				f.norms = appendTerm(f.norms, p.table.Max(first, second), weightOfMaximum*min(p.weightOf(x.measure), p.weightOf(y.measure)))
			}
		}
	}
}

// asksFor reports whether the excess of the question has a measure with this core.
func (p *plan) asksFor(core *algebra.Measure) bool {
	return slices.ContainsFunc(p.excessMeasures(), func(m placed) bool { return m.measure.Core() == core })
}

func (p *plan) excessMeasures() (measures []placed) {
	for _, v := range p.table.Atoms(cpf.MeasureFormula, p.question.excess) {
		measures = append(measures, placed{p.table.Atom(v).Index, p.table.Atom(v).Measure})
	}
	return measures
}

// isSingle reports whether m measures one thing, such as a number or the largest of several, and is no total.
func (p *plan) isSingle(m *algebra.Measure) bool { return !m.OverElements() || m.IsMaximum() }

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
			found = append(found, e.Plus(poly.Constant(1)))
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
		if c.invoked != nil && c.callee.frame.scope.known != l.template.frame.scope.known {
			for _, t := range slices.Concat(c.callee.frame.norms, c.callee.frame.inherited) {
				owed = append(owed, c.at.Of(t.value))
			}
		}
	}
	return owed
}

// withoutGuards is the facts that tell the sizes of results.
func (p *plan) withoutGuards(l *leaf, s *argue.Situation) []*argue.Fact {
	return slices.DeleteFunc(slices.Clone(s.Facts), func(f *argue.Fact) bool {
		return f.Lemma() == nil || slices.ContainsFunc(l.calls, func(c *call) bool { return slices.Contains(c.guards, f.Lemma()) })
	})
}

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
		}
		terms = append(terms, term{p.table.Measured(m.measure, m.place), weight})
	}
	return terms
}

// isReset reports whether the recursion sets a measure to constants, as it does a remainder, which thus stays small.
func (p *plan) isReset(f *frame, m placed) (reset bool) {
	value := p.table.Measured(m.measure, m.place)
	for _, t := range f.templates {
		for _, l := range t.leaves {
			for _, c := range l.calls {
				if c.callee == nil || c.callee.frame != f || algebra.Key(c.at.Of(value)) == algebra.Key(l.at.Of(value)) {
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

// lowestFactor is the most that a term is subtracted.
const lowestFactor = -8

// express finds the least sum of the terms and a constant that is at least e in a leaf.
func (p *plan) express(l *leaf, facts []*argue.Fact, e poly.Polynomial, terms []term, signed bool) (poly.Polynomial, bool) {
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
