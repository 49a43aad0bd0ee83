package summary_test

import (
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
	"github.com/trsbound/trsbound/prover/internal/work"
)

const (
	plus  = "plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y)) "
	minus = "minus(x,0) -> x  minus(0,y) -> 0  minus(s(x),s(y)) -> minus(x,y) "
	times = plus + "times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y)) "
	sieve = `yes(nil) -> nil  yes(cons(true,y)) -> cons(true,yes(y))  yes(cons(false,y)) -> yes(y)
		no(nil) -> nil  no(cons(true,y)) -> no(y)  no(cons(false,y)) -> cons(false,no(y)) `
)

// query is the right side of a rule ask(x, y) -> c(...), divided by all that an analysis knows of its calls.
type query struct {
	analysis    *summary.Analysis
	evaluations []summary.Evaluation
	// sizes has those of x and y, and then those of the arguments of c.
	sizes  []linear.Form
	leaves []*summary.CaseTree
}

func ask(t *testing.T, options summary.Options, rules, results string) query {
	t.Helper()
	const space = 8
	p := trstest.Tuples(t, rules+"ask(x,y) -> c("+results+")")
	meter := work.NewMeter(t.Context(), time.Minute, time.Nanosecond)
	a := summary.Analyse(meter, p, norm.Of(p, norm.Length), options)
	rule, r := p.RulesFor(trstest.Symbol(t, p, "ask"))[0], a.NewReader(space)
	sizes := append(r.ArgumentsOf(rule.Left, summary.LeftSide), r.ArgumentsOf(rule.Right, summary.RightSide)...)
	joints := a.JointsAmong(r.Evaluations, func(_, _ int) bool { return true })
	divisions := append(a.Divisions(r.Situation, space), a.JointDivisions(joints, r.Evaluations, space)...)
	return query{a, r.Evaluations, sizes, a.Divide(linear.Orthant(space), divisions, len(r.Evaluations)).Leaves()}
}

// shows reports whether a constraint on the sizes holds in each case.
func (q query) shows(constraint ...int64) bool {
	goal := linear.Form(constraint).Apply(q.sizes, len(q.sizes[0]))
	fails := func(leaf *summary.CaseTree) bool { return !leaf.Region.Implies(goal) }
	return len(q.leaves) > 0 && !slices.ContainsFunc(q.leaves, fails)
}

func TestLinearSummaries(t *testing.T) {
	for _, c := range []struct {
		rules, call, claim string
		constraint         linear.Form // over x, y and the result
		holds              bool
	}{
		{plus, "plus(x,y)", "at most x + y", linear.Form{0, 1, 1, -1}, true},
		{plus, "plus(x,y)", "at least x + y, even if stuck", linear.Form{0, -1, -1, 1}, true},
		{plus, "plus(x,y)", "at most x", linear.Form{0, 1, 0, -1}, false},
		{minus, "minus(x,y)", "at most x", linear.Form{0, 1, 0, -1}, true},
		{minus, "minus(x,y)", "below x", linear.Form{-1, 1, 0, -1}, false},
		{plus + minus, "minus(plus(x,y),x)", "at most x + y", linear.Form{0, 1, 1, -1}, true},
	} {
		if got := ask(t, summary.Options{}, c.rules, c.call).shows(c.constraint...); got != c.holds {
			t.Errorf("%s is %s: %t", c.call, c.claim, got)
		}
	}
}

func TestOnlyAJointSummaryShowsThatTwoPartsMakeAWhole(t *testing.T) {
	for _, thorough := range []bool{false, true} {
		q := ask(t, summary.Options{Thorough: thorough}, sieve, "yes(x), no(x)")
		if got := q.shows(0, 1, 0, -1, -1); got != thorough {
			t.Errorf("thorough: %t, the parts fit into the list: %t", thorough, got)
		}
	}
}

func TestTheDifferenceOfTwoProductsIsLinear(t *testing.T) {
	for _, c := range []struct {
		call, claim string
		constraint  linear.Form // over x, y and the result
		holds       bool
	}{
		{"minus(times(y,x),times(y,x))", "0", linear.Form{0, 0, 0, -1}, true},
		{"minus(mul(s(y),x),mul(y,x))", "at most x", linear.Form{0, 1, 0, -1}, true},
		{"minus(mul(s(s(y)),x),mul(y,x))", "at most x", linear.Form{0, 1, 0, -1}, false},
	} {
		rules := times + minus + "mul(x,0) -> 0  mul(x,s(y)) -> plus(x,mul(x,y)) "
		if got := ask(t, summary.Options{Thorough: true}, rules, c.call).shows(c.constraint...); got != c.holds {
			t.Errorf("%s is %s: %t", c.call, c.claim, got)
		}
	}
}

func TestAProductHasAQuadraticBound(t *testing.T) {
	q := ask(t, summary.Options{Thorough: true}, times, "times(x,y)")
	highest := 0
	for _, leaf := range q.leaves {
		arguments := []*summary.Bound{summary.Coordinate(0, q.sizes[0], 1), summary.Coordinate(1, q.sizes[1], 1)}
		b := q.analysis.NewBounder(leaf.Region, arguments, nil)
		q.analysis.BoundResults(b, q.evaluations)
		bound := b.Upper(q.sizes[2])
		if bound == nil {
			t.Fatal("a case has no bound")
		}
		highest = max(highest, bound.Degree)
	}
	if highest != 2 {
		t.Errorf("the bound has the degree %d", highest)
	}
}
