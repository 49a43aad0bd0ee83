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

// formulasBudget is for each root of start terms. It is 0 in the first round, which settles most problems. Since few
// searches succeed with less, it then runs a round ahead of the other attempts, until they catch up in the fourth.
func formulasBudget(effort int) time.Duration {
	if effort == 0 {
		return 0
	}
	return Budget(max(effort, min(effort+1, 3)))
}

// ProveByFormulas looks for cost formulas that bound all strict rules. Like [Planner.ProveByLayers] it finds its degree
// in one go. It works on the rules and not on pairs, which would part the cost of a call from its result.
func (s *Planner) ProveByFormulas(ctx context.Context, goal framework.Judgement, effort int) *framework.Proof {
	budget := formulasBudget(effort)
	if budget == 0 || !s.allows(Formulas) {
		return nil
	}
	worthTrying := func(goal framework.Judgement) bool {
		return formulas.Applies(goal.Problem) && budget > s.formulasTried[goal.Problem.Key()]
	}
	search := func(ctx context.Context, goal framework.Judgement) *framework.Inference {
		find := func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
			return formulas.Find(ctx, p, goal.Degree, budget)
		}
		found, final := traced(formulasLabel, find)(ctx, goal.Problem, budget)
		s.formulasTried[goal.Problem.Key()] = budget // Later goals have no higher degree.
		if final {
			s.formulasTried[goal.Problem.Key()] = math.MaxInt64
		}
		return found
	}
	step := framework.When(worthTrying, s.guard(Formulas, formulasLabel, search))
	return framework.Fix(func(self framework.Strategy) framework.Strategy {
		return framework.Apply(framework.First(s.tidy, s.toInnermost, step), self)
	})(ctx, goal)
}
