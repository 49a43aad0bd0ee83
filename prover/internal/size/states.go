package size

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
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

// state is a pair applied to arguments within an invariant.
type state struct {
	index, node int
	// invariant is nil for a pair that is applied to a start term.
	invariant *linear.Hull
	// early says that no value has been computed since the start, so that the arguments are unrelated.
	early bool
	// age counts the steps since the start, up to the explorer's oldest.
	age int
	*pairForms
	base *linear.Polyhedron
	// trees has one tree for each call and each of its successors, and exits their leaves, by call.
	trees [][]*caseTree
	exits [][]*exit
}

// exit is a way in which a call leads to a state.
type exit struct {
	leaf   *caseTree
	target int
	call   *callForms
	match  *match
}

// pairForms is a pair in numbers. Its space has the pair's variables and, for each call, the results of its
// evaluations and the variables of a successor.
type pairForms struct {
	space     int
	columns   []column
	cuts      []linear.Form
	arguments []linear.Form
	calls     []*callForms
	// numbers has the certificate's numbers for the variables of the left side.
	numbers []int
}

type callForms struct {
	columns     []column
	arguments   []linear.Form
	evaluations []evaluation
	divisions   []*division
	// matches has one entry for each successor.
	matches []*match
}

// match equates the arguments of a call with the left side of a successor.
type match struct {
	equations []linear.Form
	// numbers has the certificate's numbers for the variables of the pair, the call and the successor.
	numbers []int
}

func (a *analysis) formsOf(node int) *pairForms {
	g := a.p.Graph()
	pair, seen := g.Pairs[node], map[int]bool{}
	needed := func(t *trs.Term, side side, seen map[int]bool) int {
		return a.needed(t.Args, a.arguments(t.Sym), side, seen)
	}
	space, widest := 1+needed(pair.Left, leftSide, seen), make([]int, len(g.ByCall[node]))
	for i, site := range a.p.Calls(pair) {
		for _, next := range g.ByCall[node][i] {
			widest[i] = max(widest[i], needed(g.Pairs[next].Left, leftSide, map[int]bool{}))
		}
		space += needed(site.Term, rightSide, seen) + widest[i]
	}
	r := a.newReader(space)
	forms := &pairForms{
		space:     space,
		columns:   a.columnsOf(a.arguments(pair.Left.Sym)),
		arguments: r.argumentsOf(pair.Left, leftSide),
	}
	forms.cuts, forms.numbers = a.stateCuts(forms.columns), slices.Clone(r.numbers)
	base := slices.Clip(r.conditionals)
	for i, site := range a.p.Calls(pair) {
		r.situation = situation{conditionals: base}
		call := &callForms{columns: a.columnsOf(a.arguments(site.Term.Sym)), arguments: r.argumentsOf(site.Term, rightSide)}
		call.evaluations = r.evaluations
		joints := a.jointsAmong(r.evaluations, func(_, _ int) bool { return true })
		call.divisions = slices.Concat(a.divisions(r.situation, space), a.jointDivisions(joints, r.evaluations, space),
			cutsOn(a.stateCuts(call.columns), call.arguments, space))
		for _, next := range g.ByCall[node][i] {
			call.matches = append(call.matches, r.match(call, g.Pairs[next].Left))
		}
		r.next += widest[i]
		forms.calls = append(forms.calls, call)
	}
	return forms
}

func (a *analysis) stateCuts(columns []column) []linear.Form {
	if !a.Thorough {
		return nil
	}
	cuts := a.orderCut(columns, len(columns))
	// A first argument is smaller than its term, but the rule knows that only of terms that have been taken apart.
	for i := 0; i < len(columns) && !slices.ContainsFunc(columns, column.isFlag); i++ {
		if columns[i].quantity() == first && columns[i].slot == 1 && len(cuts) < maxCuts {
			cuts = append(cuts, difference(len(columns), []int{i - 1}, i))
		}
	}
	return cuts
}

// match reads a successor's left side. All successors of a call share the variables of the forms.
func (r *reader) match(call *callForms, left *trs.Term) *match {
	apart := *r
	apart.situation, apart.variables, apart.numbers = situation{}, map[int][]linear.Form{}, slices.Clone(r.numbers)
	patterns := apart.argumentsOf(left, leftSide)
	r.numbered = apart.numbered
	// The sizes that a sort lacks keep their places among the hypotheses.
	equations := slices.Repeat([]linear.Form{make(linear.Form, r.space)}, 2*r.count*len(left.Args))
	for j, c := range call.columns {
		copy(equations[2*(c.term*r.count+c.slot):], equation(call.arguments[j], patterns[j]))
	}
	r.meter.Keep(len(equations) * r.space)
	return &match{equations, apart.numbers}
}

func (s *state) constraints(meter *work.Meter) []linear.Form {
	if s.invariant == nil {
		return nil
	}
	return s.invariant.Constraints(meter)
}

// explorer finds the states that derivations from start terms can reach.
type explorer struct {
	*analysis
	forms      []*pairForms
	directions map[*trs.Symbol][]linear.Form
	states     []*state
	byKey      map[string]*state
	queue      []*state
	// kept is the memory of each state's trees.
	kept map[*state]int
	// oldest is the age from which states are not told apart by it.
	oldest int
}

func (a *analysis) explore() []*state {
	g := a.p.Graph()
	x := explorer{
		analysis:   a,
		byKey:      map[string]*state{},
		directions: map[*trs.Symbol][]linear.Form{},
		kept:       map[*state]int{},
	}
	if a.Thorough && a.Precision > ByPair {
		x.oldest = lapOf(g)
	}
	for node := range g.Pairs {
		if a.meter.Exhausted() {
			return nil
		}
		x.forms = append(x.forms, a.formsOf(node))
	}
	for _, node := range g.Nodes(g.Pairs.Filter(func(r *trs.Rule) bool { return a.p.IsBasic(r.Left) })) {
		x.queue = append(x.queue, x.newState(node, nil))
	}
	for len(x.queue) > 0 && !a.meter.Exhausted() {
		s := x.queue[0]
		x.queue = x.queue[1:]
		a.meter.Keep(-x.kept[s])
		before := a.meter.Kept()
		x.expand(s)
		x.kept[s] = a.meter.Kept() - before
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

func (x *explorer) expand(s *state) {
	s.base = linear.Orthant(s.space).With(x.meter, instantiate(s.constraints(x.meter), s.arguments, s.space)...)
	s.trees, s.exits = make([][]*caseTree, len(s.calls)), make([][]*exit, len(s.calls))
	for i, call := range s.calls {
		for j, next := range x.p.Graph().ByCall[s.node][i] {
			tree := x.divide(s.base.With(x.meter, call.matches[j].equations...), call.divisions, len(call.evaluations))
			x.meter.Keep(tree.region.Words())
			s.trees[i] = append(s.trees[i], tree)
			for _, leaf := range tree.leaves() {
				if x.meter.Exhausted() {
					return
				}
				s.exits[i] = append(s.exits[i], &exit{leaf, x.enter(next, s, i, leaf).index, call, call.matches[j]})
			}
		}
	}
}

func (x *explorer) history(from *state, call int, leaf *caseTree) string {
	switch x.Precision {
	case ByEdge:
		return fmt.Sprint(from.node, call, from.early)
	case ByCase:
		return fmt.Sprint(from.node, call, from.early, leaf.path)
	default:
		return ""
	}
}

// facts is what a thorough analysis keeps apart about the arguments of a pair.
func (x *explorer) facts(node int, arguments []linear.Generator) string {
	forms := x.forms[node]
	facts := newSignature(forms.columns, arguments)
	facts.sides(forms.cuts...)
	facts.flags(len(forms.columns))
	if x.measure.picksMember() {
		x.equalMembers(facts)
	}
	return facts.String()
}

// enter returns the state of a node that an exit leads to, and makes its invariant cover the exit.
func (x *explorer) enter(node int, from *state, call int, leaf *caseTree) *state {
	early := from.early && len(from.calls[call].evaluations) == 0
	key, arguments := fmt.Sprint(node, early), leaf.region.Image(from.calls[call].arguments)
	age := min(from.age+1, x.oldest)
	if early {
		age = min(age, 1)
	} else {
		key += fmt.Sprint(age, " ", x.history(from, call, leaf))
	}
	if x.Thorough {
		key += x.facts(node, arguments)
	}
	s := x.byKey[key]
	if s == nil {
		root, columns := x.p.Graph().Pairs[node].Left.Sym, x.forms[node].columns
		if x.directions[root] == nil {
			x.directions[root] = x.norms.directions(columns, len(columns))
		}
		s = x.newState(node, linear.NewHull(x.directions[root]))
		x.byKey[key], s.early, s.age = s, early, age
	}
	if x.meter.Spend(1000); s.invariant.Include(x.meter, arguments) && !slices.Contains(x.queue, s) {
		x.queue = append(x.queue, s)
	}
	return s
}
