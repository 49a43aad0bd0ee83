// Package cost searches for cost formulas, and proves them by contracts.
//
// A question, such as what a function costs or how long its result is, gets a plan: a contract with unknown
// coefficients for each function of the recursion, and one for each call out of it. Each way through the rules gives
// conditions on the coefficients, which make one linear program. It is tried for ever steeper formulas. Where a result
// feeds another call, its size is a question of its own, and the answer a fact that the program may multiply.
package cost

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Integers names the constructors of a program's integers. Pair(p, n) is p - n, and a natural number is the count of
// Successor in a tree of Successor and Sum.
type Integers struct{ Pair, Successor, Sum cpf.Symbol }

// Failure says why a function has no formula.
type Failure struct {
	// Functions is the innermost recursion without a bound, or the function with a Fault.
	Functions []cpf.Symbol
	Fault     paths.Fault
	// Exhausted says that the work ran out first.
	Exhausted bool
}

// analysis is the search for one function, and what it has found out about those that this calls.
type analysis struct {
	meter    *work.Meter
	program  *paths.Program
	table    *algebra.Table
	integers Integers
	// credit is the measure of the numbers that bounds subtract, or nil.
	credit *algebra.Measure
	costs  map[*paths.Head]*outcome
	sizes  map[questionKey]*sizeSearch
	// No bound can answer a hopeless question, and only a power an exponential one.
	hopeless, exponential map[questionKey]bool
	instances             map[*paths.Use]*algebra.Instance
	ends                  map[*paths.Leaf]*algebra.Instance
	drivers               map[driversKey][]placed
	// ceilings has the steepest growth that is of use, for the heads where that is known.
	ceilings map[*paths.Head]algebra.Growth
}

func newAnalysis(meter *work.Meter, rules paths.Rules, entries []cpf.Symbol, integers Integers) *analysis {
	a := &analysis{
		meter:       meter,
		program:     paths.NewProgram(meter, rules, entries, integers.families()),
		table:       algebra.NewTable(meter),
		integers:    integers,
		costs:       map[*paths.Head]*outcome{},
		sizes:       map[questionKey]*sizeSearch{},
		hopeless:    map[questionKey]bool{},
		exponential: map[questionKey]bool{},
		instances:   map[*paths.Use]*algebra.Instance{},
		ends:        map[*paths.Leaf]*algebra.Instance{},
		drivers:     map[driversKey][]placed{},
		ceilings:    map[*paths.Head]algebra.Growth{},
	}
	a.credit = a.creditMeasure()
	return a
}

// Find looks for a formula for the calls of entry. The result has one claim, and depends only on the rules that entry
// can reach. A constructor of integers that the program lacks is the zero value.
func Find(meter *work.Meter, rules paths.Rules, entry cpf.Symbol, integers Integers) (*cpf.Costs, *Failure) {
	a := newAnalysis(meter, rules, []cpf.Symbol{entry}, integers)
	head, w := a.program.Entry(entry), argue.NewWriter(a.table)
	if head.Main.Free {
		return a.written(w, a.claim(w, head, nil)), nil
	}
	found := a.cost(head)
	if found.bound == nil {
		return nil, found.failure
	}
	bounds := []*bound{cmp.Or(a.maximum(head, found.bound), found.bound)}
	if other := a.alternative(head, found.bound); other != nil {
		bounds = append(bounds, other)
		slices.SortFunc(bounds, func(x, y *bound) int { return a.places(x.limit)[0] - a.places(y.limit)[0] })
	}
	return a.written(w, a.claim(w, head, bounds)), nil
}

func (n Integers) families() []*paths.Family {
	naturals := &paths.Family{Number: true}
	for _, c := range []cpf.Symbol{n.Successor, n.Sum} {
		for i := range c.Arity {
			naturals.AddRest(c, i)
		}
	}
	return []*paths.Family{naturals}
}

// alternative looks for a second linear bound, where the first speaks of one argument alone: zip(xs, ys) ends with
// either list.
func (a *analysis) alternative(head *paths.Head, first *bound) (other *bound) {
	places := a.places(first.limit)
	if len(places) != 1 || head.Inputs() < 2 || first.growth != linear1 || first.lemma.Given != nil {
		return nil
	}
	a.within(extraWork, func() {
		q := question{head: head, kind: ofCost, detail: first.detail, ignored: places}
		other = a.climb(q, []algebra.Growth{linear1})
	})
	if other != nil && other.growth != linear1 {
		return nil
	}
	return other
}

// maximum looks for a linear bound by the larger of two arguments, where the first one adds them up.
func (a *analysis) maximum(head *paths.Head, first *bound) (better *bound) {
	if len(a.places(first.limit)) < 2 || first.growth != linear1 || first.detail != plain {
		return nil
	}
	a.within(extraWork/5, func() {
		better = a.climb(question{head: head, kind: ofCost, detail: extreme}, []algebra.Growth{linear1})
	})
	if better == nil || len(a.table.OuterMaxima(better.limit)) == 0 {
		return nil
	}
	return better
}

// places lists those that e speaks of.
func (a *analysis) places(e poly.Polynomial) (places []int) {
	for _, v := range a.table.Atoms(cpf.MeasureFormula, e) {
		places = append(places, a.table.Atom(v).Index)
	}
	return slices.Compact(slices.Sorted(slices.Values(places)))
}

// within runs a task on at most the given work.
func (a *analysis) within(units int, task func()) {
	left, used := a.meter.Left(), a.meter.Used()
	a.meter.Allow(min(units, left))
	task()
	a.meter.Allow(left - (a.meter.Used() - used))
}
