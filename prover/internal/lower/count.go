package lower

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

const (
	maxSummands = 40
	maxConstant = 200
)

// sum is an exponent: a constant plus monomials, which are sorted and may repeat. It is never changed. The
// operations give nil for a sum that does not exist or is too large, and pass nil on.
type sum struct {
	constant int
	terms    []monomial
}

func number(n int) *sum { return &sum{constant: n} }

func (m monomial) sum() *sum { return &sum{terms: []monomial{m}} }
func (c counter) sum() *sum  { return c.monomial().sum() }

func (s *sum) isZero() bool { return s.constant == 0 && len(s.terms) == 0 }

func (s *sum) isJust(c counter) bool {
	return s.constant == 0 && len(s.terms) == 1 && s.terms[0] == c.monomial()
}

// degree is that of a closed sum in the atoms.
func (s *sum) degree() int {
	if len(s.terms) == 0 {
		return 0
	}
	return len(s.terms[len(s.terms)-1].factors())
}

func (s *sum) isOpen() bool { return slices.Contains(s.terms, excess) }

func (s *sum) isLinear() bool {
	return !slices.ContainsFunc(s.terms, func(m monomial) bool { return !m.isCounter() })
}

func (s *sum) equal(other *sum) bool {
	return s != nil && other != nil && s.constant == other.constant && slices.Equal(s.terms, other.terms)
}

// closed is s without its excess.
func (s *sum) closed() *sum {
	return &sum{s.constant, slices.DeleteFunc(slices.Clone(s.terms), func(m monomial) bool { return m == excess })}
}

func (s *sum) opened() *sum {
	if s == nil || s.isOpen() {
		return s
	}
	return s.plus(excess.sum())
}

func newSum(constant int, terms []monomial) *sum {
	if len(terms) > maxSummands || constant > maxConstant {
		return nil
	}
	slices.SortFunc(terms, compareMonomials)
	return &sum{constant, terms}
}

func (s *sum) plus(other *sum) *sum {
	if s == nil || other == nil {
		return nil
	}
	return newSum(s.constant+other.constant, slices.Concat(s.terms, other.terms))
}

func (s *sum) minus(other *sum) *sum {
	if s == nil || other == nil || s.constant < other.constant {
		return nil
	}
	terms := slices.Clone(s.terms)
	for _, m := range other.terms {
		i := slices.Index(terms, m)
		if i < 0 {
			return nil
		}
		terms = slices.Delete(terms, i, i+1)
	}
	return &sum{s.constant - other.constant, terms}
}

// common is the largest part of both sums.
func (s *sum) common(other *sum) *sum {
	shared, rest := number(min(s.constant, other.constant)), slices.Clone(other.terms)
	for _, m := range s.terms {
		if i := slices.Index(rest, m); i >= 0 {
			shared.terms, rest = append(shared.terms, m), slices.Delete(rest, i, i+1)
		}
	}
	return shared
}

func (s *sum) times(other *sum) *sum {
	if s == nil || other == nil || s.isOpen() || other.isOpen() ||
		len(s.terms)*other.constant+len(other.terms)*(s.constant+len(s.terms)) > maxSummands {
		return nil
	}
	terms := append(slices.Repeat(s.terms, other.constant), slices.Repeat(other.terms, s.constant)...)
	for _, a := range s.terms {
		for _, b := range other.terms {
			product, fits := a.times(b)
			if !fits {
				return nil
			}
			terms = append(terms, product)
		}
	}
	return newSum(s.constant*other.constant, terms)
}

// divided rounds each coefficient down.
func (s *sum) divided(by int) *sum {
	quotient := number(s.constant / by)
	for i := 0; i+by <= len(s.terms); i++ {
		if s.terms[i] == s.terms[i+by-1] {
			quotient.terms = append(quotient.terms, s.terms[i])
			i += by - 1
		}
	}
	return quotient
}

// exponentiated is 2^s - 1.
func (s *sum) exponentiated() *sum {
	if !s.isLinear() {
		return nil
	}
	product := number(1)
	for range s.constant {
		product = product.times(number(2))
	}
	for _, m := range s.terms {
		product = product.times(m.counter().exponential().monomial().sum().plus(number(1)))
	}
	return product.minus(number(1))
}

// amount leaves out the excess.
func (s *sum) amount() cpf.Amount {
	var amount cpf.Amount
	for i, m := range s.terms {
		switch {
		case m == excess:
		case i > 0 && s.terms[i-1] == m:
			amount[len(amount)-1].Coefficient++
		default:
			summand := cpf.Summand{Coefficient: 1}
			for _, a := range m.factors() {
				summand.Factors = append(summand.Factors, a.factor(1))
			}
			amount = append(amount, summand)
		}
	}
	if s.constant > 0 {
		amount = append(amount, cpf.Summand{Coefficient: s.constant})
	}
	return amount
}
