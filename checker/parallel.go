package checker

// This file has the bounds on rounds of parallel innermost rewriting. Their two steps are checked in Coq alone. The
// hand-written checker only follows the proofs of the problems that they leave, for its messages and for explain.

import (
	"context"
	"errors"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/lower"
	"github.com/trsbound/trsbound/checker/internal/rules"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

// settleRounds keeps bounds on rounds apart from bounds on steps. Only an upper bound on steps is both.
func (r *Report) settleRounds(o Options) error {
	c := r.Certificate
	askedOfProblem := o.Problem != nil && o.Problem.Strategy.Parallel
	asksForSteps := o.Problem != nil && !askedOfProblem || o.Category != "" && o.Category != cpf.RCP
	switch {
	case c.Problem.Strategy.Parallel && asksForSteps:
		return errors.New("the certificate counts the rounds of parallel innermost rewriting (rcp), and the question steps")
	case c.Problem.Strategy.Parallel && !c.Problem.Start.Runtime:
		return &limit.Error{Cause: "parallel innermost rewriting is supported for runtime complexity only"}
	case c.Problem.Strategy.Parallel || !askedOfProblem && o.Category != cpf.RCP:
		return nil
	}
	if c.Lower != nil {
		claimsLower := func(a cpf.Answer) bool { return a.Lower > 0 }
		if o.Answer == nil || c.Upper == nil || slices.ContainsFunc(o.answers(c), claimsLower) {
			return &limit.Error{
				Cause: "the certificate has a lower bound for rci, which need not hold for parallel innermost rewriting",
			}
		}
		c.Lower = nil
	}
	r.Notes = append(r.Notes, "an upper bound for rci holds for parallel innermost rewriting too")
	return nil
}

// proveByChains is [Report.prove] for a proof that begins with chain tuples. It leaves their conditions unchecked.
func (r *Report) proveByChains(ctx context.Context, p *term.Problem, step *cpf.Reduction, o Options) error {
	c, n := r.Certificate, r.Proof
	r.enter(n, p)
	if n.Failed = !c.Problem.Strategy.Parallel; n.Failed {
		return errors.New(step.Element() + ": it bounds the rounds of parallel innermost rewriting, and not steps")
	}
	if n.Failed = len(step.Next) != 1 || step.Degree != 0; n.Failed {
		return errors.New(step.Element() + ": it must have one proof, and no bound of its own")
	}
	n.Premises = []*Node{{Step: step.Next[0]}}
	err := r.prove(ctx, n.Premises[0], rules.NewGoal(tupleProblem(p, step.By), c.Upper.Degree), o)
	n.Degree = n.Premises[0].Degree
	return err
}

func tupleProblem(p *term.Problem, step cpf.Inference) *term.Problem {
	var originals, tuples []*term.Rule
	for _, listed := range step.Replacements() {
		originals, tuples = append(originals, term.NewRule(listed.From)), append(tuples, term.NewRule(listed.To))
	}
	marked := term.NewSystem(tuples, nil)
	roots := term.NewSignature(term.Map(p.Start.Roots.List, func(f term.Symbol) term.Symbol {
		if last := f.Sharp().Sharp(); marked.Defined.Has(last) {
			return last
		}
		return f.Sharp()
	}))
	return term.Compose(tuples, originals, term.NewPatterns(p.Q.Terms, marked.LeftSides()),
		term.Start{Runtime: true, Roots: roots, Below: p.Start.Below})
}

// proveLower checks the lower bound, which is about thin rules just if it is one on rounds.
func (r *Report) proveLower(ctx context.Context, p *term.Problem, o Options) (err error) {
	c := r.Certificate
	switch thinning := c.Lower.Thinning; {
	case thinning == nil && c.Problem.Strategy.Parallel:
		return errors.New("a lower bound on steps need not be one on rounds: it lacks the step thinning")
	case thinning == nil:
		r.infinite, err = lower.Check(p, c.Lower)
		return err
	case !c.Problem.Strategy.Parallel:
		return errors.New("the step thinning is for parallel innermost rewriting only")
	}
	if r.infinite, err = lower.Check(thinProblem(p, *c.Lower.Thinning), c.Lower); err != nil {
		return err
	}
	shown := *c.Lower
	if shown.Infinite = r.infinite; r.infinite {
		shown.Degree = cpf.NonPoly
	}
	return r.confirm(ctx, o, nil, &shown)
}

func thinProblem(p *term.Problem, step cpf.Inference) *term.Problem {
	rules := term.Map(step.Replacements(), func(listed cpf.Replacement) cpf.Rule { return listed.To })
	thin := term.NewProblem(cpf.RCI.Problem(rules, nil))
	thin.Start = p.Start
	return thin
}

// confirm asks the verified checker about one bound of the certificate. Without its consent nothing is certified.
func (r *Report) confirm(ctx context.Context, o Options, upper *cpf.UpperBound, lower *cpf.LowerBound) error {
	half := &cpf.Certificate{Problem: r.Certificate.Problem, Upper: upper, Lower: lower}
	q, err := o.verifiedQuestion(half, half.Answer())
	if err != nil {
		return &limit.Error{Cause: err.Error()}
	}
	outcome := verified.Check(ctx, q, half)
	if outcome.Verdict == verified.Rejected {
		r.Path = outcome.Path
	}
	return refusal(outcome)
}
