package strategy

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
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
