package prover

import (
	"context"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/strategy"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Recursion is a function that calls itself, or several that call each other.
type Recursion struct {
	Functions []cpf.Symbol
	// Rules is those of its recursive rules whose steps were not bounded.
	Rules []cpf.Rule
	// Callers is the other functions with a rule that calls one of Functions.
	Callers []cpf.Symbol
	// BoundedAlone says that the search bounds the recursion in the size of its own arguments. What it lacks is a
	// bound on the number of the calls by Callers, or on their arguments.
	BoundedAlone bool
}

// mostTriedAlone keeps the look at single recursions a small part of a round.
const mostTriedAlone = 4

// recursionsAt returns the recursions that leave the given rules unbounded.
func (s *search) recursionsAt(ctx context.Context, unbounded trs.Rules, effort int) []Recursion {
	g := newCallGraph(s.problem, s.functions)
	found := g.blame(s.problem, unbounded)
	for i, r := range found[:min(len(found), mostTriedAlone)] {
		found[i].BoundedAlone = len(r.Callers) > 0 && s.boundsAlone(ctx, g, r, effort)
	}
	return found
}

// lookAlone is a look at the recursion of a function with some effort, which several rounds may ask for.
type lookAlone struct {
	function cpf.Symbol
	effort   int
}

func (s *search) boundsAlone(ctx context.Context, g *callGraph, r Recursion, effort int) bool {
	look := lookAlone{r.Functions[0], effort}
	if bounded, known := s.alone[look]; known {
		return bounded
	}
	// A store and a planner of its own leave the search as it is.
	alone, err := trs.Load(g.problemOf(s.problem, r))
	s.alone[look] = err == nil && len(alone.Strict) > 0 &&
		strategy.NewPlanner(s.config).Prove(ctx, framework.Judgement{Problem: alone, Degree: s.maxDegree()}, effort) != nil
	return s.alone[look]
}

// callGraph has a node for each function of a runtime problem that a start term leads to, in the order of the file.
type callGraph struct {
	functions []*trs.Symbol
	node      map[*trs.Symbol]int
	rules     trs.Rules
	calls     digraph.Graph
}

func newCallGraph(p *trs.Problem, inOrder []cpf.Symbol) *callGraph {
	g := &callGraph{node: map[*trs.Symbol]int{}, rules: p.Reachable(), calls: make(digraph.Graph, len(inOrder))}
	for i, f := range inOrder {
		g.functions = append(g.functions, p.Store.Symbol(f))
		g.node[g.functions[i]] = i
	}
	for _, r := range g.rules {
		caller := g.node[r.Left.Sym]
		g.calls[caller] = append(g.calls[caller], g.callees(r)...)
	}
	return g
}

func (g *callGraph) callees(r *trs.Rule) (nodes []int) {
	for t := range r.Right.Subterms {
		if node, isCall := g.node[t.Sym]; isCall {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// problemOf has the rules of a recursion and of all that it calls.
func (g *callGraph) problemOf(p *trs.Problem, r Recursion) cpf.Problem {
	called := g.calls.Reach([]int{g.node[p.Store.Symbol(r.Functions[0])]})
	isCalled := func(r *trs.Rule) bool { return called[g.node[r.Left.Sym]] }
	category := cpf.RC
	if p.Innermost() {
		category = cpf.RCI
	}
	return category.Problem(p.Strict.Filter(isCalled).CPF(), p.Weak.Filter(isCalled).CPF())
}

// blame returns the outermost recursions with unbounded rules. What they call is not to blame: nothing says how
// often it is called.
func (g *callGraph) blame(p *trs.Problem, unbounded trs.Rules) []Recursion {
	if found := g.outermost(unbounded); len(found) > 0 {
		return found
	}
	// Then it is a recursion of weak rules that reaches the strict ones too often.
	var stuck []int
	for _, r := range unbounded {
		stuck = append(stuck, g.node[r.Left.Sym])
	}
	leadsThere := g.calls.Reverse().Reach(stuck)
	suspect := func(r *trs.Rule) bool { return leadsThere[g.node[r.Left.Sym]] && g.rules.Has(r) }
	return g.outermost(p.Weak.Filter(suspect))
}

// outermost returns the recursions through suspects that no other such recursion leads to.
func (g *callGraph) outermost(suspects trs.Rules) (found []Recursion) {
	components, componentOf := g.calls.Components(), make([]int, len(g.calls))
	for i, component := range components {
		for _, node := range component {
			componentOf[node] = i
		}
	}
	recursive := make([]trs.Rules, len(components))
	for _, r := range suspects {
		own := componentOf[g.node[r.Left.Sym]]
		if slices.ContainsFunc(g.callees(r), func(node int) bool { return componentOf[node] == own }) {
			recursive[own] = append(recursive[own], r)
		}
	}
	callers, excused := g.calls.Reverse(), make([]bool, len(components))
	for i, component := range components { // Callers come first.
		var outside []int
		for _, node := range component {
			for _, caller := range callers[node] {
				if above := componentOf[caller]; above != i {
					outside = append(outside, caller)
					excused[i] = excused[i] || excused[above] || len(recursive[above]) > 0
				}
			}
		}
		if len(recursive[i]) > 0 && !excused[i] {
			found = append(found, Recursion{
				Functions: g.symbols(component), Rules: recursive[i].CPF(), Callers: g.symbols(outside),
			})
		}
	}
	return found
}

func (g *callGraph) symbols(nodes []int) (symbols []cpf.Symbol) {
	for _, node := range slices.Compact(slices.Sorted(slices.Values(nodes))) {
		symbols = append(symbols, g.functions[node].Symbol)
	}
	return symbols
}
