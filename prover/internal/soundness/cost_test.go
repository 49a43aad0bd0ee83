package soundness

import (
	"reflect"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover"
)

// The search mirrors the checker's unfolding and normal forms. Random rules have what programs lack: repeated variables,
// calls in patterns, overlaps and weak steps.
func TestCheckerAcceptsEveryFormulaThatIsFound(t *testing.T) {
	const budget = 30 * time.Millisecond
	found := 0
	forSystems(t, 120, func(_ generator, random cpf.Problem, text string) {
		p := cpf.RCI.Problem(random.Strict, random.Weak)
		search := prover.NewCostSearch(&problem.File{Strict: p.Strict, Weak: p.Weak}, prover.Integers{})
		functions := p.Functions()
		f := functions[len(functions)-1]
		costs, _ := search.Function(t.Context(), f, budget)
		if costs == nil {
			return
		}
		found++
		report := check(t, &cpf.Certificate{Version: 3, Problem: p, Costs: costs}, checker.Options{Costs: true})
		if report.Verdict != checker.Certified {
			t.Errorf("%s\n%s: %s: %s", text, f, report.Verdict, report.Reason)
		}
		if again, _ := search.Function(t.Context(), f, budget); !reflect.DeepEqual(costs, again) {
			t.Errorf("%s\n%s: a second search finds another proof", text, f)
		}
	})
	if found < 40 {
		t.Errorf("only %d formulas were found", found)
	}
}
