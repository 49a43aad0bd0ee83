package slow

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// sort is the terms that flow through some places of the rules. Sorts are unified as they meet, and each occurrence of
// a constructor begins with a sort of its own, so that lists of numbers and lists of lists stay apart.
type sort struct {
	// same leads to the sort that this one has been unified with.
	same  *sort
	cases []sortCase
}

type sortCase struct {
	constructor cpf.Symbol
	arguments   []*sort
}

func (s *sort) find() *sort {
	for s.same != nil {
		if s.same.same != nil {
			s.same = s.same.same
		}
		s = s.same
	}
	return s
}

func unify(a, b *sort) {
	if a, b = a.find(), b.find(); a == b {
		return
	}
	b.same = a
	for _, c := range b.cases {
		a = a.find()
		at := slices.IndexFunc(a.cases, func(known sortCase) bool { return known.constructor == c.constructor })
		if at < 0 {
			a.cases = append(a.cases, c)
			continue
		}
		for i, argument := range a.cases[at].arguments {
			unify(argument, c.arguments[i])
		}
	}
}

// signatures has the sorts of each function's arguments, and last that of its result.
type signatures map[cpf.Symbol][]*sort

func inferSorts(rules []cpf.Rule) signatures {
	all := signatures{}
	for _, r := range rules {
		for f := r.Left.Symbol; len(all[f]) <= f.Arity; {
			all[f] = append(all[f], &sort{})
		}
	}
	for _, r := range rules {
		variables := map[string]*sort{}
		unify(all.of(r.Left, variables), all.of(r.Right, variables))
	}
	return all
}

func (all signatures) of(t cpf.Term, variables map[string]*sort) *sort {
	if t.IsVar() {
		if variables[t.Var] == nil {
			variables[t.Var] = &sort{}
		}
		return variables[t.Var]
	}
	var arguments []*sort
	for _, arg := range t.Args {
		arguments = append(arguments, all.of(arg, variables))
	}
	signature := all[t.Symbol]
	if signature == nil {
		return &sort{cases: []sortCase{{t.Symbol, arguments}}}
	}
	for i, argument := range arguments {
		unify(signature[i], argument)
	}
	return signature[len(arguments)]
}

// within lists the sorts of the subterms of some sorts' terms, the nearest first.
func within(roots ...*sort) (found []*sort) {
	seen := map[*sort]bool{}
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		if s := todo[0].find(); !seen[s] {
			seen[s], found = true, append(found, s)
			for _, c := range s.cases {
				todo = append(todo, c.arguments...)
			}
		}
	}
	return found
}

// shape is the cases of a sort, divided by whether they can hold the sort again.
type shape struct {
	cells, ends []sortCase
	// rests has the sorts of arguments that can.
	rests map[*sort]bool
}

func shapeOf(s *sort) *shape {
	found := &shape{rests: map[*sort]bool{}}
	for _, c := range s.cases {
		isCell := false
		for _, argument := range c.arguments {
			if slices.Contains(within(argument), s) {
				found.rests[argument.find()], isCell = true, true
			}
		}
		if isCell {
			found.cells = append(found.cells, c)
		} else {
			found.ends = append(found.ends, c)
		}
	}
	return found
}
