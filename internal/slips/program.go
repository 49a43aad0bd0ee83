package slips

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// program is the rules of a file, by function.
type program struct {
	// rules is in the order of the file.
	rules     []*rule
	functions map[cpf.Symbol]*function
	// matched has the symbols that stand below the root of a left side.
	matched   map[cpf.Symbol]bool
	leftSides trie
	// credit is the work that searches may still do. One that runs out warns of nothing.
	credit int
}

type rule struct {
	cpf.Rule
	function *function
	line     int
	// place is its index in the program's rules.
	place int
}

type function struct {
	symbol  cpf.Symbol
	node    int
	rules   []*rule
	callers []*function
	// recursion is the same for functions that call each other, and 0 for one that is not recursive.
	recursion int
}

// Searches share startingCredit, and each brings creditPerSearch of its own. So the work stays linear, and a cheap
// search succeeds even after dear ones.
const (
	startingCredit  = 2_000_000
	creditPerSearch = 100
)

func (p *program) beginSearch() { p.credit = max(p.credit, 0) + creditPerSearch }

// spend reports whether there was credit for one step.
func (p *program) spend() bool {
	p.credit--
	return p.credit >= 0
}

func newProgram(file *problem.File) *program {
	p := &program{functions: map[cpf.Symbol]*function{}, matched: map[cpf.Symbol]bool{}, credit: startingCredit}
	for i, r := range slices.Concat(file.Strict, file.Weak) {
		if !r.Left.IsVar() {
			p.rules = append(p.rules, &rule{Rule: r, line: file.Line(i)})
		}
	}
	slices.SortStableFunc(p.rules, func(a, b *rule) int { return cmp.Compare(a.line, b.line) })
	for i, r := range p.rules {
		if p.functions[r.Left.Symbol] == nil {
			p.functions[r.Left.Symbol] = &function{symbol: r.Left.Symbol, node: len(p.functions)}
		}
		r.function, r.place = p.functions[r.Left.Symbol], i
		r.function.rules = append(r.function.rules, r)
		p.leftSides.insert(r)
		for t := range subterms(&r.Left) {
			if t != &r.Left && !t.IsVar() {
				p.matched[t.Symbol] = true
			}
		}
	}
	p.findRecursions()
	return p
}

// called is the function at the root of t, or nil.
func (p *program) called(t *cpf.Term) *function {
	if t.IsVar() {
		return nil
	}
	return p.functions[t.Symbol]
}

func (p *program) matchesOnFunctions() bool {
	return slices.ContainsFunc(p.rules, func(r *rule) bool { return p.matched[r.Left.Symbol] })
}

func (p *program) findRecursions() {
	calls, functions := make(digraph.Graph, len(p.functions)), make([]*function, len(p.functions))
	for _, r := range p.rules {
		caller := r.function
		functions[caller.node] = caller
		for t := range subterms(&r.Right) {
			if callee := p.called(t); callee != nil {
				callee.callers = append(callee.callers, caller)
				calls[caller.node] = append(calls[caller.node], callee.node)
			}
		}
	}
	for i, component := range calls.Components() {
		if calls.Cyclic(component) {
			for _, node := range component {
				functions[node].recursion = i + 1
			}
		}
	}
}

// subterms yields the terms and all their subterms, each before its arguments and from left to right.
func subterms(terms ...*cpf.Term) iter.Seq[*cpf.Term] {
	return subtermsUpTo(func(*cpf.Term) bool { return false }, terms...)
}

// subtermsUpTo is [subterms] without the arguments of the terms that are closed.
func subtermsUpTo(closed func(*cpf.Term) bool, terms ...*cpf.Term) iter.Seq[*cpf.Term] {
	return func(yield func(*cpf.Term) bool) {
		todo := slices.Clone(terms)
		for slices.Reverse(todo); len(todo) > 0; {
			t := todo[len(todo)-1]
			if todo = todo[:len(todo)-1]; !yield(t) {
				return
			}
			if !closed(t) {
				for i := range slices.Backward(t.Args) {
					todo = append(todo, &t.Args[i])
				}
			}
		}
	}
}

// shown writes a term for a message, as run reads it and cut short.
func shown(t cpf.Term) string {
	const bytes = 60
	text, _ := rewrite.New(cpf.Problem{}).Term(t).Text(bytes)
	return fmt.Sprintf("%.100s", text)
}
