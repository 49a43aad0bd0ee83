// Package formulas bounds the steps of an innermost runtime problem by cost formulas: one for each root of start terms.
package formulas

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// workUnit is what one unit of the cost search's work takes.
const workUnit = 2 * time.Nanosecond

// dearRoots is how many roots may use up their budget.
const dearRoots = 4

// Applies reports whether the step can be taken on p.
func Applies(p *trs.Problem) bool {
	return p.Runtime && p.Innermost() && !slices.ContainsFunc(p.Constructors, p.IsDefined) &&
		slices.ContainsFunc(p.Defined, p.IsDefined)
}

// Find looks for the step that makes all strict rules weak, at no more than the given degree. The budget is for
// each root. It also says whether a larger budget would change nothing.
func Find(ctx context.Context, p *trs.Problem, degree int, budget time.Duration) (_ *framework.Inference, final bool) {
	var roots []cpf.Symbol
	for _, f := range p.Defined {
		if p.IsDefined(f) {
			roots = append(roots, f.Symbol)
		}
	}
	meter := work.NewMeter(ctx, dearRoots*budget, workUnit)
	costs, _ := cost.FindUpTo(meter, priced(p), roots, degree, int(budget/workUnit))
	// The search gives each of its attempts a part of what is left, so it may run short long before it runs out.
	final = ctx.Err() == nil && time.Duration(meter.Used())*workUnit < budget/8
	if costs == nil || degreeOf(costs) > degree {
		return nil, final
	}
	step := cpf.Reduction{
		By:     cpf.Inference{Name: cpf.CostFormulas, Fields: []cpf.Field{listed(p.Strict), listed(p.Weak), costs}},
		Degree: degreeOf(costs),
	}
	found := framework.Transform(p.WithStrict(nil), func(next cpf.Step) cpf.Step {
		written := step
		written.Next = []cpf.Step{next}
		return &written
	})
	found.Cost = step.Degree
	return found, final
}

// degreeOf rounds n^d (log n)^k up to n^(d+1).
func degreeOf(costs *cpf.Costs) (degree int) {
	for _, claim := range costs.Claims {
		growth := claim.Bound.Growth()
		if growth.Exponential {
			return cpf.Finite
		}
		degree = max(degree, growth.Degree+min(growth.Logs, 1))
	}
	return degree
}

// priced numbers the rules as the step lists them.
func priced(p *trs.Problem) paths.Rules {
	rules := paths.Rules{}
	for i, r := range slices.Concat(p.Strict, p.Weak) {
		rule := &paths.Rule{Rule: r.CPF(), Index: i}
		if i < len(p.Strict) {
			rule.Price = poly.Int(1)
		}
		if !r.Left.IsVar() {
			rules[rule.Left.Symbol] = append(rules[rule.Left.Symbol], rule)
		}
	}
	return rules
}

func listed(rules trs.Rules) (group cpf.Group) {
	for _, r := range rules {
		group = append(group, r.CPF())
	}
	return group
}
