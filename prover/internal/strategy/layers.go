package strategy

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/layers"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// layersBudget is enough for systems of a hundred rules. More seldom helps, so it is given only in late rounds.
const layersBudget = 100 * time.Millisecond

const layersLabel = "layered interpretations"

// ProveByLayers looks for one layered interpretation that proves the goal. It stands apart from [Planner.Prove],
// since it finds its degree in one go, and gains nothing from rules that other steps have bounded.
func (s *Planner) ProveByLayers(ctx context.Context, goal framework.Judgement, effort int) *framework.Proof {
	layered := s.guard(Layers, layersLabel, s.layered(max(layersBudget, Budget(effort)/4)))
	return framework.Fix(func(self framework.Strategy) framework.Strategy {
		return framework.Try(s.simplify(effort), self, framework.Apply(layered, self))
	})(ctx, goal)
}

func (s *Planner) findLayers(ctx context.Context, p *trs.Problem, budget time.Duration) (*layers.Orientation, bool) {
	return layers.Find(ctx, s.config.Solver, p, budget)
}

// shiftByLayers makes a step of what a search for layers finds.
func shiftByLayers(find func(context.Context, *trs.Problem, time.Duration) (*layers.Orientation, bool),
) framework.Search {
	return func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
		found, final := find(ctx, p, budget)
		if found == nil {
			return nil, final
		}
		return process.ShiftByLayers(p, found), true
	}
}

// loopAttempt is for cycles of pairs without ordinary rules, where the layers prove a degree of at most 2.
func loopAttempt() attempt {
	return attempt{
		technique: Layers, label: layersLabel, shapes: pairShape, least: 2, most: anyDegree, effort: 1, share: 1,
		processor: framework.Budgeted(traced("layers for loops", shiftByLayers(layers.FindForLoops))),
	}
}

// weightAttempts is for rules whose weights or length are beyond the solver.
func weightAttempts() []attempt {
	return []attempt{{
		technique: Layers, label: layersLabel, shapes: ruleShapes, least: linear, most: anyDegree, share: 4,
		processor: framework.Budgeted(traced("layers on weights", shiftByLayers(layers.FindOnWeights))),
	}}
}
