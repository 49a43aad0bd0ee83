package process

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/layers"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Shift makes weak the rules that a complexity pair orients strictly, with the weight gap if it needs one.
// With propagate, the pairs that these bound as predecessors become weak too.
func Shift(p *trs.Problem, o *order.Orientation, propagate bool) *framework.Inference {
	var usable []cpf.Rule
	filtered := len(o.Usable) < len(p.All)
	if filtered {
		usable = o.Usable.CPF()
	}
	return shiftRules(p, o.Shifted, o.Degree, propagate && len(o.Gapped) == 0, func(shifted []cpf.Rule, next cpf.Step) cpf.Step {
		if len(o.Gapped) > 0 {
			return &cpf.WeightGap{Order: o.Order, Shifted: shifted, Gapped: o.Gapped.CPF(), HasUsable: filtered, Usable: usable, Next: next}
		}
		return &cpf.RuleShifting{Order: o.Order, Shifted: shifted, HasUsable: filtered, Usable: usable, Next: next}
	})
}

// Subterms makes weak the pairs that the subterm criterion proves FINITE.
func Subterms(_ context.Context, p *trs.Problem, _ time.Duration) (*framework.Inference, bool) {
	if found := order.Project(p); found != nil {
		return Shift(p, found, false), true
	}
	return nil, true
}

// shiftRules builds the inference of a step that has bounded some rules, weak ones perhaps among them.
func shiftRules(p *trs.Problem, bounded trs.Rules, cost int, propagate bool,
	write func(shifted []cpf.Rule, next cpf.Step) cpf.Step,
) *framework.Inference {
	var propagation *framework.Inference
	if propagate && p.OnlyPairsStrict() {
		propagation = PropagateKnowledge(p, bounded)
		if propagation != nil {
			p = propagation.Subproblems[0]
		}
	}
	shifted := bounded.Minus(p.Weak)
	if len(shifted) == 0 {
		return propagation // The graph alone has done the work, and the order need not even be monotone.
	}
	shift := framework.Transform(p.WithStrict(p.Strict.Minus(shifted)), func(next cpf.Step) cpf.Step {
		return write(shifted.CPF(), next)
	})
	shift.Cost = cost
	return propagation.Then(shift)
}

// Rank makes weak the pairs that a size ranking bounds.
func Rank(p *trs.Problem, r *size.Ranking) *framework.Inference {
	return shiftRules(p, r.Bounded.Minus(p.Weak), r.Degree, true, func(shifted []cpf.Rule, next cpf.Step) cpf.Step {
		step := *r.Step
		step.Shifted, step.Next = shifted, next
		return &step
	})
}

// ShiftByLayers makes weak the rules that a layered interpretation bounds.
func ShiftByLayers(p *trs.Problem, o *layers.Orientation) *framework.Inference {
	return shiftRules(p, o.Shifted, o.Degree, false, func(shifted []cpf.Rule, next cpf.Step) cpf.Step {
		return &cpf.LayeredShifting{Order: o.Order, Shifted: shifted, Next: next}
	})
}
