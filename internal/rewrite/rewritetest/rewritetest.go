// Package rewritetest rewrites by the definition, for tests that compare a claim with real derivations. It is slow and
// plain, and shares no code with what it tests.
package rewritetest

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Infinite is the steps of a derivation that repeats a strict step for ever.
const Infinite = math.MaxInt32

// The search for a height looks at so many terms, and only at those whose text is no longer than MaxTermBytes.
const maxExplored, MaxTermBytes = 300, 250

// Evaluator tries every rule, at every position, if the arguments are normal.
type Evaluator struct {
	problem   cpf.Problem
	normalFor []cpf.Term
}

// New returns the evaluator for the rules and the strategy of p.
func New(p cpf.Problem) Evaluator {
	e := Evaluator{problem: p, normalFor: slices.Clone(p.Strategy.NormalFor)}
	for _, r := range slices.Concat(p.Strict, p.Weak) {
		if p.Strategy.Innermost {
			e.normalFor = append(e.normalFor, r.Left)
		}
	}
	return e
}

// Equal reports whether two terms are the same.
func Equal(a, b cpf.Term) bool {
	return a.Var == b.Var && a.Symbol == b.Symbol && slices.EqualFunc(a.Args, b.Args, Equal)
}

// Match extends bound so that it maps pattern to t, if it can.
func Match(pattern, t cpf.Term, bound map[string]cpf.Term) bool {
	if pattern.IsVar() {
		earlier, seen := bound[pattern.Var]
		bound[pattern.Var] = t
		return !seen || Equal(earlier, t)
	}
	return !t.IsVar() && pattern.Symbol == t.Symbol &&
		slices.EqualFunc(pattern.Args, t.Args, func(p, u cpf.Term) bool { return Match(p, u, bound) })
}

// Instance applies a substitution. It leaves a fresh variable as it is, which rewriting allows.
func Instance(t cpf.Term, bound map[string]cpf.Term) cpf.Term {
	if image, ok := bound[t.Var]; ok {
		return image
	}
	out := cpf.Term{Var: t.Var, Symbol: t.Symbol}
	for _, arg := range t.Args {
		out.Args = append(out.Args, Instance(arg, bound))
	}
	return out
}

// Contains reports whether a subterm of t passes the test.
func Contains(t cpf.Term, test func(cpf.Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg cpf.Term) bool { return Contains(arg, test) })
}

// Reducible reports whether t may not stand below a redex, under the strategy.
func (e Evaluator) Reducible(t cpf.Term) bool {
	return Contains(t, func(u cpf.Term) bool {
		return slices.ContainsFunc(e.normalFor, func(q cpf.Term) bool {
			return q.Symbol == u.Symbol && Match(q, u, map[string]cpf.Term{})
		})
	})
}

// Move is one step. It costs 1 if its rule is strict, and else 0.
type Move struct {
	To   cpf.Term
	Cost int
}

// Moves lists all steps from t or, if the strategy is parallel, all rounds.
func (e Evaluator) Moves(t cpf.Term) []Move {
	if e.problem.Strategy.Parallel && slices.ContainsFunc(t.Args, e.Reducible) {
		return e.roundsBelow(t)
	}
	var moves []Move
	for cost, rules := range [][]cpf.Rule{e.problem.Weak, e.problem.Strict} {
		for _, r := range rules {
			if r.Left.Symbol != t.Symbol {
				continue
			}
			if bound := map[string]cpf.Term{}; Match(r.Left, t, bound) && !slices.ContainsFunc(t.Args, e.Reducible) {
				moves = append(moves, Move{Instance(r.Right, bound), cost})
			}
		}
	}
	for i, arg := range t.Args {
		for _, m := range e.Moves(arg) {
			next := cpf.Term{Symbol: t.Symbol, Args: slices.Clone(t.Args)}
			next.Args[i] = m.To
			moves = append(moves, Move{next, m.Cost})
		}
	}
	return moves
}

// roundsBelow takes a round in each argument that has one. It costs 1 if one of them does.
func (e Evaluator) roundsBelow(t cpf.Term) []Move {
	rounds := []Move{{To: cpf.Term{Symbol: t.Symbol}}}
	for _, arg := range t.Args {
		choices, earlier := e.Moves(arg), rounds
		if len(choices) == 0 {
			choices = []Move{{To: arg}}
		}
		rounds = nil
		for _, round := range earlier {
			for _, choice := range choices {
				args := append(slices.Clone(round.To.Args), choice.To)
				rounds = append(rounds, Move{cpf.Term{Symbol: t.Symbol, Args: args}, max(round.Cost, choice.Cost)})
			}
		}
		if len(rounds) > maxExplored { // That many already keep a height from being exact.
			rounds = rounds[:maxExplored+1]
		}
	}
	return rounds
}

// Height is a number of strict steps that some derivation takes. If Exact, none takes more.
type Height struct {
	Steps int
	Exact bool
}

// Height finds the most strict steps on a path through the explored terms. It is [Infinite] if a term leads, by
// a strict step among others, to one that contains it.
func (e Evaluator) Height(start cpf.Term) Height {
	type node struct {
		term          cpf.Term
		parent, steps int
		successors    []int
		costs         []int
	}
	nodes, index, exact := []*node{{term: start, parent: -1}}, map[string]int{start.String(): 0}, true
	for i := 0; i < len(nodes); i++ {
		for _, m := range e.Moves(nodes[i].term) {
			steps := nodes[i].steps + m.Cost
			for a := i; a >= 0; a = nodes[a].parent {
				if steps > nodes[a].steps && Contains(m.To, func(u cpf.Term) bool { return Equal(u, nodes[a].term) }) {
					return Height{Infinite, true}
				}
			}
			text := m.To.String()
			if _, seen := index[text]; !seen {
				if len(nodes) == maxExplored || len(text) > MaxTermBytes {
					exact = false
					continue
				}
				index[text] = len(nodes)
				nodes = append(nodes, &node{term: m.To, parent: i, steps: steps})
			}
			nodes[i].successors, nodes[i].costs = append(nodes[i].successors, index[text]), append(nodes[i].costs, m.Cost)
		}
	}
	longest := make([]int, len(nodes))
	for changed := true; changed; {
		changed = false
		for i, n := range slices.Backward(nodes) {
			for k, next := range n.successors {
				if steps := longest[next] + n.costs[k]; steps > len(nodes) {
					return Height{Infinite, true}
				} else if steps > longest[i] {
					longest[i], changed = steps, true
				}
			}
		}
	}
	return Height{longest[0], exact}
}
