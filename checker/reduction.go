package checker

// This file has the steps that the verified checker alone knows. It says which goals such a step leaves, so that the
// hand-written checker can follow the proof to its end. Then it judges the whole proof.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/rules"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
)

// unaryPoly stands for the claim POLY, whose degree is too large for the verified checker's unary numbers.
const unaryPoly = 10_000

// apply is [rules.Apply] for any step.
func apply(ctx context.Context, goal rules.Goal, step cpf.Step) (rules.Inference, error) {
	reduction, isReduction := step.(*cpf.Reduction)
	if !isReduction {
		return rules.Apply(goal, step)
	}
	inference := rules.Inference{Degree: reduction.Degree}
	asked := verified.Goal{Problem: goal.CPF(), Degree: goal.Degree}
	if goal.Degree == limit.Degree {
		asked.Degree = unaryPoly
	}
	goals, outcome := verified.Premises(ctx, asked, reduction)
	if err := refusal(outcome); err != nil {
		return inference, err
	}
	if len(goals) != len(reduction.Next) {
		return inference, fmt.Errorf("the number of its proofs is %d, and not %d", len(reduction.Next), len(goals))
	}
	for _, g := range goals {
		p := term.NewProblem(g.Problem)
		p.Start.NormalArguments = goal.Start.NormalArguments
		if g.Degree == asked.Degree {
			g.Degree = goal.Degree
		}
		inference.Premises = append(inference.Premises, rules.NewGoal(p, g.Degree))
	}
	return inference, nil
}

func hasReduction(step cpf.Step) bool {
	_, isReduction := step.(*cpf.Reduction)
	return isReduction || slices.ContainsFunc(step.Premises(), hasReduction)
}

// proveUpper checks the proof of the upper bound. Unless the certificate states the degree, the proof tells it.
func (r *Report) proveUpper(ctx context.Context, p *term.Problem, o Options, statesDegree bool) (err error) {
	upper, root := r.Certificate.Upper, r.Proof
	needsVerifier := hasReduction(upper.Proof)
	o.AllowAssumptions = o.AllowAssumptions && !needsVerifier // It takes none.
	var rootPlace cpf.Place
	if len(r.places.Steps) > 0 {
		rootPlace = r.places.Steps[0]
	}
	if tuples, isReduction := upper.Proof.(*cpf.Reduction); isReduction && tuples.By.Name == cpf.ChainTuples {
		err = r.proveByChains(ctx, p, tuples, o)
	} else {
		err = r.prove(ctx, root, rules.NewGoal(p, upper.Degree), o)
	}
	if err != nil {
		return err
	}
	if !statesDegree && upper.Degree == limit.Degree { // POLY was asked.
		upper.Degree = root.Degree
	}
	if !needsVerifier {
		return nil
	}
	r.Path, r.Place = []string{upper.Proof.Element()}, rootPlace
	if err := r.confirm(ctx, o, upper, nil); err != nil {
		root.Failed, root.Degree = true, cpf.Unknown
		return err
	}
	return nil
}

// refusal is nil if the verified checker has accepted.
func refusal(outcome verified.Outcome) error {
	switch {
	case outcome.Verdict == verified.Certified:
		return nil
	case outcome.Stopped:
		return &limit.Error{Cause: noTime}
	case outcome.Verdict == verified.Rejected:
		return errors.New(outcome.Reason)
	}
	return &limit.Error{Cause: outcome.Reason}
}
