package rules

// predecessorEstimation, for a pair problem: the sub-problem has the strict rules
// S' = (S \ Weakened) ∪ Strengthened.
//
//  1. Every listed rule is a pair.
//  2. Every predecessor of a pair in Weakened is in S' or stands earlier in Weakened.

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) predecessorEstimation(s *cpf.PredecessorEstimation) (Inference, error) {
	graph, weakened, weakenedErr := g.graphAndPairs(s.Graph, s.Weakened)
	strengthened, strengthenedErr := g.pairs(s.Strengthened...)
	if err := cmp.Or(weakenedErr, strengthenedErr); err != nil {
		return Inference{}, err
	}
	place := map[*term.Rule]int{} // The first place in Weakened, from 1.
	for i, r := range slices.Backward(weakened) {
		place[r] = i + 1
	}
	next := g.shifted(weakened, strengthened)
	for from, to := range edges(graph) {
		if place[to] == 0 || next.Strict[from] {
			continue
		}
		if place[from] == 0 || place[from] >= place[to] {
			return refuse("the predecessor %s of %s is neither strict afterwards nor weakened earlier", from, to)
		}
	}
	return leave(next)
}
