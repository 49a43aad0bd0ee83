package prover

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// proveByFormulas comes before the other upper bounds of a round, which take seconds on a long program.
func (s *search) proveByFormulas(ctx context.Context, effort int) {
	if s.rounds != nil && s.rounds.tuples != nil {
		if proof := s.betterFormulas(ctx, s.rounds.tuples.Problem, effort); proof != nil {
			s.offer(s.rounds.tuples.Conclude(proof.CPF()))
		}
	}
	if s.stepsMayHave(min(s.maxDegree(), s.upper-1)) {
		if proof := s.betterFormulas(ctx, s.problem, effort); proof != nil {
			s.offer(proof.CPF())
		}
	}
}

// betterFormulas looks for a degree below the best so far.
func (s *search) betterFormulas(ctx context.Context, p *trs.Problem, effort int) *framework.Proof {
	goal := framework.Judgement{Problem: p, Degree: min(s.maxDegree(), s.upper-1)}
	if goal.Degree < s.lower {
		return nil
	}
	return s.planner.ProveByFormulas(ctx, goal, effort, s.upper == cpf.NonPoly)
}
