package size

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Precision says which applications of a pair get a state of their own.
type Precision int

const (
	// ByPair has one state for the pair at the start, and one for all later applications.
	ByPair Precision = iota
	// ByEdge also tells them apart by the pair that came before.
	ByEdge
	// ByCase also tells them apart by how that pair's evaluations ended.
	ByCase
)

// state is a pair applied to arguments within an invariant.
type state struct {
	index, node int
	// invariant is nil for a pair that is applied to a start term.
	invariant *linear.Hull
	// early says that no value has been computed since the start, so that the arguments are unrelated.
	early bool
	*pairForms
	base *linear.Polyhedron
	// trees has one tree for each call and each of its successors, and exits their leaves, by call.
	trees [][]*caseTree
	exits [][]*caseTree
}

// pairForms is a pair in numbers. Its space has the pair's variables and, for each call, the results of its
// evaluations and the variables of a successor.
type pairForms struct {
	space     int
	arguments []linear.Form
	calls     []callForms
}

type callForms struct {
	arguments   []linear.Form
	evaluations []evaluation
	// matches equates the arguments with the left side of each successor.
	matches [][]linear.Form
}

func (a *analysis) formsOf(node int) *pairForms {
	g := a.p.Graph()
	pair := g.Pairs[node]
	e := evaluator{analysis: a, nextVariable: 1 + len(pair.Names)}
	e.space = e.nextVariable + a.countEvaluations(pair.Right)
	widest := make([]int, len(g.ByCall[node]))
	for i, successors := range g.ByCall[node] {
		for _, next := range successors {
			widest[i] = max(widest[i], len(g.Pairs[next].Names))
		}
		e.space += widest[i]
	}
	forms := &pairForms{space: e.space, arguments: a.norm.sizes(pair.Left.Args, 1, e.space)}
	for i, site := range a.p.Calls(pair) {
		e.evaluations = nil
		call := callForms{arguments: e.values(site.Term.Args)}
		call.evaluations = e.evaluations
		for _, next := range g.ByCall[node][i] {
			var equations []linear.Form
			for j, pattern := range a.norm.sizes(g.Pairs[next].Left.Args, e.nextVariable, e.space) {
				equations = append(equations, call.arguments[j].Plus(-1, pattern), pattern.Plus(-1, call.arguments[j]))
			}
			a.meter.Keep(len(equations) * e.space)
			call.matches = append(call.matches, equations)
		}
		e.nextVariable += widest[i]
		forms.calls = append(forms.calls, call)
	}
	return forms
}

func (s *state) constraints(meter *linear.Meter) []linear.Form {
	if s.invariant == nil {
		return nil
	}
	return s.invariant.Constraints(meter)
}

// explorer finds the states that derivations from start terms can reach.
type explorer struct {
	*analysis
	forms  []*pairForms
	states []*state
	byKey  map[string]*state
	queue  []*state
}

func (a *analysis) explore() []*state {
	g := a.p.Graph()
	x := explorer{analysis: a, byKey: map[string]*state{}}
	for node := range g.Pairs {
		if x.forms = append(x.forms, a.formsOf(node)); a.meter.Exhausted() {
			return nil
		}
	}
	for _, node := range g.Nodes(g.Pairs.Filter(func(r *trs.Rule) bool { return a.p.IsBasic(r.Left) })) {
		x.queue = append(x.queue, x.newState(node, nil))
	}
	for len(x.queue) > 0 && !a.meter.Exhausted() {
		s := x.queue[0]
		x.queue = x.queue[1:]
		x.expand(s)
	}
	return x.states
}

func (x *explorer) newState(node int, invariant *linear.Hull) *state {
	s := &state{index: len(x.states), node: node, invariant: invariant, early: invariant == nil, pairForms: x.forms[node]}
	x.states = append(x.states, s)
	return s
}

func (x *explorer) expand(s *state) {
	s.base = linear.Orthant(s.space).With(x.meter, instantiate(s.constraints(x.meter), s.arguments, s.space)...)
	s.trees, s.exits = make([][]*caseTree, len(s.calls)), make([][]*caseTree, len(s.calls))
	for i, call := range s.calls {
		for j, next := range x.p.Graph().ByCall[s.node][i] {
			tree := x.divide(s.base.With(x.meter, call.matches[j]...), call.evaluations, s.space)
			s.trees[i] = append(s.trees[i], tree)
			for _, leaf := range tree.leaves() {
				if x.meter.Exhausted() {
					return
				}
				leaf.target = x.enter(next, s, i, leaf).index
				s.exits[i] = append(s.exits[i], leaf)
			}
		}
	}
}

func (x *explorer) key(from *state, call int, leaf *caseTree) string {
	switch x.precision {
	case ByEdge:
		return fmt.Sprint(from.node, call, from.early)
	case ByCase:
		return fmt.Sprint(from.node, call, from.early, leaf.path)
	default:
		return ""
	}
}

// enter returns the state of a node that an exit leads to, and makes its invariant cover the exit.
func (x *explorer) enter(node int, from *state, call int, leaf *caseTree) *state {
	early := from.early && len(from.calls[call].evaluations) == 0
	key, arguments := fmt.Sprint(node, early), leaf.region.Image(from.calls[call].arguments)
	if !early {
		key += x.key(from, call, leaf)
	}
	s := x.byKey[key]
	if s == nil {
		s = x.newState(node, linear.NewHull(directions(len(x.forms[node].arguments), false)))
		x.byKey[key], s.early = s, early
	}
	if x.meter.Spend(1000); s.invariant.Include(x.meter, arguments) && !slices.Contains(x.queue, s) {
		x.queue = append(x.queue, s)
	}
	return s
}
