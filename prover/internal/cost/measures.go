package cost

// This file chooses measures. They are found by demand: if a leaf needs the value of x, and x is an element of an
// argument, then the total of the values in that argument is needed.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// placed is a measure of one place of a head.
type placed struct {
	place   int
	measure *algebra.Measure
}

func (a *analysis) measured(m placed) poly.Polynomial { return a.table.Measured(m.measure, m.place) }

func (m placed) isLargest() bool { return m.measure.OverElements() && !m.measure.Additive() }

// maxWrappers limits totals of totals, since a recursion can nest its data without end.
const maxWrappers = 6

func appendNew[T comparable](list []T, more ...T) []T {
	for _, item := range more {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// lifted turns the measures that at gives for subterms of t into measures of t.
func (a *analysis) lifted(t cpf.Term, d detail, at func(cpf.Term) []*algebra.Measure) []*algebra.Measure {
	found := at(t)
	for i, arg := range t.Args {
		for _, m := range a.lifted(arg, d, at) {
			found = appendNew(found, a.lift(t.Symbol, i, m, d)...)
		}
	}
	return found
}

// lift gives the measures of a term with the root c that include m of one of its arguments.
func (a *analysis) lift(c cpf.Symbol, argument int, m *algebra.Measure, d detail) (found []*algebra.Measure) {
	if roles, isCell := m.Roles(c); isCell && roles[argument] == cpf.RestOfCell {
		return []*algebra.Measure{m}
	}
	if a.meter.Spend(1000); m.Depth() >= maxWrappers || a.program.Function(c) != nil {
		return nil
	}
	isTuple := true
	for _, f := range a.program.Families(c) {
		isTuple = isTuple && f.Nested
		if roles := f.Roles(c); roles != nil && roles[argument] == cpf.RestOfCell {
			continue
		}
		shape := withElement(f.Cells, c, argument)
		found = append(found, a.table.Measure(cpf.TotalMeasure, shape, nil, m))
		if d.has(extreme) && (m.Core().Recursive() || m.Degree() > 1) {
			found = append(found, a.table.Measure(cpf.LargestMeasure, shape, nil, m))
		}
	}
	if isTuple {
		found = append(found, a.table.Measure(cpf.TotalMeasure, withElement(nil, c, argument), nil, m))
	}
	return found
}

func withElement(cells []cpf.Cell, c cpf.Symbol, argument int) []cpf.Cell {
	shape := slices.Clone(cells)
	at := slices.IndexFunc(shape, func(cell cpf.Cell) bool { return cell.Constructor == c })
	if at < 0 {
		at, shape = len(shape), append(shape, paths.PlainCell(c))
	}
	shape[at].Roles = slices.Clone(shape[at].Roles)
	shape[at].Roles[argument] = cpf.ElementOfCell
	return shape
}

// counts lists the measures that fall when the constructor c is taken off a term.
func (a *analysis) counts(c cpf.Symbol, d detail) (found []*algebra.Measure) {
	families := a.program.Families(c)
	for _, f := range families {
		if f.Roles(c) == nil {
			continue
		}
		var counted []cpf.Symbol
		for _, cell := range f.Cells {
			if !f.Number || cell.Constructor.Arity == 1 {
				counted = append(counted, cell.Constructor)
			}
		}
		found = append(found, a.table.Measure(cpf.CellsMeasure, f.Cells, counted))
		if f.Branches() && !f.Number && !f.Nested {
			found = append(found, a.table.Measure(cpf.HeightMeasure, f.Cells, counted))
		}
		if d.has(fine) && len(counted) > 1 {
			found = append(found, a.table.Measure(cpf.CellsMeasure, f.Cells, []cpf.Symbol{c}))
		}
	}
	if d.has(fine) && len(families) == 0 && a.program.Function(c) == nil && a.program.HasRival(c) {
		found = append(found, a.table.Measure(cpf.CellsMeasure, []cpf.Cell{paths.PlainCell(c)}, []cpf.Symbol{c}))
	}
	return found
}

// matched lists the measures of t that its constructors count for. A constructor without a rest is counted only among
// elements, as the ones of a binary number are.
func (a *analysis) matched(t cpf.Term, d detail) []*algebra.Measure {
	found := a.lifted(t, d, func(sub cpf.Term) []*algebra.Measure {
		if sub.IsVar() {
			return nil
		}
		return a.counts(sub.Symbol, d)
	})
	return slices.DeleteFunc(found, func(m *algebra.Measure) bool { return !m.Core().Recursive() && !m.OverElements() })
}

type driversKey struct {
	head   *paths.Head
	detail detail
}

// driversOf lists the measures of the arguments that a recursion takes apart.
func (a *analysis) driversOf(head *paths.Head, d detail) []placed {
	drivers, known := a.drivers[driversKey{head, d}]
	if known {
		return drivers
	}
	_, leaves, _ := a.program.Unfold(head)
	for _, leaf := range leaves {
		for place, t := range leaf.Places[:head.Inputs()] {
			if !leaf.Recurs {
				break
			}
			for _, m := range a.matched(t, d) {
				drivers = appendNew(drivers, placed{place, m})
			}
		}
	}
	a.drivers[driversKey{head, d}] = drivers
	return drivers
}

// subtrahend is the measure of n where m is that of p in an integer p - n, which may lie within tuples, and else nil.
func (a *analysis) subtrahend(m *algebra.Measure) *algebra.Measure {
	if m.Kind != cpf.TotalMeasure || m.Recursive() {
		return nil
	}
	if roles, isPair := m.Roles(a.integers.Pair); isPair && roles[0] == cpf.ElementOfCell {
		return a.table.Measure(m.Kind, withElement(nil, a.integers.Pair, 1), nil, m.Inner[0])
	}
	if inner := a.subtrahend(m.Inner[0]); inner != nil {
		return a.table.Measure(m.Kind, m.Shape, nil, inner)
	}
	return nil
}

// integerValues joins the measures that are the two halves of an integer.
func (a *analysis) integerValues(measures []placed) (values []poly.Polynomial, others []placed) {
	others = slices.Clone(measures)
	for _, p := range measures {
		if n := (placed{p.place, a.subtrahend(p.measure)}); slices.Contains(measures, n) {
			values = append(values, a.measured(p).Minus(a.measured(n)))
			others = slices.DeleteFunc(others, func(m placed) bool { return m == p || m == n })
		}
	}
	return values, others
}

// isHalf reports whether m measures one half of an integer, or of each of several.
func (a *analysis) isHalf(m *algebra.Measure) bool {
	_, isPair := m.Roles(a.integers.Pair)
	return isPair || len(m.Inner) == 1 && a.isHalf(m.Inner[0])
}
