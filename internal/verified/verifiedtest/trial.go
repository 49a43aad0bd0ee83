package verifiedtest

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// Goal claims a degree for any problem, which need not be in a category.
type Goal = prepare.Goal

// TryStep is why the verified checker refuses step, or "". Unless premises is nil, the step must leave exactly these.
func TryStep(t testing.TB, g Goal, step cpf.Step, premises []Goal) (refusal string) {
	t.Helper()
	trial, err := prepare.StepTrial(g, step, premises)
	return try(t, trial, err)
}

// TryProof is why the verified checker refuses proof, or "".
func TryProof(t testing.TB, g Goal, proof cpf.Step) (refusal string) {
	t.Helper()
	trial, err := prepare.ProofTrial(g, proof)
	return try(t, trial, err)
}

func try(t testing.TB, trial []byte, unprepared error) string {
	t.Helper()
	if unprepared != nil {
		return unprepared.Error()
	}
	refusal, printed := "", "passes"
	if err := extracted.Try(t.Context(), string(trial)); err != nil {
		refusal, printed = err.Error(), "fails: "+err.Error()
	}
	if strings.HasPrefix(refusal, "internal error") {
		t.Fatal(refusal)
	}
	WantFromOracle(t, printed, string(trial), "--try", "/dev/stdin")
	return refusal
}
