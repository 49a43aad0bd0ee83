package extracted

import "context"

// Premises applies a step to a goal, and gives the goals that are left. Input/Premises.v has the syntax of both texts.
// Certified says only that the step's own conditions hold.
func Premises(ctx context.Context, question string) (answer string, _ Outcome) {
	applied, err := obtain(ctx, func(m *meter) *value { return Premises_premises_of(m, 0, readData(m, question)) })
	switch {
	case err != nil:
		return "", Outcome{Verdict: Unsupported, Reason: err.Error(), Stopped: ctx.Err() != nil}
	case applied.head == &Result_Refused:
		return "", Outcome{Verdict: Rejected, Reason: applied.first.asString()}
	}
	return applied.first.asString(), Outcome{Verdict: Certified}
}
