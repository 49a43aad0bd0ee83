package strategy

// This file puts the steps in order.

import "github.com/trsbound/trsbound/prover/internal/framework"

const graphCuts = 3

// Once direct steps have left only one rule in fewRules, they are more likely to finish than dependency tuples.
const fewRules = 8

// level is the effort of a strategy, and how often it may still narrow.
type level struct {
	effort, narrowings int
	// decomposed says that the problem is a part of a graph decomposition.
	decomposed bool
	// patience, unless nil, limits the refined size analyses.
	patience *patience
}

// detour is the level after a narrowing. It has less effort, or detours would multiply the cost of a round.
func (l level) detour() level {
	l.effort, l.narrowings = max(l.effort-1, 0), l.narrowings-1
	if l.effort == 0 {
		l.patience = nil
	}
	return l
}

// strategy is the whole strategy of one level. Steps that lose nothing are taken first and for good; the
// others are alternatives.
func (s *Planner) strategy(l level) framework.Strategy {
	if known := s.strategies[l]; known != nil {
		return known
	}
	tuplesFirst := func(goal framework.Judgement) bool {
		return l.effort == 0 || len(s.memory.Rest(goal).Strict)*fewRules > len(goal.Problem.All)
	}
	affordsDecoder := func(goal framework.Judgement) bool { return goal.Degree > 0 && !l.decomposed }
	simplify := framework.First(s.tidy, framework.When(affordsDecoder, s.decoder), s.simplify(l.effort))
	s.strategies[l] = framework.Fix(func(self framework.Strategy) framework.Strategy {
		bound := s.memory.Keep(s.attempt(suiting(s.bounding, l), l.effort))
		beside, after := s.besideBounds(l, self), s.afterBounds(l, self)
		direct := framework.Fix(func(direct framework.Strategy) framework.Strategy {
			return framework.First(framework.Try(bound, framework.Try(simplify, self, direct), after), beside)
		})
		return s.memory.Remember(framework.Try(simplify, self, framework.Race(s.workers,
			framework.Apply(s.toInnermost, self),
			framework.When(tuplesFirst, framework.Apply(s.tuples, self)),
			s.unfolded(l),
			direct,
		)))
	})
	return s.strategies[l]
}

// unfolded counts as a narrowing, but keeps the effort, since it leaves fewer cases.
func (s *Planner) unfolded(l level) framework.Strategy {
	if l.effort == 0 || l.decomposed || l.narrowings != 2*l.effort {
		return framework.Fail
	}
	l.narrowings--
	// A pair that calls nothing any more still matches every call, and so blocks further steps until it is tidied away.
	return framework.Apply(s.unfold, framework.Fix(func(again framework.Strategy) framework.Strategy {
		return framework.Try(s.tidy, again, framework.First(framework.Apply(s.unfold, again), s.strategy(l)))
	}))
}

// besideBounds has the steps that need rules to be strict. They are tried before each step that has bounded some.
func (s *Planner) besideBounds(l level, self framework.Strategy) framework.Strategy {
	needsWeakPairs := func(goal framework.Judgement) bool { return s.config.CeTA || !goal.Problem.Innermost() }
	return framework.Race(s.workers,
		framework.Apply(s.guard(Product, "", s.splitProduct(Budget(l.effort))), self),
		framework.When(needsWeakPairs, framework.Apply(s.weakPairs, self)))
}

// afterBounds is for a problem in which no further rule can be bounded. Its steps wait for that, since fewer strict
// rules make them no harder.
func (s *Planner) afterBounds(l level, self framework.Strategy) framework.Strategy {
	suitsRuntime := func(goal framework.Judgement) bool {
		return goal.Problem.Innermost() && !goal.Problem.Runtime && PaysForGraph(goal.Problem, l.effort+1)
	}
	alternatives := []framework.Strategy{
		framework.Apply(s.tuples, self),
		s.besideBounds(l, self),
		framework.When(suitsRuntime, framework.Apply(s.toRuntime, self)),
	}
	parts := self
	if !l.decomposed {
		parts = s.strategy(level{l.effort, l.narrowings, true, l.patience})
	}
	for _, cut := range s.cuts[:min(l.effort+1, graphCuts)] {
		alternatives = append(alternatives, framework.Apply(cut, parts))
	}
	if l.narrowings > 0 {
		alternatives = append(alternatives, framework.Apply(s.narrow, s.strategy(l.detour())))
	}
	return framework.Race(s.workers, alternatives...)
}
