package verified

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Stated is the question whether a is true of p, for a problem that has no file. The theorems are about the five
// categories, with or without an entry. The error says why p is in none of them.
func Stated(p cpf.Problem, a cpf.Answer) (Question, error) {
	rules := slices.Concat(p.Strict, p.Weak)
	innermost, err := isInnermost(p.Strategy, rules)
	if err != nil {
		return Question{}, err
	}
	unused, err := unusedSymbols(p.Start, rules)
	if err != nil {
		return Question{}, err
	}
	q := Question{Problem: Convert(&problem.File{Strict: p.Strict, Weak: p.Weak, Unused: unused}), Answer: a}
	switch {
	case p.Strategy.Parallel && p.Start.Runtime && innermost:
		q.Category = cpf.RCP
	case p.Strategy.Parallel:
		return Question{}, errors.New("no theorem covers parallel rewriting but for innermost runtime complexity")
	case p.Start.Runtime && innermost:
		q.Category = cpf.RCI
	case p.Start.Runtime:
		q.Category = cpf.RC
	case innermost:
		q.Category = cpf.DCI
	default:
		q.Category = cpf.DC
	}
	if p.Start.Entry {
		q.Entry = &p.Start.Defined[0]
	}
	return q, nil
}

// isInnermost also knows innermost rewriting where it is spelled as a list of all left sides.
func isInnermost(s cpf.Strategy, rules []cpf.Rule) (bool, error) {
	if len(s.NormalFor) == 0 {
		return s.Innermost, nil
	}
	leftSides, normalFor := map[string]bool{}, map[string]bool{}
	for _, r := range rules {
		leftSides[variant(r.Left)] = true
	}
	if s.Innermost {
		maps.Copy(normalFor, leftSides)
	}
	for _, t := range s.NormalFor {
		normalFor[variant(t)] = true
	}
	if !maps.Equal(leftSides, normalFor) {
		return false, errors.New("no theorem covers a strategy that is neither innermost nor full rewriting")
	}
	return true, nil
}

// variant is the same text just for terms that differ only in the names of their variables.
func variant(t cpf.Term) string {
	var text strings.Builder
	numbers := map[string]int{}
	visit(t, func(u cpf.Term) {
		if !u.IsVar() {
			fmt.Fprintf(&text, "%q%q%d ", u.Symbol.Name, u.Symbol.Marks, len(u.Args))
			return
		}
		if numbers[u.Var] == 0 {
			numbers[u.Var] = len(numbers) + 1
		}
		fmt.Fprintf(&text, "%d ", numbers[u.Var])
	})
	return text.String()
}

func visit(t cpf.Term, each func(cpf.Term)) {
	each(t)
	for _, argument := range t.Args {
		visit(argument, each)
	}
}

type symbolSet map[cpf.Symbol]bool

// unusedSymbols lists what start terms may hold besides the symbols of the rules. Of these they must have each, and
// each in its usual place.
func unusedSymbols(start cpf.StartTerms, rules []cpf.Rule) (unused []cpf.Symbol, err error) {
	if start.Entry && (!start.Runtime || start.Derived || len(start.Defined) != 1) {
		return nil, errors.New("an entry must be the one root of basic terms")
	}
	if start.Derived {
		return nil, nil
	}
	used, defined := symbolsOf(rules)
	roots, below := start.Symbols, start.Symbols
	if start.Runtime {
		roots, below = start.Defined, start.Constructors
	}
	isRoot, isBelow := setOf(roots), setOf(below)
	for _, f := range used {
		usualRoot, usualBelow := !start.Runtime || defined[f], !start.Runtime || !defined[f]
		if usualRoot && !isRoot[f] && !start.Entry || usualBelow != isBelow[f] {
			return nil, fmt.Errorf("no theorem covers start terms that lack %s/%d, or have it in an unusual place",
				f, f.Arity)
		}
	}
	// A root without rules needs no test: above constructors, it has no step.
	isUsed := setOf(used)
	return slices.DeleteFunc(slices.Clone(below), func(f cpf.Symbol) bool { return isUsed[f] }), nil
}

// symbolsOf may list a symbol more than once.
func symbolsOf(rules []cpf.Rule) (used []cpf.Symbol, defined symbolSet) {
	defined = symbolSet{}
	note := func(t cpf.Term) {
		if !t.IsVar() {
			used = append(used, t.Symbol)
		}
	}
	for _, r := range rules {
		visit(r.Left, note)
		visit(r.Right, note)
		if !r.Left.IsVar() {
			defined[r.Left.Symbol] = true
		}
	}
	return used, defined
}

func setOf(symbols []cpf.Symbol) symbolSet {
	set := symbolSet{}
	for _, f := range symbols {
		set[f] = true
	}
	return set
}
