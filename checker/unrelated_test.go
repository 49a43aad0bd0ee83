package checker_test

import (
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

// callsAlone proves O(n^1) for f, and states no other rules than the given ones.
func callsAlone(t *testing.T, rules string, proof cpf.Step) *cpf.Certificate {
	t.Helper()
	c := certificate("rci:"+rules, 1, proof)
	var err error
	if c.Problem, err = c.Problem.CallsOf("f"); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAnEntryMayLeaveOutOnlyUnrelatedFunctions(t *testing.T) {
	c := callsAlone(t, down, poly("", down, &cpf.Empty{}))
	for further, reason := range map[string]string{
		endless:                  "",
		"g(x) ->= g(f(x))":       "",
		"g(x) -> y":              "",
		"f(x) -> f(x)":           "it lacks the strict rule f(x) -> f(x)",
		"f(x) ->= f(s(x))":       "it lacks the weak rule",
		"s(x) -> s(x)":           "it lacks the strict rule s(x) -> s(x)",
		endless + "; f(a) -> a0": "it lacks the strict rule f(a) -> a0",
	} {
		whole, verdict := n.Problem("rci:"+down+";"+further), checker.Certified
		if reason != "" {
			verdict = checker.Rejected
		}
		expect(t, check(t, c, checker.Options{Problem: &whole, Entry: "f", Verified: true}), verdict, reason)
	}
}

func TestAFreshVariableMayCallWhatIsLeftOut(t *testing.T) {
	const guess = "f(x) -> c(y)"
	whole := n.Problem("rci:" + guess + ";" + endless)
	report := check(t, callsAlone(t, guess, &cpf.Empty{}), checker.Options{Problem: &whole, Entry: "f"})
	expect(t, report, checker.Rejected, "has an extra variable")
}

func TestOnlyAnEntryMayLeaveOutFunctions(t *testing.T) {
	whole := n.Problem(twoFunction)
	expect(t, check(t, linear("rci:"+down), checker.Options{Problem: &whole}), checker.Rejected, "lacks the strict rule")
}

func TestAWrongStepKeepsItsPlaceBesideUnrelatedFunctions(t *testing.T) {
	c, whole := callsAlone(t, down, &cpf.Empty{}), n.Problem(twoFunction)
	alone, beside := check(t, c, checker.Options{}), check(t, c, checker.Options{Problem: &whole, Entry: "f"})
	if alone.Place == (cpf.Place{}) || beside.Place != alone.Place {
		t.Errorf("got the places %v and %v", alone.Place, beside.Place)
	}
}
