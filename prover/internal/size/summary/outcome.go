package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// outcome is one way in which the calls of a summary can begin.
type outcome struct {
	// rules has a rule for each call, or nil if it is stuck.
	rules []*trs.Rule
	Situation
	space   int
	numbers []int
	// values is the summary's columns.
	values []linear.Form
	joints []JointUse
}

// outcomeOf reads the outcome in which the calls of s begin with the given rules, or is nil if they cannot.
func (a *Analysis) outcomeOf(s *summary, rules ...*trs.Rule) *outcome {
	lefts, rights := a.unifiedSides(s, rules)
	if lefts == nil {
		return nil
	}
	space, seen := 1, map[int]bool{}
	for i, f := range s.symbols {
		space += a.Needed(lefts[i].Args, a.Norms.Arguments(f), LeftSide, seen)
		if rules[i] != nil {
			space += a.Needed(rights[i:i+1], []*norm.Sort{a.Norms.Result(f)}, RightSide, seen)
		} else {
			space += a.conditionalsOf(f)
		}
	}
	r := a.NewReader(space)
	arguments := make([][]linear.Form, len(lefts))
	for i, left := range lefts {
		arguments[i] = r.ArgumentsOf(left, LeftSide)
	}
	values := slices.Concat(arguments...)
	for i, f := range s.symbols {
		if rules[i] == nil {
			values = append(values, r.normalForm(f, arguments[i])...)
		} else {
			values = append(values, r.read(rights[i], a.Norms.Result(f), RightSide)...)
		}
	}
	a.meter.Spend(500 + 20*space*len(values))
	return &outcome{rules: rules, Situation: r.Situation, space: space, numbers: r.Numbers, values: values}
}

// unifiedSides renames the beginnings apart and makes the shared arguments the same.
func (a *Analysis) unifiedSides(s *summary, rules []*trs.Rule) (lefts, rights []*trs.Term) {
	var arguments []*trs.Term
	offset := 0
	for i, r := range rules {
		left := trs.App(s.symbols[i])
		for v := range left.Sym.Arity {
			left.Args = append(left.Args, trs.Var(v))
		}
		right, variables := left, left.Sym.Arity
		if r != nil {
			left, right, variables = r.Left, r.Right, len(r.Names)
		}
		lefts, rights = append(lefts, left.Shift(offset)), append(rights, right.Shift(offset))
		arguments, offset = append(arguments, lefts[i].Args...), offset+variables
	}
	var unifier trs.Subst
	for _, same := range s.shared {
		if !unifier.Unify(arguments[same[0]], arguments[same[1]]) {
			return nil, nil
		}
	}
	for i := range lefts {
		lefts[i], rights[i] = unifier.Resolve(lefts[i]), unifier.Resolve(rights[i])
		if rules[i] == nil && !a.p.Normal(lefts[i]) {
			return nil, nil
		}
	}
	return lefts, rights
}

// treeOf divides an outcome by all that is known so far.
func (a *Analysis) treeOf(s *summary, o *outcome) *CaseTree {
	divisions := slices.Concat(
		a.Divisions(o.Situation, o.space),
		a.JointDivisions(o.joints, o.Evaluations, o.space),
		CutsOn(s.cuts, o.values, o.space),
	)
	defer a.meter.Release(a.meter.Kept())
	return a.Divide(linear.Orthant(o.space), divisions, len(o.Evaluations))
}
