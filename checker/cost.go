package checker

// This file hands cost formulas to the verified checker, which alone knows their rules.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

func (r *Report) hasCosts() bool { return r.Certificate != nil && r.Certificate.Costs != nil }

func (r *Report) checkCosts(ctx context.Context, o Options) error {
	c := r.Certificate
	if len(o.answers(c)) > 0 {
		return errors.New("the certificate is about cost formulas, and the answer about asymptotic bounds")
	}
	q, err := o.costQuestion(c)
	if err != nil {
		return err
	}
	outcome := verified.CheckCosts(ctx, q.Problem, c)
	r.Verified = &Verification{Converted: q.Problem.Converted}
	r.Verified.Verdict, r.Verified.Reason = Verdict(outcome.Verdict), outcome.Reason
	switch {
	case outcome.Stopped:
		r.Verified.Reason = noTime
		return &limit.Error{Cause: noTime}
	case outcome.Verdict == verified.Unsupported:
		return &limit.Error{Cause: outcome.Reason}
	case outcome.Verdict != verified.Certified:
		return r.costFault(q.Problem.File, outcome)
	}
	claims := outcome.Claims
	if q.Entry != nil {
		claims = slices.DeleteFunc(claims, func(claim cpf.Claim) bool { return claim.Entry != *q.Entry })
		if len(claims) == 0 {
			return fmt.Errorf("the certificate has no formula for %s/%d", q.Entry, q.Entry.Arity)
		}
	}
	r.Claims = claims
	if file := q.Problem.File; len(file.Strict)+len(file.Weak) > len(c.Problem.Strict)+len(c.Problem.Weak) {
		r.Notes = append(r.Notes, "the problem has more rules than the certificate, and the formulas hold with them")
	}
	return nil
}

// costQuestion is the problem that the formulas must hold for: the asked one, or else the certificate's own.
func (o Options) costQuestion(c *cpf.Certificate) (verified.Question, error) {
	own, err := verified.Stated(c.Problem, cpf.Answer{})
	if err != nil {
		return own, &limit.Error{Cause: err.Error()}
	}
	if own.Category != cpf.RCI || own.Entry != nil {
		return own, &limit.Error{Cause: "cost formulas need a problem of the category rci, without an entry"}
	}
	asked, prices := c.Problem, c.Costs.Prices
	if o.Problem != nil {
		asked, prices = *o.Problem, o.Prices
		if !o.hasStart() {
			asked.Start = cpf.RCI.Problem(nil, nil).Start
		}
	}
	if asked, err = o.withEntry(asked); err != nil {
		return own, err
	}
	q, err := verified.Stated(asked, cpf.Answer{})
	if err != nil {
		return q, &limit.Error{Cause: err.Error()}
	}
	for _, category := range []cpf.Category{o.Category, q.Category} {
		if category != "" && category != cpf.RCI {
			return q, fmt.Errorf("cost formulas are about the category rci, and the question about %s", category)
		}
	}
	q.Problem.File.Costs = prices
	if q.Problem = verified.Convert(q.Problem.File); o.Problem != nil {
		q.Problem = verified.NewProblem(q.Problem.File, []byte(o.Source))
	}
	return q, nil
}
