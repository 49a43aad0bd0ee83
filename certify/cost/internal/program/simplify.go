package program

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/algebra"
	"github.com/trsbound/trsbound/cpf"
)

// simplifier turns formulas about the halves of integers into formulas about their values.
//
// The rules hold an integer v as a pair (p, q) with v = p - q. A claim is true of every such pair, and so of the one
// with p = max(0, v) and q = max(0, -v).
type simplifier struct {
	pair cpf.Symbol
	keys *cpf.FormulaWriter
	// given is known to be at least 0.
	given []algebra.Polynomial
}

func (s *simplifier) factor(f cpf.Formula) algebra.Factor {
	return algebra.Factor{Formula: f, Key: s.keys.Formula(f)}
}

func (s *simplifier) simplified(f cpf.Formula) algebra.Polynomial {
	result := s.expanded(f)
	for _, x := range result.Factors() {
		if x.Kind != cpf.MeasureFormula {
			continue
		}
		if positive, isHalf := s.half(*x.Measure, 0); isHalf {
			negative, _ := s.half(*x.Measure, 1)
			result = s.withValue(result, x.Index, positive, negative)
		}
	}
	return result
}

// half is the measure of one half of an integer, if m measures either half. The integer may lie within tuples.
func (s *simplifier) half(m cpf.Measure, which int) (cpf.Measure, bool) {
	if m.Kind != cpf.TotalMeasure || len(m.Shape) != 1 || m.Recursive() {
		return m, false
	}
	roles := m.Shape[0].Roles
	if at := slices.Index(roles, cpf.ElementOfCell); at < 0 || slices.Contains(roles[at+1:], cpf.ElementOfCell) {
		return m, false
	}
	if m.Shape[0].Constructor == s.pair {
		m.Shape = []cpf.Cell{{Constructor: s.pair, Roles: []cpf.CellRole{cpf.OtherOfCell, cpf.OtherOfCell}}}
		m.Shape[0].Roles[which] = cpf.ElementOfCell
		return m, true
	}
	inner, isHalf := s.half(m.Operands[0], which)
	m.Operands = []cpf.Measure{inner}
	return m, isHalf
}

func (s *simplifier) withValue(e algebra.Polynomial, argument int, positive, negative cpf.Measure) algebra.Polynomial {
	variable := func(m cpf.Measure) algebra.Factor {
		return s.factor(cpf.Formula{Kind: cpf.MeasureFormula, Measure: &m, Index: argument})
	}
	p, q := variable(positive), variable(negative)
	v := variable(cpf.Measure{Kind: IntegerMeasure, Operands: []cpf.Measure{positive, negative}}).Alone()
	exact := e.With(p, v.Plus(q.Alone()))
	if !slices.ContainsFunc(exact.Factors(), func(f algebra.Factor) bool { return f.Key == q.Key }) {
		return exact
	}
	return e.With(p, s.extreme(cpf.MaxFormula, nil, v)).With(q, s.extreme(cpf.MaxFormula, nil, v.Negated()))
}

func (s *simplifier) expanded(f cpf.Formula) algebra.Polynomial {
	switch f.Kind {
	case cpf.NumberFormula, cpf.SumFormula, cpf.TimesFormula, cpf.DivideFormula:
		return algebra.Expand(f, s.expanded)
	case cpf.MinFormula, cpf.MaxFormula:
		return s.extreme(f.Kind, s.simplified(f.Operands[0]), s.simplified(f.Operands[1]))
	case cpf.Log2Formula, cpf.PowerFormula:
		operand := s.simplified(f.Operands[0]).Formula()
		if f.Kind == cpf.Log2Formula && operand.Kind == cpf.MaxFormula && len(s.expanded(operand.Operands[0])) == 0 {
			// The logarithm is 0 at both 0 and 1, but a reader knows only the latter.
			operand.Operands = []cpf.Formula{number(big.NewInt(1)), operand.Operands[1]}
		}
		f.Operands = []cpf.Formula{operand}
	}
	return s.factor(f).Alone()
}

// extreme is the minimum or the maximum, which is just a or b if their order is known.
func (s *simplifier) extreme(kind cpf.FormulaKind, a, b algebra.Polynomial) algebra.Polynomial {
	for _, pair := range [][2]algebra.Polynomial{{a, b}, {b, a}} {
		if larger, smaller := pair[0], pair[1]; s.atLeastZero(larger.Minus(smaller)) {
			if kind == cpf.MaxFormula {
				return larger
			}
			return smaller
		}
	}
	return s.factor(cpf.Formula{Kind: kind, Operands: []cpf.Formula{a.Formula(), b.Formula()}}).Alone()
}

func (s *simplifier) atLeastZero(e algebra.Polynomial) bool {
	return evident(e.Formula()) ||
		slices.ContainsFunc(s.given, func(g algebra.Polynomial) bool { return evident(e.Minus(g).Formula()) })
}

// evident reports whether the form of f shows that it is at least 0.
func evident(f cpf.Formula) bool {
	switch f.Kind {
	case cpf.NumberFormula:
		return f.Number.Sign() >= 0
	case cpf.MeasureFormula:
		return f.Measure.Kind != IntegerMeasure
	case cpf.Log2Formula, cpf.PowerFormula:
		return true
	case cpf.MaxFormula:
		return slices.ContainsFunc(f.Operands, evident)
	}
	return !slices.ContainsFunc(f.Operands, func(operand cpf.Formula) bool { return !evident(operand) })
}
