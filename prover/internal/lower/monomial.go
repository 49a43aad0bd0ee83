package lower

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// counter numbers a counter. Every lemma is proved by induction on counter 0.
type counter int

const inductionCounter counter = 0

const maxCounters = 16

var counterNames = [maxCounters]string{"n", "m", "k", "j", "i", "p", "q", "r", "a", "b", "c", "d", "e", "u", "v", "w"}

// atom is a counter n or, from maxCounters on, 2^n - 1.
type atom int

const atoms = 2 * maxCounters

func (c counter) plain() atom       { return atom(c) }
func (c counter) exponential() atom { return atom(c) + maxCounters }

func (a atom) counter() counter    { return counter(a % maxCounters) }
func (a atom) isExponential() bool { return a >= maxCounters }

func (a atom) factor(choose int) cpf.Factor {
	return cpf.Factor{Counter: counterNames[a.counter()], Exponential: a.isExponential(), Choose: choose}
}

// monomial is a product of at most maxFactors atoms, or the excess.
type monomial poly.Monomial

const maxFactors = 5

// excess is the ? of an open exponent. Its variable is no atom.
var excess = monomial(poly.Product(atoms))

// atomMonomials spares an allocation for each use of an atom.
var atomMonomials = func() (all [atoms]monomial) {
	for a := range all {
		all[a] = monomial(poly.Product(a))
	}
	return all
}()

func (a atom) monomial() monomial    { return atomMonomials[a] }
func (c counter) monomial() monomial { return c.plain().monomial() }

func (m monomial) degree() int { return poly.Monomial(m).Degree() }

// factors lists the atoms of m, the greatest first. The excess has none.
func (m monomial) factors() []atom {
	if m == excess {
		return nil
	}
	factors := make([]atom, m.degree())
	for i := range factors {
		least, rest := poly.Monomial(m).Cut()
		factors[len(factors)-1-i], m = atom(least), monomial(rest)
	}
	return factors
}

// isCounter reports whether m is just a counter, which [monomial.counter] then returns.
func (m monomial) isCounter() bool { return m.degree() == 1 && m.counter() < maxCounters }

func (m monomial) counter() counter {
	variable, _ := poly.Monomial(m).Cut()
	return counter(variable)
}

func (m monomial) mentions(test func(counter) bool) bool {
	return slices.ContainsFunc(m.factors(), func(a atom) bool { return test(a.counter()) })
}

// times takes no excess.
func (m monomial) times(other monomial) (product monomial, fits bool) {
	product = monomial(poly.Monomial(m).Times(poly.Monomial(other)))
	return product, product.degree() <= maxFactors
}

// compareMonomials orders by degree first, and puts the excess last: n < m < n*n < n*m < ?.
func compareMonomials(a, b monomial) int {
	rank := func(m monomial) int {
		if m == excess {
			return maxFactors + 1
		}
		return m.degree()
	}
	return cmp.Or(rank(a)-rank(b), cmp.Compare(a, b))
}
