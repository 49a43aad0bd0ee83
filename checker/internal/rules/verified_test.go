package rules_test

// The verified checker makes every attempt of this package too. So each test of a side condition
// also tests the check in Coq.

import (
	"errors"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/rules"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

func forVerifier(g rules.Goal) verifiedtest.Goal {
	return verifiedtest.Goal{Problem: g.CPF(), Degree: g.Degree}
}

// compareWithVerifier wants the same verdict and the same premises, but for the documented differences.
func (a attempt) compareWithVerifier(g rules.Goal, step cpf.Step) {
	a.t.Helper()
	if _, pastLimit := errors.AsType[*limit.Error](a.err); pastLimit || g.Degree < 0 {
		return
	}
	var premises []verifiedtest.Goal
	if a.err == nil {
		premises = append([]verifiedtest.Goal{}, term.Map(a.inference.Premises, forVerifier)...)
	}
	refusal := verifiedtest.TryStep(a.t, forVerifier(g), step, premises)
	if a.err == nil && refusal != "" {
		refusal = step.Element() + ": " + refusal
		if verifiedtest.Explain(verifiedtest.OnlyGoAccepts, refusal) == "" {
			a.t.Errorf("%s: only cpfverify refuses %s", a.problem, refusal)
		}
	} else if a.err != nil && refusal == "" {
		refusal = step.Element() + ": " + a.err.Error()
		if verifiedtest.Explain(verifiedtest.OnlyCoqAccepts, refusal) == "" {
			a.t.Errorf("%s: only the Go checker refuses %s", a.problem, refusal)
		}
	}
}
