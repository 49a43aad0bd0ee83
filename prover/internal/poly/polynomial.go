// Package poly has the prover's polynomials, with exact rational coefficients and numbered variables. The checker has
// its own, written separately.
//
// Products can grow without bound, so the operations that form them charge a meter, in nanoseconds. Once that is
// exhausted their results are meaningless.
package poly

import (
	"maps"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// The work of a product, and of each pair of summands in it.
const productCost, pairCost = 200, 700

// Polynomial holds the coefficients that are not 0. A nil polynomial is 0. Only the methods whose names begin with Add
// change one, and they need one that is not nil.
type Polynomial map[Monomial]Number

// Term returns c times the product of the variables.
func Term(c Number, variables ...int) Polynomial {
	p := Polynomial{}
	p.AddTerm(Product(variables...), c)
	return p
}

// Constant returns a whole number as a polynomial.
func Constant(n int64) Polynomial { return Term(Int(n)) }

// Variable returns one variable as a polynomial.
func Variable(v int) Polynomial { return Term(Int(1), v) }

// Monomials lists those of p in ascending order, for results that do not depend on the order of a map.
func (p Polynomial) Monomials() []Monomial { return slices.Sorted(maps.Keys(p)) }

// AddTerm adds c·m to p.
func (p Polynomial) AddTerm(m Monomial, c Number) {
	if sum := p[m].Plus(c); sum.Sign() == 0 {
		delete(p, m)
	} else {
		p[m] = sum
	}
}

// AddMultiple adds factor·q to p.
func (p Polynomial) AddMultiple(factor Number, q Polynomial) {
	for m, c := range q {
		p.AddTerm(m, factor.Times(c))
	}
}

// AddProduct adds q·r to p. The caller pays for the work.
func (p Polynomial) AddProduct(q, r Polynomial) {
	for m, c := range q {
		for n, d := range r {
			p.AddTerm(m.Times(n), c.Times(d))
		}
	}
}

// PlusMultiple returns p + factor·q.
func (p Polynomial) PlusMultiple(factor Number, q Polynomial) Polynomial {
	sum := make(Polynomial, len(p))
	maps.Copy(sum, p)
	sum.AddMultiple(factor, q)
	return sum
}

// Plus returns p + q.
func (p Polynomial) Plus(q Polynomial) Polynomial { return p.PlusMultiple(Int(1), q) }

// Minus returns p - q.
func (p Polynomial) Minus(q Polynomial) Polynomial { return p.PlusMultiple(Int(-1), q) }

// Times returns p·q.
func (p Polynomial) Times(meter *work.Meter, q Polynomial) Polynomial {
	product := Polynomial{}
	meter.Spend(productCost + pairCost*len(p)*len(q))
	if !meter.Exhausted() {
		product.AddProduct(p, q)
	}
	return product
}

// Substitute replaces each variable by its value.
func (p Polynomial) Substitute(meter *work.Meter, value func(variable int) Polynomial) Polynomial {
	sum := Polynomial{}
	for m, c := range p {
		summand := Term(c)
		for _, v := range m.Variables() {
			summand = summand.Times(meter, value(v))
		}
		sum.AddMultiple(Int(1), summand)
	}
	return sum
}

// Degree is the highest sum of the degrees of the variables in a monomial, and 0 if p is 0.
func (p Polynomial) Degree(of func(variable int) int) int {
	highest := 0
	for m := range p {
		degree := 0
		for _, v := range m.Variables() {
			degree += of(v)
		}
		highest = max(highest, degree)
	}
	return highest
}

// Mentions reports whether a variable occurs in p.
func (p Polynomial) Mentions(variable int) bool {
	for m := range p {
		if slices.Contains(m.Variables(), variable) {
			return true
		}
	}
	return false
}

// Denominator is the least positive number that makes all coefficients whole.
func (p Polynomial) Denominator() Number {
	scale := Int(1)
	for _, c := range p {
		lacking := scale.Times(c).Rat().Denom()
		scale = scale.Times(FromRat(new(big.Rat).SetInt(lacking)))
	}
	return scale
}
