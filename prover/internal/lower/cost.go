package lower

import (
	"cmp"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// maxCostFactors keeps the coefficients of products within machine integers.
const maxCostFactors = 14

// binomials is the product, over all atoms a, of binomial(a, k) for the k at index a.
type binomials [atoms]uint8

func (b binomials) with(a atom, k uint8) binomials {
	b[a] = k
	return b
}

func (b binomials) has(c counter) bool { return b[c.plain()] > 0 || b[c.exponential()] > 0 }

func (b binomials) degree() int {
	degree := 0
	for a, k := range b {
		if k > 0 && atom(a).isExponential() {
			return exponential
		}
		degree += int(k)
	}
	return degree
}

// cost is a polynomial, as a sum of binomials with coefficients other than 0. In this basis it is surely
// non-negative if its coefficients are, and summing over a counter only raises an index. That is why it is
// no poly.Polynomial.
type cost map[binomials]int

func constantCost(n int) cost {
	c := cost{}
	c.addTerm(binomials{}, n)
	return c
}

func atomCost(a atom) cost { return cost{binomials{}.with(a, 1): 1} }

func (c cost) addTerm(b binomials, coefficient int) {
	c[b] += coefficient
	if c[b] == 0 {
		delete(c, b)
	}
}

// add changes c by a multiple of other, and returns it.
func (c cost) add(other cost, factor int) cost {
	for b, coefficient := range other {
		c.addTerm(b, factor*coefficient)
	}
	return c
}

func (c cost) times(other cost) cost {
	product := cost{}
	for left, x := range c {
		for right, y := range other {
			product.addProduct(left, right, 0, x*y)
		}
	}
	return product
}

// addProduct multiplies left by the factors of right from the given atom on. Choosing j and k things is
// choosing their union, and then how to cover it.
func (c cost) addProduct(left, right binomials, from atom, coefficient int) {
	for a := from; a < atoms; a++ {
		j, k := int(left[a]), int(right[a])
		if j == 0 || k == 0 {
			left[a] += right[a]
			continue
		}
		for union := max(j, k); union <= j+k; union++ {
			c.addProduct(left.with(a, uint8(union)), right, a+1, coefficient*choose(union, j)*choose(j, j+k-union))
		}
		return
	}
	c.addTerm(left, coefficient)
}

func choose(n, k int) int {
	result := 1
	for i := range k {
		result = result * (n - i) / (i + 1)
	}
	return result
}

// choose is binomial(c, k).
func (c cost) choose(k int) cost {
	result := c
	for i := 1; i < k; i++ {
		result = result.times(constantCost(-i).add(c, 1))
		for b := range result {
			result[b] /= i + 1
		}
	}
	return result
}

func (c cost) degree() int {
	degree := noDegree
	for b := range c {
		degree = max(degree, b.degree())
	}
	return degree
}

// terms lists those of the highest degree first.
func (c cost) terms() []binomials {
	return slices.SortedFunc(maps.Keys(c), func(a, b binomials) int {
		if order := cmp.Compare(b.degree(), a.degree()); order != 0 {
			return order
		}
		return slices.Compare(b[:], a[:])
	})
}

func (c cost) filter(keep func(binomials) bool) cost {
	kept := cost{}
	for b, coefficient := range c {
		if keep(b) {
			kept[b] = coefficient
		}
	}
	return kept
}

func (c cost) amount() cpf.Amount {
	var amount cpf.Amount
	for _, b := range c.terms() {
		summand := cpf.Summand{Coefficient: c[b]}
		for a, k := range b {
			if k > 0 {
				summand.Factors = append(summand.Factors, atom(a).factor(int(k)))
			}
		}
		amount = append(amount, summand)
	}
	return amount
}

// factors is the degree of b in the atoms.
func (b binomials) factors() int {
	total := 0
	for _, k := range b {
		total += int(k)
	}
	return total
}

// below reports whether b has only counters below the bound.
func (b binomials) below(bound counter) bool {
	for c := bound; c < maxCounters; c++ {
		if b.has(c) {
			return false
		}
	}
	return true
}

// allows reports whether the counts are linear where b has 2 to their power.
func (b binomials) allows(in *instance) bool {
	for c, count := range in.counts {
		if count != nil && b[counter(c).exponential()] > 0 && !count.isLinear() {
			return false
		}
	}
	return true
}

func (c cost) allows(in *instance) bool {
	for b := range c {
		if !b.allows(in) {
			return false
		}
	}
	return true
}

// costUnder replaces the counters of c. It leaves out the terms that would get too large.
func (s *search) costUnder(c cost, in *instance) cost {
	result := cost{}
	for b, coefficient := range c {
		if product := s.termUnder(b, in); product != nil {
			result.add(product, coefficient)
		}
	}
	s.charge(termWork * (len(c) + len(result)))
	return result
}

func (s *search) termUnder(b binomials, in *instance) cost {
	kept := b
	var replaced []atom
	for a, k := range b {
		if c := atom(a).counter(); k > 0 && in.counts[c] != nil && !in.counts[c].isJust(c) {
			kept[a], replaced = 0, append(replaced, atom(a))
		}
	}
	product, factors := cost{kept: 1}, kept.factors()
	for _, a := range replaced {
		count := in.atomUnder(a)
		if count == nil {
			return nil
		}
		factors += int(b[a]) * count.degree()
		if factors > maxCostFactors || len(product) > maxSummands {
			return nil
		}
		value := count.cost()
		if len(value) > 2 && int(b[a])*len(value) > maxSummands/2 {
			return nil
		}
		product = product.times(value.choose(int(b[a])))
		s.charge(termWork * (1 + int(b[a])) * (1 + len(product)))
	}
	return product
}

func (s *sum) cost() cost {
	total := constantCost(s.constant)
	for _, m := range s.terms {
		if m.isCounter() {
			total.addTerm(binomials{}.with(m.counter().plain(), 1), 1)
			continue
		}
		product := constantCost(1)
		for _, a := range m.factors() {
			product = product.times(atomCost(a))
		}
		total.add(product, 1)
	}
	return total
}
