package cost

// This file decides what is tried for a question, and in which order.

import (
	"cmp"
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

// detail is what a search looks at besides counts, heights and totals. Each makes its programs several times larger.
type detail int

const (
	plain detail = 0
	// fine is what comparisons imply, differences, and the counts of single constructors.
	fine detail = 1 << iota
	// extreme is the largest elements, and the larger of two arguments.
	extreme
)

func (d detail) has(part detail) bool { return d&part != 0 }

// question asks for an upper bound on the cost of a head, or on an expression over its places.
type question struct {
	head   *paths.Head
	kind   kind
	excess poly.Polynomial
	detail detail
	// ignored is the arguments of which the bound must not speak.
	ignored []int
}

// bound answers a question.
type bound struct {
	lemma  *argue.Lemma
	limit  poly.Polynomial
	growth algebra.Growth
	detail detail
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

	costLadder = []algebra.Growth{
		constant, {Logs: 1}, linear1, {Degree: 1, Logs: 1}, quadratic, {Degree: 2, Logs: 1}, {Degree: 3},
		{Degree: 4}, {Degree: 5}, {Degree: 6}, {Base: 2}, {Base: 2, Degree: 1}, {Base: 3}, {Base: 4},
	}
	sizeLadder = []algebra.Growth{constant, {Logs: 1}, linear1, quadratic, {Degree: 3}, {Degree: 4}, {Base: 2}, {Base: 3}}
)

// extraWork is what a search for a better bound may take, besides a multiple of what the first bound took.
const extraWork = int(150 * time.Millisecond)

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
		found.failure = &Failure{Functions: a.program.Group(head.Main), Exhausted: a.meter.Exhausted()}
	}
	a.costs[head] = found
	return found
}

// calleeFailure bounds all that the recursion of head calls, and returns the first failure.
func (a *analysis) calleeFailure(head *paths.Head) *Failure {
	for i, heads := 0, []*paths.Head{head}; i < len(heads); i++ {
		_, leaves, fault := a.program.Unfold(heads[i])
		if fault != "" || a.meter.Exhausted() {
			return &Failure{[]cpf.Symbol{heads[i].Main.Symbol}, fault, fault == ""}
		}
		for _, leaf := range leaves {
			for _, use := range leaf.Uses {
				switch f := use.Head.Main; {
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
	try := func(d detail, given []poly.Polynomial, lowest, highest algebra.Growth, work int) {
		ladder := slices.DeleteFunc(slices.Clone(costLadder), func(g algebra.Growth) bool {
			return g.Compare(lowest) < 0 || g.Compare(highest) > 0 || best != nil && g.Compare(best.growth) >= 0
		})
		a.within(work, func() {
			if better := a.climb(question{head: head, kind: ofCost, detail: d}, given, ladder); better != nil {
				best = better
			}
		})
	}
	start := a.meter.Used()
	if try(plain, nil, constant, quadratic, a.meter.Left()/2); best == nil {
		try(fine, nil, constant, quadratic, a.meter.Left()/2)
	} else {
		first := best
		if a.splitsIntegers(best.limit) { // A bound by p alone, for an integer p - n, is seldom the best of its growth.
			best = nil
		}
		try(fine, nil, slices.MinFunc([]algebra.Growth{linear1, first.growth}, algebra.Growth.Compare), first.growth,
			extraWork+a.meter.Used()-start)
		return cmp.Or(best, first)
	}
	if best == nil {
		for _, given := range a.preconditions(question{head: head, kind: ofCost, detail: fine}) {
			if try(fine, given, constant, quadratic, a.meter.Left()/4); best != nil {
				break
			}
		}
	}
	for _, g := range costLadder[slices.Index(costLadder, quadratic):] {
		for _, d := range []detail{plain, fine, extreme} {
			if best != nil {
				return best
			}
			if g != quadratic || d == extreme {
				try(d, nil, g, g, a.meter.Left()/3)
			}
		}
	}
	return best
}

func (a *analysis) splitsIntegers(limit poly.Polynomial) bool {
	return slices.ContainsFunc(a.table.Atoms(cpf.MeasureFormula, limit), func(v int) bool { return a.isHalf(a.table.Atom(v).Measure) })
}

// climb returns the first bound that it finds on the ladder.
func (a *analysis) climb(q question, given []poly.Polynomial, ladder []algebra.Growth) *bound {
	var plans []func() *plan
	for i, growth := range ladder {
		if i == 0 || sizeCeiling(growth) != sizeCeiling(ladder[i-1]) {
			plans = a.plans(q, given, sizeCeiling(growth))
		}
		for _, planned := range plans {
			p := planned()
			if p == nil {
				continue
			}
			found := p.solve(growth)
			if found != nil || a.meter.Exhausted() {
				return found
			}
		}
	}
	return nil
}

// sizeCeiling is a growth above which no size plays a part in a bound of the given one.
func sizeCeiling(g algebra.Growth) algebra.Growth {
	return algebra.Growth{Base: g.Base, Degree: g.Degree + max(g.Logs, 1-g.Degree)}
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
