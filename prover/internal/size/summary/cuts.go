package summary

import (
	"slices"
	"strings"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// chooseCuts finds the conditions on the arguments that the summaries of a group keep apart.
func (a *Analysis) chooseCuts(group []*summary) {
	if a.Norms.Measure == norm.LengthUpToLimit {
		a.cutAtEachValue(group)
		return
	}
	divisors := a.divisors(group)
	for _, s := range group {
		for _, o := range s.outcomes {
			a.noteTests(s, o)
		}
	}
	a.chooseDistances(group)
	for _, s := range group {
		f := s.symbols[0]
		if a.tellsFactorsApart(f) {
			s.cutAtSmallFactors()
		}
		if a.isSelector(s) {
			s.addCut(s.hasFirstArgument())
		}
		if s.distance != nil {
			s.addCut(s.distance)
		}
		for i := 0; a.Detail > 0 && i < len(s.tests); i++ {
			s.addCut(s.tests[i])
		}
		// A product is linear on neither side of a comparison, and would lose its polynomial bound there.
		if a.Norms.IsNumber(a.Norms.Result(f)) && a.Detail > 0 && !a.multiplies(f) {
			for _, atMost := range a.OrderCut(s.columns, s.arguments) {
				s.addCut(atMost)
				s.addCut(make(linear.Form, len(atMost)).Plus(-1, atMost))
			}
		}
		for i, c := range s.columns[:s.arguments] {
			if least := divisors[trs.Position{Sym: f, Arg: c.Term}]; c.Slot == 0 && least > 0 {
				atLeast := linear.Difference(len(s.columns), []int{i})
				atLeast[0] = -int64(least)
				s.addCut(atLeast)
			}
		}
	}
}

// isSelector reports whether a function only picks a part of a term whose first argument is measured. Its cases are
// told apart by that term alone, or those of the many selectors in one call would multiply.
func (a *Analysis) isSelector(s *summary) bool {
	f := s.symbols[0]
	return len(s.symbols) == 1 && f.Arity == 1 && s.arguments > 1 && s.columns[1].Quantity() == norm.First &&
		!a.Norms.Result(f).IsTag() &&
		a.p.RulesFor(f).All(func(r *trs.Rule) bool { return len(r.Right.Args) == 0 && !a.p.IsDefined(r.Right.Sym) })
}

// hasFirstArgument says that the argument of a selector is larger than its own first argument.
func (s *summary) hasFirstArgument() linear.Form {
	return linear.Negation(linear.Difference(len(s.columns), []int{1}, 0))
}

// MaxCuts caps those of one summary, since each can double its cases.
const MaxCuts = 4

func (s *summary) addCut(cut linear.Form) {
	same := func(c linear.Form) bool { return slices.Equal(c, cut) || slices.Equal(c, linear.Negation(cut)) }
	if len(s.cuts) < MaxCuts && !slices.ContainsFunc(s.cuts, same) {
		s.cuts = append(s.cuts, cut)
	}
}

// noteTests finds where a rule of a loop tests its arguments, and passes them on with the answer. What the loop
// returns is often linear on each side of the test.
func (a *Analysis) noteTests(s *summary, o *outcome) {
	for _, test := range o.Evaluations {
		condition := a.conditionOf(a.summaries[test.call.Sym])
		for _, call := range o.Evaluations {
			callee := a.summaries[call.call.Sym]
			if condition == nil || callee.settled || !slices.Contains(call.call.Args, test.call) {
				continue
			}
			own := s.restate(condition, test.arguments, o.values)
			passed := callee.restate(condition, test.arguments, call.arguments)
			if own != nil && passed != nil {
				s.tests, callee.tests = append(s.tests, own), append(callee.tests, passed)
			}
		}
	}
}

// conditionOf is the constraint on the arguments that decides between the two results of a test, or nil.
func (a *Analysis) conditionOf(test *summary) linear.Form {
	if !test.settled || !a.Norms.Result(test.symbols[0]).IsTag() {
		return nil
	}
	cases := slices.DeleteFunc(
		slices.Clone(test.cases),
		func(c *summaryCase) bool { return strings.HasPrefix(c.key, stuck) },
	)
	if len(cases) != 2 {
		return nil
	}
	other := a.regionOf(test, cases[1])
	for _, c := range cases[0].hull.Constraints(a.meter) {
		if linear.IsZero(c[1+test.arguments:]) && other.Entails(linear.Negation(c)) {
			return c[:1+test.arguments]
		}
	}
	return nil
}

// restate turns a condition on some sizes into one on the columns of s, whose arguments have the given values. It is
// nil if one of the sizes is not an argument plus a constant.
func (s *summary) restate(condition linear.Form, sizes, values []linear.Form) linear.Form {
	cut := make(linear.Form, 1+len(s.columns))
	cut[0] = condition[0]
	for i, size := range sizes {
		factor := condition[1+i]
		cut[0] += factor * size[0]
		if factor == 0 || linear.IsZero(size[1:]) {
			continue
		}
		differsByConstant := func(value linear.Form) bool { return slices.Equal(value[1:], size[1:]) }
		j := slices.IndexFunc(values[:s.arguments], differsByConstant)
		if j < 0 {
			return nil
		}
		cut[0], cut[1+j] = cut[0]-factor*values[j][0], cut[1+j]+factor
	}
	return cut
}

// chooseDistances looks among the tests of a loop for one of a counter against its limit. The distance is the
// side of it on which a recursive call raises the counter.
func (a *Analysis) chooseDistances(group []*summary) {
	for _, counter := range []int64{1, -1} {
		for _, s := range group {
			if len(s.tests) == 0 || !slices.Contains(s.tests[0][1:], 1) || !slices.Contains(s.tests[0][1:], -1) {
				continue
			}
			s.distance = s.tests[0]
			if counter < 0 {
				s.distance = linear.Negation(s.distance)
			}
		}
		if a.nearsLimit(group) {
			return
		}
	}
	for _, s := range group {
		s.distance = nil
	}
}

// nearsLimit reports whether some call within a group lowers the distance by adding to the counter.
func (a *Analysis) nearsLimit(group []*summary) bool {
	for _, s := range group {
		for _, o := range s.outcomes {
			for _, e := range o.Evaluations {
				callee := a.summaries[e.call.Sym]
				if s.distance == nil || callee.distance == nil || callee.settled {
					continue
				}
				step := s.distanceOn(o.values).Plus(-1, callee.distanceOn(e.arguments))
				if step[0] > 0 && linear.IsZero(step[1:]) {
					return a.keepsLimit(s, o, callee, e)
				}
			}
		}
	}
	return false
}

func (a *Analysis) keepsLimit(s *summary, o *outcome, callee *summary, e Evaluation) bool {
	return slices.Equal(o.values[slices.Index(s.distance[1:], 1)], e.arguments[slices.Index(callee.distance[1:], 1)])
}

// OrderCut tells the first of exactly two numbers of one sort being at most the second from its being greater. What
// a comparison, a subtraction or a remainder costs and returns is linear on each side.
func (a *Analysis) OrderCut(columns []norm.Column, arguments int) []linear.Form {
	var numbers []int
	for i, c := range columns[:arguments] {
		if c.Slot == 0 && (a.Norms.IsNumber(c.Sort) || a.Detail > 0 && arguments == 2 && !c.IsFlag()) {
			numbers = append(numbers, i)
		}
	}
	if len(numbers) != 2 || columns[numbers[0]].Sort != columns[numbers[1]].Sort {
		return nil
	}
	return []linear.Form{linear.Difference(len(columns), numbers[1:], numbers[0])}
}
