package soundness

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
)

// The search must rate the growth of a formula as the checker does, and number the rules as the step lists them.
func TestCheckerAcceptsEveryDegreeThatFormulasShow(t *testing.T) {
	found := 0
	forSystems(t, 40, func(_ generator, random cpf.Problem, text string) {
		p := cpf.RCI.Problem(random.Strict, random.Weak)
		goal := framework.Judgement{Problem: load(t, p), Degree: 2}
		if proof := newPlanner(t).ProveByFormulas(t.Context(), goal, 1, false); proof != nil {
			found++
			requireCertified(t, text, p, proof.CPF())
		}
	})
	if found < 8 {
		t.Errorf("only %d bounds were found", found)
	}
}
