package program

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/algebra"
	"github.com/trsbound/trsbound/cpf"
)

// Bound is a claim in the terms of the source: in its unit of cost, and with one variable for an integer.
type Bound struct {
	// Each of Given must be at least 0.
	Given   []cpf.Formula
	Formula cpf.Formula
}

// IntegerMeasure is the kind of the one measure that can be negative: its first operand less its second.
const IntegerMeasure cpf.MeasureKind = "integer"

// Bound restates a claim about rules in which a unit of cost has the given price.
func (p *Program) Bound(claim cpf.Claim, scale *big.Int) Bound {
	if p.OCaml == nil {
		return Bound{claim.Given, claim.Bound}
	}
	s := &simplifier{pair: p.Integers.Pair, keys: cpf.Naming{}.Writer()}
	var bound Bound
	var given []algebra.Polynomial
	for _, g := range claim.Given {
		given = append(given, s.simplified(g))
		bound.Given = append(bound.Given, given[len(given)-1].Formula())
	}
	s.given = given
	unit := algebra.Constant(new(big.Rat).SetFrac(big.NewInt(1), scale))
	bound.Formula = s.simplified(claim.Bound).Times(unit).Formula()
	return bound
}

// Measures lists the variables of b.
func (b Bound) Measures() []cpf.Formula {
	return cpf.MeasuresIn(append(slices.Clip(b.Given), b.Formula)...)
}

// At is the value of b for the arguments of a call. It is nil if they do not meet the preconditions.
func (b Bound) At(arguments []cpf.Term) (*big.Rat, error) {
	return b.With(func(variable cpf.Formula) *big.Int {
		m := variable.Measure
		if variable.Index >= len(arguments) {
			return new(big.Int)
		}
		if m.Kind != IntegerMeasure {
			return m.Of(arguments[variable.Index])
		}
		positive := m.Operands[0].Of(arguments[variable.Index])
		return positive.Sub(positive, m.Operands[1].Of(arguments[variable.Index]))
	})
}

// With is [Bound.At] for given values of the variables.
func (b Bound) With(value func(variable cpf.Formula) *big.Int) (*big.Rat, error) {
	numbered := b.Map(func(variable cpf.Formula) cpf.Formula { return number(value(variable)) })
	for _, g := range numbered.Given {
		if margin, err := g.At(nil); err != nil || margin.Sign() < 0 {
			return nil, err
		}
	}
	return numbered.Formula.At(nil)
}

// Map replaces the variables of b.
func (b Bound) Map(replace func(variable cpf.Formula) cpf.Formula) Bound {
	var mapped func([]cpf.Formula) []cpf.Formula
	mapped = func(formulas []cpf.Formula) []cpf.Formula {
		formulas = slices.Clone(formulas)
		for i, f := range formulas {
			if f.Kind == cpf.MeasureFormula {
				formulas[i] = replace(f)
			} else {
				formulas[i].Operands = mapped(f.Operands)
			}
		}
		return formulas
	}
	return Bound{mapped(b.Given), mapped([]cpf.Formula{b.Formula})[0]}
}

func number(n *big.Int) cpf.Formula { return cpf.Formula{Kind: cpf.NumberFormula, Number: n} }
