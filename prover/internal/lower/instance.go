package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// instance replaces variables and counters. What it does not bind stays.
type instance struct {
	terms  trs.Subst
	counts [maxCounters]*sum
}

// atCount replaces the induction counter n by factor * n + constant.
func atCount(factor, constant int) *instance {
	in := &instance{}
	in.counts[inductionCounter] = &sum{constant, slices.Repeat([]monomial{inductionCounter.monomial()}, factor)}
	return in
}

var atZero, atItself, atSuccessor = atCount(0, 0), atCount(1, 0), atCount(1, 1)

func (in *instance) clone() *instance { return &instance{slices.Clone(in.terms), in.counts} }

func (in *instance) bind(variable int, t *trs.Term) bool { return in.terms.Match(trs.Var(variable), t) }

// apply gives a pattern with an opaque part where a count cannot be written.
func (in *instance) apply(t *trs.Term) *trs.Term {
	if t.IsVar() {
		if image := in.terms.Get(t.Var); image != nil {
			return image
		}
	}
	if !isPower(t) {
		return mapArgs(t, in.apply)
	}
	return repeat(in.monomialUnder(exponentOf(t)), in.apply(t.Args[0]), in.apply(t.Args[1]))
}

func (in *instance) atomUnder(a atom) *sum {
	count := in.counts[a.counter()]
	switch {
	case count == nil:
		return a.monomial().sum()
	case a.isExponential():
		return count.exponentiated()
	}
	return count
}

func (in *instance) monomialUnder(m monomial) *sum {
	switch {
	case m == excess:
		return m.sum()
	case m.isCounter():
		return in.atomUnder(m.counter().plain())
	}
	product := number(1)
	for _, a := range m.factors() {
		product = product.times(in.atomUnder(a))
	}
	return product
}

// respectsCopies reports whether only those variables have indefinite values that occur once in left, and in no
// context.
func (in *instance) respectsCopies(left *trs.Term) bool {
	for v, value := range in.terms {
		if value == nil || isDefinite(value) {
			continue
		}
		inContext := func(t *trs.Term) bool { return isPower(t) && occurrences(v, t.Args[0]) > 0 }
		if occurrences(v, left) > 1 || left.Any(inContext) {
			return false
		}
	}
	return true
}
