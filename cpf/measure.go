package cpf

import (
	"math/big"
	"slices"
)

// Measure gives each term a natural number, such as the length of a list. Kind says which other fields are set.
// formal/theories/Cost.v fixes the meaning.
type Measure struct {
	Kind MeasureKind
	// Shape lists the constructors that form the cells of a structure, once each. Any other term has no cells.
	Shape []Cell
	// Counted lists the constructors of Shape that count for 1.
	Counted  []Symbol
	Operands []Measure
}

// MeasureKind tells the forms of a [Measure] apart. It is the local name of the XML element.
type MeasureKind string

// The forms of a measure.
const (
	OneMeasure     MeasureKind = "one"     // 1
	SymbolsMeasure MeasureKind = "symbols" // the number of symbols and variables
	CellsMeasure   MeasureKind = "cells"   // the Counted cells of Shape
	HeightMeasure  MeasureKind = "height"  // the most Counted cells on one path through Shape
	TotalMeasure   MeasureKind = "total"   // the sum of the one operand over the elements of Shape
	LargestMeasure MeasureKind = "largest" // the maximum of the one operand over the elements of Shape
	ProductMeasure MeasureKind = "product" // the product of the two operands
)

// Cell is a constructor with a role for each of its arguments.
type Cell struct {
	Constructor Symbol
	Roles       []CellRole
}

// CellRole says what an argument of a cell holds. In cons(x, xs), x is an element and xs is the rest.
type CellRole string

// The roles.
const (
	RestOfCell    CellRole = "rest"
	ElementOfCell CellRole = "element"
	OtherOfCell   CellRole = "other"
)

// Of measures t. It recurses over m alone, so t may be of any depth.
func (m Measure) Of(t Term) *big.Int {
	result := new(big.Int)
	switch m.Kind {
	case OneMeasure:
		result.SetInt64(1)
	case SymbolsMeasure:
		result.SetInt64(countSymbols(t))
	case CellsMeasure, HeightMeasure:
		cells, height := m.walk(t, func(Term) {})
		if result.SetInt64(cells); m.Kind == HeightMeasure {
			result.SetInt64(height)
		}
	case TotalMeasure:
		m.walk(t, func(element Term) { result.Add(result, m.Operands[0].Of(element)) })
	case LargestMeasure:
		m.walk(t, func(element Term) {
			if size := m.Operands[0].Of(element); size.Cmp(result) > 0 {
				result = size
			}
		})
	case ProductMeasure:
		result.Mul(m.Operands[0].Of(t), m.Operands[1].Of(t))
	}
	return result
}

func countSymbols(t Term) (count int64) {
	for pending := []Term{t}; len(pending) > 0; count++ {
		last := len(pending) - 1
		pending = append(pending[:last], pending[last].Args...)
	}
	return count
}

// walk follows the rests of t and visits the elements. It counts the cells: all, and the most on one path.
func (m Measure) walk(t Term, visit func(element Term)) (cells, height int64) {
	type rest struct {
		term  *Term
		above int64
	}
	for pending := []rest{{term: &t}}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		at := slices.IndexFunc(m.Shape, func(c Cell) bool { return c.Constructor == next.term.Symbol })
		if next.term.IsVar() || at < 0 {
			continue
		}
		if slices.Contains(m.Counted, next.term.Symbol) {
			cells++
			next.above++
			height = max(height, next.above)
		}
		roles := m.Shape[at].Roles
		for i, role := range roles[:min(len(roles), len(next.term.Args))] {
			switch role {
			case RestOfCell:
				pending = append(pending, rest{&next.term.Args[i], next.above})
			case ElementOfCell:
				visit(next.term.Args[i])
			}
		}
	}
	return cells, height
}
