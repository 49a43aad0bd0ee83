package automata

import (
	"math"

	"github.com/trsbound/trsbound/prover/internal/work"
)

const (
	// maxSize limits what one completion stores, in units of about 100 bytes.
	maxSize = 1_500_000
	// maxTransitions limits the automaton, which has to be written and checked.
	maxTransitions = 30_000
	// cachedRuns is about the number of runs above which a lookup misses the processor's cache.
	cachedRuns = 100_000
)

// run says that a pattern reaches a state.
type run struct {
	pattern int32
	state   state
	// binding is the states of the needed variables, paired up as the pattern nests them.
	binding int32
	// least is the least height on the run, and mixed says that there are others.
	least height
	mixed bool
	_     int16 // Without padding, Go hashes a run as one block of memory.
}

// pivot is a place of least height on a run.
type pivot struct{ origin, pattern int32 }

type match struct {
	run
	pivot pivot
}

// matcher keeps all runs of all patterns up to date while its automaton grows.
type matcher struct {
	*automaton
	*system
	// trackMixed is off if no rule asks for run.mixed, which saves runs.
	trackMixed bool
	// found is called once for each run of a left side whose last step is no epsilon transition.
	found func(match)

	seen map[run]struct{}
	// pending holds the runs that are not yet combined with the transitions above them.
	pending  []match
	atState  [][]match
	joinable map[[2]int32][]match
	size     int
}

func newMatcher(s *system, meter *work.Meter) *matcher {
	return &matcher{automaton: newAutomaton(meter), system: s, seen: map[run]struct{}{}, joinable: map[[2]int32][]match{}}
}

func (m *matcher) stopped() bool {
	return m.size > maxSize || len(m.transitions) > maxTransitions || m.meter.Exhausted()
}

func (m *matcher) newState() state {
	m.atState = append(m.atState, nil)
	m.size++
	return m.automaton.newState()
}

func (m *matcher) addTransition(t transition) {
	if !m.add(t) {
		return
	}
	m.size += 2 + len(t.args)
	id := int32(len(m.transitions) - 1)
	for _, p := range m.shallow[t.symbol] {
		m.combine(p, id, -1, match{})
	}
	for i, q := range t.args {
		s := slotOf(t.symbol, i)
		for _, below := range m.atState[q] {
			parents := m.patterns[below.pattern].parents
			m.meter.Spend(2 + len(parents)/2)
			for _, above := range parents {
				if above.slot == s && above.pattern.firstInner == i {
					m.combine(above.pattern, id, i, below)
				}
			}
		}
	}
}

func (m *matcher) link(from, to state) {
	if !m.addEpsilon(from, to) {
		return
	}
	m.size++
	for _, known := range m.atState[from] {
		known.state = to
		m.record(known)
	}
}

// propagate draws all consequences of the pending runs, unless it is stopped.
func (m *matcher) propagate() {
	for len(m.pending) > 0 && !m.stopped() {
		next := m.pending[len(m.pending)-1]
		m.pending = m.pending[:len(m.pending)-1]
		p := m.patterns[next.pattern]
		m.atState[next.state] = append(m.atState[next.state], next)
		if p.joined {
			m.meter.Spend(2 * lookupCost)
			m.size++
			key := [2]int32{next.pattern, int32(next.state)}
			m.joinable[key] = append(m.joinable[key], next)
		}
		for _, q := range m.states[next.state].epsilons {
			moved := next
			moved.state = q
			m.record(moved)
		}
		for _, above := range p.parents {
			for _, id := range m.reading(next.state, above.slot) {
				m.combine(above.pattern, id, int(above.slot.index), next)
			}
		}
	}
}

// record notes a run and reports whether it is new.
func (m *matcher) record(found match) bool {
	before, cost := len(m.seen), lookupCost
	if before > cachedRuns {
		cost *= 3
	}
	m.meter.Spend(cost)
	m.seen[found.run] = struct{}{}
	if len(m.seen) == before {
		return false
	}
	m.meter.Spend(3 * cost)
	m.size++
	if len(m.patterns[found.pattern].parents) > 0 {
		m.pending = append(m.pending, found)
	}
	return true
}

// combination is the search for the runs of a pattern that end in a transition and have the run given at
// the argument fixed.
type combination struct {
	pattern    *pattern
	transition *transition
	fixed      int
	given      match
}

const noBinding = math.MinInt32

func (m *matcher) combine(p *pattern, id int32, fixed int, given match) {
	t := &m.transitions[id]
	root := match{run{pattern: p.id, state: t.target, binding: noBinding, least: t.height}, pivot{t.origin, p.id}}
	m.extend(&combination{p, t, fixed, given}, 0, root)
}

// extend completes partial, which covers the root and the arguments before index.
func (m *matcher) extend(c *combination, index int, partial match) {
	for ; index < len(c.pattern.args); index++ {
		arg := c.pattern.args[index]
		switch {
		case arg.id == ignoredVariable:
		case arg.id == neededVariable:
			partial.binding = m.bind(partial.binding, int32(c.transition.args[index]))
		case index == c.fixed:
			partial = m.attach(partial, c.given)
		default:
			m.meter.Spend(lookupCost)
			for _, below := range m.joinable[[2]int32{arg.id, int32(c.transition.args[index])}] {
				if m.stopped() {
					return
				}
				m.extend(c, index+1, m.attach(partial, below))
			}
			return
		}
	}
	// A run that an epsilon transition brought here first follows from the match at its source.
	if m.record(partial) && len(c.pattern.rules) > 0 {
		m.found(partial)
	}
}

func (m *matcher) attach(partial, below match) match {
	if below.binding != noBinding {
		partial.binding = m.bind(partial.binding, below.binding)
	}
	partial.mixed = m.trackMixed && (partial.mixed || below.mixed || partial.least != below.least)
	if below.least < partial.least {
		partial.least, partial.pivot = below.least, below.pivot
	}
	return partial
}

func (m *matcher) bind(earlier, next int32) int32 {
	if earlier == noBinding {
		return next
	}
	m.meter.Spend(lookupCost)
	before := len(m.tuples.parts)
	id := m.tuples.pair(earlier, next)
	m.size += len(m.tuples.parts) - before
	return id
}

// unpack assigns the states of a binding of p to the variables that p binds, from right to left.
func (m *matcher) unpack(p *pattern, binding int32, bound []int, assign func(variable int, q state)) {
	if len(bound) == 1 {
		assign(bound[0], state(binding))
		return
	}
	for i := len(p.args) - 1; len(bound) > 0; i-- {
		arg := p.args[i]
		if arg.bound == 0 {
			continue
		}
		own, rest := binding, len(bound)-arg.bound
		if rest > 0 {
			binding, own = m.tuples.parts[binding][0], m.tuples.parts[binding][1]
		}
		m.unpack(arg, own, bound[rest:], assign)
		bound = bound[:rest]
	}
}
