package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// matcher extends an instance so that it may map the left side of a lemma to a pattern.
type matcher struct {
	*instance
	equations []equation
}

// equation says that the counters of a chain of powers add up to total.
type equation struct {
	chain []monomial
	total *sum
}

// fit returns an extension of known that maps left to t, or nil.
func (s *search) fit(left, t *trs.Term, known *instance) *instance {
	s.charge(matchWork)
	if !isPower(left) && !left.IsVar() && left.Sym != t.Sym {
		return nil
	}
	m := matcher{instance: known.clone()}
	s.charge(3 * left.Size())
	if !m.match(left, t) || !m.solve() || !m.apply(left).Equal(t) || !m.respectsCopies(left) {
		return nil
	}
	return m.instance
}

func (m *matcher) match(pattern, t *trs.Term) bool {
	switch {
	case pattern.IsVar():
		return m.bind(pattern.Var, t)
	case isPower(pattern):
		return m.matchChain(pattern, t)
	}
	return pattern.Sym == t.Sym && slices.EqualFunc(pattern.Args, t.Args, m.match)
}

// matchChain lets free counters take as many copies of their context as there are.
func (m *matcher) matchChain(pattern, t *trs.Term) bool {
	context := m.apply(pattern.Args[0])
	count, base := stripAll(pattern, pattern.Args[0])
	var rest *trs.Term
	if known, free := m.split(count.terms); len(free) == 0 && known != nil {
		rest = strip(t, context, known)
	}
	if rest == nil {
		if isPower(t) && !context.Equal(t.Args[0]) {
			if trial := (matcher{m.clone(), m.equations}); trial.match(pattern.Args[0], t.Args[0]) {
				*m.instance, m.equations, context = *trial.instance, trial.equations, t.Args[0]
			}
		}
		e := equation{chain: count.terms}
		e.total, rest = stripAll(t, context)
		m.equations = append(m.equations, e)
	}
	return m.match(base, rest)
}

// split adds up what is known of a chain, and lists its other counters.
func (m *matcher) split(chain []monomial) (known *sum, free []monomial) {
	known = number(0)
	for _, term := range chain {
		if term.isCounter() && m.counts[term.counter()] == nil {
			free = append(free, term)
		} else {
			known = known.plus(m.monomialUnder(term))
		}
	}
	return known, free
}

// solve begins with the equations that leave the least choice. Of several free counters all but the last stay
// as they are, if they can.
func (m *matcher) solve() bool {
	freedom := func(e equation) int {
		_, free := m.split(e.chain)
		return len(slices.Compact(free))
	}
	for len(m.equations) > 0 {
		slices.SortStableFunc(m.equations, func(a, b equation) int { return freedom(a) - freedom(b) })
		known, free := m.split(m.equations[0].chain)
		rest := m.equations[0].total.minus(known)
		if rest == nil || rest.isOpen() {
			return false
		}
		if len(free) == 0 {
			m.equations = m.equations[1:]
			continue
		}
		first := free[0]
		copies := 1
		for copies < len(free) && free[copies] == first {
			copies++
		}
		share := rest.divided(copies)
		if copies < len(free) {
			share = share.common(first.sum())
		}
		m.counts[first.counter()] = share
	}
	return true
}
