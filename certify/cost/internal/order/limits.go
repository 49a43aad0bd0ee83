package order

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// limitsOf lists, for each variable, the variables and the products of two that it is never above.
func limitsOf(variables []cpf.Formula) [][][]int {
	limits := make([][][]int, len(variables))
	for i, v := range variables {
		for j, w := range variables {
			if i == j || v.Index != w.Index {
				continue
			}
			if atMost(*v.Measure, *w.Measure) {
				limits[i] = append(limits[i], []int{j})
			}
			for k, u := range variables {
				if k != i && u.Index == v.Index && atMostProduct(*v.Measure, *w.Measure, *u.Measure) {
					limits[i] = append(limits[i], []int{j, k})
				}
			}
		}
	}
	return limits
}

// atMost reports whether the shapes of a and b show that a is never above b.
func atMost(a, b cpf.Measure) bool {
	if a.Kind == cpf.TotalMeasure && isZeroOrOne(a.Operands[0]) && countsElements(b, a.Shape) {
		return true
	}
	weaker := a.Kind == cpf.HeightMeasure && b.Kind == cpf.CellsMeasure ||
		a.Kind == cpf.LargestMeasure && b.Kind == cpf.TotalMeasure
	if a.Kind != b.Kind && !weaker || !covers(b.Shape, a.Shape, cpf.RestOfCell, cpf.ElementOfCell) {
		return false
	}
	switch a.Kind {
	case cpf.CellsMeasure, cpf.HeightMeasure:
		return !slices.ContainsFunc(a.Counted, func(c cpf.Symbol) bool { return !slices.Contains(b.Counted, c) })
	case cpf.TotalMeasure, cpf.LargestMeasure:
		return atMost(a.Operands[0], b.Operands[0])
	case cpf.ProductMeasure:
		return atMost(a.Operands[0], b.Operands[0]) && atMost(a.Operands[1], b.Operands[1])
	}
	return false
}

func isZeroOrOne(m cpf.Measure) bool { return m.Kind == cpf.CellsMeasure && !m.Recursive() }

// atMostProduct reports whether a is never above b times c. A total is not above the length times the largest element,
// and a sum of squares not above the total times the largest element, or times the total.
func atMostProduct(a, b, c cpf.Measure) bool {
	if a.Kind != cpf.TotalMeasure {
		return false
	}
	over := func(kind cpf.MeasureKind, m cpf.Measure) cpf.Measure {
		return cpf.Measure{Kind: kind, Shape: a.Shape, Operands: []cpf.Measure{m}}
	}
	inner := a.Operands[0]
	if inner.Kind == cpf.ProductMeasure {
		return atMost(over(cpf.TotalMeasure, inner.Operands[0]), b) &&
			atMost(over(cpf.LargestMeasure, inner.Operands[1]), c)
	}
	return countsElements(b, a.Shape) && atMost(over(cpf.LargestMeasure, inner), c)
}

// countsElements reports whether m counts a cell for each element of a shape.
func countsElements(m cpf.Measure, shape []cpf.Cell) bool {
	return m.Kind == cpf.CellsMeasure && covers(m.Shape, shape, cpf.RestOfCell) &&
		!slices.ContainsFunc(shape, func(c cpf.Cell) bool {
			at := slices.Index(c.Roles, cpf.ElementOfCell)
			several := slices.Contains(c.Roles[at+1:], cpf.ElementOfCell)
			return at >= 0 && (several || !slices.Contains(m.Counted, c.Constructor))
		})
}

// covers reports whether wide has each cell of narrow, and the given roles wherever narrow has them.
func covers(wide, narrow []cpf.Cell, roles ...cpf.CellRole) bool {
	for _, cell := range narrow {
		at := slices.IndexFunc(wide, func(c cpf.Cell) bool { return c.Constructor == cell.Constructor })
		if at < 0 {
			return false
		}
		for i, role := range cell.Roles {
			if slices.Contains(roles, role) && wide[at].Roles[i] != role {
				return false
			}
		}
	}
	return true
}
