package checker_test

// The verified checker judges every proof that the tests of this package give to check.

import (
	"fmt"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// The outcomes of compareWithVerifier, beside the names of the documented differences.
const (
	bothAccept   = "both accept"
	bothRefuse   = "both refuse"
	notCompared  = "not compared"
	undocumented = "undocumented"
)

// verifierRefusal is why cpfverify alone refuses the certificate of report, or "". A problem that is in no category
// has no problem file, and only its upper bound can be tried.
func verifierRefusal(t *testing.T, report checker.Report) (refusal string, asked bool) {
	t.Helper()
	c := report.Certificate
	if len(c.Problem.Strategy.NormalFor) == 0 && (!report.UnusualStart || c.Problem.Start.Entry) {
		outcome := verifiedtest.CheckOwnProblem(t, c)
		if outcome.Verdict == verified.Certified {
			return "", true
		}
		return fmt.Sprintf("%s: %s", outcome.Path, outcome.Reason), true
	}
	if c.Lower != nil {
		return "", false
	}
	goal := verifiedtest.Goal{Problem: report.Proof.Problem(), Degree: c.Upper.Degree}
	return verifiedtest.TryProof(t, goal, c.Upper.Proof), true
}

// compareWithVerifier wants the same verdict on a proof, but for the documented differences.
func compareWithVerifier(t *testing.T, report checker.Report) (outcome string) {
	t.Helper()
	accepted := report.Verdict == checker.Certified
	hasWrongStep := report.Verdict == checker.Rejected && len(report.Path) > 0
	if !accepted && !hasWrongStep {
		return notCompared
	}
	refusal, asked := verifierRefusal(t, report)
	switch {
	case !asked:
		return notCompared
	case accepted && refusal == "":
		return bothAccept
	case !accepted && refusal != "":
		return bothRefuse
	case accepted:
		outcome = verifiedtest.Explain(verifiedtest.OnlyGoAccepts, refusal)
	default:
		outcome = verifiedtest.Explain(verifiedtest.OnlyCoqAccepts, report.Reason)
	}
	if outcome == "" {
		t.Errorf("the checkers disagree. Go: %s %s. Coq: %s", report.Verdict, report.Reason, refusal)
		return undocumented
	}
	return outcome
}

func TestTheRunningExampleIsVerified(t *testing.T) {
	for _, ruleB := range []string{printedB, usedB} {
		m := newMultiplication(ruleB)
		if got := verifiedtest.CheckOwnProblem(t, m.Certificate); got.Verdict != verified.Certified {
			t.Errorf("%s: got %+v", ruleB, got)
		}
	}
}

// Each single edit of a tight proof, with a claim below the true degree.
func TestTheVerifierAloneRefusesFalseBounds(t *testing.T) {
	if testing.Short() {
		t.Skip("tries thousands of edits")
	}
	for name, build := range tight {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			problem := checker.CheckData(build(), checker.Options{}).Proof.Problem()
			for i := range len(proofEdits(build())) {
				c := build()
				proofEdits(c)[i]()
				falseClaim := verifiedtest.Goal{Problem: problem, Degree: c.Upper.Degree - 1}
				if verifiedtest.TryProof(t, falseClaim, c.Upper.Proof) == "" {
					t.Errorf("edit %d proves the degree %d", i, falseClaim.Degree)
				}
			}
		})
	}
}
