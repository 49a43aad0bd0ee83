// Package extracted is the checker that is proved correct in the folder formal, as Go.
//
// The files *.coq.go are written by `make -C formal go`, one for each Coq module. The others are written by hand, and
// are trusted: they lay out values, count work, and pass bytes to the functions that the theorems are about.
// All functions may be called at the same time.
package extracted

import (
	"context"
	"fmt"
	"strings"
)

// Verdict is the first line that cpfverify prints.
type Verdict string

// The verdicts.
const (
	Certified   Verdict = "CERTIFIED"
	Rejected    Verdict = "REJECTED"
	Unsupported Verdict = "UNSUPPORTED"
)

// Outcome is a verdict and, for a refusal, its reason and the steps that lead to the refused one.
type Outcome struct {
	Verdict Verdict
	Reason  string
	Path    []string
	// Stopped says that the context ended before there was a verdict.
	Stopped bool
}

// String has a line each for the verdict, the reason and each step of the path.
func (o Outcome) String() string {
	if o.Verdict == Certified {
		return string(o.Verdict)
	}
	return strings.Join(append([]string{string(o.Verdict), o.Reason}, o.Path...), "\n")
}

// Input has the arguments of verify in Verify.v.
type Input struct {
	ARI, Category string
	// Entry, if set, names the one function that start terms call.
	Entry            *string
	Answer, Prepared string
}

// Verify decides whether the prepared certificate proves the answer. Its theorem is verify_sound or, for the category
// rcp, verify_parallel_sound. Each of the two functions refuses the categories of the other.
func Verify(ctx context.Context, in Input) Outcome {
	verify := Verify_verify
	if in.Category == "rcp" {
		verify = VerifyRounds_verify_parallel
	}
	return judge(ctx, func(m *meter) *value {
		return verify(m, 0,
			text(in.ARI), text(in.Category), optionalText(in.Entry), text(in.Answer), readData(m, in.Prepared))
	})
}

// judge computes a verdict of Proof.v.
func judge(ctx context.Context, compute func(m *meter) *value) Outcome {
	verdict, err := usualLimits().run(ctx, compute)
	switch {
	case err != nil:
		return Outcome{Verdict: Unsupported, Reason: err.Error(), Stopped: ctx.Err() != nil}
	case verdict == &Proof_Accepted.value:
		return Outcome{Verdict: Certified}
	case verdict.head == &Proof_Rejected:
		return Outcome{Verdict: Rejected, Reason: verdict.rest.asString(), Path: verdict.first.asPath()}
	}
	return Outcome{Verdict: Unsupported, Reason: verdict.first.asString()}
}

func (v *value) asPath() (path []string) {
	for step := range v.items() {
		name, premise := step.first.asString(), step.rest
		if premise.head == &Datatypes_Some {
			name += fmt.Sprintf(" (premise %d)", premise.first.asNat())
		}
		path = append(path, name)
	}
	return path
}
