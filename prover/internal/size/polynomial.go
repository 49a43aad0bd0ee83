package size

import (
	"maps"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// letter is an indeterminate of a polynomial: a kind and a number.
type letter = rune

// The kinds of letters, each followed by room for its numbers.
const (
	// variables are those of the forms, or the columns of a summary. Like them they count from 1.
	variables letter = (iota + 1) << 16
	// hypotheses stand for the values of the hypotheses of a proof.
	hypotheses
	// coordinates are what a bound is expressed in.
	coordinates
	// unknowns are the coefficients of a template.
	unknowns
	letterRoom = 1 << 16
)

func nth(kind letter, number int) letter { return kind + letter(number) } //nolint:gosec // The meter stops long before.

// numberOf reports whether l is of the given kind, and its number.
func numberOf(kind, l letter) (int, bool) { return int(l - kind), kind <= l && l < kind+letterRoom }

// monomial is the letters of a product, in ascending order.
type monomial string

func product(letters ...letter) monomial {
	slices.Sort(letters)
	return monomial(letters)
}

func (m monomial) letters() []letter { return []letter(m) }

// polynomial holds the coefficients that are not 0. They are never changed.
type polynomial map[monomial]*big.Rat

func term(c *big.Rat, letters ...letter) polynomial {
	p := polynomial{}
	p.addTerm(product(letters...), c)
	return p
}

func whole(n int64) *big.Rat { return big.NewRat(n, 1) }

// polynomialOf is a form over variables.
func polynomialOf(f linear.Form) polynomial {
	p := term(whole(f[0]))
	for v := 1; v < len(f); v++ {
		if f[v] != 0 {
			p.addTerm(product(nth(variables, v)), whole(f[v]))
		}
	}
	return p
}

// firstVariables lists x1 to xn.
func firstVariables(n int) []polynomial {
	list := make([]polynomial, n)
	for i := range list {
		list[i] = term(whole(1), nth(variables, 1+i))
	}
	return list
}

func (p polynomial) monomials() []monomial { return slices.Sorted(maps.Keys(p)) }

func (p polynomial) addTerm(m monomial, c *big.Rat) {
	if old := p[m]; old != nil {
		c = new(big.Rat).Add(old, c)
	}
	if p[m] = c; c.Sign() == 0 {
		delete(p, m)
	}
}

// plus is p + factor·q.
func (p polynomial) plus(factor *big.Rat, q polynomial) polynomial {
	sum := polynomial{}
	maps.Copy(sum, p)
	for m, c := range q {
		sum.addTerm(m, new(big.Rat).Mul(factor, c))
	}
	return sum
}

// substitute replaces each letter by its value.
func (p polynomial) substitute(meter *work.Meter, value func(letter) polynomial) polynomial {
	sum := polynomial{}
	for m, c := range p {
		partial := term(c)
		for _, l := range m.letters() {
			partial = partial.times(meter, value(l))
		}
		for n, d := range partial {
			sum.addTerm(n, d)
		}
	}
	return sum
}

func (p polynomial) times(meter *work.Meter, q polynomial) polynomial {
	result := polynomial{}
	if meter.Spend(200 + 700*len(p)*len(q)); meter.Exhausted() {
		return result
	}
	for m, c := range p {
		for n, d := range q {
			result.addTerm(product((m + n).letters()...), new(big.Rat).Mul(c, d))
		}
	}
	return result
}

// on replaces the variables of p, from 1, by the given polynomials.
func (p polynomial) on(meter *work.Meter, arguments []polynomial) polynomial {
	return p.substitute(meter, func(l letter) polynomial {
		if v, ok := numberOf(variables, l); ok {
			return arguments[v-1]
		}
		return term(whole(1), l)
	})
}

// degree is the highest sum of the degrees of the letters in a monomial.
func (p polynomial) degree(of func(letter) int) int {
	highest := 0
	for m := range p {
		degree := 0
		for _, l := range m.letters() {
			degree += of(l)
		}
		highest = max(highest, degree)
	}
	return highest
}

func (p polynomial) mentions(l letter) bool {
	for m := range p {
		if slices.Contains(m.letters(), l) {
			return true
		}
	}
	return false
}

// denominator is the least positive number that makes all coefficients whole.
func (p polynomial) denominator() *big.Rat {
	scale := whole(1)
	for _, c := range p {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, c).Denom()))
	}
	return scale
}
