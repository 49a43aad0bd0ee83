package algebra

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Formula writes p as one would on paper: the steepest summands first, and those with fractions over one denominator,
// as in (n^2 + 3n)/2 + 1.
func (t *Table) Formula(p poly.Polynomial) cpf.Formula {
	monomials := p.Monomials()
	slices.SortStableFunc(monomials, func(a, b poly.Monomial) int {
		return cmp.Or(t.GrowthOfMonomial(b).Compare(t.GrowthOfMonomial(a)), p[b].Sign()-p[a].Sign(),
			slices.CompareFunc(t.factors(a), t.factors(b), t.compareAtoms))
	})
	denominator := p.Denominator()
	var fractions, whole []cpf.Formula
	for _, m := range monomials {
		if p[m].Rat().IsInt() {
			whole = append(whole, t.summand(p[m], m))
		} else {
			fractions = append(fractions, t.summand(p[m].Times(denominator), m))
		}
	}
	if len(fractions) > 0 {
		quotient := cpf.Formula{Kind: cpf.DivideFormula, Number: denominator.Rat().Num(),
			Operands: []cpf.Formula{joined(cpf.SumFormula, fractions)}}
		first := slices.IndexFunc(monomials, func(m poly.Monomial) bool { return !p[m].Rat().IsInt() })
		whole = slices.Insert(whole, first, quotient)
	}
	if len(whole) == 0 {
		return Number(new(big.Int))
	}
	return joined(cpf.SumFormula, whole)
}

// Number is the formula of a constant.
func Number(n *big.Int) cpf.Formula { return cpf.Formula{Kind: cpf.NumberFormula, Number: n} }

func joined(kind cpf.FormulaKind, operands []cpf.Formula) cpf.Formula {
	if len(operands) == 1 {
		return operands[0]
	}
	return cpf.Formula{Kind: kind, Operands: operands}
}

func (t *Table) summand(whole poly.Number, m poly.Monomial) cpf.Formula {
	var factors []cpf.Formula
	if whole.Cmp(poly.Int(1)) != 0 || m == poly.Unit {
		factors = append(factors, Number(whole.Rat().Num()))
	}
	for _, v := range t.factors(m) {
		factors = append(factors, t.formulaOfAtom(t.atoms[v]))
	}
	return joined(cpf.TimesFormula, factors)
}

func (t *Table) factors(m poly.Monomial) []int {
	return slices.SortedFunc(slices.Values(m.Variables()), t.compareAtoms)
}

// compareAtoms puts plain measures first, by argument, and logarithms last.
func (t *Table) compareAtoms(v, w int) int {
	order := []cpf.FormulaKind{cpf.MeasureFormula, cpf.MaxFormula, cpf.PowerFormula, cpf.Log2Formula, cpf.SpentFormula}
	a, b := t.atoms[v], t.atoms[w]
	if a.Kind == cpf.MeasureFormula && b.Kind == cpf.MeasureFormula {
		return cmp.Or(a.Index-b.Index, a.Measure.Depth()-b.Measure.Depth(), v-w)
	}
	return cmp.Or(slices.Index(order, a.Kind)-slices.Index(order, b.Kind), v-w)
}

func (t *Table) formulaOfAtom(a Atom) cpf.Formula {
	f := cpf.Formula{Kind: a.Kind, Index: a.Index}
	switch a.Kind {
	case cpf.MeasureFormula:
		f.Measure = &a.Measure.Measure
	case cpf.PowerFormula:
		f.Number = big.NewInt(a.Base)
	}
	for _, operand := range a.Operands {
		f.Operands = append(f.Operands, t.Formula(operand))
	}
	return f
}
