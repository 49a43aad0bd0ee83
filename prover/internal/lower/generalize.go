package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// generalization hands out the new counters and variables of a more general left side.
type generalization struct {
	// nextCounter and nextVariable are the first unused names, and firstNew is the first counter that is new.
	nextCounter, firstNew counter
	nextVariable          int
	// laps is the counter for all that grows by a constant in each lap, once there is such a thing.
	laps *sum
}

// generalize finds a left side of which both left and the next call of its loop are instances, or nil. So a loop that
// counts from 0 up to n becomes one from m up to m + n: up(0, s^n(0)) and up(s(0), s^(n+1)(0)) give
// up(s^m(0), s^(n+m)(0)).
func (s *search) generalize(left, next *trs.Term) *trs.Term {
	s.charge(moveWork + 8*next.Size())
	firstNew := counterBound(left)
	g := &generalization{nextCounter: firstNew, firstNew: firstNew, nextVariable: variableBound(left)}
	e := extrapolation{exponent: g.exponent, otherwise: g.otherwise}
	general := e.inArguments(left, next)
	if isPower(left) {
		general = e.between(left, next)
	}
	if general == nil || general.Any(isOpaque) {
		return nil
	}
	general = mergeCounters(general, g.nextCounter)
	if general.Equal(left) {
		return nil
	}
	return general
}

// fresh is nil once the counters have run out.
func (g *generalization) fresh() *sum {
	if g.nextCounter >= maxLemmaCounters {
		return nil
	}
	g.nextCounter++
	return (g.nextCounter - 1).sum()
}

// exponent covers a number of copies of the context, and what any number of laps add to them.
func (g *generalization) exponent(before, added *sum, context *trs.Term) *sum {
	changes := func(c counter) bool { return c == inductionCounter || c >= g.firstNew }
	switch {
	case variableBound(context) > firstResult, mentions(context, changes):
		return nil
	case len(added.terms) > 0 && slices.Contains(before.terms, inductionCounter.monomial()):
		return before.plus(g.fresh())
	case len(added.terms) > 0:
		return number(before.constant).plus(g.fresh())
	case g.laps == nil:
		g.laps = g.fresh()
	}
	return before.plus(g.laps.times(added))
}

// otherwise covers a part that a lap does not just add copies to. It is nil for a part that the loop runs on or uses
// up, since a variable in its place would stop the loop.
func (g *generalization) otherwise(first, second *trs.Term) *trs.Term {
	if first.IsVar() {
		return first
	}
	context := chainContext(first)
	isUsedUp := context == nil && !second.IsVar() && first.Any(second.Equal)
	if isUsedUp || mentions(first, isInductionCounter) || g.nextVariable == firstResult {
		return nil
	}
	if context != nil {
		before, firstBase := stripAll(first, context)
		after, secondBase := stripAll(second, context)
		switch sameBase := secondBase.Equal(firstBase); {
		case sameBase && before.minus(after) != nil:
			return nil
		case sameBase:
			return repeat(number(min(before.constant, after.constant)).plus(g.fresh()), context, firstBase)
		}
	}
	g.nextVariable++
	return trs.Var(g.nextVariable - 1)
}

// mergeCounters drops the counters that occur only in a sum with an earlier one: f(s^(m+k)(0)) becomes
// f(s^m(0)).
func mergeCounters(t *trs.Term, bound counter) *trs.Term {
	for later := bound - 1; later > inductionCounter; later-- {
		for earlier := inductionCounter + 1; earlier < later; earlier++ {
			dropped, merged := &instance{}, &instance{}
			dropped.counts[later], merged.counts[earlier] = number(0), earlier.sum().plus(later.sum())
			if simpler := dropped.apply(t); merged.apply(simpler).Equal(t) {
				t = simpler
			}
		}
	}
	return t
}

// inductionChains counts the copies and powers in the chains that have the induction counter.
func inductionChains(t *trs.Term) int {
	length := 0
	if context := chainContext(t); context != nil {
		count, base := stripAll(t, context)
		if slices.Contains(count.terms, inductionCounter.monomial()) {
			length = count.constant + len(count.terms)
		}
		return length + inductionChains(base)
	}
	for _, arg := range t.Args {
		length += inductionChains(arg)
	}
	return length
}
