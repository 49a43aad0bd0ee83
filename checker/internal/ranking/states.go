package ranking

// A state is a pair with an invariant on the sizes of its arguments. For each call and each successor, a case
// tree shows which states of that successor can follow. Its holds leaves are the call's exits.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/estimate"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// State is a checked state.
type State struct {
	Pair *term.Rule
	// Entry says that the invariant is empty, so that a derivation may start here.
	Entry bool
	// Degree bounds how often the pair fires in this state, or is [Uncounted].
	Degree int

	invariant  []cpf.Linear
	args, base []form
	exits      [][]exit // For each call.
}

type exit struct {
	target     int // An index into the states.
	args       []form
	hypotheses []form // Those added to the base.
}

// Check checks the norm, summaries, states and rounds of step, whose graph has been checked already.
func Check(p *term.Problem, graph []*estimate.Node, step *cpf.SizeRanking) ([]*State, error) {
	s := &sizes{problem: p, norms: map[term.Symbol]cpf.Linear{}, summaries: map[term.Symbol]cpf.Summary{}}
	if err := s.readNorm(step.Norm); err != nil {
		return nil, err
	}
	if err := s.readSummaries(step.Summaries); err != nil {
		return nil, err
	}
	states := make([]*State, len(step.States))
	for i, listed := range step.States {
		if listed.Node < 1 || listed.Node > len(graph) {
			return nil, fmt.Errorf("state %d: the graph has no node %d", i+1, listed.Node)
		}
		pair := graph[listed.Node-1].Pair
		if err := sized(len(pair.Left.Args), listed.Invariant...); err != nil {
			return nil, fmt.Errorf("state %d: %w", i+1, err)
		}
		states[i] = &State{Pair: pair, Entry: len(listed.Invariant) == 0, Degree: Uncounted, invariant: listed.Invariant}
	}
	for i, listed := range step.States {
		if err := s.findExits(states[i], graph[listed.Node-1].Calls, listed.Calls, states); err != nil {
			return nil, fmt.Errorf("state %d of %s: %w", i+1, states[i].Pair, err)
		}
	}
	return states, s.rounds(step.Rounds, states)
}

func (s *sizes) findExits(state *State, calls []estimate.Call, trees [][]cpf.CaseTree, states []*State) error {
	if len(trees) != len(calls) {
		return fmt.Errorf("there are %d lists of trees for %d calls", len(trees), len(calls))
	}
	s.renew()
	variables := scope{}
	state.args = s.values(state.Pair.Left.Args, variables, nil)
	state.base, state.exits = s.assume(nil, state.invariant, state.args), make([][]exit, len(calls))
	for i, call := range calls {
		if len(trees[i]) != len(call.Successors) {
			return fmt.Errorf("the call %s has %d trees for %d successors", call.Term, len(trees[i]), len(call.Successors))
		}
		var evaluations []evaluation
		args := s.values(call.Term.Args, variables, &evaluations)
		for j, successor := range call.Successors {
			c := &claim{evaluations: evaluations, args: args, target: statesOf(successor.Pair, states)}
			if err := s.enter(c, call.Term, successor.Pair, trees[i][j], state.base); err != nil {
				return fmt.Errorf("from the call %s to %s: %w", call.Term, successor.Pair, err)
			}
			for _, l := range c.leaves {
				state.exits[i] = append(state.exits[i], exit{l.target - 1, args, l.hypotheses[len(state.base):]})
			}
		}
	}
	return nil
}

// statesOf makes the states of pair the targets, under their numbers in the list of all states.
func statesOf(pair *term.Rule, states []*State) func(int) ([]cpf.Linear, bool) {
	return func(number int) ([]cpf.Linear, bool) {
		if number < 1 || number > len(states) || states[number-1].Pair != pair {
			return nil, false
		}
		return states[number-1].invariant, true
	}
}

// enter checks the tree for a call and a successor, whose left side has the sizes of the call's values.
func (s *sizes) enter(c *claim, call *term.Term, successor *term.Rule, tree cpf.CaseTree, base []form) error {
	if successor.Left.Symbol != call.Symbol {
		return fmt.Errorf("the successor does not have the root %s", call.Symbol)
	}
	s.renew()
	hypotheses := slices.Clone(base)
	for j, size := range s.values(successor.Left.Args, scope{}, nil) {
		hypotheses = append(hypotheses, s.add(maps.Clone(c.args[j]), minusOne, size), s.add(maps.Clone(size), minusOne, c.args[j]))
	}
	return s.tree(c, tree, hypotheses)
}
