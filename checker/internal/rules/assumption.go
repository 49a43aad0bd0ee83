package rules

// complexityAssumption, unknownProof: a stated claim is taken on trust, if the caller allows that. It must
// cover the goal: S is among its strict rules and W among its weak ones, its Q-terms are Q-reducible, its
// start terms include T, and its degree is at most d. Each sub-proof proves the claim that it states itself.

import (
	"fmt"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) assumption(s *cpf.Assumption) (Inference, error) {
	stated := term.NewProblem(s.Problem)
	weak := term.NewSet(term.Map(s.Problem.Weak, stated.Find))
	for _, r := range g.Rules {
		same := stated.Find(r.CPF)
		if g.Strict[r] && !stated.Strict[same] {
			return refuse("the assumed problem lacks the strict rule %s", r)
		}
		if !g.Strict[r] && !weak[same] {
			return refuse("the assumed problem lacks the weak rule %s", r)
		}
	}
	if !g.Q.Covers(stated.Q.Terms) {
		return refuse("the assumed problem has a stricter strategy")
	}
	if !stated.Start.Covers(g.Start) {
		return refuse("the assumed problem has fewer start terms")
	}
	if s.Degree < 0 || s.Degree > g.Degree {
		return refuse("the assumed degree %d is not within the claimed %d", s.Degree, g.Degree)
	}
	assumed := fmt.Sprintf("O(n^%d) for %d strict and %d weak rules", s.Degree, len(s.Problem.Strict), len(s.Problem.Weak))
	return Inference{Degree: s.Degree, Assumed: assumed}, nil
}

func (g Goal) unknownProof(s *cpf.UnknownProof) (Inference, error) {
	inference, err := g.assumption(&s.Assumed)
	inference.Assumed += fmt.Sprintf(", by the unknown proof %q", s.Description)
	for _, sub := range s.SubProofs {
		inference.Premises = append(inference.Premises, NewGoal(term.NewProblem(sub.Stated.Problem), sub.Stated.Degree))
	}
	return inference, err
}
