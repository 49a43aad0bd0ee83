package algebra

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Measure is a [cpf.Measure] of which a [Table] holds one copy, so that pointers can be compared.
type Measure struct {
	cpf.Measure
	// Inner is its operands.
	Inner []*Measure
	id    int
}

// Measure returns the table's copy of the measure with these parts.
func (t *Table) Measure(kind cpf.MeasureKind, shape []cpf.Cell, counted []cpf.Symbol, inner ...*Measure) *Measure {
	key := []byte(kind)
	for _, cell := range shape {
		key = append(strconv.AppendQuote(key, cell.Constructor.Name), cell.Constructor.Marks...)
		for _, role := range cell.Roles {
			key = append(key, role[0])
		}
		key = strconv.AppendBool(key, slices.Contains(counted, cell.Constructor))
	}
	for _, operand := range inner {
		key = fmt.Appendf(key, " %d", operand.id)
	}
	if known := t.measures[string(key)]; known != nil {
		return known
	}
	m := &Measure{Measure: cpf.Measure{Kind: kind, Shape: shape, Counted: counted}, Inner: inner, id: len(t.measures)}
	for _, operand := range inner {
		m.Operands = append(m.Operands, operand.Measure)
	}
	t.measures[string(key)] = m
	return m
}

// Product multiplies two measures.
func (t *Table) Product(a, b *Measure) *Measure {
	if a.id > b.id {
		a, b = b, a
	}
	return t.Measure(cpf.ProductMeasure, nil, nil, a, b)
}

// Roles is those of the arguments of c, or nil if c is no cell of m.
func (m *Measure) Roles(c cpf.Symbol) (roles []cpf.CellRole, isCell bool) {
	for _, cell := range m.Shape {
		if cell.Constructor == c {
			return cell.Roles, true
		}
	}
	return nil, false
}

// Covers reports whether both measures count cells, and m counts each that the other does.
func (m *Measure) Covers(other *Measure) bool {
	lacks := func(cell cpf.Cell) bool {
		roles, isCell := m.Roles(cell.Constructor)
		return !isCell || !slices.Equal(roles, cell.Roles) ||
			slices.Contains(other.Counted, cell.Constructor) && !slices.Contains(m.Counted, cell.Constructor)
	}
	return m.Kind == cpf.CellsMeasure && other.Kind == cpf.CellsMeasure && !slices.ContainsFunc(other.Shape, lacks)
}

// IsMaximum reports whether the outermost part of m takes a maximum, and not a sum.
func (m *Measure) IsMaximum() bool {
	return m.Kind == cpf.HeightMeasure || m.Kind == cpf.LargestMeasure
}

// Additive reports whether m takes no maximum at all.
func (m *Measure) Additive() bool {
	return !m.IsMaximum() && !slices.ContainsFunc(m.Inner, func(inner *Measure) bool { return !inner.Additive() })
}

// Core is what m counts in the end: of the total length of some lists, the length.
func (m *Measure) Core() *Measure {
	for len(m.Inner) == 1 {
		m = m.Inner[0]
	}
	return m
}

// Depth is the number of totals and maxima around the core.
func (m *Measure) Depth() int {
	if len(m.Inner) != 1 {
		return 0
	}
	return 1 + m.Inner[0].Depth()
}

// Recursive reports whether the outermost shape of m has a rest, so that it is more than a tuple.
func (m *Measure) Recursive() bool {
	return slices.ContainsFunc(m.Shape, func(c cpf.Cell) bool { return slices.Contains(c.Roles, cpf.RestOfCell) })
}

// OverElements reports whether m sums or maximises over the elements of a recursive structure.
func (m *Measure) OverElements() bool {
	return len(m.Inner) == 1 && (m.Recursive() || m.Inner[0].OverElements())
}

// Degree is 2 for a sum of squares, and 1 for a plain measure.
func (m *Measure) Degree() int {
	if core := m.Core(); core.Kind == cpf.ProductMeasure {
		return core.Inner[0].Degree() + core.Inner[1].Degree()
	}
	return 1
}

// Of pushes m down to the variables of a term, whose names must be numbers. It mirrors the checker's normal form:
// the length of cons(x, xs) is 1 + length(xs).
func (t *Table) Of(m *Measure, term cpf.Term) poly.Polynomial {
	if m.Kind == cpf.ProductMeasure {
		return t.Times(t.Of(m.Inner[0], term), t.Of(m.Inner[1], term))
	}
	if term.IsVar() {
		index, _ := strconv.Atoi(term.Var)
		return t.Measured(m, index)
	}
	t.meter.Spend(300)
	roles, _ := m.Roles(term.Symbol)
	var elements, rests []poly.Polynomial
	for i, role := range roles {
		if role == cpf.RestOfCell {
			rests = append(rests, t.Of(m, term.Args[i]))
		} else if role == cpf.ElementOfCell && len(m.Inner) > 0 {
			elements = append(elements, t.Of(m.Inner[0], term.Args[i]))
		}
	}
	sum, parts := poly.Polynomial{}, append(elements, rests...)
	if m.IsMaximum() && len(parts) > 1 {
		parts = []poly.Polynomial{t.MaxOf(parts)}
	}
	for _, part := range parts {
		sum.AddMultiple(poly.Int(1), part)
	}
	if slices.Contains(m.Counted, term.Symbol) {
		sum.AddTerm(poly.Unit, poly.Int(1))
	}
	return sum
}
