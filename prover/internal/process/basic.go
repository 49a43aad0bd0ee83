// Package process holds the prover's processors. Each builds an inference of docs/calculus.md, or returns nil
// if the rule does not apply or would change nothing.
package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Empty closes a problem without strict rules.
func Empty(p *trs.Problem) *framework.Inference {
	if len(p.Strict) > 0 {
		return nil
	}
	return &framework.Inference{Write: func([]cpf.UpperBound) cpf.Step { return &cpf.Empty{} }}
}

// Decompose counts a part of the strict rules and the rest apart, each with the other as weak rules.
func Decompose(p *trs.Problem, part trs.Rules) *framework.Inference {
	return &framework.Inference{
		Subproblems: []*trs.Problem{p.WithStrict(part), p.WithStrict(p.Strict.Minus(part))},
		Write: func(premises []cpf.UpperBound) cpf.Step {
			return &cpf.Split{Part: part.CPF(), First: premises[0].Proof, Second: premises[1].Proof}
		},
	}
}

// SplitProduct multiplies the number of steps of part by the number of steps between two of them, in a
// derivational problem whose terms never grow.
func SplitProduct(p *trs.Problem, part trs.Rules) *framework.Inference {
	return &framework.Inference{
		Subproblems: []*trs.Problem{p.WithStrict(part), p.Without(part)},
		Product:     true,
		Write: func(premises []cpf.UpperBound) cpf.Step {
			return &cpf.SplitProduct{Part: part.CPF(), Outer: premises[0], Between: premises[1]}
		},
	}
}

// NeverGrows reports whether no rule of p increases the size of a term.
func NeverGrows(p *trs.Problem) bool {
	return !slices.ContainsFunc(p.All, func(r *trs.Rule) bool {
		return r.Duplicating() || r.Right.Size() > r.Left.Size()
	})
}
