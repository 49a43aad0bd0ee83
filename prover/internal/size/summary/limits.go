package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// A recursion that counts up to a constant has a bounded depth, so its result is bounded even if each level doubles it.
// No form shows that, but one case for each value of the counter does.

// maxLimit is the greatest constant up to which values get cases of their own.
const maxLimit = 16

// cutAtEachValue does so for a group that tests against a constant, and whose functions take one number each.
func (a *Analysis) cutAtEachValue(group []*summary) {
	var limit int64
	for _, s := range group {
		for _, o := range s.outcomes {
			limit = max(limit, a.limitIn(o))
		}
	}
	isNumber := func(c norm.Column) bool { return a.Norms.IsNumber(c.Sort) }
	for _, s := range group {
		counter := slices.IndexFunc(s.columns[:s.arguments], isNumber)
		if limit > maxLimit || counter < 0 || slices.ContainsFunc(s.columns[counter+1:s.arguments], isNumber) {
			continue
		}
		for value := int64(1); limit > 0 && value <= limit+1; value++ {
			s.cuts = append(s.cuts, s.atLeast(value, counter))
		}
	}
}

// limitIn is the greatest constant that a test in an outcome gets, or 0.
func (a *Analysis) limitIn(o *outcome) (limit int64) {
	isConstant := func(t *trs.Term) bool { return !t.Any((*trs.Term).IsVar) }
	constants := slices.DeleteFunc(slices.Clone(o.Evaluations), func(e Evaluation) bool { return !isConstant(e.call) })
	divisions := a.Divisions(Situation{Evaluations: constants}, o.space)
	for _, leaf := range a.Divide(linear.Orthant(o.space), divisions, len(constants)).Leaves() {
		for _, test := range o.Evaluations {
			// The variable may be of a sort without a size.
			if a.Norms.TestsAgainstConstant(test.call) && len(test.arguments) == len(test.call.Args) {
				limit = max(limit, leastValue(leaf.Region, test.arguments[slices.IndexFunc(test.call.Args, isConstant)]))
			}
		}
	}
	return limit
}
