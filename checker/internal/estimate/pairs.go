package estimate

// A pair problem is a runtime problem with well-formed rules in which D, K and G are pairwise disjoint. Its
// pairs are the rules with a left root in D, and their calls the outermost D-rooted subterms on the right.
// K is the symbols above the calls. G is C, the symbols of the other rules, and those in the arguments of
// the pairs' left sides and calls. A reachable term is then a K-context over calls with arguments in G.

import (
	"errors"
	"fmt"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// IsPair reports whether r's left root is in D.
func (e *Estimate) IsPair(r *term.Rule) bool { return e.start.Roots.HasRoot(r.Left) }

// Calls lists the outermost D-rooted subterms of r's right side.
func (e *Estimate) Calls(r *term.Rule) []*term.Term { return r.Right.Outermost(e.start.Roots.HasRoot) }

// compounds checks the shape of a pair problem, but not that its rules are well-formed.
func (e *Estimate) compounds() (*term.Signature, error) {
	if !e.start.Runtime {
		return nil, errors.New("its start terms are not basic terms")
	}
	d, k, g := e.start.Roots, term.NewSignature(), term.NewSignature(e.start.Below.List)
	var cut func(*term.Term)
	cut = func(t *term.Term) {
		if d.HasRoot(t) {
			g.AddAll(t.Args...)
		} else if !t.IsVar() {
			k.Add(t.Symbol)
			for _, arg := range t.Args {
				cut(arg)
			}
		}
	}
	for _, r := range e.system.Rules {
		if e.IsPair(r) {
			g.AddAll(r.Left.Args...)
			cut(r.Right)
		} else {
			g.AddAll(r.Left, r.Right)
		}
	}
	if shared := d.Within(g); len(shared) > 0 {
		return nil, fmt.Errorf("the root %s of start terms also occurs in C, an argument or an ordinary rule", shared[0])
	}
	if shared := k.Within(g); len(shared) > 0 {
		return nil, fmt.Errorf("the compound symbol %s also occurs in C, an argument or an ordinary rule", shared[0])
	}
	return k, nil
}

// Node is a pair in a graph that contains the dependency graph.
type Node struct {
	Pair  *term.Rule
	Calls []Call
}

// Call is a call of a pair, and the pairs that may fire on it.
type Call struct {
	Term       *term.Term
	Successors []*Node
}

// Graph checks a certificate's graph for a pair problem: its nodes are the pairs, once each, and it has an
// edge from each call to each pair that may apply to it.
func (e *Estimate) Graph(claimed cpf.Graph) ([]*Node, error) {
	nodes, seen := make([]*Node, len(claimed)), term.Set{}
	for i, node := range claimed {
		pair := e.system.Find(node.Pair)
		if pair == nil || !e.IsPair(pair) {
			return nil, fmt.Errorf("the graph's node %s is not a pair of the problem", node.Pair)
		}
		if seen[pair] {
			return nil, fmt.Errorf("the graph has two nodes for %s", pair)
		}
		nodes[i], seen[pair] = &Node{Pair: pair}, true
	}
	for _, r := range e.system.Rules {
		if e.IsPair(r) && !seen[r] {
			return nil, fmt.Errorf("the graph lacks the pair %s", r)
		}
	}
	for i, node := range nodes {
		sites := e.callSites(nil, e.Right(node.Pair))
		if len(claimed[i].Successors) != len(sites) {
			return nil, fmt.Errorf("the graph has %d lists of successors for the %d calls of %s",
				len(claimed[i].Successors), len(sites), node.Pair)
		}
		for j, site := range sites {
			call, err := e.call(site, claimed[i].Successors[j], nodes)
			if err != nil {
				return nil, fmt.Errorf("the call %s of %s: %w", site.Term, node.Pair, err)
			}
			node.Calls = append(node.Calls, call)
		}
	}
	return nodes, nil
}

func (e *Estimate) callSites(found []*Site, s *Site) []*Site {
	if e.start.Roots.HasRoot(s.Term) {
		return append(found, s)
	}
	for _, arg := range s.Args {
		found = e.callSites(found, arg)
	}
	return found
}

func (e *Estimate) call(site *Site, successors []int, nodes []*Node) (Call, error) {
	call, listed := Call{Term: site.Term}, term.Set{}
	for _, number := range successors {
		if number < 1 || number > len(nodes) {
			return call, fmt.Errorf("the graph has no node %d", number)
		}
		call.Successors, listed[nodes[number-1].Pair] = append(call.Successors, nodes[number-1]), true
	}
	for _, pair := range e.system.Candidates(site.shape) {
		if !listed[pair] && e.MayApply(pair, site) {
			return call, fmt.Errorf("the graph lacks the edge to %s", pair)
		}
	}
	return call, nil
}
