package rules

// toInnermost: the sub-problem has the left sides of R as Q. Let μ be the flow map for RC, and the full map for DC.
//
//  1. Q and W are empty, and R is well-formed. For RC, no symbol of C is defined.
//  2. Every variable that occurs more than once in a right side has an occurrence on the left at a position
//     that is not μ-replacing.
//  3. Every proper subterm of a left side with a defined root lies at a position that is not μ-replacing.

import (
	"github.com/trsbound/trsbound/checker/internal/estimate"
	"github.com/trsbound/trsbound/checker/internal/term"
)

func (g Goal) toInnermost() (Inference, error) {
	if err := wellFormed(g.Rules); err != nil {
		return Inference{}, err
	}
	if len(g.Q.Terms) > 0 {
		return refuse("the problem is not one of full rewriting")
	}
	if weak := g.WeakRules(); len(weak) > 0 {
		return refuse("the rule %s is weak", weak[0])
	}
	usable := estimate.Map(estimate.Full)
	if g.Start.Runtime {
		if err := g.inertConstructors(); err != nil {
			return Inference{}, err
		}
		usable = g.estimate.Flow()
	}
	for _, r := range g.Rules {
		normal, count := estimate.NormalVariables(r.Left, usable), r.Right.Vars()
		for _, x := range r.Right.Outermost((*term.Term).IsVar) {
			if count[x.Var] > 1 && !normal[x.Var] {
				return refuse("%s may copy a redex in %s", r, x)
			}
		}
		replacing, _ := estimate.Replacing(r.Left, usable)
		for _, t := range replacing {
			if g.Defined.HasRoot(t) {
				return refuse("%s may overlap a redex at %s", r, t)
			}
		}
	}
	return leave(g.on(term.Compose(g.Rules, nil, term.NewPatterns(g.LeftSides()), g.Start)))
}
