package cost

// This file chooses what bounds are made of.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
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
	weightOfCredit     = 1.05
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
	same := func(t term) bool { return algebra.Key(t.value) == key }
	if algebra.IsConstant(value) || slices.ContainsFunc(terms, same) {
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
		if !p.isCredit(m.measure) && (f != p.root.frame || !slices.Contains(p.question.ignored, m.place)) {
			f.norms = appendTerm(f.norms, p.measured(m), p.weightOf(m.measure)+weightOfPlace*float64(m.place))
		}
	}
	if f.scope.known != nil {
		for _, v := range p.table.OuterMaxima(valuesOf(f.further)...) {
			f.norms = appendTerm(f.norms, poly.Variable(v), weightOfDifference)
		}
		return
	}
	if p.question.kind == ofCost && p.ceiling == quadratic {
		f.further = p.innerNodes(f)
	}
	var derived []term
	if p.question.kind == ofCost {
		f.further = append(f.further, p.shortfallNorms(f)...) // A product with a credit could not be printed.
	} else {
		derived = p.shortfallNorms(f)
	}
	if f.detail.has(fine|extreme) && (p.question.kind != ofCost || p.question.ignored == nil) {
		for _, e := range p.differencesOf(f) {
			if !p.mentionsCredit(e) {
				derived = appendTerm(derived, p.table.Max(nil, e), weightOfDifference)
			}
		}
	}
	for _, m := range f.inputs {
		if f.detail.has(shorter) && p.asksFor(m.measure.Core()) {
			derived = appendTerm(derived, p.table.Max(nil, p.measured(m).Minus(poly.Constant(1))), weightOfDifference)
		}
	}
	if f.detail.has(extreme) {
		derived = append(derived, p.maximaOf(f)...)
	}
	f.norms = append(f.norms, derived[:min(len(derived), maxDerivedNorms)]...)
}

// maximaOf has the larger of each two inputs that measure the same kind of thing.
func (p *plan) maximaOf(f *frame) (maxima []term) {
	p.eachPair(f, func(x, y placed) {
		isSingle := func(m *algebra.Measure) bool { return !m.OverElements() || m.IsMaximum() }
		if p.question.kind == ofCost && p.ceiling == linear1 && x.measure == y.measure ||
			p.asksFor(x.measure.Core()) && isSingle(x.measure) && isSingle(y.measure) {
			weight := weightOfMaximum * max(p.weightOf(x.measure), p.weightOf(y.measure))
			maxima = appendTerm(maxima, p.table.Max(p.measured(x), p.measured(y)), weight)
		}
	})
	return maxima
}

// eachPair visits the pairs of inputs that count the same thing in different arguments.
func (p *plan) eachPair(f *frame, visit func(x, y placed)) {
	_, counts := p.integerValues(f.inputs)
	for i, y := range counts {
		for _, x := range counts[:i] {
			if x.place != y.place && x.measure.Core() == y.measure.Core() && !p.isCredit(x.measure) &&
				!p.isReset(f, x) && !p.isReset(f, y) {
				visit(x, y)
			}
		}
	}
}

// innerNodes has max(0, n - 1) for each n that the recursion splits in halves. That is the number of its calls that
// split, and without it their constant costs would go into the factor of n log n.
func (p *plan) innerNodes(f *frame) (terms []term) {
	splits := false
	p.eachLeaf(func(l *leaf) { splits = splits || l.template.frame == f && len(l.recursiveCalls()) > 1 })
	for _, norm := range f.norms {
		if splits && p.halves(f, norm.value) {
			terms = append(terms, term{p.table.Max(nil, norm.value.Minus(poly.Constant(1))), norm.weight})
		}
	}
	return terms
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
