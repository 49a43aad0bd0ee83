package soundness

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/lower"
)

// The two searches run apart here: in the product, a lower bound keeps the other from looking below it.
func TestUpperBoundsAgreeWithRewritingAndWithLowerBounds(t *testing.T) {
	var bounded, both int
	forSystems(t, 200, func(g generator, p cpf.Problem, text string) {
		loaded, planner := load(t, p), newPlanner(t)
		var proof *framework.Proof
		for degree := 0; degree <= 3 && proof == nil; degree++ {
			proof = planner.Prove(t.Context(), framework.Judgement{Problem: loaded, Degree: degree}, 0)
		}
		if proof == nil {
			return
		}
		bounded++
		bound := proof.CPF()
		report := requireCertified(t, text, p, bound)
		for _, start := range g.startTerms(report.Proof.Problem().Start, 20) {
			if rewritetest.New(p).Height(start).Steps == rewritetest.Infinite {
				t.Errorf("%s\nhas a bound of degree %d, but %s repeats a strict step forever", text, bound.Degree, start)
			}
		}
		if below := lower.Search(t.Context(), loaded, budget, 0, cpf.NonPoly); below != nil {
			if both++; below.Degree > bound.Degree {
				t.Errorf("%s\nhas a lower bound of degree %d and an upper bound of degree %d", text, below.Degree, bound.Degree)
			}
		}
	})
	t.Logf("%d systems got an upper bound, %d of them also a lower bound", bounded, both)
	if both == 0 {
		t.Error("no system got both bounds")
	}
}
