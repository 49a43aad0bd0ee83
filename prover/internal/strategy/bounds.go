package strategy

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// derivationalBoundsShare scales the budget of match-bounds on derivational problems, where they prove the most.
const derivationalBoundsShare = 4

func (s *Planner) matchBounds(shapes shape, share float64, label string, search framework.Search) []attempt {
	return []attempt{{
		technique: MatchBounds, label: label, shapes: shapes, least: linear, most: anyDegree, share: share,
		processor: framework.Budgeted(traced(label, s.checkable(search))),
	}}
}

// A completion has to overlap each left side with each right side. So even an easy one takes about overlapTime for each
// pair of symbols in the rules. It gets that at once, up to maxHeadStart: for long string rules it is the only hope,
// and the other attempts of the early rounds would take longer.
const (
	overlapTime  = 40 * time.Nanosecond
	maxHeadStart = time.Second
)

// plainBounds looks for a match-bound of all rules, which is the same search whichever of them are strict.
func (s *Planner) plainBounds(shapes shape, share float64) []attempt {
	attempts := s.matchBounds(shapes, share, "match-bounds", process.MatchBounds)
	within := attempts[0].processor
	attempts[0].processor = func(budget time.Duration) framework.Processor {
		return func(ctx context.Context, goal framework.Judgement) *framework.Inference {
			goal.Problem = goal.Problem.WithStrict(goal.Problem.All)
			return within(max(budget, headStart(goal.Problem)))(ctx, goal)
		}
	}
	return attempts
}

func headStart(p *trs.Problem) time.Duration {
	if p.Runtime {
		return 0
	}
	var size int64
	for _, r := range p.All {
		size += int64(r.Left.Size() + r.Right.Size())
	}
	return min(time.Duration(size*size)*overlapTime, maxHeadStart)
}

// cetaAutomatonLimit caps rules times transitions squared, to which CeTA's time is proportional, at what it
// checks in about a minute.
const cetaAutomatonLimit = 15_000_000

// checkable drops the automata that CeTA would not finish checking, if the proof is meant for it.
func (s *Planner) checkable(search framework.Search) framework.Search {
	return func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
		found, final := search(ctx, p, budget)
		if found == nil || !s.config.CeTA {
			return found, final
		}
		var transitions int
		switch step := found.Write(make([]cpf.UpperBound, len(found.Subproblems))).(type) {
		case *cpf.Bounds:
			transitions = len(step.Automaton.Transitions)
		case *cpf.RelativeBounds:
			transitions = len(step.Bounds.Automaton.Transitions)
		}
		if len(p.All)*transitions*transitions > cetaAutomatonLimit {
			return nil, true
		}
		return found, final
	}
}
