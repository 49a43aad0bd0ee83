package prover

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
)

// proveByFormulas comes before the other upper bounds of a round, which take seconds on a long program.
func (s *search) proveByFormulas(ctx context.Context, effort int) {
	if degree := min(s.maxDegree(), s.upper-1); s.lower <= degree && s.stepsMayHave(degree) {
		goal := framework.Judgement{Problem: s.problem, Degree: degree}
		if proof := s.planner.ProveByFormulas(ctx, goal, effort, s.upper == cpf.NonPoly); proof != nil {
			s.offer(proof.CPF())
		}
	}
}
