package parallel

import (
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// callGraph has an edge from each function to those in its right sides.
type callGraph struct {
	functions []*trs.Symbol
	node      map[*trs.Symbol]int
	calls     digraph.Graph
}

func newCallGraph(rules trs.Rules) callGraph {
	g := callGraph{node: map[*trs.Symbol]int{}}
	for _, r := range rules {
		if !g.has(r.Left.Sym) {
			g.node[r.Left.Sym] = len(g.functions)
			g.functions = append(g.functions, r.Left.Sym)
		}
	}
	g.calls = make(digraph.Graph, len(g.functions))
	for _, r := range rules {
		caller := g.node[r.Left.Sym]
		for t := range r.Right.Subterms {
			if g.has(t.Sym) {
				g.calls[caller] = append(g.calls[caller], g.node[t.Sym])
			}
		}
	}
	return g
}

func (g callGraph) has(f *trs.Symbol) bool {
	_, isFunction := g.node[f]
	return isFunction
}

// reachedFrom has the given functions, and all that they lead to.
func (g callGraph) reachedFrom(roots []*trs.Symbol) map[*trs.Symbol]bool {
	var nodes []int
	for _, f := range roots {
		if g.has(f) {
			nodes = append(nodes, g.node[f])
		}
	}
	reached := map[*trs.Symbol]bool{}
	for node, isReached := range g.calls.Reach(nodes) {
		reached[g.functions[node]] = isReached
	}
	return reached
}
