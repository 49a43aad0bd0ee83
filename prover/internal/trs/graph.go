package trs

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
)

// IsPair reports whether r is a dependency pair.
func (s *Setting) IsPair(r *Rule) bool { return s.Marked && s.IsStartRoot(r.Left.Sym) }

// OnlyPairsStrict reports whether p is a pair problem in which no ordinary rule is strict.
func (p *Problem) OnlyPairsStrict() bool { return p.Marked && p.Strict.All(p.IsPair) }

// Calls returns the marked subterms of a pair's right side.
func (p *Problem) Calls(pair *Rule) []*Site {
	root := p.RightSide(pair)
	if p.IsStartRoot(root.Term.Sym) {
		return []*Site{root}
	}
	return slices.DeleteFunc(slices.Clone(root.Args), func(arg *Site) bool { return arg.Term.IsVar() })
}

// Graph is the estimated dependency graph of a pair problem. A node is an index into Pairs.
type Graph struct {
	Pairs Rules
	// ByCall labels the edges: it lists the successors of each call of each node.
	ByCall                   [][][]int
	Successors, Predecessors digraph.Graph
	// Components is the strongly connected components, each before those that it leads to.
	Components [][]int

	node map[*Rule]int
}

// Graph returns the estimated dependency graph of p.
func (p *Problem) Graph() *Graph { return p.graph() }

func (p *Problem) estimateGraph() *Graph {
	g := &Graph{Pairs: p.All.Filter(p.IsPair), node: map[*Rule]int{}}
	for i, pair := range g.Pairs {
		g.node[pair] = i
	}
	for _, pair := range g.Pairs {
		var byCall [][]int
		for _, call := range p.Calls(pair) {
			byCall = append(byCall, g.Nodes(call.Applicable))
		}
		successors := slices.Concat(byCall...)
		slices.Sort(successors)
		g.ByCall = append(g.ByCall, byCall)
		g.Successors = append(g.Successors, slices.Compact(successors))
	}
	g.Predecessors = g.Successors.Reverse()
	g.Components = g.Successors.Components()
	return g
}

// Nodes returns the nodes of those rules that are pairs.
func (g *Graph) Nodes(rules Rules) []int {
	var nodes []int
	for _, r := range rules {
		if node, ok := g.node[r]; ok {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Rules returns the pairs at the given nodes.
func (g *Graph) Rules(nodes []int) Rules {
	rules := make([]*Rule, len(nodes))
	for i, node := range nodes {
		rules[i] = g.Pairs[node]
	}
	return SetOf(rules...)
}

// Descendants returns the given pairs and all that may come after them.
func (g *Graph) Descendants(pairs Rules) Rules { return g.reach(g.Successors, pairs) }

// Ancestors returns the given pairs and all that may come before them.
func (g *Graph) Ancestors(pairs Rules) Rules { return g.reach(g.Predecessors, pairs) }

func (g *Graph) reach(edges digraph.Graph, pairs Rules) Rules {
	reached := edges.Reach(g.Nodes(pairs))
	return g.Pairs.Filter(func(r *Rule) bool { return reached[g.node[r]] })
}

// CPF converts g to certificate syntax.
func (g *Graph) CPF() cpf.Graph {
	out := make(cpf.Graph, len(g.Pairs))
	for i, pair := range g.Pairs {
		out[i] = cpf.GraphNode{Pair: pair.CPF(), Successors: make([][]int, len(g.ByCall[i]))}
		for call, successors := range g.ByCall[i] {
			for _, node := range successors {
				out[i].Successors[call] = append(out[i].Successors[call], node+1)
			}
		}
	}
	return out
}

// CallGraph has a node for each defined symbol, and an edge to each that the right sides of its rules have.
func (p *Problem) CallGraph() (functions []*Symbol, calls digraph.Graph) {
	functions = slices.DeleteFunc(p.All.Symbols(), func(f *Symbol) bool { return !p.IsDefined(f) })
	node, calls := map[*Symbol]int{}, make(digraph.Graph, len(functions))
	for i, f := range functions {
		node[f] = i
	}
	for _, r := range p.All {
		for t := range r.Right.Subterms {
			if callee, isCall := node[t.Sym]; isCall {
				calls[node[r.Left.Sym]] = append(calls[node[r.Left.Sym]], callee)
			}
		}
	}
	return functions, calls
}
