package order

// This file shows that a polynomial is at least 0 from some call on, within one case.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/algebra"
)

// follows cancels each negative term that nothing outgrows, by subtracting a multiple of a fact.
func (p *prover) follows(e algebra.Polynomial, facts []algebra.Polynomial) bool {
	const mostFactsUsed, mostSteps = 8, 300
	stepsLeft := mostSteps
	var search func(e algebra.Polynomial, depth int) bool
	search = func(e algebra.Polynomial, depth int) bool {
		owed, found := p.unpaid(e)
		if stepsLeft--; !found || depth == 0 {
			return !found
		}
		for _, fact := range facts {
			for _, term := range fact {
				multiple, divides := quotient(owed, term)
				if divides && term.Coefficient.Sign() < 0 && min(stepsLeft, p.work) > 0 &&
					search(e.Minus(fact.Times(multiple)), depth-1) {
					return true
				}
			}
		}
		return false
	}
	for depth := 1; depth <= mostFactsUsed; depth *= 2 {
		if search(e, depth) {
			return true
		}
	}
	return false
}

func quotient(m, by algebra.Monomial) (q algebra.Polynomial, divides bool) {
	factors := slices.Clone(m.Factors)
	for _, f := range by.Factors {
		at := slices.IndexFunc(factors, func(g algebra.Factor) bool { return g.Key == f.Key })
		if at < 0 {
			return nil, false
		}
		factors = slices.Delete(factors, at, at+1)
	}
	return algebra.Polynomial{{Coefficient: new(big.Rat).Quo(m.Coefficient, by.Coefficient), Factors: factors}}, true
}

// monotony has facts on the logarithms and powers in e: both rise with their argument, and doubling adds 1 to a
// logarithm.
func (p *prover) monotony(e algebra.Polynomial) (facts []algebra.Polynomial) {
	const mostDoublings = 8
	factors := e.Factors()
	for _, f := range factors {
		for _, g := range factors {
			a, b := p.atoms[f.Key], p.atoms[g.Key]
			if f.Key == g.Key || !a.isFunction || !b.isFunction || !a.isSameFunction(b) {
				continue
			}
			for k := int64(0); k == 0 || k <= mostDoublings && a.base == nil; k++ {
				if p.isEvident(a.argument.Times(number(1 << k)).Minus(b.argument)) {
					facts = append(facts, f.Alone().Plus(number(k)).Minus(g.Alone()))
					break
				}
			}
		}
	}
	return facts
}

func (p *prover) isEvident(e algebra.Polynomial) bool {
	_, found := p.unpaid(e)
	return !found
}

// unpaid finds a negative term that the positive ones are not seen to outgrow. What outgrows a term does so by any
// constant factor, so one positive term can pay for many.
func (p *prover) unpaid(e algebra.Polynomial) (owed algebra.Monomial, found bool) {
	var paying []magnitude
	p.work -= len(e)
	for _, m := range e {
		if m.Coefficient.Sign() > 0 {
			paying = append(paying, p.magnitudes(m, false)...)
		}
	}
	for _, m := range e {
		if m.Coefficient.Sign() < 0 && slices.ContainsFunc(p.magnitudes(m, true), func(need magnitude) bool {
			return !slices.ContainsFunc(paying, func(have magnitude) bool { return p.outgrows(have, need) })
		}) {
			return m, true
		}
	}
	return owed, false
}

func (p *prover) isBounded(e algebra.Polynomial) bool {
	return !slices.ContainsFunc(e.Factors(), func(f algebra.Factor) bool {
		return p.atoms[f.Key].size == large || !p.isBounded(p.atoms[f.Key].argument)
	})
}

// magnitude is a product with one factor for each atom x in it: rate^x times x^degree times log(x)^logs.
type magnitude map[string]growth

type growth struct {
	// rate is nil for 1.
	rate         *big.Int
	degree, logs int
}

func (g growth) exponential() *big.Int { return cmp.Or(g.rate, big.NewInt(1)) }

func (m magnitude) times(other magnitude) magnitude {
	product := magnitude{}
	maps.Copy(product, m)
	for key, g := range other {
		h := product[key]
		product[key] = growth{new(big.Int).Mul(g.exponential(), h.exponential()), g.degree + h.degree, g.logs + h.logs}
	}
	return product
}

// outgrows needs more of some large variable, and no less of any. A bounded atom may be 0, so a may not have more of
// it. Of any other atom nothing is known, and both need the same.
func (p *prover) outgrows(a, b magnitude) (strictly bool) {
	for key := range a.times(b) {
		g, h := a[key], b[key]
		switch order := cmp.Or(g.exponential().Cmp(h.exponential()), g.degree-h.degree, g.logs-h.logs); {
		case order > 0 && p.atoms[key].size == large:
			strictly = true
		case order > 0, order < 0 && !p.isBounded(algebra.Factor{Key: key}.Alone()):
			return false
		}
	}
	return strictly
}

// magnitudes estimates the product of the factors of m, up to a constant. From above it is at most the largest of them,
// and from below at least each.
func (p *prover) magnitudes(m algebra.Monomial, fromAbove bool) []magnitude {
	products := []magnitude{{}}
	for _, f := range m.Factors {
		var longer []magnitude
		for _, estimate := range p.estimates(f.Key, fromAbove) {
			for _, product := range products {
				longer = append(longer, product.times(estimate))
			}
		}
		products = longer
	}
	return products
}

// estimates knows the logarithm of a sum of positive terms, of which one grows, and the power of a linear such sum.
// Anything else stands for itself.
func (p *prover) estimates(key string, fromAbove bool) []magnitude {
	const largestCoefficient = 1000
	a, itself := p.atoms[key], []magnitude{{key: {degree: 1}}}
	var logarithms []magnitude
	power := magnitude{}
	for _, m := range a.argument {
		if p.isBounded(algebra.Polynomial{m}) {
			continue
		}
		notLarge := func(f algebra.Factor) bool { return p.atoms[f.Key].size != large }
		if m.Coefficient.Sign() < 0 || slices.ContainsFunc(m.Factors, notLarge) {
			return itself
		}
		for _, x := range m.Factors {
			logarithms = append(logarithms, magnitude{x.Key: {logs: 1}})
		}
		if a.base == nil {
			continue
		}
		exponent := new(big.Int).Div(m.Coefficient.Num(), m.Coefficient.Denom())
		if len(m.Factors) > 1 || exponent.Cmp(big.NewInt(largestCoefficient)) > 0 {
			return itself
		}
		if fromAbove && !m.Coefficient.IsInt() {
			exponent.Add(exponent, big.NewInt(1))
		}
		power[m.Factors[0].Key] = growth{rate: exponent.Exp(a.base, exponent, nil)}
	}
	switch {
	case logarithms == nil:
		return itself
	case a.base == nil:
		return logarithms
	}
	return []magnitude{power}
}
