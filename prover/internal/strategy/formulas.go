package strategy

import (
	"context"
	"math"
	"time"

	"github.com/trsbound/trsbound/prover/internal/formulas"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const formulasLabel = "cost formulas"

// formulasBudget is for each root of start terms, from the second round on. A search that fails uses all of it, and few
// succeed with less than that of the third round. So it starts there and grows slowly: 64, 64, 256, 256 and 1,024 ms.
//
// A program of several recursions has far longer rounds. It gets more while it has no bound, and more again if one root
// must pay for all the recursions. From 40 on, the roots would not all get their turn.
func formulasBudget(p *trs.Problem, effort int, first bool) time.Duration {
	budget, recursions := Budget(max((effort+3)/2, effort-1)), countRecursions(p)
	switch {
	case recursions < 4 || recursions >= 40:
	case len(p.Defined) == 1 && effort >= 2:
		budget = 2 * Budget(effort+2)
	case first:
		budget *= time.Duration(min(recursions/2, 4))
	}
	return budget
}

func countRecursions(p *trs.Problem) (count int) {
	_, calls := p.CallGraph()
	for _, component := range calls.Components() {
		if calls.Cyclic(component) {
			count++
		}
	}
	return count
}

// ProveByFormulas looks for cost formulas that bound all strict rules, and tries harder for a first bound. Like
// [Planner.ProveByLayers] it finds its degree in one go. It works on the rules and not on pairs, which would part the
// cost of a call from its result.
func (s *Planner) ProveByFormulas(ctx context.Context, goal framework.Judgement, effort int, first bool,
) *framework.Proof {
	if effort == 0 || !s.allows(Formulas) {
		return nil
	}
	search := func(ctx context.Context, goal framework.Judgement) *framework.Inference {
		budget, key := formulasBudget(goal.Problem, effort, first), goal.Problem.Key()
		if budget <= s.formulasTried[key] { // Later goals have no higher degree.
			return nil
		}
		find := func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
			return formulas.Find(ctx, p, goal.Degree, budget)
		}
		found, final := traced(formulasLabel, find)(ctx, goal.Problem, budget)
		if s.formulasTried[key] = budget; final {
			s.formulasTried[key] = math.MaxInt64
		}
		return found
	}
	applies := func(goal framework.Judgement) bool { return formulas.Applies(goal.Problem) }
	step := framework.When(applies, s.guard(Formulas, formulasLabel, search))
	return framework.Fix(func(self framework.Strategy) framework.Strategy {
		return framework.Apply(framework.First(s.tidy, s.toInnermost, step), self)
	})(ctx, goal)
}
