// Package rewrite runs a term rewrite system on a term, and counts the steps.
//
// It follows one derivation, so what it counts is an observation and never a bound. Terms of a run may be millions
// of symbols deep, so only the code that walks a rule is recursive.
package rewrite

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// System is rules that are ready to run. It is not safe for concurrent use.
type System struct {
	symbols map[cpf.Symbol]*symbol
	// named has the symbols and the variables, for reading terms.
	named map[string]*symbol
	// reach is the depth of the deepest left side.
	reach int
	// slots is the most variables that a rule has.
	slots int
}

// symbol is a function symbol or, in a term, a variable, which then acts as a constant without rules.
type symbol struct {
	cpf.Symbol
	variable bool
	// rules and lastFirst both have the strict ones before the weak.
	rules, lastFirst []*rule
	// compares says that one of the rules has a variable twice on its left side.
	compares bool
	// matched says that a left side has it below the root.
	matched bool
}

type rule struct {
	// number counts from 1, through the strict and then the weak rules.
	number      int
	strict      bool
	left, right pattern
}

// pattern is a side of a rule. It is the variable in slot if symbol is nil.
type pattern struct {
	symbol *symbol
	args   []pattern
	slot   int
	// repeated marks the occurrences of a variable after the first.
	repeated bool
}

// Term is a term of a [System]. Subterms are shared, but each occurrence is rewritten and counted by itself.
type Term struct {
	symbol *symbol
	args   []*Term
	size   int64
	// normal says that the term is known to have no redex.
	normal bool
}

// Size is the number of symbols and variables.
func (t *Term) Size() int64 { return t.size }

// IsBasic reports whether t is a function applied to constructor terms.
func (t *Term) IsBasic() bool { return t.InnermostCall() == t }

// InnermostCall is the leftmost innermost subterm whose root has rules, or nil if t is a value.
func (t *Term) InnermostCall() (call *Term) {
	for todo := []*Term{t}; len(todo) > 0; {
		next := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; len(next.symbol.rules) > 0 {
			call, todo = next, todo[:0]
		}
		for _, arg := range slices.Backward(next.args) {
			todo = append(todo, arg)
		}
	}
	return call
}

func apply(f *symbol, args []*Term) *Term {
	t := &Term{symbol: f, args: args, size: 1}
	for _, arg := range args {
		t.size += arg.size
	}
	return t
}

// New prepares the rules of p. A rule whose left side is a variable never fires, and a variable that only a right
// side has stays a variable.
func New(p cpf.Problem) *System {
	s := &System{symbols: map[cpf.Symbol]*symbol{}, named: map[string]*symbol{}}
	for i, r := range slices.Concat(p.Strict, p.Weak) {
		if r.Left.IsVar() {
			continue
		}
		root, slots := s.symbol(r.Left.Symbol), map[string]int{}
		left := s.leftSide(r.Left, root, slots, 0)
		root.rules = append(root.rules, &rule{i + 1, i < len(p.Strict), left, s.rightSide(r.Right, slots)})
		s.slots = max(s.slots, len(slots))
	}
	for _, f := range s.symbols {
		f.lastFirst = slices.Clone(f.rules)
		strict := len(slices.DeleteFunc(slices.Clone(f.rules), func(r *rule) bool { return !r.strict }))
		slices.Reverse(f.lastFirst[:strict])
		slices.Reverse(f.lastFirst[strict:])
	}
	for _, f := range slices.Concat(p.Start.Symbols, p.Start.Constructors) {
		s.symbol(f)
	}
	return s
}

func (s *System) symbol(f cpf.Symbol) *symbol {
	if s.symbols[f] == nil {
		s.symbols[f] = &symbol{Symbol: f}
		s.named[f.String()] = s.symbols[f]
	}
	return s.symbols[f]
}

func (s *System) variable(name string) *symbol {
	key := cpf.Symbol{Name: name, Arity: -1}
	if s.symbols[key] == nil {
		s.symbols[key] = &symbol{Symbol: cpf.Symbol{Name: name}, variable: true}
		if s.named[name] == nil {
			s.named[name] = s.symbols[key]
		}
	}
	return s.symbols[key]
}

func (s *System) leftSide(t cpf.Term, root *symbol, slots map[string]int, depth int) pattern {
	if t.IsVar() {
		s.variable(t.Var)
		_, repeated := slots[t.Var]
		if !repeated {
			slots[t.Var] = len(slots)
		}
		root.compares = root.compares || repeated
		return pattern{slot: slots[t.Var], repeated: repeated}
	}
	s.reach = max(s.reach, depth)
	p := pattern{symbol: s.symbol(t.Symbol)}
	p.symbol.matched = p.symbol.matched || depth > 0
	for _, arg := range t.Args {
		p.args = append(p.args, s.leftSide(arg, root, slots, depth+1))
	}
	return p
}

func (s *System) rightSide(t cpf.Term, slots map[string]int) pattern {
	if t.IsVar() {
		if slot, bound := slots[t.Var]; bound {
			return pattern{slot: slot}
		}
		return pattern{symbol: s.variable(t.Var)}
	}
	p := pattern{symbol: s.symbol(t.Symbol)}
	for _, arg := range t.Args {
		p.args = append(p.args, s.rightSide(arg, slots))
	}
	return p
}
