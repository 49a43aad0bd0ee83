package order

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/constraint"
)

const maxPolynomialDegree = 3

// monomial lists its variables, each plus one, in descending order and padded with zeros.
type monomial [maxPolynomialDegree]int32

func (m monomial) degree() int {
	if i := slices.Index(m[:], 0); i >= 0 {
		return i
	}
	return len(m)
}

func (m monomial) variables() []int {
	variables := make([]int, m.degree())
	for i := range variables {
		variables[i] = int(m[i]) - 1
	}
	return variables
}

func (m monomial) times(other monomial) monomial {
	copy(m[m.degree():], other[:])
	slices.SortFunc(m[:], func(a, b int32) int { return cmp.Compare(b, a) })
	return m
}

// monomialsUpTo lists the monomials in the given number of variables, the constant one first.
func monomialsUpTo(degree, variables int) []monomial {
	all := []monomial{{}}
	for i := 0; i < len(all); i++ {
		if m := all[i]; m.degree() < degree {
			for v := max(m[0], 1); v <= int32(variables); v++ {
				all = append(all, m.times(monomial{v}))
			}
		}
	}
	return all
}

type summand struct {
	monomial    monomial
	coefficient constraint.Num
}

// polynomial has unknown coefficients. Monomials above the template's degree are not kept, since no left
// side can cover them; excess says that there is one.
type polynomial struct {
	summands []summand
	excess   constraint.Bool
	// halvings is how often each coefficient must be halved to get its true value.
	halvings int
}

func single(m monomial, coefficient constraint.Num) polynomial {
	return polynomial{summands: []summand{{m, coefficient}}, excess: constraint.False}
}

// expand returns the same polynomial, written with at least as many halvings as given.
func (p polynomial) expand(b *constraint.Builder, halvings int) polynomial {
	if halvings <= p.halvings {
		return p
	}
	out := polynomial{excess: p.excess, halvings: halvings}
	for _, s := range p.summands {
		out.summands = append(out.summands, summand{s.monomial, b.Mul(b.Const(1<<(halvings-p.halvings)), s.coefficient)})
	}
	return out
}

func (p polynomial) coefficient(m monomial) constraint.Num {
	for _, s := range p.summands {
		if s.monomial == m {
			return s.coefficient
		}
	}
	return zero
}

// collect adds up the summands that have the same monomial.
func collect(b *constraint.Builder, summands []summand, excess []constraint.Bool) polynomial {
	slices.SortStableFunc(summands, func(x, y summand) int { return slices.Compare(x.monomial[:], y.monomial[:]) })
	p := polynomial{excess: b.Or(excess...)}
	var parts []constraint.Num
	for i, s := range summands {
		parts = append(parts, s.coefficient)
		if i+1 == len(summands) || summands[i+1].monomial != s.monomial {
			if sum := b.Add(parts...); sum != zero {
				p.summands = append(p.summands, summand{s.monomial, sum})
			}
			parts = nil
		}
	}
	return p
}

func multiply(b *constraint.Builder, p, q polynomial, maxDegree int) polynomial {
	var summands []summand
	excess := []constraint.Bool{p.excess, q.excess}
	for _, x := range p.summands {
		var tooHigh []constraint.Bool
		for _, y := range q.summands {
			if x.monomial.degree()+y.monomial.degree() > maxDegree {
				tooHigh = append(tooHigh, positive(b, y.coefficient))
			} else {
				summands = append(summands, summand{x.monomial.times(y.monomial), b.Mul(x.coefficient, y.coefficient)})
			}
		}
		excess = append(excess, b.And(positive(b, x.coefficient), b.Or(tooHigh...)))
	}
	return collect(b, summands, excess)
}
