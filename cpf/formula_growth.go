package cpf

import "cmp"

// Growth is n^Degree (log n)^Logs or, if Exponential, more than any polynomial.
type Growth struct {
	Degree, Logs int
	Exponential  bool
}

// Compare orders growths for large n. All exponentials are alike.
func (g Growth) Compare(h Growth) int {
	switch {
	case g.Exponential == h.Exponential:
		return cmp.Or(cmp.Compare(g.Degree, h.Degree), cmp.Compare(g.Logs, h.Logs))
	case g.Exponential:
		return 1
	}
	return -1
}

// Growth says how f grows when its measures are about n. A difference of two measures counts as n too, and a sum of
// squares as n^2.
func (f Formula) Growth() (g Growth) {
	for i, operand := range f.Operands {
		switch h := operand.Growth(); {
		case f.Kind == TimesFormula:
			g = Growth{g.Degree + h.Degree, g.Logs + h.Logs, g.Exponential || h.Exponential}
		case i == 0 || (h.Compare(g) < 0) == (f.Kind == MinFormula):
			g = h
		}
	}
	switch {
	case f.Kind == MeasureFormula:
		return Growth{Degree: f.Measure.degree()}
	case g == Growth{}:
	case f.Kind == Log2Formula && g.Exponential:
		return Growth{Degree: 1}
	case f.Kind == Log2Formula:
		return Growth{Logs: 1}
	case f.Kind == PowerFormula || g.Exponential:
		return Growth{Exponential: true}
	}
	return g
}

func (m Measure) degree() int {
	switch m.Kind {
	case OneMeasure:
		return 0
	case ProductMeasure:
		return m.Operands[0].degree() + m.Operands[1].degree()
	case CellsMeasure, HeightMeasure, TotalMeasure, LargestMeasure:
		degree := 0
		if m.Recursive() {
			degree = 1
		}
		for _, operand := range m.Operands {
			degree = max(degree, operand.degree())
		}
		return degree
	}
	return 1
}
