package automata

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// runner computes the states that terms reach. Its results last until the next reset.
type runner struct {
	*automaton
	arena []state
	// marks[q] equals round if q is in the set under construction.
	marks []int32
	round int32
}

func (r *runner) reset() {
	r.arena = r.arena[:0]
	for len(r.marks) < len(r.states) {
		r.marks = append(r.marks, 0)
	}
}

// reach returns the states of t, with all symbols at height h and each variable in its given state.
func (r *runner) reach(t *trs.Term, h height, variables []state) []state {
	if t.IsVar() {
		start := r.open()
		r.include(variables[t.Var])
		return r.close(start)
	}
	args := make([][]state, 0, 4)
	for _, arg := range t.Args {
		reached := r.reach(arg, h, variables)
		if len(reached) == 0 {
			return nil
		}
		args = append(args, reached)
	}
	return r.step(t.Sym, h, args)
}

// step returns the states of f at height h over arguments with the given states.
func (r *runner) step(f *trs.Symbol, h height, args [][]state) []state {
	start := r.open()
	if len(args) == 0 {
		r.follow(r.constants[f], h, args)
		return r.close(start)
	}
	for _, q := range args[0] {
		r.follow(r.reading(q, slotOf(f, 0)), h, args)
	}
	return r.close(start)
}

// follow takes those of the transitions that fit, given that their first arguments do.
func (r *runner) follow(transitions []int32, h height, args [][]state) {
	r.meter.Spend(len(transitions))
	for _, id := range transitions {
		t := &r.transitions[id]
		fits := t.height == h
		for i := 1; fits && i < len(args); i++ {
			r.meter.Spend(1 + len(args[i])/4)
			fits = slices.Contains(args[i], t.args[i])
		}
		if fits {
			r.include(t.target)
		}
	}
}

func (r *runner) open() (start int) {
	r.round++
	return len(r.arena)
}

func (r *runner) include(q state) {
	if r.marks[q] != r.round {
		r.marks[q] = r.round
		r.arena = append(r.arena, q)
	}
}

// close adds the epsilon successors to the set that begins at start, and returns it.
func (r *runner) close(start int) []state {
	r.meter.Spend(3)
	for i := start; i < len(r.arena); i++ {
		successors := r.states[r.arena[i]].epsilons
		r.meter.Spend(1 + len(successors))
		for _, q := range successors {
			r.include(q)
		}
	}
	return r.arena[start:len(r.arena):len(r.arena)]
}
