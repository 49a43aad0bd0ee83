package rules

// removeWeakSuffix, for a pair problem: the listed pairs are dropped.
//
//  1. No ordinary rule is strict.
//  2. The listed rules are weak pairs.
//  3. Every successor of a listed pair is listed.

import (
	"cmp"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) removeWeakSuffix(s *cpf.RemoveWeakSuffix) (Inference, error) {
	graph, dropped, err := g.graphAndPairs(s.Graph, s.Dropped)
	if err = cmp.Or(err, g.noStrictOrdinaryRule(), forwardClosed(graph, term.NewSet(dropped))); err != nil {
		return Inference{}, err
	}
	for _, r := range dropped {
		if g.Strict[r] {
			return refuse("the pair %s is strict", r)
		}
	}
	return leave(g.without(dropped))
}
