// Package verified asks the checker that is proved correct in the folder formal.
//
// That checker, package extracted, reads texts: a problem in ARI, a category, an answer and a prepared certificate.
// This package writes them. It is trusted to pass on the question; package prepare, which translates the certificate,
// is not trusted.
package verified

import (
	"context"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/prepare"
)

// Question is what the verified checker is asked.
type Question struct {
	Problem  *Problem
	Category cpf.Category
	// Entry, if set, is the one function that start terms call.
	Entry  *cpf.Symbol
	Answer cpf.Answer
}

type (
	// Verdict is one of Certified, Rejected and Unsupported.
	Verdict = extracted.Verdict
	// Outcome is a verdict and, for a refusal, its reason and the steps that lead to the refused one.
	Outcome = extracted.Outcome
)

// The verdicts.
const (
	Certified   = extracted.Certified
	Rejected    = extracted.Rejected
	Unsupported = extracted.Unsupported
)

// Check decides whether c proves the answer to q. It takes any certificate, also one that the Go checker has refused.
// If ctx ends first, or the check runs into one of its limits, the verdict is Unsupported.
func Check(ctx context.Context, q Question, c *cpf.Certificate) Outcome {
	if err := ctx.Err(); err != nil {
		return Outcome{Verdict: Unsupported, Reason: err.Error(), Stopped: true}
	}
	input, err := q.Input(c)
	if err != nil {
		return Outcome{Verdict: Unsupported, Reason: err.Error()}
	}
	outcome := extracted.Verify(ctx, input)
	if outcome.Verdict == Rejected {
		outcome.Reason = prepare.InUsersNames(q.Problem.File, c, outcome.Reason)
	}
	// Every prepared proof begins with the step restate, which the user's certificate does not have.
	outcome.Path = slices.DeleteFunc(outcome.Path, func(step string) bool { return step == "restate" })
	return outcome
}

// Input is the texts that the verified checker reads to judge c.
func (q Question) Input(c *cpf.Certificate) (input extracted.Input, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	input = extracted.Input{ARI: q.Problem.ARI(), Category: string(q.Category), Answer: q.Answer.String()}
	if q.Entry != nil {
		name, err := q.Problem.NameInARI(*q.Entry)
		if err != nil {
			return input, err
		}
		input.Entry = &name
	}
	translate := prepare.Certificate
	if q.Category == cpf.RCP {
		translate = prepare.Parallel
	}
	prepared, err := translate(q.Problem.File, c)
	input.Prepared = string(prepared)
	return input, err
}
