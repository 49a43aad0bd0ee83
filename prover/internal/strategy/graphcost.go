package strategy

import (
	"time"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// edgeTime is about what it takes to estimate one edge of a dependency graph, and to simplify by it.
const edgeTime = time.Microsecond

// sparseFunctions is from how many functions on it matters that a call leads only to the calls by its own function.
const sparseFunctions = 200

// PaysForGraph reports whether a round can afford the graph of the calls in p, which no budget limits. The graph of
// long string rules takes seconds, and would keep a cheap proof of the next round waiting.
func PaysForGraph(p *trs.Problem, effort int) bool {
	calls, of, by := 0, map[*trs.Symbol]int{}, map[*trs.Symbol]int{}
	for _, r := range p.All {
		for t := range r.Right.Subterms {
			if p.IsDefined(t.Sym) {
				calls++
				of[t.Sym]++
				by[r.Left.Sym]++
			}
		}
	}
	edges := calls * calls
	if p.Runtime && len(of) >= sparseFunctions { // The decoder of a derivational problem calls every function.
		edges = 0
		for f := range of {
			edges += of[f] * by[f]
		}
	}
	return time.Duration(edges)*edgeTime <= Budget(effort)
}
