package checker_test

import (
	"strings"
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

func TestTheVerifiedCheckerNamesWhatIsAtFault(t *testing.T) {
	const (
		base, step = "d(0) -> 0", "d(s(y)) -> s(s(d(y)))"
		doubling   = base + "; " + step
		calls      = "f#(s(z)) -> c1(g#(z)); g#(z) -> c2(f#(z))"
	)
	empty := &cpf.Empty{}
	shifting := func(order, rules string) cpf.Step {
		return &cpf.RuleShifting{Order: n.Polynomials(order), Shifted: n.Rules(rules), Next: empty}
	}
	for _, c := range []struct {
		problem string
		proof   cpf.Step
		culprit string
	}{
		{"rci:" + doubling, shifting("d(x) = 3*x + 1; s(x) = x + 1; 0 = 0", base), n.Rule(step).String()},
		{"rci:" + doubling, shifting("d(x) = x + 1; s(x) = x + 1; 0 = 0", doubling), n.Rule(step).String()},
		{"rci:" + doubling, shifting("d(x) = 3*x + 1; s(x) = 1; 0 = 0", doubling), "argument 1 of s"},
		{"rci:" + doubling, shifting("d(x) = 3*x + 1; s(x) = 2*x + 1; 0 = 0", doubling), "s"},
		{"rci:" + doubling, shifting("d(x) = 3*x*x + 1; s(x) = x + 1; 0 = 0", doubling), "d"},
		{"rci:" + doubling, &cpf.UsableRules{Dropped: n.Rules(step), Next: empty}, n.Rule(step).String()},
		{"rci:" + doubling, &cpf.RemoveNonApplicable{Dropped: n.Rules(base), Next: empty}, n.Rule(base).String()},
		{"rci:" + doubling, &cpf.RemoveWeakSuffix{Dropped: n.Rules(step), Next: empty}, n.Rule(step).String()},
		{"rci: f(x) -> f(f(x))", &cpf.RemoveWeakSuffix{Next: empty}, n.Rule("f(x) -> f(f(x))").String()},
		{"rci:" + calls, &cpf.PredecessorEstimation{Weakened: n.Rules(calls), Next: empty}, n.Rules(calls)[0].String()},
		{"dc: a -> b; f(x) -> c(x, x)", &cpf.ToInnermost{Next: empty}, n.Rule("f(x) -> c(x, x)").String()},
		{"rc:" + doubling, &cpf.DependencyTuples{Next: empty}, n.Rule(base).String()},
	} {
		linear := &cpf.UpperBound{Degree: 1, Proof: c.proof}
		got := verifiedtest.CheckOwnProblem(t, &cpf.Certificate{Problem: n.Problem(c.problem), Upper: linear})
		if got.Verdict != verified.Rejected || !strings.HasSuffix(got.Reason, ": "+c.culprit) {
			t.Errorf("%s on %s: got %+v, want it to name %s", c.proof.Element(), c.problem, got, c.culprit)
		}
	}
}
