package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// A summary keeps maxCases ways of ending apart before it joins them by their result, and a thorough one more.
const maxCases, maxThoroughCases = 8, 24

// summary relates the sizes of the arguments of one or two calls to the sizes of their results.
type summary struct {
	symbols []*trs.Symbol
	// shared lists pairs of arguments, numbered from 0 through the calls, that are the same term.
	shared [][2]int
	// columns has those of the arguments, and then those of the results.
	columns    []norm.Column
	arguments  int
	directions []linear.Form
	cuts       []linear.Form
	// tests is the cuts that come from the tests of a loop, and distance the one, if any, that says how far a counter is
	// from its limit.
	tests    []linear.Form
	distance linear.Form
	outcomes []*outcome
	cases    []*summaryCase
	// settled says that the cases no longer grow, and trivial that they say nothing.
	settled, trivial bool
	// growth has polynomial bounds for some columns of the result that the cases do not bound.
	growth []growth
}

type summaryCase struct {
	key  string
	hull *linear.Hull
}

func (a *Analysis) newSummary(symbols ...*trs.Symbol) *summary {
	var arguments, results []*norm.Sort
	for _, f := range symbols {
		arguments, results = append(arguments, a.Norms.Arguments(f)...), append(results, a.Norms.Result(f))
	}
	return &summary{
		symbols:   symbols,
		columns:   a.Norms.ColumnsOf(slices.Concat(arguments, results)),
		arguments: len(a.Norms.ColumnsOf(arguments)),
	}
}

// saturate grows mutually recursive summaries until their outcomes respect them.
func (a *Analysis) saturate(group []*summary) {
	for grown := true; grown && !a.meter.Exhausted(); {
		grown = false
		for _, s := range group {
			for _, o := range s.outcomes {
				for _, leaf := range a.treeOf(s, o).Leaves() {
					if a.meter.Exhausted() {
						return
					}
					if sizes := leaf.Region.Image(o.values); a.caseWith(s, sizes) < 0 {
						grown = a.include(s, a.keyOf(s, o, leaf, sizes), sizes) || grown
					}
				}
			}
		}
	}
}

func (a *Analysis) include(s *summary, key string, sizes []linear.Generator) bool {
	find := func() int { return slices.IndexFunc(s.cases, func(c *summaryCase) bool { return c.key == key }) }
	if find() < 0 && len(s.cases) >= maxCases && (!a.Thorough || len(s.cases) >= s.mostCases()) {
		key = resultClass(sizes)
	}
	if find() < 0 {
		s.cases = append(s.cases, &summaryCase{key, linear.NewHull(s.directions)})
	}
	return s.cases[find()].hull.Include(a.meter, sizes)
}

// atLeast is the condition that a column, less some others, is at least a constant.
func (s *summary) atLeast(least int64, column int, less ...int) linear.Form {
	excess := linear.Difference(len(s.columns), []int{column}, less...)
	excess[0] = -least
	return excess
}

// mostCases is for a thorough analysis. Only the cuts at each value of a counter are more than [MaxCuts].
func (s *summary) mostCases() int { return maxThoroughCases * max(1, len(s.cuts)-MaxCuts) }

// caseWith returns the first case of s that contains the sizes, or -1.
func (a *Analysis) caseWith(s *summary, sizes []linear.Generator) int {
	return slices.IndexFunc(s.cases, func(c *summaryCase) bool { return a.contains(c.hull, sizes) })
}

func (a *Analysis) contains(hull *linear.Hull, generators []linear.Generator) bool {
	a.meter.Spend(200)
	return (&linear.Polyhedron{Generators: generators}).Implies(hull.Constraints(a.meter)...)
}

func (a *Analysis) regionOf(s *summary, c *summaryCase) *linear.Polyhedron {
	return linear.Orthant(len(s.columns)+1).With(a.meter, c.hull.Constraints(a.meter)...)
}

// settle drops the cases that others cover.
func (a *Analysis) settle(group []*summary) {
	for _, s := range group {
		for i := len(s.cases) - 1; i >= 0 && !a.meter.Exhausted(); i-- {
			c, region := s.cases[i], a.regionOf(s, s.cases[i])
			if slices.ContainsFunc(s.cases, func(other *summaryCase) bool {
				return other != c && region.Entails(other.hull.Constraints(a.meter)...)
			}) {
				s.cases = slices.Delete(s.cases, i, i+1)
			}
		}
		s.settled, s.trivial = true, len(s.cases) == 1 && len(s.cases[0].hull.Constraints(a.meter)) == 0
	}
}
