package process

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/automata"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// MatchBounds closes a problem with a linear bound.
func MatchBounds(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
	bounds := automata.Bounds(ctx, p, budget)
	if bounds == nil {
		return nil, false
	}
	return &framework.Inference{Cost: 1, Write: func([]cpf.UpperBound) cpf.Step { return bounds }}, true
}

// RelativeMatchBounds gives some strict rules a linear bound and makes them weak.
func RelativeMatchBounds(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
	bounds, shifted := automata.RelativeBounds(ctx, p, budget)
	if bounds == nil {
		return nil, false
	}
	inference := framework.Transform(p.WithStrict(p.Strict.Minus(shifted)), func(next cpf.Step) cpf.Step {
		return &cpf.RelativeBounds{Bounds: *bounds, Shifted: shifted.CPF(), Next: next}
	})
	inference.Cost = 1
	return inference, true
}

// RemoveUnreachable drops the rules of a runtime problem that match no term which a start term leads to.
func RemoveUnreachable(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
	if !p.Runtime {
		return nil, true
	}
	found, dropped := automata.Unreachable(ctx, p, budget)
	if found == nil {
		return nil, false
	}
	return framework.Transform(p.Without(dropped), func(next cpf.Step) cpf.Step {
		step := *found
		step.Next = next
		return &step
	}), true
}
