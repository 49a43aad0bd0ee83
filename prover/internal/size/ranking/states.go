package ranking

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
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

// Coarse has one state for each pair, with no invariant. That is enough for loops that take their arguments apart.
const Coarse Precision = -1

// state is a pair applied to arguments within an invariant.
type state struct {
	index, node int
	// invariant is nil for a pair that is applied to a start term.
	invariant *linear.Hull
	// early says that no value has been computed since the start, so that the arguments are unrelated.
	early bool
	// age counts the steps since the start, up to the explorer's oldest.
	age int
	// queued says that its exits have yet to be found for its present invariant.
	queued bool
	*pairForms
	base *linear.Polyhedron
	// trees has one tree for each call and each of its successors, and exits their leaves, by call.
	trees [][]*summary.CaseTree
	exits [][]*exit
	// choices is filled in once all states are known.
	choices choices
}

// exit is a way in which a call leads to a state.
type exit struct {
	leaf   *summary.CaseTree
	target int
	call   *callForms
	match  *match
}

func (s *state) constraints(meter *work.Meter) []linear.Form {
	if s.invariant == nil {
		return nil
	}
	return s.invariant.Constraints(meter)
}

// explorer finds the states that derivations from start terms can reach.
type explorer struct {
	p         *trs.Problem
	meter     *work.Meter
	analysis  *summary.Analysis
	norms     *norm.Norms
	precision Precision

	forms      []*pairForms
	directions map[*trs.Symbol][]linear.Form
	states     []*state
	byKey      map[string]*state
	queue      []*state
	// only has the entries of the pairs that get no other state.
	only map[int]*state
	// kept is the memory of each state's trees.
	kept map[*state]int
	// oldest is the age from which states are not told apart by it.
	oldest int
}

// explore lists the states that derivations from start terms can reach, with their invariants and exits.
func explore(meter *work.Meter, p *trs.Problem, a *summary.Analysis, precision Precision) []*state {
	g := p.Graph()
	x := explorer{
		p: p, meter: meter, analysis: a, norms: a.Norms, precision: precision,
		byKey:      map[string]*state{},
		only:       map[int]*state{},
		directions: map[*trs.Symbol][]linear.Form{},
		kept:       map[*state]int{},
	}
	if a.Thorough && precision > ByPair {
		x.oldest = lapOf(g)
	}
	for node := range g.Pairs {
		if meter.Exhausted() {
			return nil
		}
		x.forms = append(x.forms, x.formsOf(node))
	}
	isEntry := func(r *trs.Rule) bool { return precision == Coarse || p.IsBasic(r.Left) }
	for _, node := range g.Nodes(g.Pairs.Filter(isEntry)) {
		entry := x.newState(node, nil)
		x.enqueue(entry)
		if precision == Coarse || a.Norms.IsCoded(g.Pairs[node]) {
			x.only[node] = entry
		}
	}
	for len(x.queue) > 0 && !meter.Exhausted() {
		s := x.queue[0]
		x.queue, s.queued = x.queue[1:], false
		meter.Keep(-x.kept[s])
		before := meter.Kept()
		x.expand(s)
		x.kept[s] = meter.Kept() - before
	}
	if meter.Exhausted() {
		return nil
	}
	return x.states
}

// lapOf estimates the steps of a long loop, or is 0 if all are short. A derivation may start in the middle of it,
// and only after a lap have all its tests been passed.
func lapOf(g *trs.Graph) int {
	const shortest, longest = 3, 4
	lap := 0
	for _, component := range g.Components {
		roots := map[*trs.Symbol]bool{}
		for _, node := range component {
			roots[g.Pairs[node].Left.Sym] = true
		}
		if len(roots) >= shortest {
			lap = max(lap, min(len(roots), longest))
		}
	}
	return lap
}

func (x *explorer) newState(node int, invariant *linear.Hull) *state {
	s := &state{index: len(x.states), node: node, invariant: invariant, early: invariant == nil, pairForms: x.forms[node]}
	x.states = append(x.states, s)
	return s
}

func (x *explorer) enqueue(s *state) {
	if !s.queued {
		x.queue, s.queued = append(x.queue, s), true
	}
}

func (x *explorer) expand(s *state) {
	s.base = linear.Orthant(s.space).With(x.meter, linear.Instantiate(s.constraints(x.meter), s.arguments, s.space)...)
	s.trees, s.exits = make([][]*summary.CaseTree, len(s.calls)), make([][]*exit, len(s.calls))
	for i, call := range s.calls {
		for j, next := range x.p.Graph().ByCall[s.node][i] {
			matched := s.base.With(x.meter, call.matches[j].equations...)
			tree := x.analysis.Divide(matched, call.divisions, len(call.evaluations))
			x.meter.Keep(tree.Region.Words())
			s.trees[i] = append(s.trees[i], tree)
			for _, leaf := range tree.Leaves() {
				if x.meter.Exhausted() {
					return
				}
				s.exits[i] = append(s.exits[i], &exit{leaf, x.enter(next, s, i, leaf).index, call, call.matches[j]})
			}
		}
	}
}

func (x *explorer) history(from *state, call int, leaf *summary.CaseTree) string {
	switch x.precision {
	case ByEdge:
		return fmt.Sprint(from.node, call, from.early)
	case ByCase:
		return fmt.Sprint(from.node, call, from.early, leaf.Path)
	default:
		return ""
	}
}

// facts is what a thorough analysis keeps apart about the arguments of a pair.
func (x *explorer) facts(node int, arguments []linear.Generator) string {
	forms := x.forms[node]
	facts := norm.NewSignature(forms.columns, arguments)
	facts.Sides(forms.cuts...)
	facts.Flags(len(forms.columns))
	if x.norms.Measure.PicksMember() {
		x.norms.EqualMembers(facts)
	}
	return facts.String()
}

// relates reports whether a call gets a variable twice, in a loop without evaluations. There this is what ends the
// early states.
func (x *explorer) relates(node, call int) bool {
	pair := x.p.Graph().Pairs[node]
	return x.precision > ByPair && len(x.p.Graph().Pairs) == len(x.p.All) &&
		slices.ContainsFunc(pair.Occurrences(x.p.Calls(pair)[call].Term), func(count int) bool { return count > 1 })
}

// enter returns the state of a node that an exit leads to, and makes its invariant cover the exit.
func (x *explorer) enter(node int, from *state, call int, leaf *summary.CaseTree) *state {
	if x.only[node] != nil {
		return x.only[node]
	}
	early := from.early && len(from.calls[call].evaluations) == 0 && !x.relates(from.node, call)
	key, arguments := fmt.Sprint(node, early), leaf.Region.Image(from.calls[call].arguments)
	age := min(from.age+1, x.oldest)
	if early {
		age = min(age, 1)
	} else {
		key += fmt.Sprint(age, " ", x.history(from, call, leaf))
	}
	if x.analysis.Thorough {
		key += x.facts(node, arguments)
	}
	s := x.byKey[key]
	if s == nil {
		root, columns := x.p.Graph().Pairs[node].Left.Sym, x.forms[node].columns
		if x.directions[root] == nil {
			x.directions[root] = x.norms.Directions(columns, len(columns))
		}
		s = x.newState(node, linear.NewHull(x.directions[root]))
		x.byKey[key], s.early, s.age = s, early, age
	}
	x.meter.Spend(1000)
	if s.invariant.Include(x.meter, arguments) {
		x.enqueue(s)
	}
	return s
}
