package cpf

import (
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

// anyNumber stands for a count of operands that is not fixed.
const anyNumber = -1

// formulaOperands says how many operands each kind of formula has.
var formulaOperands = map[FormulaKind]int{
	NumberFormula: 0, MeasureFormula: 0, SpentFormula: 0, SumFormula: anyNumber, TimesFormula: anyNumber,
	DivideFormula: 1, Log2Formula: 1, PowerFormula: 1, MinFormula: 2, MaxFormula: 2,
}

var measureOperands = map[MeasureKind]int{
	OneMeasure: 0, SymbolsMeasure: 0, CellsMeasure: 0, HeightMeasure: 0, TotalMeasure: 1, LargestMeasure: 1,
	ProductMeasure: 2,
}

var cellRoles = []CellRole{RestOfCell, ElementOfCell, OtherOfCell}

func (k MeasureKind) counts() bool   { return k == CellsMeasure || k == HeightMeasure }
func (k MeasureKind) hasShape() bool { return k.counts() || k == TotalMeasure || k == LargestMeasure }

// kindOf looks the name of an element up in a table of kinds.
func kindOf[K ~string](name string, table map[K]int) (kind K, operands int, known bool) {
	local, isExtension := strings.CutPrefix(name, "x:")
	operands, known = table[K(local)]
	return K(local), operands, known && isExtension
}

func withinDepth(e *element, depth int) {
	if depth > limit.FormulaDepth {
		e.Failf("a formula or a measure is nested deeper than the limit of %d", limit.FormulaDepth)
	}
}

// measures reads the table that formulas and steps point into.
func (r *reader) measures(e *element) {
	r.measureTable = rest(e, func(parent *element) sized[*Measure] {
		before := r.symbols
		m := r.measure(parent, 1)
		return sized[*Measure]{value: &m, symbols: r.symbols - before}
	})
}

// measure reads the next child of parent as a measure.
func (r *reader) measure(parent *element, depth int) Measure {
	e := parent.Next("a measure")
	kind, operands, known := kindOf(e.Name, measureOperands)
	if !known {
		unsupported(e, "a measure")
	}
	withinDepth(e, depth)
	m := Measure{Kind: kind}
	if kind.counts() {
		m.Counted = signature(e.Child("x:counted"))
	}
	if kind.hasShape() {
		m.Shape = list(e, "x:cell", r.cell)
	}
	requirePlainShape(e, m)
	r.countSymbols(e, 1+len(m.Counted))
	for range operands {
		m.Operands = append(m.Operands, r.measure(e, depth+1))
	}
	return m
}

// requirePlainShape refuses parts of a measure that have no effect, since they would mislead whoever reads it.
func requirePlainShape(e *element, m Measure) {
	isCell := map[Symbol]bool{}
	for _, c := range m.Shape {
		if isCell[c.Constructor] {
			e.Failf("%s has two cells for %s", e, c.Constructor)
		}
		isCell[c.Constructor] = true
	}
	for _, f := range m.Counted {
		if !isCell[f] {
			e.Failf("%s counts %s, and has no cell for it", e, f)
		}
	}
}

func (r *reader) cell(e *element) Cell {
	c := Cell{Constructor: declaredSymbol(e)}
	c.Roles = words(r, e.Child("x:roles"), func(e *element, word string) CellRole {
		if !slices.Contains(cellRoles, CellRole(word)) {
			e.Failf("expected rest, element or other in %s, found %.40q", e, word)
		}
		return CellRole(word)
	})
	if len(c.Roles) != c.Constructor.Arity {
		e.Failf("the cell %s has %d arguments and %d roles", c.Constructor, c.Constructor.Arity, len(c.Roles))
	}
	r.countSymbols(e, 1+len(c.Roles))
	return c
}

func (r *reader) measureAt(e *element, index int) *Measure {
	if index >= len(r.measureTable) {
		e.Failf("there is no measure %d: the table has %d, from 0", index, len(r.measureTable))
	}
	r.countSymbols(e, r.measureTable[index].symbols)
	return r.measureTable[index].value
}

// formula reads the next child of parent as a formula.
func (r *reader) formula(parent *element) Formula { return r.deepFormula(parent, 1) }

func (r *reader) deepFormula(parent *element, depth int) Formula {
	e := parent.Next("a formula")
	kind, operands, known := kindOf(e.Name, formulaOperands)
	if !known {
		unsupported(e, "a formula")
	}
	withinDepth(e, depth)
	f := Formula{Kind: kind}
	switch kind {
	case NumberFormula:
		f.Number = integer(e)
	case SpentFormula:
		f.Index = e.Natural(limit.Index)
	case MeasureFormula:
		indices := r.naturals(e)
		if len(indices) != 2 {
			e.Failf("expected the numbers of a measure and of a variable in %s", e)
		}
		f.Measure, f.Index = r.measureAt(e, indices[0]), indices[1]
	case DivideFormula, PowerFormula:
		number := e.Child("x:number")
		f.Number = parsePositive(number, number.Text())
	}
	if operands == anyNumber {
		operands = e.Left()
	}
	for range operands {
		f.Operands = append(f.Operands, r.deepFormula(e, depth+1))
	}
	return f
}

func parsePositive(e *element, word string) *big.Int {
	n := parseInteger(e, word)
	if n.Sign() <= 0 {
		e.Failf("expected a positive number in %s, found %s", e, n)
	}
	return n
}
