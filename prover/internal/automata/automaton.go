// Package automata completes tree automata until they cover all terms that the start terms rewrite to. It
// finds match-bounds, plain and relative, and rules that can never fire.
package automata

import (
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

const (
	// unitTime is about what one unit of work takes. A unit is one step of a scan.
	unitTime = 5 * time.Nanosecond
	// lookupCost is the price of a hash table access.
	lookupCost = 12
)

type (
	state  int32
	height int8
)

// startState accepts the arguments of start terms.
const startState state = 0

// transition is symbol_height(args) -> target.
type transition struct {
	symbol *trs.Symbol
	args   []state
	target state
	height height
	// origin is equal for the transitions that stand for one symbol of one copy of a right side.
	origin int32
}

// slot is an argument position of a symbol.
type slot struct{ symbol, index int32 }

func slotOf(f *trs.Symbol, index int) slot { return slot{int32(f.ID), int32(index)} }

// readers lists the transitions that have some state in one slot.
type readers struct {
	slot        slot
	transitions []int32
}

type stateLinks struct {
	readers  []readers
	epsilons []state
}

// automaton is a bottom-up tree automaton that only grows.
type automaton struct {
	meter       *work.Meter
	states      []stateLinks
	transitions []transition
	// constants lists the transitions without arguments by symbol.
	constants map[*trs.Symbol][]int32
	tuples    tuples
	known     map[transitionKey]struct{}
	epsilons  map[[2]state]struct{}
}

type transitionKey struct{ symbol, height, args, target int32 }

func newAutomaton(meter *work.Meter) *automaton {
	return &automaton{
		meter:     meter,
		constants: map[*trs.Symbol][]int32{},
		tuples:    tuples{ids: map[[2]int32]int32{}},
		known:     map[transitionKey]struct{}{},
		epsilons:  map[[2]state]struct{}{},
	}
}

func (a *automaton) newState() state {
	a.states = append(a.states, stateLinks{})
	return state(len(a.states) - 1)
}

// add inserts t and reports whether it is new.
func (a *automaton) add(t transition) bool {
	a.meter.Spend(lookupCost * (1 + len(t.args)))
	key := transitionKey{int32(t.symbol.ID), int32(t.height), a.tuples.of(t.args), int32(t.target)}
	if _, found := a.known[key]; found {
		return false
	}
	a.meter.Spend(4 * lookupCost * (1 + len(t.args)))
	a.known[key] = struct{}{}
	id := int32(len(a.transitions))
	a.transitions = append(a.transitions, t)
	if len(t.args) == 0 {
		a.constants[t.symbol] = append(a.constants[t.symbol], id)
	}
	for i, q := range t.args {
		links, s := &a.states[q], slotOf(t.symbol, i)
		at := slices.IndexFunc(links.readers, func(r readers) bool { return r.slot == s })
		if at < 0 {
			at = len(links.readers)
			links.readers = append(links.readers, readers{slot: s})
		}
		links.readers[at].transitions = append(links.readers[at].transitions, id)
	}
	return true
}

// addEpsilon inserts from -> to and reports whether it is new.
func (a *automaton) addEpsilon(from, to state) bool {
	a.meter.Spend(lookupCost)
	if _, found := a.epsilons[[2]state{from, to}]; found || from == to {
		return false
	}
	a.epsilons[[2]state{from, to}] = struct{}{}
	a.states[from].epsilons = append(a.states[from].epsilons, to)
	return true
}

// reading returns the transitions that have q in slot s.
func (a *automaton) reading(q state, s slot) []int32 {
	groups := a.states[q].readers
	a.meter.Spend(1 + len(groups)/4)
	for i := range groups {
		if groups[i].slot == s {
			return groups[i].transitions
		}
	}
	return nil
}

// tuples numbers nested pairs, so that a list of known length has one small key.
type tuples struct {
	ids   map[[2]int32]int32
	parts [][2]int32
}

func (t *tuples) pair(first, second int32) int32 {
	key := [2]int32{first, second}
	id, found := t.ids[key]
	if !found {
		id = int32(len(t.parts))
		t.ids[key] = id
		t.parts = append(t.parts, key)
	}
	return id
}

func (t *tuples) of(states []state) int32 {
	if len(states) == 0 {
		return 0
	}
	id := int32(states[0])
	for _, q := range states[1:] {
		id = t.pair(id, int32(q))
	}
	return id
}
