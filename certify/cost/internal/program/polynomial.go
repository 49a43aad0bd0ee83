package program

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// polynomial is a sum of monomials with different factors, of which none is 0.
type polynomial []monomial

type monomial struct {
	coefficient *big.Rat
	// factors is sorted.
	factors []factor
}

// factor is a formula that is no sum, product or number. Equal ones have the same key.
type factor struct {
	cpf.Formula
	key string
}

// compare puts measures first, by argument, and logarithms last.
func (f factor) compare(g factor) int {
	order := []cpf.FormulaKind{cpf.MeasureFormula, cpf.MinFormula, cpf.MaxFormula, cpf.PowerFormula, cpf.Log2Formula}
	return cmp.Or(slices.Index(order, f.Kind)-slices.Index(order, g.Kind), f.Index-g.Index, cmp.Compare(f.key, g.key))
}

func constant(c *big.Rat) polynomial { return polynomial{}.plus(polynomial{{coefficient: c}}) }

func (p polynomial) plus(q polynomial) polynomial {
	sum := slices.Clone(p)
	for _, m := range q {
		alike := func(n monomial) bool { return slices.CompareFunc(m.factors, n.factors, factor.compare) == 0 }
		if at := slices.IndexFunc(sum, alike); at >= 0 {
			sum[at].coefficient = new(big.Rat).Add(sum[at].coefficient, m.coefficient)
		} else {
			sum = append(sum, m)
		}
	}
	return slices.DeleteFunc(sum, func(m monomial) bool { return m.coefficient.Sign() == 0 })
}

func (p polynomial) times(q polynomial) polynomial {
	var products polynomial
	for _, m := range p {
		for _, n := range q {
			factors := slices.SortedFunc(slices.Values(slices.Concat(m.factors, n.factors)), factor.compare)
			products = append(products, monomial{new(big.Rat).Mul(m.coefficient, n.coefficient), factors})
		}
	}
	return polynomial{}.plus(products)
}

func (p polynomial) negated() polynomial { return p.times(constant(big.NewRat(-1, 1))) }

// with puts q in the place of the factor x.
func (p polynomial) with(x factor, q polynomial) (result polynomial) {
	for _, m := range p {
		product := constant(m.coefficient)
		for _, f := range m.factors {
			if f.key == x.key {
				product = product.times(q)
			} else {
				product = product.times(f.alone())
			}
		}
		result = result.plus(product)
	}
	return result
}

func (f factor) alone() polynomial { return polynomial{{big.NewRat(1, 1), []factor{f}}} }

func (p polynomial) factors() (all []factor) {
	for _, m := range p {
		all = append(all, m.factors...)
	}
	return all
}

// formula has the steepest summands first, and those with fractions over one denominator.
func (p polynomial) formula() cpf.Formula {
	p = slices.Clone(p)
	slices.SortStableFunc(p, func(m, n monomial) int {
		return cmp.Or(n.formula().Growth().Compare(m.formula().Growth()), n.coefficient.Sign()-m.coefficient.Sign())
	})
	isFraction := func(m monomial) bool { return !m.coefficient.IsInt() }
	denominator := new(big.Rat).SetInt64(1)
	for _, m := range p {
		denominator.Mul(denominator, new(big.Rat).SetInt(new(big.Rat).Mul(m.coefficient, denominator).Denom()))
	}
	whole, above := cpf.Formula{Kind: cpf.SumFormula}, cpf.Formula{Kind: cpf.SumFormula}
	for _, m := range p {
		if isFraction(m) {
			m.coefficient = new(big.Rat).Mul(m.coefficient, denominator)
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
func (m monomial) formula() cpf.Formula {
	product := cpf.Formula{Kind: cpf.TimesFormula}
	if m.coefficient.Num().Cmp(big.NewInt(1)) != 0 {
		product.Operands = append(product.Operands, number(m.coefficient.Num()))
	}
	for _, f := range m.factors {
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
