package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// allowStuck adds to a summary the outcome in which the call is a normal form, if it can be one.
func (a *Analysis) allowStuck(s *summary) {
	f := s.symbols[0]
	if a.outcomeOf(s, nil) == nil {
		return
	}
	if !a.inPattern[f] {
		a.Norms.Functions[f] = a.stuckSizes(s)
	}
	s.outcomes = slices.Insert(s.outcomes, 0, a.outcomeOf(s, nil))
}

// stuckSizes chooses the sizes of a stuck call, which are ours to choose. Best are sizes that add no case to the
// summary, such as x + y for a stuck plus(x, y). The last resort is nil: sizes of 0 at least keep its upper bounds.
func (a *Analysis) stuckSizes(s *summary) []norm.SizeFunction {
	f := s.symbols[0]
	covered := func(sizes []norm.SizeFunction) bool { return a.coversStuck(s, sizes) }
	if a.tellsFactorsApart(f) {
		return a.stuckProduct(f)
	}
	// That the tail of a list is lighter than the list is not known of a variable, so no size may be taken from it.
	if a.Norms.Measure == norm.WeightAndRest || covered(nil) {
		return nil
	}
	candidates := a.stuckCandidates(s)
	if a.Thorough && a.isSelector(s) {
		return a.stuckSelection(s)
	}
	if i := slices.IndexFunc(candidates, covered); i >= 0 {
		return candidates[i]
	}
	if !a.Thorough {
		return nil
	}
	isRecord := slices.Contains(a.Norms.Result(f).Sizes, norm.Field) // A stuck call must not look like one.
	for _, sizes := range append(candidates, a.extremes(s)...) {
		if !isRecord && !slices.ContainsFunc(s.cases, func(c *summaryCase) bool { return !a.computes(s, c, sizes[0]) }) {
			return sizes
		}
	}
	switch rules := a.p.RulesFor(f); {
	case slices.ContainsFunc(rules, norm.Halves):
		return a.stuckHalf(f)
	case a.Norms.IsNumber(a.Norms.Result(f)) && slices.ContainsFunc(rules, subtracts) && a.halvesResultOf(f):
		return a.stuckDifference(f)
	}
	return nil
}

// coversStuck reports whether the cases of a summary would cover a stuck call with the given sizes.
func (a *Analysis) coversStuck(s *summary, sizes []norm.SizeFunction) bool {
	f := s.symbols[0]
	a.Norms.Functions[f] = sizes
	defer delete(a.Norms.Functions, f)
	o := a.outcomeOf(s, nil)
	return !slices.ContainsFunc(a.piecesOf(o), func(piece *CaseTree) bool {
		return a.caseWith(s, piece.Region.Image(o.values)) < 0
	})
}

// piecesOf divides a stuck outcome by the guards of its sizes.
func (a *Analysis) piecesOf(o *outcome) []*CaseTree {
	return a.Divide(linear.Orthant(o.space), a.Divisions(o.Situation, o.space), 0).Leaves()
}

// computes reports whether the first size of the result is the given one throughout a case.
func (a *Analysis) computes(s *summary, c *summaryCase, size norm.SizeFunction) bool {
	space := 1 + len(s.columns)
	columns := make([]linear.Form, len(s.columns))
	for i := range columns {
		columns[i] = linear.Variable(1+i, space)
	}
	region := a.regionOf(s, c)
	for _, piece := range (conditional{columns[s.arguments], size, columns[:s.arguments]}).cases(space) {
		guards, value := piece[:len(piece)-2], piece[len(piece)-2:]
		if !region.With(a.meter, guards...).Entails(value...) {
			return false
		}
	}
	return true
}

// extremes lists the greater and the lesser of two numbers as sizes for a stuck call on them.
func (a *Analysis) extremes(s *summary) [][]norm.SizeFunction {
	f := s.symbols[0]
	result := a.Norms.Result(f)
	if !a.Norms.IsNumber(result) || !slices.Equal(a.Norms.Arguments(f), []*norm.Sort{result, result}) {
		return nil
	}
	args := a.Norms.ArgumentSizesOf(f)
	greatest := norm.Greater(args.Of(0, 0), args.Of(1, 0))
	least := norm.SizeFunction{Guards: greatest.Guards, Values: []linear.Form{args.Of(1, 0), args.Of(0, 0)}}
	rest := slices.Repeat([]norm.SizeFunction{norm.Plain(args.Constant(0))}, len(result.Sizes)-1)
	return [][]norm.SizeFunction{
		append([]norm.SizeFunction{greatest}, rest...),
		append([]norm.SizeFunction{least}, rest...),
	}
}

// stuckSelection makes a stuck call of a selector for the first argument as large as that, where there is one.
func (a *Analysis) stuckSelection(s *summary) []norm.SizeFunction {
	args := a.Norms.ArgumentSizesOf(s.symbols[0])
	picksFirst := func(r *trs.Rule) bool { return len(r.Left.Args[0].Args) > 0 && r.Right.Equal(r.Left.Args[0].Args[0]) }
	if !slices.ContainsFunc(a.p.RulesFor(s.symbols[0]), picksFirst) {
		return nil
	}
	guards := []linear.Form{s.hasFirstArgument()[:1+s.arguments]}
	var sizes []norm.SizeFunction
	for slot := range s.columns[s.arguments:] {
		values := []linear.Form{args.Of(0, slot+1), args.Constant(0)}
		sizes = append(sizes, norm.SizeFunction{Guards: guards, Values: values})
	}
	return sizes
}

// subtracts reports whether a rule has the shape f(s(x), s(y)) -> f(x, y).
func subtracts(r *trs.Rule) bool {
	isSuccessor := func(t, u *trs.Term) bool { return len(t.Args) == 1 && t.Args[0].Equal(u) }
	return r.Left.Sym.Arity == 2 && r.Right.Sym == r.Left.Sym && slices.EqualFunc(r.Left.Args, r.Right.Args, isSuccessor)
}

func (a *Analysis) halvesResultOf(f *trs.Symbol) bool {
	isHalved := func(t *trs.Term) bool {
		return len(t.Args) == 1 && t.Args[0].Sym == f && slices.ContainsFunc(a.p.RulesFor(t.Sym), norm.Halves)
	}
	return slices.ContainsFunc(a.p.All, func(r *trs.Rule) bool { return r.Right.Any(isHalved) })
}

// stuckDifference makes a stuck difference 2 where a difference is at least that, so that its half is not 0. The
// difference itself is no size function.
func (a *Analysis) stuckDifference(f *trs.Symbol) []norm.SizeFunction {
	args := a.Norms.ArgumentSizesOf(f)
	return a.stepAt(f, args.Constant(-2).Plus(1, args.Of(0, 0)).Plus(-1, args.Of(1, 0)), 2)
}

// stepAt makes the first size of a call the value where the guard holds. All else is 0.
func (a *Analysis) stepAt(f *trs.Symbol, guard linear.Form, value int64) []norm.SizeFunction {
	args := a.Norms.ArgumentSizesOf(f)
	sizes := slices.Repeat([]norm.SizeFunction{norm.Plain(args.Constant(0))}, len(a.Norms.Result(f).Sizes))
	sizes[0] = norm.SizeFunction{
		Guards: []linear.Form{guard},
		Values: []linear.Form{args.Constant(value), args.Constant(0)},
	}
	return sizes
}

// stuckHalf gives a stuck half sizes that keep it from being 0 where a half is not.
func (a *Analysis) stuckHalf(f *trs.Symbol) []norm.SizeFunction {
	args := a.Norms.ArgumentSizesOf(f)
	if len(a.Norms.Result(f).Sizes) == 2 && a.Norms.Measure == norm.LengthFromBothSides {
		return []norm.SizeFunction{norm.Plain(args.Constant(0)), norm.Plain(args.Of(0, 1))}
	}
	return a.stepAt(f, args.Constant(-2).Plus(1, args.Of(0, 0)), 1)
}

// maxStuckCandidates caps the product of the candidates for each size.
const maxStuckCandidates = 16

// stuckCandidates lists sizes for a stuck call that are upper bounds in some case.
func (a *Analysis) stuckCandidates(s *summary) [][]norm.SizeFunction {
	var all [][]norm.SizeFunction
	for _, c := range s.cases {
		candidates := [][]norm.SizeFunction{nil}
		for result := s.arguments; result < len(s.columns); result++ {
			var longer [][]norm.SizeFunction
			for _, bound := range a.upperBounds(s, c, result) {
				for _, earlier := range candidates {
					longer = append(longer, append(slices.Clip(earlier), norm.Plain(bound)))
				}
			}
			candidates = longer[:min(len(longer), maxStuckCandidates)]
		}
		all = append(all, candidates...)
	}
	return all
}

// upperBounds lists the constraints of a case that bound one column of the result by a valid size function, and 0.
func (a *Analysis) upperBounds(s *summary, c *summaryCase, result int) []linear.Form {
	var bounds []linear.Form
	for _, constraint := range c.hull.Constraints(a.meter) {
		rest := constraint.Plus(1, linear.Variable(1+result, len(constraint)))
		bound := rest[:1+s.arguments]
		if linear.IsZero(rest[1+s.arguments:]) && slices.Min(bound) >= 0 &&
			(!a.p.IsConstructor(s.symbols[0]) || isTame(bound, s.columns)) {
			bounds = append(bounds, bound)
		}
	}
	return append(bounds, make(linear.Form, 1+s.arguments))
}

// isTame reports whether a size counts each argument at most once, as those within start terms must.
func isTame(size linear.Form, columns []norm.Column) bool {
	counted := map[int]int64{}
	for i, c := range size[1:] {
		counted[columns[i].Term] += c
		if counted[columns[i].Term] > 1 {
			return false
		}
	}
	return true
}
