package cost

// This file decides what is tried for a question, and in which order.

import (
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// kind is what a question asks to bound.
type kind int

const (
	ofCost kind = iota
	// ofSize bounds the excess by a formula that grows with the arguments.
	ofSize
	// ofBalance bounds it by a linear formula that may also subtract, such as length(xs) - k.
	ofBalance
	// ofGuard bounds it by a constant: where le(x, y) is true, x - y is at most 0.
	ofGuard
)

// question asks for an upper bound on the cost of a head, or on an expression over its places.
type question struct {
	head   *paths.Head
	kind   kind
	excess poly.Polynomial
	// rich also looks at what comparisons imply, at the largest elements, and at single constructors.
	rich bool
	// ignored is the arguments of which the bound must not speak.
	ignored []int
}

// bound answers a question.
type bound struct {
	lemma  *argue.Lemma
	limit  poly.Polynomial
	growth algebra.Growth
	rich   bool
	// terms has what the bound is made of, for each function of the recursion, by [paths.Head.Functions].
	terms map[string][]term
}

type outcome struct {
	bound   *bound
	failure *Failure
}

var (
	constant  = algebra.Growth{}
	linear1   = algebra.Growth{Degree: 1}
	quadratic = algebra.Growth{Degree: 2}
	cubic     = algebra.Growth{Degree: 3}

	costLadder = []algebra.Growth{
		constant, {Logs: 1}, linear1, {Degree: 1, Logs: 1}, quadratic, {Degree: 2, Logs: 1}, cubic,
		{Degree: 4}, {Degree: 5}, {Degree: 6}, {Base: 2}, {Base: 2, Degree: 1}, {Base: 3}, {Base: 4},
	}
	sizeLadder = []algebra.Growth{constant, {Logs: 1}, linear1, quadratic, cubic, {Degree: 4}, {Base: 2}, {Base: 3}}
)

// extraWork is what a search for a better bound may take, besides a multiple of what the first bound took.
const extraWork = int(150 * time.Millisecond)

func rungs(keep func(algebra.Growth) bool) []algebra.Growth {
	return slices.DeleteFunc(slices.Clone(costLadder), func(g algebra.Growth) bool { return !keep(g) })
}

// cost bounds the cost of a head whose result is a variable.
func (a *analysis) cost(head *paths.Head) *outcome {
	if a.costs[head] != nil {
		return a.costs[head]
	}
	if failure := a.calleeFailure(head); failure != nil {
		a.costs[head] = &outcome{failure: failure}
		return a.costs[head]
	}
	found := &outcome{bound: a.searchCost(head)}
	if found.bound == nil {
		found.failure = &Failure{Functions: a.program.Group(a.program.Main(head)), Exhausted: a.meter.Exhausted()}
	}
	a.costs[head] = found
	return found
}

// calleeFailure bounds all that the recursion of head calls, and returns the first failure.
func (a *analysis) calleeFailure(head *paths.Head) *Failure {
	for i, heads := 0, []*paths.Head{head}; i < len(heads); i++ {
		_, leaves, fault := a.program.Unfold(heads[i])
		if fault != "" || a.meter.Exhausted() {
			return &Failure{[]cpf.Symbol{a.program.Main(heads[i]).Symbol}, fault, fault == ""}
		}
		for _, leaf := range leaves {
			for _, use := range leaf.Uses {
				switch f := a.program.Main(use.Head); {
				case len(use.Calls) > 1 || f.Free || slices.Contains(heads, use.Head):
				case a.program.InRecursion(head, f):
					heads = append(heads, use.Head)
				default:
					if failure := a.cost(a.program.AnyResult(use.Head)).failure; failure != nil {
						return failure
					}
				}
			}
		}
	}
	return nil
}

// searchCost tries the plain measures first, since they are quick and give the simplest formulas. Preconditions come
// before the steep formulas, whose programs are large.
func (a *analysis) searchCost(head *paths.Head) (best *bound) {
	plain, rich := question{head: head, kind: ofCost}, question{head: head, kind: ofCost, rich: true}
	low := rungs(func(g algebra.Growth) bool { return g.Compare(cubic) <= 0 })
	start := a.meter.Used()
	a.within(a.meter.Left()/3, func() { best = a.climb(plain, nil, low) })
	if best == nil {
		a.within(a.meter.Left()/2, func() { best = a.climb(rich, nil, low) })
	} else if best.growth.Compare(linear1) > 0 {
		lower := rungs(func(g algebra.Growth) bool { return g.Compare(linear1) >= 0 && g.Compare(best.growth) < 0 })
		a.within(extraWork+3*(a.meter.Used()-start), func() {
			if better := a.climb(rich, nil, lower); better != nil {
				best = better
			}
		})
	}
	if best != nil {
		return best
	}
	for _, given := range a.preconditions(rich) {
		if a.within(a.meter.Left()/4, func() { best = a.climb(rich, given, low) }); best != nil {
			return best
		}
	}
	for _, q := range []question{plain, rich} {
		for _, g := range costLadder[len(low):] {
			if a.within(a.meter.Left()/4, func() { best = a.climb(q, nil, []algebra.Growth{g}) }); best != nil {
				return best
			}
		}
	}
	return nil
}

// climb returns the first bound that it finds on the ladder.
func (a *analysis) climb(q question, given []poly.Polynomial, ladder []algebra.Growth) *bound {
	var plans []*plan
	for i, growth := range ladder {
		if i == 0 || sizeCeiling(growth) != sizeCeiling(ladder[i-1]) {
			plans = a.plans(q, given, sizeCeiling(growth))
		}
		for _, p := range plans {
			if found := p.solve(growth); found != nil || a.meter.Exhausted() {
				return found
			}
		}
	}
	return nil
}

// sizeCeiling is the steepest size that can play a part in a bound of the given growth.
func sizeCeiling(g algebra.Growth) algebra.Growth {
	return algebra.Growth{Base: g.Base, Degree: max(g.Degree, 1)}
}

// preconditions lists the conditions on integers under which a recursion may end that otherwise does not, as one that
// counts down to 0 and tests for equality.
func (a *analysis) preconditions(q question) (candidates [][]poly.Polynomial) {
	if !a.program.Matches(a.integers.Pair) {
		return nil
	}
	p := a.newPlan(q, nil, linear1, 0, false)
	if !p.build() {
		return nil
	}
	values, _ := a.integerValues(p.root.frame.inputs)
	for _, least := range []int64{0, 1} {
		for _, v := range values {
			candidates = append(candidates, []poly.Polynomial{v.Minus(poly.Constant(least))})
		}
		for i, v := range values {
			for j, w := range values {
				if least == 0 && i != j {
					candidates = append(candidates, []poly.Polynomial{w.Minus(v)})
				}
			}
		}
	}
	if len(values) > 1 {
		candidates = append(candidates, values)
	}
	return candidates
}
