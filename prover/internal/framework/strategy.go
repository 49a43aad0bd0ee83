package framework

import "context"

// Strategy looks for a proof of a judgement, or of a better one. It returns nil if it finds none, and soon
// after ctx ends.
type Strategy func(ctx context.Context, goal Judgement) *Proof

// Fail finds nothing.
func Fail(context.Context, Judgement) *Proof { return nil }

// Try applies a processor and goes on with next on each sub-problem, or with otherwise if the processor does
// not apply. It never takes the step back.
func Try(processor Processor, next, otherwise Strategy) Strategy {
	return func(ctx context.Context, goal Judgement) *Proof {
		if ctx.Err() != nil {
			return nil
		}
		inference := processor(ctx, goal)
		switch {
		case inference == nil || inference.Cost > goal.Degree:
			return otherwise(ctx, goal)
		case inference.Product:
			return proveFactors(ctx, inference, goal.Degree, next)
		}
		premises := make([]*Proof, len(inference.Subproblems))
		for i, subproblem := range inference.Subproblems {
			premises[i] = next(ctx, Judgement{subproblem, goal.Degree})
			if premises[i] == nil {
				return nil
			}
		}
		return inference.Conclude(premises...)
	}
}

// Apply is [Try] that fails if the processor does not apply.
func Apply(processor Processor, next Strategy) Strategy { return Try(processor, next, Fail) }

// proveFactors gives the first factor as much of the degree as the second can spare. The first must stay below the
// whole degree, or the product would not have made the problem easier.
func proveFactors(ctx context.Context, inference *Inference, degree int, next Strategy) *Proof {
	prove := func(factor, degree int) *Proof { return next(ctx, Judgement{inference.Subproblems[factor], degree}) }
	for share := degree - 1; share > 0; {
		first := prove(0, share)
		if first == nil {
			break
		}
		if second := prove(1, degree-first.Degree); second != nil {
			return inference.Conclude(first, second)
		}
		second := prove(1, degree-min(first.Degree, 1))
		if second == nil {
			break
		}
		share = first.Degree - 1
	}
	return nil
}

// Affordable withholds the steps that cost more than the goal allows, so that others get their turn.
func Affordable(processor Processor) Processor {
	return func(ctx context.Context, goal Judgement) *Inference {
		if inference := processor(ctx, goal); inference != nil && inference.Cost <= goal.Degree {
			return inference
		}
		return nil
	}
}

// Fix builds a strategy that refers to itself.
func Fix(define func(self Strategy) Strategy) Strategy {
	var defined Strategy
	defined = define(func(ctx context.Context, goal Judgement) *Proof { return defined(ctx, goal) })
	return defined
}

// attempt is the shape that processors and strategies share, so that they can share combinators.
type attempt[Result Inference | Proof] interface {
	~func(context.Context, Judgement) *Result
}

// First returns the result of the first attempt that has one.
func First[A attempt[Result], Result Inference | Proof](attempts ...A) A {
	return func(ctx context.Context, goal Judgement) *Result {
		for _, try := range attempts {
			if result := try(ctx, goal); result != nil || ctx.Err() != nil {
				return result
			}
		}
		return nil
	}
}

// When makes an attempt only on the goals that pass the test.
func When[A attempt[Result], Result Inference | Proof](test func(Judgement) bool, try A) A {
	return func(ctx context.Context, goal Judgement) *Result {
		if !test(goal) {
			return nil
		}
		return try(ctx, goal)
	}
}
