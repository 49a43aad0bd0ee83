package exposition

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
)

// rankingDegrees is the degrees of the rounds and states of a size ranking, as docs/size-ranking.md defines them.
// They mean something only if the step is certified.
type rankingDegrees struct {
	*cpf.GeneralRanking
	rounds []roundDegree
	// states has the degree of each state, or unbounded.
	states []int
}

// roundDegree is the degree of a round, and where it comes from.
type roundDegree struct {
	degree int
	// source is the first state that needs this degree, with its allowance if byAllowance, and else as an entry.
	source      int
	byAllowance bool
	// before has the degrees of the states by the earlier rounds.
	before []int
}

func newRankingDegrees(g *cpf.GeneralRanking) rankingDegrees {
	d := rankingDegrees{GeneralRanking: g, states: slices.Repeat([]int{unbounded}, len(g.States))}
	for _, round := range g.Rounds {
		found := roundDegree{before: slices.Clone(d.states)}
		for i, rank := range round.Ranks {
			if degree := potentialDegree(rank); len(g.States[i].Invariant) == 0 && degree > found.degree {
				found.degree, found.source, found.byAllowance = degree, i, false
			}
			if degree := times(d.states[i], d.allowance(round, rank)); degree > found.degree {
				found.degree, found.source, found.byAllowance = degree, i, true
			}
		}
		d.rounds = append(d.rounds, found)
		countStates(round, found.degree, d.states)
	}
	return d
}

func countStates(round cpf.SizeRound, degree int, states []int) {
	for i, rank := range round.Ranks {
		if rank.Role == cpf.CountedRole {
			states[i] = min(states[i], degree)
		}
	}
}

// polynomialDegree is the highest degree of a positive monomial, or never.
func polynomialDegree(p cpf.SizePolynomial, ofVariable func(int) int) int {
	highest := never
	for _, m := range p {
		degree := 0
		for _, x := range m.Variables {
			degree = times(degree, ofVariable(x))
		}
		if m.Coefficient.Sign() > 0 {
			highest = max(highest, degree)
		}
	}
	return highest
}

func potentialDegree(rank cpf.SizeRank) int {
	return max(0, polynomialDegree(rank.Potential, func(int) int { return 1 }))
}

// allowance is the degree of what one application in a state may add, or never.
func (d rankingDegrees) allowance(round cpf.SizeRound, rank cpf.SizeRank) int {
	if rank.Role != cpf.ResetRole {
		return never
	}
	return polynomialDegree(rank.Allowance, func(x int) int { return d.rounds[round.Bounds[x-1]-1].degree })
}

// ofPairs bounds the applications of each pair of the graph.
func (d rankingDegrees) ofPairs(graph cpf.Graph, in scope) []int {
	states := d.states
	if in.oneCall {
		var roots []int
		for i, state := range d.States {
			if in.beginsWith(graph[state.Node-1].Pair) {
				roots = append(roots, i)
			}
		}
		states = d.below(roots)
	}
	pairs := slices.Repeat([]int{never}, len(graph))
	for i, state := range d.States {
		pairs[state.Node-1] = max(pairs[state.Node-1], states[i])
	}
	return pairs
}

// below bounds the applications in each state within the subtree of one application in any of the roots. A round
// counts no more there than the weight of that application and the allowances in the subtree.
func (d rankingDegrees) below(roots []int) []int {
	successors := make([][]int, len(d.States))
	for i, state := range d.States {
		for _, target := range targets(slices.Concat(state.Calls...)) {
			successors[i] = append(successors[i], target-1)
		}
	}
	states := slices.Repeat([]int{unbounded}, len(d.States))
	for i, reached := range digraph.Graph(successors).Reach(roots) {
		if !reached {
			states[i] = never
		}
	}
	for k, round := range d.Rounds {
		degree, weights := 0, d.weights(k, successors)
		for _, root := range roots {
			degree = max(degree, weights[root])
		}
		for i, rank := range round.Ranks {
			degree = max(degree, times(states[i], d.allowance(round, rank)))
		}
		countStates(round, degree, states)
	}
	return states
}

// weights bounds the potential of round k in each state. It is at most the potential of the last ancestor that has a
// constant one, or else of the root, and the allowances from there on.
func (d rankingDegrees) weights(k int, successors [][]int) []int {
	round, weights := d.Rounds[k], make([]int, len(d.States))
	for i, state := range d.States {
		if len(state.Invariant) == 0 {
			weights[i] = potentialDegree(round.Ranks[i])
		}
	}
	for grown := true; grown; {
		grown = false
		for i, rank := range round.Ranks {
			passed := d.allowance(round, rank)
			if potentialDegree(rank) > 0 {
				passed = max(weights[i], times(d.rounds[k].before[i], passed))
			}
			for _, next := range successors[i] {
				if passed > weights[next] && potentialDegree(round.Ranks[next]) > 0 {
					weights[next], grown = passed, true
				}
			}
		}
	}
	return weights
}
