package session

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/prover"
)

// prove searches as trsbound prove --termination does, and sends each new outcome.
func prove(ctx context.Context, q Question, send func(Event)) error {
	if isOCaml(q.Text) { // The lower bounds of its rules need not be the program's.
		return errors.New("an OCaml program gets cost formulas, and no other bounds")
	}
	asked, err := q.task()
	if err != nil {
		return err
	}
	style := certify.Style{HTML: true, Name: subject(asked.problem, false), Caveat: asked.caveat}
	send(Event{Subject: style.Name})

	var last Outcome
	var failure error
	publish := func(result certify.Result) {
		outcome, err := outcomeOf(result, style)
		outcome.Caveat = asked.caveatFor(result.Answer)
		if failure = errors.Join(failure, err); err == nil && outcome != last {
			last = outcome
			send(Event{Outcome: &outcome})
		}
	}
	options := certify.Options{
		Search:      prover.Options{Solver: "builtin", Termination: true},
		ToolVersion: cliutil.Version(),
		Source:      q.Text,
		Progress: func(result certify.Result) {
			result.Stopped = true // It is final only if that comes true.
			publish(result)
		},
	}
	result, err := certify.Prove(ctx, asked.problem, options)
	if err != nil {
		return err
	}
	publish(result)
	if result.Crash != "" {
		cause, _, _ := strings.Cut(result.Crash, "\n")
		return fmt.Errorf("the search failed, and the answer is the best certified before: %s", cause)
	}
	return failure
}

func outcomeOf(result certify.Result, style certify.Style) (Outcome, error) {
	var page strings.Builder
	err := result.Render(&page, style)
	unbounded := result.Answer.Upper == cpf.Unknown && result.Answer.Lower != cpf.NonPoly
	verified := result.Report.Verified != nil && result.Report.Verified.Verdict == checker.Certified
	return Outcome{
		Answer: result.Answer.String(), Page: page.String(), Certificate: string(result.Certificate),
		Verification: verification(result.Report.Verified), Provisional: result.Stopped && (unbounded || !verified),
	}, err
}
