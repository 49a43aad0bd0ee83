package rules

// What the rules for pair problems share. Package estimate defines these problems and their graphs.

import (
	"cmp"
	"fmt"

	"github.com/trsbound/trsbound/checker/internal/estimate"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) pairProblem() error {
	_, err := g.estimate.Compounds()
	if err = cmp.Or(err, wellFormed(g.Rules)); err != nil {
		return fmt.Errorf("not a pair problem: %w", err)
	}
	return nil
}

// leavePairProblem leaves a sub-problem that must be a pair problem.
func leavePairProblem(next Goal) (Inference, error) {
	if err := next.pairProblem(); err != nil {
		return refuse("the sub-problem is %w", err)
	}
	return leave(next)
}

// pairs finds the listed rules among the pairs.
func (g Goal) pairs(listed ...cpf.Rule) ([]*term.Rule, error) {
	rules, err := g.members(listed)
	for _, r := range rules {
		if !g.estimate.IsPair(r) {
			return nil, fmt.Errorf("%s is not a pair", r)
		}
	}
	return rules, err
}

// graphAndPairs checks that g is a pair problem, that claimed covers its graph, and that pairs are listed.
func (g Goal) graphAndPairs(claimed cpf.Graph, listed []cpf.Rule) ([]*estimate.Node, []*term.Rule, error) {
	if err := g.pairProblem(); err != nil {
		return nil, nil, err
	}
	graph, graphErr := g.estimate.Graph(claimed)
	pairs, pairsErr := g.pairs(listed...)
	return graph, pairs, cmp.Or(graphErr, pairsErr)
}

func (g Goal) noStrictOrdinaryRule() error {
	for _, r := range g.Rules {
		if g.Strict[r] && !g.estimate.IsPair(r) {
			return fmt.Errorf("the ordinary rule %s is strict", r)
		}
	}
	return nil
}

// edges yields each pair of the graph with each of its successors.
func edges(graph []*estimate.Node) func(yield func(from, to *term.Rule) bool) {
	return func(yield func(from, to *term.Rule) bool) {
		for _, node := range graph {
			for _, call := range node.Calls {
				for _, successor := range call.Successors {
					if !yield(node.Pair, successor.Pair) {
						return
					}
				}
			}
		}
	}
}

func forwardClosed(graph []*estimate.Node, part term.Set) error {
	for from, to := range edges(graph) {
		if part[from] && !part[to] {
			return fmt.Errorf("the listed pairs are not closed under successors: %s leads to %s", from, to)
		}
	}
	return nil
}
