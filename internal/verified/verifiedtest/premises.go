package verifiedtest

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// ComparePremises wants the same goals or the same refusal for a step from the Go code and from the oracle.
func ComparePremises(t testing.TB, g Goal, step *cpf.Reduction) {
	t.Helper()
	if oracle() == "" {
		return
	}
	if q, err := prepare.NewPremisesQuestion(g, step); err == nil {
		goals, outcome := extracted.Premises(t.Context(), string(q.Text))
		WantFromOracle(t, goals+outcome.String(), string(q.Text), "--premises", "/dev/stdin")
	}
}
