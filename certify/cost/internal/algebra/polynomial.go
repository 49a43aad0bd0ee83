// Package algebra has polynomials with rational coefficients, whose factors are formulas.
package algebra

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Polynomial is a sum of monomials with different factors, of which none is 0.
type Polynomial []Monomial

// Monomial is a coefficient times some factors.
type Monomial struct {
	Coefficient *big.Rat
	// Factors is sorted.
	Factors []Factor
}

// Factor is a formula that is no sum, product or number. Equal ones have the same key.
type Factor struct {
	cpf.Formula
	Key string
}

// Compare puts measures first, by argument, and logarithms last.
func (f Factor) Compare(g Factor) int {
	order := []cpf.FormulaKind{cpf.MeasureFormula, cpf.MinFormula, cpf.MaxFormula, cpf.PowerFormula, cpf.Log2Formula}
	return cmp.Or(slices.Index(order, f.Kind)-slices.Index(order, g.Kind), f.Index-g.Index, cmp.Compare(f.Key, g.Key))
}

// Constant is the polynomial of a number.
func Constant(c *big.Rat) Polynomial { return Polynomial{}.Plus(Polynomial{{Coefficient: c}}) }

// Expand multiplies out a number, a sum, a product or a quotient, given a way to expand its operands.
func Expand(f cpf.Formula, expand func(cpf.Formula) Polynomial) (result Polynomial) {
	switch f.Kind {
	case cpf.NumberFormula:
		return Constant(new(big.Rat).SetInt(f.Number))
	case cpf.DivideFormula:
		return expand(f.Operands[0]).Times(Constant(new(big.Rat).SetFrac(big.NewInt(1), f.Number)))
	case cpf.TimesFormula:
		result = Constant(big.NewRat(1, 1))
		for _, operand := range f.Operands {
			result = result.Times(expand(operand))
		}
	default:
		for _, operand := range f.Operands {
			result = result.Plus(expand(operand))
		}
	}
	return result
}

// Plus is p + q.
func (p Polynomial) Plus(q Polynomial) Polynomial {
	sum := slices.Clone(p)
	for _, m := range q {
		alike := func(n Monomial) bool { return slices.CompareFunc(m.Factors, n.Factors, Factor.Compare) == 0 }
		if at := slices.IndexFunc(sum, alike); at >= 0 {
			sum[at].Coefficient = new(big.Rat).Add(sum[at].Coefficient, m.Coefficient)
		} else {
			sum = append(sum, m)
		}
	}
	return slices.DeleteFunc(sum, func(m Monomial) bool { return m.Coefficient.Sign() == 0 })
}

// Times is p times q.
func (p Polynomial) Times(q Polynomial) Polynomial {
	var products Polynomial
	for _, m := range p {
		for _, n := range q {
			factors := slices.SortedFunc(slices.Values(slices.Concat(m.Factors, n.Factors)), Factor.Compare)
			products = append(products, Monomial{new(big.Rat).Mul(m.Coefficient, n.Coefficient), factors})
		}
	}
	return Polynomial{}.Plus(products)
}

// Negated is -p.
func (p Polynomial) Negated() Polynomial {
	p = slices.Clone(p)
	for i, m := range p {
		p[i].Coefficient = new(big.Rat).Neg(m.Coefficient)
	}
	return p
}

// Minus is p - q.
func (p Polynomial) Minus(q Polynomial) Polynomial { return p.Plus(q.Negated()) }

// With puts q in the place of the factor x.
func (p Polynomial) With(x Factor, q Polynomial) (result Polynomial) {
	for _, m := range p {
		product := Constant(m.Coefficient)
		for _, f := range m.Factors {
			if f.Key == x.Key {
				product = product.Times(q)
			} else {
				product = product.Times(f.Alone())
			}
		}
		result = result.Plus(product)
	}
	return result
}

// Alone is f as a polynomial.
func (f Factor) Alone() Polynomial { return Polynomial{{big.NewRat(1, 1), []Factor{f}}} }

// Factors lists each once, as they first occur.
func (p Polynomial) Factors() (all []Factor) {
	for _, m := range p {
		for _, f := range m.Factors {
			if !slices.ContainsFunc(all, func(g Factor) bool { return g.Key == f.Key }) {
				all = append(all, f)
			}
		}
	}
	return all
}

// Formula has the steepest summands first, and those with fractions over one denominator.
func (p Polynomial) Formula() cpf.Formula {
	p = slices.Clone(p)
	slices.SortStableFunc(p, func(m, n Monomial) int {
		return cmp.Or(n.formula().Growth().Compare(m.formula().Growth()), n.Coefficient.Sign()-m.Coefficient.Sign())
	})
	isFraction := func(m Monomial) bool { return !m.Coefficient.IsInt() }
	denominator := new(big.Rat).SetInt64(1)
	for _, m := range p {
		denominator.Mul(denominator, new(big.Rat).SetInt(new(big.Rat).Mul(m.Coefficient, denominator).Denom()))
	}
	whole, above := cpf.Formula{Kind: cpf.SumFormula}, cpf.Formula{Kind: cpf.SumFormula}
	for _, m := range p {
		if isFraction(m) {
			m.Coefficient = new(big.Rat).Mul(m.Coefficient, denominator)
			above.Operands = append(above.Operands, m.formula())
		} else {
			whole.Operands = append(whole.Operands, m.formula())
		}
	}
	if first := slices.IndexFunc(p, isFraction); first >= 0 {
		quotient := cpf.Formula{Kind: cpf.DivideFormula, Number: denominator.Num(), Operands: []cpf.Formula{above}}
		whole.Operands = slices.Insert(whole.Operands, first, quotient)
	}
	return onlyOperandOr(whole)
}

// formula leaves out the denominator.
func (m Monomial) formula() cpf.Formula {
	product := cpf.Formula{Kind: cpf.TimesFormula}
	if m.Coefficient.Num().Cmp(big.NewInt(1)) != 0 {
		product.Operands = append(product.Operands, cpf.Formula{Kind: cpf.NumberFormula, Number: m.Coefficient.Num()})
	}
	for _, f := range m.Factors {
		product.Operands = append(product.Operands, f.Formula)
	}
	return onlyOperandOr(product)
}

func onlyOperandOr(f cpf.Formula) cpf.Formula {
	if len(f.Operands) == 1 {
		return f.Operands[0]
	}
	return f
}
