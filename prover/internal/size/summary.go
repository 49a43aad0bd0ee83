package size

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/prover/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxCases is how many ways of ending a summary keeps apart before it joins them by their result.
const maxCases = 8

// summary relates the sizes of a defined symbol's arguments to the size of its result. It has a case for each
// way in which the recursion can end.
type summary struct {
	directions []linear.Form
	cases      []*summaryCase
}

type summaryCase struct {
	ending string
	hull   *linear.Hull
}

// summarise computes the summaries of all ordinary defined symbols, callees first.
func (a *analysis) summarise() {
	defined := slices.DeleteFunc(a.p.All.Symbols(), func(f *trs.Symbol) bool { return !a.p.IsDefined(f) || a.p.IsStartRoot(f) })
	calls := make(digraph.Graph, len(defined))
	for i, f := range defined {
		for _, g := range a.p.RulesFor(f).Symbols() {
			if j := slices.Index(defined, g); j >= 0 {
				calls[i] = append(calls[i], j)
			}
		}
	}
	for _, component := range slices.Backward(calls.Components()) {
		var group []*trs.Symbol
		for _, i := range component {
			group = append(group, defined[i])
			a.summaries[defined[i]] = &summary{directions: directions(defined[i].Arity, true)}
		}
		a.saturate(group)
		for _, f := range group {
			a.allowStuck(f)
		}
		a.saturate(group)
		for _, f := range group {
			a.dropCoveredCases(f)
		}
	}
}

// outcomes divides the applications of a rule. It also returns the sizes of its arguments and result.
func (a *analysis) outcomes(r *trs.Rule) (*caseTree, []evaluation, []linear.Form) {
	e := evaluator{analysis: a, nextVariable: 1 + len(r.Names)}
	e.space = e.nextVariable + a.countEvaluations(r.Right)
	values := append(a.norm.sizes(r.Left.Args, 1, e.space), e.values([]*trs.Term{r.Right})...)
	return a.divide(linear.Orthant(e.space), e.evaluations, e.space), e.evaluations, values
}

// saturate grows the summaries of mutually recursive symbols until their rules respect them.
func (a *analysis) saturate(group []*trs.Symbol) {
	for grown := true; grown && !a.meter.Exhausted(); {
		grown = false
		for _, f := range group {
			for _, r := range a.p.RulesFor(f) {
				tree, evaluations, values := a.outcomes(r)
				recursive := slices.IndexFunc(evaluations, func(e evaluation) bool { return slices.Contains(group, e.symbol) })
				for _, leaf := range tree.leaves() {
					if a.meter.Exhausted() {
						return
					}
					outcome := leaf.region.Image(values)
					grown = a.include(f, a.endingOf(r, evaluations, recursive, leaf), outcome) || grown
				}
			}
		}
	}
}

const stuck = "stuck"

// endingOf names the case for a leaf of a rule whose first recursive evaluation, if any, is given.
func (a *analysis) endingOf(r *trs.Rule, evaluations []evaluation, recursive int, leaf *caseTree) string {
	chosen := func(i int) *summaryCase { return a.summaries[evaluations[i].symbol].cases[leaf.path[i]] }
	ending := fmt.Sprint(r.ID, leaf.path)
	if recursive >= 0 {
		ending = chosen(recursive).ending
	}
	for i := range evaluations {
		// What a stuck call leads to is kept out of the cases that describe the function proper.
		if leaf.path[i] >= 0 && strings.HasPrefix(chosen(i).ending, stuck) && !strings.HasPrefix(ending, stuck) {
			ending = stuck
		}
	}
	if recursive >= 0 && !a.p.IsDefined(r.Right.Sym) && strings.Count(ending, "+") < int(a.precision) {
		// A result that has been built upon obeys bounds which the base case does not.
		ending += "+"
	}
	return ending
}

func (a *analysis) include(f *trs.Symbol, ending string, outcome []linear.Generator) bool {
	s := a.summaries[f]
	find := func() int { return slices.IndexFunc(s.cases, func(c *summaryCase) bool { return c.ending == ending }) }
	if a.caseWith(f, outcome) >= 0 {
		return false
	}
	if find() < 0 && len(s.cases) >= maxCases {
		ending = resultClass(outcome)
	}
	if find() < 0 {
		s.cases = append(s.cases, &summaryCase{ending, linear.NewHull(s.directions)})
	}
	return s.cases[find()].hull.Include(a.meter, outcome)
}

// resultClass names the result if it is one small number, as a truth value is.
func resultClass(outcome []linear.Generator) string {
	for value := range int64(4) {
		if !slices.ContainsFunc(outcome, func(g linear.Generator) bool { return g[len(g)-1] != value*g[0] }) {
			return fmt.Sprint("result ", value)
		}
	}
	return "any result"
}

// caseWith returns the first case of f's summary that contains the outcome, or -1.
func (a *analysis) caseWith(f *trs.Symbol, outcome []linear.Generator) int {
	return slices.IndexFunc(a.summaries[f].cases, func(c *summaryCase) bool { return a.contains(c.hull, outcome) })
}

func (a *analysis) contains(hull *linear.Hull, generators []linear.Generator) bool {
	a.meter.Spend(200)
	return (&linear.Polyhedron{Generators: generators}).Entails(hull.Constraints(a.meter)...)
}

// stuckValues is the sizes of the arguments and the result of a call of f that no rule rewrites.
func (a *analysis) stuckValues(f *trs.Symbol) []linear.Form {
	values := make([]linear.Form, f.Arity)
	for i := range values {
		values[i] = linear.Variable(i+1, f.Arity+1)
	}
	return append(values, a.norm.apply(f, values, f.Arity+1))
}

// allowStuck covers the calls that are normal forms. Their size is ours to choose: if f computes a linear
// function, that keeps the summary exact, and otherwise 0 keeps its upper bounds.
func (a *analysis) allowStuck(f *trs.Symbol) {
	anyArguments := linear.Orthant(f.Arity + 1)
	inPattern := slices.ContainsFunc(a.p.All, func(r *trs.Rule) bool {
		return r.Left.Any(func(t *trs.Term) bool { return t != r.Left && t.Sym == f })
	})
	for _, c := range a.summaries[f].cases {
		for _, bound := range c.hull.Constraints(a.meter) {
			if inPattern || bound[f.Arity+1] != -1 || slices.Min(bound[:f.Arity+1]) < 0 {
				continue
			}
			if a.norm[f] = bound[:f.Arity+1]; a.contains(c.hull, anyArguments.Image(a.stuckValues(f))) {
				return
			}
		}
	}
	delete(a.norm, f)
	if outcome := anyArguments.Image(a.stuckValues(f)); a.caseWith(f, outcome) < 0 {
		c := &summaryCase{stuck, linear.NewHull(a.summaries[f].directions)}
		c.hull.Include(a.meter, outcome)
		a.summaries[f].cases = append(a.summaries[f].cases, c)
	}
}

func (a *analysis) dropCoveredCases(f *trs.Symbol) {
	s := a.summaries[f]
	for i := len(s.cases) - 1; i >= 0 && !a.meter.Exhausted(); i-- {
		c := s.cases[i]
		region := linear.Orthant(f.Arity+2).With(a.meter, c.hull.Constraints(a.meter)...)
		if slices.ContainsFunc(s.cases, func(other *summaryCase) bool { return other != c && a.contains(other.hull, region.Generators) }) {
			s.cases = slices.Delete(s.cases, i, i+1)
		}
	}
	if len(s.cases) == 1 && len(s.cases[0].hull.Constraints(a.meter)) == 0 {
		delete(a.summaries, f)
	}
}
