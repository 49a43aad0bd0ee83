// Package cost searches for cost formulas, and proves them by contracts.
//
// A question, such as what a function costs or how long its result is, gets a plan: a contract with unknown
// coefficients for each function of the recursion, and one for each call out of it. Each way through the rules gives
// conditions on the coefficients, which make one linear program. It is tried for ever steeper formulas. Where a result
// feeds another call, its size is a question of its own, and the answer a fact that the program may multiply.
package cost

import (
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
	costs    map[*paths.Head]*outcome
	sizes    map[questionKey]*sizeSearch
	// No bound can answer a hopeless question, and only a power an exponential one.
	hopeless, exponential map[questionKey]bool
	instances             map[*paths.Use]*algebra.Instance
	ends                  map[*paths.Leaf]*algebra.Instance
	drivers               map[driversKey][]placed
}

// Find looks for a formula for the calls of entry. The result has one claim, and depends only on the rules that entry
// can reach. A constructor of integers that the program lacks is the zero value.
func Find(meter *work.Meter, rules paths.Rules, entry cpf.Symbol, integers Integers) (*cpf.Costs, *Failure) {
	a := &analysis{meter: meter, table: algebra.NewTable(meter), integers: integers,
		program: paths.NewProgram(meter, rules, entry, integers.families()),
		costs:   map[*paths.Head]*outcome{}, sizes: map[questionKey]*sizeSearch{}, hopeless: map[questionKey]bool{}, exponential: map[questionKey]bool{},
		drivers:   map[driversKey][]placed{},
		instances: map[*paths.Use]*algebra.Instance{}, ends: map[*paths.Leaf]*algebra.Instance{}}
	head := a.program.Entry(entry)
	if head.Main.Free {
		return a.claim(head, nil), nil
	}
	found := a.cost(head)
	if found.bound == nil {
		return nil, found.failure
	}
	bounds := []*bound{found.bound}
	if other := a.alternative(head, found.bound); other != nil {
		bounds = append(bounds, other)
		slices.SortFunc(bounds, func(x, y *bound) int { return a.places(x.limit)[0] - a.places(y.limit)[0] })
	}
	return a.claim(head, bounds), nil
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

// places lists those that e speaks of.
func (a *analysis) places(e poly.Polynomial) (places []int) {
	for _, v := range a.table.Atoms(cpf.MeasureFormula, e) {
		places = append(places, a.table.Atom(v).Index)
	}
	return slices.Compact(slices.Sorted(slices.Values(places)))
}

// claim proves the least of the bounds from their lemmas. Without any, the function is free.
func (a *analysis) claim(head *paths.Head, bounds []*bound) *cpf.Costs {
	entry, spent := head.Calls[0].Term.Symbol, a.table.Spent(0)
	claim := cpf.Claim{Entry: entry, Bound: a.table.Formula(nil)}
	var given []poly.Polynomial
	if len(bounds) > 0 {
		given = bounds[0].lemma.Given
		claim.Bound = a.table.Formula(bounds[0].limit)
	}
	s := argue.NewSituation(a.table, a.meter, given)
	for _, g := range given {
		claim.Given = append(claim.Given, a.table.Formula(g))
	}
	a.meter.Allow(extraWork)
	for _, b := range bounds {
		s.Use(b.lemma, &paths.Use{Calls: []int{0}}, a.table.At(head.Places, spent))
	}
	last := argue.Free(a.table, entry, 0)
	if len(bounds) == 2 {
		claim.Bound = a.minimum(s, bounds[0].limit, bounds[1].limit)
	}
	if len(s.Facts) > len(given) {
		last = s.Facts[len(s.Facts)-1]
	}
	s.Argument.Shows = last.Times(poly.Int(1))
	w := argue.NewWriter(a.table)
	claim.Proof = w.Proof(s.Argument)
	costs := &cpf.Costs{Claims: []cpf.Claim{claim}, Contracts: w.Contracts()}
	costs.Free = a.program.WithCallees(w.Free)
	return costs
}

// minimum adds the fact that the cost is at most min(x, y), and writes that with a common constant outside.
func (a *analysis) minimum(s *argue.Situation, x, y poly.Polynomial) cpf.Formula {
	common := poly.Term(slices.MinFunc([]poly.Number{x[poly.Unit], y[poly.Unit]}, poly.Number.Cmp))
	x, y = x.Minus(common), y.Minus(common)
	larger := a.table.Atoms(cpf.MaxFormula, a.table.Max(x, y))
	s.AddLeast(larger[len(larger)-1], x.Plus(y).Plus(common).Minus(a.table.Spent(0)))
	least := cpf.Formula{Kind: cpf.MinFormula, Operands: []cpf.Formula{a.table.Formula(x), a.table.Formula(y)}}
	if len(common) == 0 {
		return least
	}
	return cpf.Formula{Kind: cpf.SumFormula, Operands: []cpf.Formula{least, a.table.Formula(common)}}
}

// within runs a task on at most the given work.
func (a *analysis) within(units int, task func()) {
	left, used := a.meter.Left(), a.meter.Used()
	a.meter.Allow(min(units, left))
	task()
	a.meter.Allow(left - (a.meter.Used() - used))
}
