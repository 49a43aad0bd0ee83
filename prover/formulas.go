package prover

import (
	"context"

	"github.com/trsbound/trsbound/prover/internal/framework"
)

// proveByFormulas comes after the other upper bounds of a round, whose proofs are shorter.
func (s *search) proveByFormulas(ctx context.Context, effort int) {
	if degree := min(s.maxDegree(), s.upper-1); s.lower <= degree && s.stepsMayHave(degree) {
		goal := framework.Judgement{Problem: s.problem, Degree: degree}
		if proof := s.planner.ProveByFormulas(ctx, goal, effort); proof != nil {
			s.offer(proof.CPF())
		}
	}
}
