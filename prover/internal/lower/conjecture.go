package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxInductionWidth = 4
	maxConjectures    = 24
)

// conjecture is the left side of a lemma to be, and the instance that maps it to a call.
type conjecture struct {
	left     *trs.Term
	instance *instance
	// width is how many powers the induction takes.
	width int
}

// renaming gives the sums of a call the counters of a lemma.
type renaming struct {
	in   *instance
	next counter
}

func (a *abstraction) renaming(induction *sum) *renaming {
	r := &renaming{in: &instance{terms: a.values}, next: inductionCounter + 1}
	r.in.counts[inductionCounter] = induction
	return r
}

// fresh returns nil once the counters have run out.
func (r *renaming) fresh(count *sum) *sum {
	if r.next == maxLemmaCounters {
		return nil
	}
	r.in.counts[r.next] = count
	r.next++
	return (r.next - 1).sum()
}

// shared gives equal monomials the same counter.
func (r *renaming) shared(m monomial) *sum {
	if m == excess {
		return m.sum()
	}
	for c := inductionCounter + 1; c < r.next; c++ {
		if r.in.counts[c].equal(m.sum()) {
			return c.sum()
		}
	}
	return r.fresh(m.sum())
}

func (r *renaming) pattern(t *trs.Term) *trs.Term {
	if !isPower(t) {
		return mapArgs(t, r.pattern)
	}
	return repeat(r.shared(exponentOf(t)), r.pattern(t.Args[0]), r.pattern(t.Args[1]))
}

// conjecture gives each chain the exponent that count finds for it.
func (a *abstraction) conjecture(r *renaming, count func(i int) *sum) conjecture {
	left := a.term
	for i, c := range a.chains {
		left = left.Replace(c.position, repeat(count(i), r.pattern(c.context), r.pattern(c.base)))
	}
	return conjecture{left: left, instance: r.in}
}

// independent has a counter of its own for each chain, and the induction on the chosen one. Its lemma fits the most
// calls: le(s^m(0), s^(m+k+1)(0)) becomes le(s^n(0), s^m(0)), if the first chain is chosen.
func (a *abstraction) independent(chosen int) conjecture {
	r := a.renaming(a.chains[chosen].count.closed())
	return a.conjecture(r, func(i int) *sum {
		count := inductionCounter.sum()
		if i != chosen {
			count = r.fresh(a.chains[i].count.closed())
		}
		if a.chains[i].count.isOpen() {
			return count.opened()
		}
		return count
	})
}

// related keeps what the chains have in common, and their constants. The induction takes so many copies of m
// from each chain: le(s^m(0), s^(m+k+1)(0)) becomes le(s^n(0), s^(n+m+1)(0)), if it takes one from both.
func (a *abstraction) related(m monomial, copies []int) conjecture {
	r := a.renaming(m.sum())
	return a.conjecture(r, func(i int) *sum {
		rest := a.chains[i].count.minus(m.sum().times(number(copies[i])))
		count := inductionCounter.sum().times(number(copies[i])).plus(number(rest.constant))
		for _, term := range rest.terms {
			count = count.plus(r.shared(term))
		}
		return count
	})
}

// endless has no induction counter: it is for a loop that never ends.
func (a *abstraction) endless() conjecture {
	return a.related(inductionCounter.monomial(), make([]int, len(a.chains)))
}

// relatedConjectures begins with an induction on all chains that share a monomial, as comparisons need it. Then
// come those that take the fewest powers.
func (a *abstraction) relatedConjectures(yield func(conjecture) bool) {
	var monomials []monomial
	for _, c := range a.chains {
		monomials = append(monomials, c.count.closed().terms...)
	}
	slices.SortFunc(monomials, compareMonomials)
	monomials = slices.Compact(monomials)
	copies, yielded := make([]int, len(a.chains)), 0
	var share func(m monomial, from, width int) bool
	share = func(m monomial, from, width int) bool {
		if width == 0 {
			c := a.related(m, copies)
			for _, taken := range copies {
				c.width += taken
			}
			yielded++
			return yield(c) && yielded < maxConjectures
		}
		for i := from; i < len(copies); i++ {
			copies[i]++
			if a.chains[i].count.minus(m.sum().times(number(copies[i]))) != nil && !share(m, i, width-1) {
				return false
			}
			copies[i]--
		}
		return true
	}
	for _, m := range monomials {
		sharing := 0
		for i, c := range a.chains {
			if slices.Contains(c.count.terms, m) {
				copies[i], sharing = 1, sharing+1
			}
		}
		if sharing > 1 && !yield(a.related(m, copies)) {
			return
		}
		clear(copies)
	}
	for width := 1; width <= maxInductionWidth; width++ {
		for _, m := range monomials {
			if !share(m, 0, width) {
				return
			}
		}
	}
}
