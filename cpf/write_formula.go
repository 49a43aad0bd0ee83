package cpf

import "slices"

// measureIndex enters m in the table of measures, unless it is there, and gives its place.
func (w *writer) measureIndex(m *Measure) int {
	if w.measureIndices == nil {
		w.failf("a measure stands outside cost formulas")
		return 0
	}
	start := len(w.out)
	w.measure(*m)
	spelled := w.out[start:]
	index, known := w.measureIndices[string(spelled)]
	if !known {
		index = len(w.measureIndices)
		w.measureIndices[string(spelled)] = index
		w.measureTable = append(append(w.measureTable, spelled...), '\n')
	}
	w.out = w.out[:start]
	return index
}

func (w *writer) measure(m Measure) {
	if operands, known := measureOperands[m.Kind]; !known || operands != len(m.Operands) {
		w.failf("there is no measure %q with %d operands", m.Kind, len(m.Operands))
	}
	w.inline("x:"+string(m.Kind), func() {
		if m.Kind.counts() {
			w.declaredSymbols("x:counted", m.Counted)
		}
		if m.Kind.hasShape() {
			for _, c := range m.Shape {
				w.inline("x:cell", func() { w.cell(c) })
			}
		}
		for _, operand := range m.Operands {
			w.measure(operand)
		}
	})
}

func (w *writer) declaredSymbols(name string, symbols []Symbol) {
	w.inline(name, func() {
		for _, s := range symbols {
			w.declaredSymbol(s)
		}
	})
}

func (w *writer) cell(c Cell) {
	if len(c.Roles) != c.Constructor.Arity {
		w.failf("the cell %s has %d arguments and %d roles", c.Constructor, c.Constructor.Arity, len(c.Roles))
	}
	w.declaredSymbol(c.Constructor)
	w.inline("x:roles", func() {
		for i, role := range c.Roles {
			if !slices.Contains(cellRoles, role) {
				w.failf("there is no role %q", role)
			}
			if i > 0 {
				w.out = append(w.out, ' ')
			}
			w.out = append(w.out, role...)
		}
	})
}

func (w *writer) formulas(name string, formulas ...Formula) {
	w.line(name, func() {
		for _, f := range formulas {
			w.formula(f)
		}
	})
}

func (w *writer) formula(f Formula) {
	name := "x:" + string(f.Kind)
	switch operands, known := formulaOperands[f.Kind]; {
	case !known || operands != anyNumber && operands != len(f.Operands):
		w.failf("there is no formula %q with %d operands", f.Kind, len(f.Operands))
	case f.Kind == NumberFormula:
		w.integers(name, f.Number)
	case f.Kind == SpentFormula:
		w.naturals(name, f.Index)
	case f.Kind == MeasureFormula && f.Measure == nil:
		w.failf("a formula lacks its measure")
	case f.Kind == MeasureFormula:
		w.naturals(name, w.measureIndex(f.Measure), f.Index)
	default:
		w.inline(name, func() {
			if f.Kind == DivideFormula || f.Kind == PowerFormula {
				w.positives("x:number", f.Number)
			}
			for _, operand := range f.Operands {
				w.formula(operand)
			}
		})
	}
}
