// Package framework is the combination framework of Avanzini and Moser: judgements, processors, proof
// trees, and the combinators that strategies are made of.
package framework

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Judgement says that a problem's complexity is in O(n^Degree).
type Judgement struct {
	Problem *trs.Problem
	Degree  int
}

// Inference is one application of a processor.
type Inference struct {
	// Cost is the degree that the step contributes by itself.
	Cost        int
	Subproblems []*trs.Problem
	// Product says that the bounds of two sub-problems are multiplied. Otherwise all bounds are summed.
	Product bool
	// Write spells the step, given the proofs of its sub-problems.
	Write func(premises []cpf.UpperBound) cpf.Step
}

// Processor tries to make one step towards a judgement. It returns nil if it cannot.
type Processor func(ctx context.Context, goal Judgement) *Inference

// Proof is a closed proof tree.
type Proof struct {
	Inference *Inference
	Premises  []*Proof
	Degree    int
}

// Transform is the inference that leads to one sub-problem at no cost.
func Transform(subproblem *trs.Problem, write func(next cpf.Step) cpf.Step) *Inference {
	return &Inference{
		Subproblems: []*trs.Problem{subproblem},
		Write:       func(premises []cpf.UpperBound) cpf.Step { return write(premises[0].Proof) },
	}
}

// Then joins an inference with one sub-problem, and an inference about that sub-problem, into one. Either
// may be nil, for no step. The first must be free if the second is a product.
func (first *Inference) Then(second *Inference) *Inference {
	if first == nil {
		return second
	}
	if second == nil {
		return first
	}
	joined := *second
	joined.Cost = max(first.Cost, second.Cost)
	joined.Write = func(premises []cpf.UpperBound) cpf.Step {
		return first.Write([]cpf.UpperBound{{Proof: second.Write(premises)}})
	}
	return &joined
}

// Conclude builds the proof that ends in this inference.
func (inference *Inference) Conclude(premises ...*Proof) *Proof {
	degree := 0
	for _, premise := range premises {
		if inference.Product {
			degree += premise.Degree
		} else {
			degree = max(degree, premise.Degree)
		}
	}
	return &Proof{Inference: inference, Premises: premises, Degree: max(degree, inference.Cost)}
}

// CPF converts the proof to certificate syntax.
func (p *Proof) CPF() cpf.UpperBound {
	premises := make([]cpf.UpperBound, len(p.Premises))
	for i, premise := range p.Premises {
		premises[i] = premise.CPF()
	}
	return cpf.UpperBound{Degree: p.Degree, Proof: p.Inference.Write(premises)}
}
