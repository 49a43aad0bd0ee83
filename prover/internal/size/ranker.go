package size

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const unranked = math.MaxInt

// ranker bounds, round by round, how often each state occurs.
type ranker struct {
	*analysis
	states                   []*state
	choices                  [][]choice
	successors, predecessors digraph.Graph
	degrees                  []int
	rounds                   []*round
}

func (a *analysis) newRanker(states []*state) *ranker {
	k := &ranker{analysis: a, states: states, degrees: slices.Repeat([]int{unranked}, len(states))}
	for _, s := range states {
		var targets []int
		for _, exit := range slices.Concat(s.exits...) {
			targets = append(targets, exit.target)
		}
		k.successors = append(k.successors, targets)
		k.choices = append(k.choices, a.choicesOf(s))
	}
	k.predecessors = k.successors.Reverse()
	return k
}

// boundedPairs returns the pairs all of whose states have a degree.
func (k *ranker) boundedPairs() trs.Rules {
	var open []int
	for _, s := range k.states {
		if k.degrees[s.index] == unranked {
			open = append(open, s.node)
		}
	}
	return k.p.Graph().Pairs.Minus(k.p.Graph().Rules(open))
}

// rank gives the degree to all states that it can, until the strict pairs are bounded.
func (k *ranker) rank(degree int) {
	for !k.p.Strict.All(k.boundedPairs().Has) && !k.meter.Exhausted() {
		if !slices.ContainsFunc(k.candidates(), func(counted []int) bool { return k.count(counted, degree) }) {
			return
		}
	}
}

// candidates lists sets of states to count in one round: first those that only follow counted ones, then
// each cycle as a whole, then its states one by one.
func (k *ranker) candidates() [][]int {
	open := make(digraph.Graph, len(k.states))
	for from, targets := range k.successors {
		if k.degrees[from] == unranked {
			open[from] = slices.DeleteFunc(slices.Clone(targets), func(to int) bool { return k.degrees[to] != unranked })
		}
	}
	var cycles, singles [][]int
	for _, component := range open.Components() {
		if open.Cyclic(component) {
			cycles = append(cycles, component)
		}
	}
	inCycle := slices.Concat(cycles...)
	afterCycle := open.Reach(inCycle)
	var followers []int
	for i, s := range k.states {
		switch cyclic := slices.Contains(inCycle, i); {
		case k.degrees[i] != unranked, slices.ContainsFunc(cycles, func(c []int) bool { return len(c) == 1 && c[0] == i }):
		case !afterCycle[i]:
			followers = append(followers, i)
		case cyclic || k.p.Strict.Has(k.p.Graph().Pairs[s.node]):
			singles = append(singles, []int{i})
		}
	}
	return slices.DeleteFunc(slices.Concat([][]int{followers}, cycles, singles), func(c []int) bool { return len(c) == 0 })
}

// count looks for a round of the given degree that counts the given states.
func (k *ranker) count(counted []int, degree int) bool {
	if k.meter.Exhausted() {
		return false
	}
	r := k.newRound(degree)
	if degree > 1 {
		r.sizes = k.newRound(1)
		for i, known := range k.degrees {
			if known < degree {
				r.roles[i] = cpf.ResetRole
			}
		}
	}
	for _, i := range counted {
		r.roles[i] = cpf.CountedRole
	}
	if !k.solve(r, degree == 0) {
		return false
	}
	for _, s := range k.states {
		if k.degrees[s.index] != unranked {
			continue
		}
		if r.roles[s.index] = cpf.CountedRole; k.holds(r, s) {
			k.degrees[s.index] = degree
		} else {
			r.roles[s.index] = cpf.NeutralRole
		}
	}
	if r.sizes != nil {
		k.rounds = append(k.rounds, r.sizes)
	}
	k.rounds = append(k.rounds, r)
	return k.degrees[counted[0]] == degree
}

// newRound lets the states add a constant whose degree allows it.
func (k *ranker) newRound(degree int) *round {
	r := &round{roles: make([]cpf.Role, len(k.states))}
	for i, known := range k.degrees {
		if known <= degree {
			r.roles[i] = cpf.GapRole
		}
	}
	return r
}
