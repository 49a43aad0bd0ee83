package summary

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
)

// keyOf names the case that a leaf belongs in.
func (a *Analysis) keyOf(s *summary, o *outcome, leaf *CaseTree, sizes []linear.Generator) string {
	if s.symbols[0] == a.Norms.Decoder {
		return "" // Its cases would multiply in each call, and tell nothing.
	}
	if !a.Thorough {
		return a.endingOf(o, leaf)
	}
	facts := norm.NewSignature(s.columns, sizes)
	facts.Flags(len(s.columns))
	facts.Sides(s.cuts...)
	if a.isSelector(s) {
		return facts.String()
	}
	if len(s.symbols) == 1 {
		for _, size := range a.Norms.Functions[s.symbols[0]] {
			for _, guard := range size.Guards {
				facts.Sides(append(slices.Clone(guard), make(linear.Form, len(s.columns)-s.arguments)...))
			}
		}
	}
	takes := func(q norm.Quantity) bool {
		return slices.ContainsFunc(s.columns[:s.arguments], func(c norm.Column) bool { return c.Quantity() == q })
	}
	takesOrGives := func(q norm.Quantity) bool {
		return slices.ContainsFunc(s.columns, func(c norm.Column) bool { return c.Quantity() == q })
	}
	switch {
	case len(s.symbols) > 1:
		s.unsharedOrders(facts)
		return facts.String()
	case takes(norm.Member) || takes(norm.First):
		a.Norms.Members(facts, s.arguments)
		return facts.String()
	case takesOrGives(norm.Largest):
		a.Norms.Origins(facts, s.arguments)
	}
	return a.endingOf(o, leaf) + "|" + facts.String()
}

const stuck = "stuck"

// endingOf names the way in which the recursion ends at a leaf.
func (a *Analysis) endingOf(o *outcome, leaf *CaseTree) string {
	r := o.rules[0]
	if r == nil {
		return stuck
	}
	chosen := func(i int) string {
		ending, _, _ := strings.Cut(a.summaries[o.Evaluations[i].call.Sym].cases[leaf.Path[i]].key, "|")
		return ending
	}
	ending := fmt.Sprint(r.ID, leaf.Path)
	recursive := slices.IndexFunc(o.Evaluations, func(e Evaluation) bool { return !a.summaries[e.call.Sym].settled })
	if recursive >= 0 {
		ending = chosen(recursive)
	}
	for i := range o.Evaluations {
		// What a stuck call leads to is kept out of the cases that describe the function proper.
		if leaf.Path[i] >= 0 && strings.HasPrefix(chosen(i), stuck) && !strings.HasPrefix(ending, stuck) {
			ending = stuck
		}
	}
	if recursive >= 0 && !a.p.IsDefined(r.Right.Sym) &&
		(strings.Count(ending, "+") < a.Detail || a.Thorough && ending == stuck) {
		// A result that has been built upon obeys bounds which the base case does not.
		ending += "+"
	}
	return ending
}

// resultClass names the result if it is one small number, as a truth value is.
func resultClass(sizes []linear.Generator) string {
	for value := range int64(4) {
		if !slices.ContainsFunc(sizes, func(g linear.Generator) bool { return g[len(g)-1] != value*g[0] }) {
			return fmt.Sprint("result ", value)
		}
	}
	return "any result"
}
