package strategy

import (
	"context"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Stuck returns the strict rules of a goal at which the search has got stuck, or none if it cannot tell. It follows
// the main line of the strategy through every branch, where [Planner.Prove] stops at the first that fails.
func (s *Planner) Stuck(ctx context.Context, goal framework.Judgement, effort int) trs.Rules {
	mainLine := framework.First(s.tidy, s.bulk, s.split, s.toInnermost, s.tuples, s.memory.Keep(s.bound(-1)))
	var open []*trs.Rule
	var follow func(p *trs.Problem)
	follow = func(p *trs.Problem) {
		sub := framework.Judgement{Problem: p, Degree: goal.Degree}
		if ctx.Err() != nil || s.Prove(ctx, sub, effort) != nil {
			return
		}
		inference := mainLine(ctx, sub)
		if inference == nil {
			open = append(open, p.Strict...)
			return
		}
		for _, subproblem := range inference.Subproblems {
			follow(subproblem)
		}
	}
	follow(goal.Problem)
	left := goal.Problem.Problem(trs.SetOf(open...), nil)
	return goal.Problem.Strict.Filter(func(r *trs.Rule) bool {
		marked := goal.Problem.Store.Sharp(r.Left)
		isMarked := func(pair *trs.Rule) bool { return pair.Left.Equal(marked) }
		return left.Strict.Has(r) || slices.ContainsFunc(left.RulesNear(marked), isMarked)
	})
}
