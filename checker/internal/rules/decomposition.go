package rules

// graphDecomposition, for a pair problem: the listed pairs are the lower part, the others the upper. The
// upper problem lacks the lower pairs. The lower problem has, in place of each upper pair l → r, the weak
// rules l → t for its calls t. They claim the degrees a and b.
//
//  1. The listed rules are pairs.
//  2. Every successor of a lower pair is lower.
//  3. No weak upper pair has an edge to a lower pair.
//  4. a + b ≤ d.

import (
	"cmp"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) graphDecomposition(s *cpf.GraphDecomposition) (Inference, error) {
	graph, listed, err := g.graphAndPairs(s.Graph, s.LowerPairs)
	lower := term.NewSet(listed)
	if err = cmp.Or(err, forwardClosed(graph, lower)); err != nil {
		return Inference{}, err
	}
	for from, to := range edges(graph) {
		if lower[to] && !lower[from] && !g.Strict[from] {
			return refuse("the weak upper pair %s leads to the lower pair %s", from, to)
		}
	}
	upper := term.Set{}
	var separated []*term.Rule
	for _, node := range graph {
		if lower[node.Pair] {
			continue
		}
		upper[node.Pair] = true
		for _, call := range node.Calls {
			separated = append(separated, term.NewRule(cpf.Rule{Left: node.Pair.CPF.Left, Right: call.Term.CPF()}))
		}
	}
	return g.product(NewGoal(g.Replace(lower, nil, nil), s.Upper.Degree), NewGoal(g.Replace(upper, nil, separated), s.Lower.Degree))
}
