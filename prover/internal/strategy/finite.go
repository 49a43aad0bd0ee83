package strategy

import (
	"context"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// finitePlanner is the part of a planner that looks for FINITE. It has its own memory, so that its steps never
// displace those that give a degree.
type finitePlanner struct {
	planner    *Planner
	memory     framework.Memory
	bounding   []attempt
	strategies map[level]framework.Strategy

	// chains and stages keep, by problem, the result of process.Chains and the stage that was found for a cycle.
	chains map[string]*trs.Problem
	stages map[string]*process.Stage
}

func newFinitePlanner(s *Planner) *finitePlanner {
	return &finitePlanner{
		planner: s, bounding: s.finiteAttempts(), strategies: map[level]framework.Strategy{},
		chains: map[string]*trs.Problem{}, stages: map[string]*process.Stage{},
	}
}

// ProveFinite looks for a proof of FINITE with the given effort. It may find one of a degree instead.
func (s *Planner) ProveFinite(ctx context.Context, p *trs.Problem, effort int) *framework.Proof {
	return s.finite.strategy(level{effort: effort, narrowings: 2 * effort})(ctx, finiteGoal(p))
}

func finiteGoal(p *trs.Problem) framework.Judgement {
	return framework.Judgement{Problem: p, Degree: cpf.Finite}
}

// finiteAttempts lists the searches for steps that prove no more than FINITE, and those for size rankings.
func (s *Planner) finiteAttempts() []attempt {
	unrestricted := func(t order.Template) []attempt {
		t.Unrestricted = true
		return []attempt{s.orderAttempt(t, allShapes)}
	}
	subterms := attempt{
		technique: Subterms, label: "subterm criterion", shapes: pairShape, share: 1,
		processor: framework.Budgeted(traced("subterm criterion", process.Subterms)),
	}
	sizes := slices.DeleteFunc(slices.Clone(s.bounding), func(a attempt) bool { return a.technique != Sizes })
	return slices.Concat(
		fromRound(0,
			[]attempt{subterms},
			unrestricted(bits.polynomials(linear)),
			unrestricted(ample.polynomials(linear)),
		),
		sizes,
		fromRound(1,
			unrestricted(bits.matrices(dimension(2), linear)),
			unrestricted(bits.polynomials(quadratic)),
		),
		fromRound(2,
			unrestricted(bits.matrices(dimension(3), linear)),
			unrestricted(ample.matrices(dimension(2), linear)),
			unrestricted(ample.polynomials(quadratic)),
		),
		fromRound(3,
			unrestricted(numbers{coefficient: 5, constant: 15, computed: 63}.polynomials(linear)),
			unrestricted(bits.matrices(dimension(4), linear)),
		),
	)
}

// strategy first tries to prove termination. Counting the strict rules is for problems whose weak rules may not
// terminate, and for the pairs of a stage.
func (s *finitePlanner) strategy(l level) framework.Strategy {
	if known := s.strategies[l]; known != nil {
		return known
	}
	detour := framework.Fail
	if l.narrowings > 0 {
		detour = s.strategy(l.detour())
	}
	bound := s.memory.Keep(s.planner.attempt(s.bounding, l.effort))
	narrowed := framework.Apply(s.planner.narrow, detour)
	terminate := func(ctx context.Context, goal framework.Judgement) *framework.Proof {
		return s.terminate(ctx, goal.Problem, func(cycle *trs.Problem) *process.Stage {
			return s.breakCycle(ctx, cycle, bound, narrowed)
		})
	}
	s.strategies[l] = framework.Fix(func(self framework.Strategy) framework.Strategy {
		hasWeak := func(goal framework.Judgement) bool { return len(goal.Problem.Weak) > 0 || goal.Problem.Marked }
		count := framework.Try(s.planner.tuples, self, framework.Try(bound, self, narrowed))
		terminateOrCount := framework.First(terminate, framework.When(hasWeak, count))
		alternatives := framework.Try(s.planner.toInnermost, self, terminateOrCount)
		return s.memory.Remember(framework.Try(s.planner.simplify(l.effort), self, alternatives))
	})
	return s.strategies[l]
}

// terminate peels the graph from the top. Each stage takes pairs from all parts that nothing else leads to.
func (s *finitePlanner) terminate(ctx context.Context, p *trs.Problem, breakCycle func(*trs.Problem) *process.Stage,
) *framework.Proof {
	open := remembered(s.chains, p, process.Chains)
	if open == nil || !s.planner.allows(Pairs) || !s.planner.allows(Graph) {
		return nil
	}
	var stages []process.Stage
	for len(open.Strict) > 0 {
		// A proof for each of many cycles would list the other rules again and again.
		if ranked := s.planner.bulk(ctx, finiteGoal(open)); ranked != nil {
			stage := process.Closed(open, ranked)
			stages, open = append(stages, stage), open.Without(stage.Pairs)
			continue
		}
		only := func(pairs trs.Rules) *trs.Problem { return open.Without(open.Strict.Minus(pairs)) }
		var parts []process.Stage
		acyclic, cycles := process.Sources(open.Graph())
		if len(acyclic) > 0 {
			part := only(acyclic)
			parts = append(parts, process.Closed(part, process.EstimateByPredecessors(part)))
		}
		for _, cycle := range cycles {
			part := remembered(s.stages, only(cycle), breakCycle)
			if part == nil {
				return nil
			}
			parts = append(parts, *part)
		}
		if ctx.Err() != nil {
			return nil
		}
		stage := process.JoinStages(open, parts)
		stages, open = append(stages, stage), open.Without(stage.Pairs)
	}
	return process.Terminate(stages)
}

// remembered computes a result for each problem until there is one.
func remembered[T any](known map[string]*T, p *trs.Problem, compute func(*trs.Problem) *T) *T {
	key := p.Key()
	if known[key] == nil {
		known[key] = compute(p)
	}
	return known[key]
}

// maxSingledOut is the size of the largest cycle whose pairs are counted one by one.
const maxSingledOut = 6

// breakCycle proves FINITE for some pairs of a problem that has one component, all strict.
func (s *finitePlanner) breakCycle(ctx context.Context, p *trs.Problem, bound framework.Processor,
	narrowed framework.Strategy,
) *process.Stage {
	if trim := process.UsableRules(p); trim != nil {
		stage := s.breakCycle(ctx, trim.Subproblems[0], bound, narrowed)
		if stage != nil {
			stage.Proof = trim.Conclude(stage.Proof)
		}
		return stage
	}
	if inference := bound(ctx, finiteGoal(p)); inference != nil {
		return new(process.Closed(p, inference))
	}
	// Narrowing replaces pairs, so the stage must name its own beforehand.
	candidates := []trs.Rules{p.Strict}
	if len(p.Strict) <= maxSingledOut {
		candidates = nil
		for _, pair := range p.Strict {
			candidates = append(candidates, trs.Rules{pair})
		}
	}
	for _, pairs := range candidates {
		if proof := narrowed(ctx, finiteGoal(p.WithStrict(pairs))); proof != nil {
			return &process.Stage{Pairs: pairs, Proof: proof}
		}
	}
	return nil
}
