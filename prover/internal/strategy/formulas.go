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

// formulasBudget is for each root of start terms. The first round settles most problems without formulas. A search that
// fails uses all of its budget, and few succeed with less than that of the third round. So it starts there and grows
// slowly: 64, 64, 256, 256 and 1,024 ms.
func formulasBudget(effort int) time.Duration {
	if effort == 0 {
		return 0
	}
	return Budget(max((effort+3)/2, effort-1))
}

// programShare scales the budget for a program of several recursions, whose rounds are longer too. From 40 on, the
// roots would not all get their turn.
func programShare(p *trs.Problem) time.Duration {
	_, calls := p.CallGraph()
	recursions := 0
	for _, component := range calls.Components() {
		if calls.Cyclic(component) {
			recursions++
		}
	}
	if recursions >= 40 {
		return 1
	}
	return time.Duration(min(max(recursions/2, 1), 4))
}

// ProveByFormulas looks for cost formulas that bound all strict rules, and tries harder for a first bound. Like
// [Planner.ProveByLayers] it finds its degree in one go. It works on the rules and not on pairs, which would part the
// cost of a call from its result.
func (s *Planner) ProveByFormulas(ctx context.Context, goal framework.Judgement, effort int, first bool) *framework.Proof {
	if formulasBudget(effort) == 0 || !s.allows(Formulas) {
		return nil
	}
	search := func(ctx context.Context, goal framework.Judgement) *framework.Inference {
		budget, key := formulasBudget(effort), goal.Problem.Key()
		if first {
			budget *= programShare(goal.Problem)
		}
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
