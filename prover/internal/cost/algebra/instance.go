package algebra

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Instance puts terms in the places that the measures of an expression speak of, and a sum for its cost.
type Instance struct {
	table *Table
	terms []cpf.Term
	spent poly.Polynomial
	known map[poly.Monomial]poly.Polynomial
}

// At prepares an instance. The variables of the terms must have numbers for names.
func (t *Table) At(terms []cpf.Term, spent poly.Polynomial) *Instance {
	return &Instance{table: t, terms: terms, spent: spent, known: map[poly.Monomial]poly.Polynomial{}}
}

// Of instantiates p. The result must not be changed.
func (in *Instance) Of(p poly.Polynomial) poly.Polynomial {
	in.table.meter.Spend(200)
	for m, c := range p {
		if len(p) == 1 && c == poly.Int(1) {
			return in.monomial(m)
		}
		break
	}
	sum := poly.Polynomial{}
	for _, m := range p.Monomials() { // In order, since new atoms get the next number.
		summand := in.monomial(m)
		sum.AddMultiple(p[m], summand)
		in.table.meter.Spend(300 + 80*len(summand))
	}
	return sum
}

func (in *Instance) monomial(m poly.Monomial) poly.Polynomial {
	if m == poly.Unit {
		return unit
	}
	value, known := in.known[m]
	if !known {
		first, rest := m.Cut()
		if rest == poly.Unit {
			value = in.atom(in.table.atoms[first])
		} else {
			value = in.table.Times(in.monomial(poly.Product(first)), in.monomial(rest))
		}
		in.known[m] = value
	}
	return value
}

var unit = poly.Constant(1)

func (in *Instance) atom(a Atom) poly.Polynomial {
	switch a.Kind {
	case cpf.MeasureFormula:
		return in.table.Of(a.Measure, in.terms[a.Index])
	case cpf.SpentFormula:
		return in.spent
	}
	a.Operands = slices.Clone(a.Operands)
	for i, operand := range a.Operands {
		a.Operands[i] = in.Of(operand)
	}
	return in.table.folded(a)
}
