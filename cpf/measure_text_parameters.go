package cpf

import (
	"fmt"
	"slices"
)

// ParameterNames names the arguments of f after the variables in its rules, for [Naming]. Other rules are skipped.
//
//	append(nil, ys), append(cons(x, xs), ys)    xs, ys
//	push(x, queue(front, rear))                 x, queue(front, rear)
func ParameterNames(rules []Rule, f Symbol) []Term {
	var calls []Term
	for _, r := range rules {
		if !r.Left.IsVar() && r.Left.Symbol == f {
			calls = append(calls, r.Left)
		}
	}
	return parameterNamer{}.arguments(calls, f.Arity)
}

// parameterNamer has the names that are taken.
type parameterNamer map[string]bool

func (taken parameterNamer) arguments(terms []Term, arity int) []Term {
	names := make([]Term, arity)
	columns := make([][]Term, arity)
	// A variable that stands for a whole argument has the first claim to its name.
	for i := range names {
		for _, t := range terms {
			if columns[i] = append(columns[i], t.Args[i]); names[i].Var == "" && taken.take(t.Args[i].Var) {
				names[i].Var = t.Args[i].Var
			}
		}
	}
	for i, column := range columns {
		if !names[i].IsVar() {
			names[i] = taken.ofPatterns(column, i)
		}
	}
	return names
}

func (taken parameterNamer) take(name string) bool {
	if name == "" || taken[name] {
		return false
	}
	taken[name] = true
	return true
}

// ofPatterns gives a tuple its components, a list or a number the name of its rest, and a tree the name t.
func (taken parameterNamer) ofPatterns(patterns []Term, position int) Term {
	differs := func(t Term) bool { return t.IsVar() || t.Symbol != patterns[0].Symbol }
	if len(patterns) > 0 && len(patterns[0].Args) > 1 && !slices.ContainsFunc(patterns, differs) {
		return Term{Symbol: patterns[0].Symbol, Args: taken.arguments(patterns, len(patterns[0].Args))}
	}
	var candidates []string
	for _, t := range patterns {
		for len(t.Args) == 1 || len(t.Args) == 2 {
			t = t.Args[len(t.Args)-1]
		}
		if candidates = append(candidates, t.Var); len(t.Args) > 2 {
			candidates = append(candidates, "t")
		}
	}
	name := fmt.Sprint("arg", position+1)
	if at := slices.IndexFunc(candidates, taken.take); at >= 0 {
		return Term{Var: candidates[at]}
	}
	for !taken.take(name) {
		name += "'"
	}
	return Term{Var: name}
}
