package soundness

// The techniques for large problems, tried on small random ones.

import (
	"fmt"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

func TestRankingsInBulkAreCertifiedAndAgreeWithRewriting(t *testing.T) {
	setups, degrees := size.BulkSetups(4), map[int]int{}
	forSeeds(t, 60, func(g generator, seed int) {
		text, setup := g.mutate(sizeProgram(t, sizePrograms[seed%len(sizePrograms)].name)), setups[g.IntN(len(setups))]
		rank := func(p *trs.Problem) *framework.Inference {
			if !p.Marked {
				return process.DependencyTuples(p)
			}
			found, _ := size.FindInBulk(t.Context(), p, setup, 10*budget)
			if found == nil {
				return nil
			}
			degrees[found.Degree]++
			return process.Rank(p, found)
		}
		p, text := readProblem(t, cpf.RCI, text), fmt.Sprintf("seed %d, %+v: %s", seed, setup, text)
		bound := g.walk([]processor{rank}, load(t, p), 3).CPF()
		report := check(t, &cpf.Certificate{Version: 3, Problem: p, Upper: &bound}, checker.Options{AllowAssumptions: true})
		if report.Verdict != checker.Certified && report.Verdict != checker.Open {
			t.Fatalf("%s\n%s at %v: %s", text, report.Verdict, report.Path, report.Reason)
		}
		rankingTrial{generator: g, t: t, text: text, covered: map[string]int{}}.tryAll(report.Proof)
	})
	if t.Log("rankings by degree:", degrees); degrees[1] == 0 || degrees[2] == 0 {
		t.Error("linear or quadratic rankings are missing")
	}
}

func TestWeightsOfCallsAreCertified(t *testing.T) {
	var weighed [2]int
	forSystems(t, 2000, func(g generator, p cpf.Problem, text string) {
		loaded := load(t, p)
		if found := order.Weigh(loaded, g.IntN(2)); found != nil && len(loaded.Strict) > 0 {
			step := process.Shift(loaded, found, false)
			requireCertified(t, text, p, step.Conclude(process.Empty(step.Subproblems[0]).Conclude()).CPF())
			weighed[found.Degree]++
		}
	})
	if t.Log("systems weighed:", weighed); min(weighed[0], weighed[1]) == 0 {
		t.Error("constant or linear weights are missing")
	}
}
