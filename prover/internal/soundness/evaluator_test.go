package soundness

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

const (
	infinite     = math.MaxInt32
	maxExplored  = 300
	maxTermBytes = 250
)

// evaluator rewrites by the definition: every rule, at every position, if the arguments are normal.
type evaluator struct {
	problem   cpf.Problem
	normalFor []cpf.Term
}

func newEvaluator(p cpf.Problem) evaluator {
	e := evaluator{problem: p, normalFor: slices.Clone(p.Strategy.NormalFor)}
	for _, r := range slices.Concat(p.Strict, p.Weak) {
		if p.Strategy.Innermost {
			e.normalFor = append(e.normalFor, r.Left)
		}
	}
	return e
}

func same(a, b cpf.Term) bool {
	return a.Var == b.Var && a.Symbol == b.Symbol && slices.EqualFunc(a.Args, b.Args, same)
}

func match(pattern, t cpf.Term, bound map[string]cpf.Term) bool {
	if pattern.IsVar() {
		earlier, seen := bound[pattern.Var]
		bound[pattern.Var] = t
		return !seen || same(earlier, t)
	}
	return !t.IsVar() && pattern.Symbol == t.Symbol &&
		slices.EqualFunc(pattern.Args, t.Args, func(p, u cpf.Term) bool { return match(p, u, bound) })
}

// instance leaves a fresh variable as it is, which is one of the instances that rewriting allows.
func instance(t cpf.Term, bound map[string]cpf.Term) cpf.Term {
	if image, ok := bound[t.Var]; ok {
		return image
	}
	out := cpf.Term{Var: t.Var, Symbol: t.Symbol}
	for _, arg := range t.Args {
		out.Args = append(out.Args, instance(arg, bound))
	}
	return out
}

func contains(t cpf.Term, test func(cpf.Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg cpf.Term) bool { return contains(arg, test) })
}

func (e evaluator) reducible(t cpf.Term) bool {
	return contains(t, func(u cpf.Term) bool {
		return slices.ContainsFunc(e.normalFor, func(q cpf.Term) bool { return q.Symbol == u.Symbol && match(q, u, map[string]cpf.Term{}) })
	})
}

type move struct {
	to   cpf.Term
	cost int
}

func (e evaluator) moves(t cpf.Term) []move {
	var moves []move
	for cost, rules := range [][]cpf.Rule{e.problem.Weak, e.problem.Strict} {
		for _, r := range rules {
			if r.Left.Symbol != t.Symbol {
				continue
			}
			if bound := map[string]cpf.Term{}; match(r.Left, t, bound) && !slices.ContainsFunc(t.Args, e.reducible) {
				moves = append(moves, move{instance(r.Right, bound), cost})
			}
		}
	}
	for i, arg := range t.Args {
		for _, m := range e.moves(arg) {
			next := cpf.Term{Symbol: t.Symbol, Args: slices.Clone(t.Args)}
			next.Args[i] = m.to
			moves = append(moves, move{next, m.cost})
		}
	}
	return moves
}

// height is a number of strict steps that some derivation takes. If exact, none takes more.
type height struct {
	steps int
	exact bool
}

// height finds the most strict steps on a path through the explored terms. It is infinite if a term leads, by
// a strict step among others, to one that contains it.
func (e evaluator) height(start cpf.Term) height {
	type node struct {
		term          cpf.Term
		parent, steps int
		successors    []int
		costs         []int
	}
	nodes, index, exact := []*node{{term: start, parent: -1}}, map[string]int{start.String(): 0}, true
	for i := 0; i < len(nodes); i++ {
		for _, m := range e.moves(nodes[i].term) {
			steps := nodes[i].steps + m.cost
			for a := i; a >= 0; a = nodes[a].parent {
				if steps > nodes[a].steps && contains(m.to, func(u cpf.Term) bool { return same(u, nodes[a].term) }) {
					return height{infinite, true}
				}
			}
			text := m.to.String()
			if _, seen := index[text]; !seen {
				if len(nodes) == maxExplored || len(text) > maxTermBytes {
					exact = false
					continue
				}
				index[text] = len(nodes)
				nodes = append(nodes, &node{term: m.to, parent: i, steps: steps})
			}
			nodes[i].successors, nodes[i].costs = append(nodes[i].successors, index[text]), append(nodes[i].costs, m.cost)
		}
	}
	longest := make([]int, len(nodes))
	for changed := true; changed; {
		changed = false
		for i, n := range slices.Backward(nodes) {
			for k, next := range n.successors {
				if steps := longest[next] + n.costs[k]; steps > len(nodes) {
					return height{infinite, true}
				} else if steps > longest[i] {
					longest[i], changed = steps, true
				}
			}
		}
	}
	return height{longest[0], exact}
}
