package prover

// This file is the search for bounds on the rounds of parallel innermost rewriting.

import (
	"context"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/lower"
	"github.com/trsbound/trsbound/prover/internal/parallel"
	"github.com/trsbound/trsbound/prover/internal/strategy"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// rounds has the ordinary problems that stand for a parallel one. Either may be nil. An upper bound on the steps of the
// problem itself holds for rounds too, and some are only found that way.
type rounds struct {
	tuples *parallel.Tuples
	thin   *parallel.Thin
	// leastSteps is a degree that the steps are known to have. It only spares attempts, and is claimed nowhere.
	leastSteps int
}

func newRounds(p *trs.Problem, config strategy.Config) *rounds {
	r := &rounds{thin: parallel.Thinned(p)}
	if !slices.Contains(config.Without, strategy.Pairs) {
		r.tuples = parallel.ChainTuples(p)
	}
	return r
}

func (r *rounds) findLowerBound(ctx context.Context, s *search, effort int) (found *cpf.LowerBound) {
	known := s.lower
	if r.thin != nil {
		if found = lower.Search(ctx, r.thin.Problem, strategy.Budget(effort), s.lower, s.upper); found != nil {
			found, known = r.thin.Conclude(found), found.Degree
		}
	}
	if r.leastSteps = max(r.leastSteps, known); r.leastSteps < s.upper {
		if steps := lower.Search(ctx, s.problem, strategy.Budget(effort), r.leastSteps, s.upper); steps != nil {
			r.leastSteps = steps.Degree
		}
	}
	return found
}

func (s *search) stepsMayHave(degree int) bool {
	return s.rounds == nil || s.rounds.leastSteps <= degree
}

// boundRounds reports whether it has found a proof by chain tuples to offer.
func (s *search) boundRounds(ctx context.Context, degree, effort int) bool {
	if s.rounds == nil || s.rounds.tuples == nil {
		return false
	}
	// While the steps may still give a better bound, their search keeps most of the time, as it has in rci.
	if s.rounds.leastSteps < s.upper {
		effort = max(effort-1, 0)
	}
	proof := s.planner.Prove(ctx, framework.Judgement{Problem: s.rounds.tuples.Problem, Degree: degree}, effort)
	if proof != nil {
		s.offer(s.rounds.tuples.Conclude(proof.CPF()))
	}
	return proof != nil
}
