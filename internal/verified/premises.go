package verified

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// Goal claims a degree for a problem whose signatures are spelled out.
type Goal = prepare.Goal

// Premises gives the goals that step leaves of g. They serve to follow a proof and to explain it, and no theorem speaks
// of them: it takes [Check] to certify the proof.
func Premises(ctx context.Context, g Goal, step *cpf.Reduction) ([]Goal, Outcome) {
	q, err := prepare.NewPremisesQuestion(g, step)
	if err != nil {
		return nil, Outcome{Verdict: Unsupported, Reason: err.Error()}
	}
	answer, outcome := extracted.Premises(ctx, string(q.Text))
	if outcome.Verdict == Rejected {
		outcome.Reason = q.InUsersNames(outcome.Reason)
	}
	return q.Goals(answer), outcome
}
