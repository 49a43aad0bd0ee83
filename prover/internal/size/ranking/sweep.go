package ranking

// A large program has thousands of loops. A round for each would take quadratic time and space, and one linear program
// for all is too large to solve. But the conditions on a state mention only its own potentials and those of its
// successors. So one round can count them all, if the potentials are found for one component at a time, callees first.
// That misses a ranking only where a callee has several potentials, and gets one that its callers cannot pay for.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
)

const (
	// maxSweeps caps the rounds of one degree, and maxPasses the attempts at one round.
	maxSweeps, maxPasses = 4, 4
	// maxSingledOut is the size of the largest component whose states are also tried one by one.
	maxSingledOut = 8
	// maxPotential keeps coefficients exact in floating point. Along a chain of calls they may double again and again.
	maxPotential = 1 << 24
)

// BoundMany counts as many states as it can up to a degree, in few rounds and in linear time. It returns the highest
// degree that it has used.
func (k *Ranker) BoundMany(most int) int {
	components := k.successors.Components()
	for degree := 1; degree <= min(most, k.highestDegree()+1); degree++ {
		for range maxSweeps {
			if k.wanted.All(k.BoundedPairs().Has) || !k.countInSweep(components, degree) {
				break
			}
		}
	}
	return k.highestDegree()
}

// sweep is the search for one round that counts, and for its round for sizes.
type sweep struct {
	ranker *Ranker
	layers []*round
	// counting is the last of the layers.
	counting *round
	// dropped marks the states that this round leaves alone, with the potential 0. So are all their successors.
	dropped []bool
}

// countInSweep reports whether a further round has counted any state.
func (k *Ranker) countInSweep(components [][]int, degree int) bool {
	layers := k.newLayers(sizePlan{degrees: min(degree-1, 1)}, degree)
	w := &sweep{ranker: k, layers: layers, counting: layers[len(layers)-1], dropped: make([]bool, len(k.states))}
	for _, r := range layers {
		r.potentials = make([]linear.Form, len(k.states))
	}
	settled := false
	for pass := 0; pass < maxPasses && !settled; pass++ {
		settled = w.pass(components)
	}
	if !settled || k.meter.Exhausted() || !slices.Contains(w.counting.roles, cpf.CountedRole) ||
		slices.ContainsFunc(layers, func(r *round) bool { return !k.settleAllowances(r) }) {
		return false
	}
	for i, role := range w.counting.roles {
		if role == cpf.CountedRole {
			k.degrees[i] = degree
		}
	}
	k.keep(w.counting)
	return true
}

// pass solves all components. If one cannot pay for its callees, these are dropped. Their other callers have then
// been solved for potentials that are gone, so the pass reports false, and must be repeated.
func (w *sweep) pass(components [][]int) bool {
	settled := true
	for _, component := range slices.Backward(components) {
		if w.dropped[component[0]] || w.ranker.meter.Exhausted() || w.solveBest(component) {
			continue
		}
		settled = false
		for _, i := range component {
			for _, callee := range w.ranker.successors[i] {
				if _, within := slices.BinarySearch(component, callee); !within {
					w.drop(callee)
				}
			}
		}
		if !w.solveBest(component) {
			w.drop(component[0])
		}
	}
	return settled
}

func (w *sweep) drop(first int) {
	for pending := []int{first}; len(pending) > 0; pending = pending[1:] {
		i := pending[0]
		if w.dropped[i] {
			continue
		}
		w.dropped[i], pending = true, append(pending, w.ranker.successors[i]...)
		for _, r := range w.layers {
			r.roles[i], r.potentials[i] = cpf.NeutralRole, make(linear.Form, len(w.ranker.states[i].arguments)+1)
		}
	}
}

// solveBest counts all open states of a component, or else one of them, or else none.
func (w *sweep) solveBest(component []int) bool {
	open := slices.DeleteFunc(slices.Clone(component), func(i int) bool { return w.ranker.degrees[i] != unranked })
	choices := [][]int{open}
	if 1 < len(open) && len(open) <= maxSingledOut {
		choices = slices.AppendSeq(choices, slices.Chunk(open, 1))
	}
	if len(open) > 0 {
		choices = append(choices, nil)
	}
	for _, counted := range choices {
		for _, i := range open {
			w.counting.roles[i] = cpf.NeutralRole
		}
		for _, i := range counted {
			w.counting.roles[i] = cpf.CountedRole
		}
		if w.solve(component) {
			return true
		}
	}
	return false
}

// solve finds the potentials of a component, given those of its callees.
func (w *sweep) solve(component []int) bool {
	lp, states := w.ranker.newProgram(), make([]*state, len(component))
	for n, i := range component {
		states[n] = w.ranker.states[i]
	}
	for _, r := range w.layers {
		lp.include(r, states)
	}
	values, denominator := linear.Solve(lp.meter, lp.unknowns, lp.rows)
	// Potentials are the numerators, while those of the callees keep their scale. So the rows are tested again.
	if denominator == 0 || slices.Max(values) > maxPotential ||
		slices.ContainsFunc(lp.rows, func(row linear.Row) bool { return row.At(values, 1) < 0 }) {
		return false
	}
	for _, r := range w.layers {
		lp.readPotentials(r, states, values)
	}
	return true
}
