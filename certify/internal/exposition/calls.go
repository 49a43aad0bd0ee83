package exposition

import (
	"iter"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
)

// callGraph says which functions stand on the right sides of which. A function is known by its place in the file.
type callGraph struct {
	functions []cpf.Symbol
	index     map[cpf.Symbol]int
	rules     [][]cpf.Rule
	callees   digraph.Graph
	// recursion is the first of the functions that call each other.
	recursion []int
	// calleesFirst lists those groups, each after all that it calls.
	calleesFirst [][]int
}

func newCallGraph(p cpf.Problem) callGraph {
	g := callGraph{index: map[cpf.Symbol]int{}}
	for _, r := range slices.Concat(p.Strict, p.Weak) {
		if r.Left.IsVar() {
			continue
		}
		if _, known := g.index[r.Left.Symbol]; !known {
			g.index[r.Left.Symbol] = len(g.functions)
			g.functions, g.rules = append(g.functions, r.Left.Symbol), append(g.rules, nil)
		}
		g.rules[g.index[r.Left.Symbol]] = append(g.rules[g.index[r.Left.Symbol]], r)
	}
	g.callees, g.recursion = make([][]int, len(g.functions)), make([]int, len(g.functions))
	for f, rules := range g.rules {
		for _, r := range rules {
			g.callees[f] = append(g.callees[f], g.calledBy(r)...)
		}
		slices.Sort(g.callees[f])
		g.callees[f] = slices.Compact(g.callees[f])
	}
	g.calleesFirst = g.callees.Components()
	slices.Reverse(g.calleesFirst)
	for _, members := range g.calleesFirst {
		for _, f := range members {
			g.recursion[f] = members[0]
		}
	}
	return g
}

// alias lets a symbol that a proof introduces stand for a function.
func (g callGraph) alias(symbol, function cpf.Symbol) {
	if f, known := g.index[function]; known {
		g.index[symbol] = f
	}
}

func (g callGraph) calledBy(r cpf.Rule) (callees []int) {
	for t := range subterms(r.Right) {
		if f, isFunction := g.index[t.Symbol]; isFunction && !t.IsVar() {
			callees = append(callees, f)
		}
	}
	return callees
}

func (g callGraph) isRecursive(f int) bool {
	return slices.ContainsFunc(g.callees[f], func(callee int) bool { return g.recursion[callee] == g.recursion[f] })
}

// highestBelow gives each function the highest value of those that it leads to, itself included.
func (g callGraph) highestBelow(values []int) []int {
	highest := slices.Clone(values)
	for _, component := range g.calleesFirst {
		value := never
		for _, f := range component {
			value = max(value, highest[f])
			for _, callee := range g.callees[f] {
				value = max(value, highest[callee])
			}
		}
		for _, f := range component {
			highest[f] = value
		}
	}
	return highest
}

func subterms(t cpf.Term) iter.Seq[cpf.Term] {
	return func(yield func(cpf.Term) bool) {
		for todo := []cpf.Term{t}; len(todo) > 0; {
			last := todo[len(todo)-1]
			if !yield(last) {
				return
			}
			todo = append(todo[:len(todo)-1], last.Args...)
		}
	}
}
