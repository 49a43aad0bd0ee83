package order

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxWeight keeps the product of two numbers of a weighing within an int64.
const maxWeight = 1 << 30

// weighing gives a call the value of its function's weight plus multiples of its arguments. Data has the value 0.
type weighing struct {
	weight map[*trs.Symbol]int64
	factor map[trs.Position]int64
}

// Weigh bounds a runtime problem without recursion by a constant, with matrices of dimension 1, or returns nil. Callees
// come first, and each function weighs more than its right sides: for f(x) -> g(g(x)) and g(x) -> x, g(x) means x + 1
// and f(x) means x + 3. It fails where a call stands below a constructor, or a part of a pattern is handed on.
func Weigh(p *trs.Problem) *Orientation {
	functions, calls := p.CallGraph()
	components := calls.Components()
	if !p.Runtime || !p.WellFormed() || slices.ContainsFunc(components, calls.Cyclic) {
		return nil
	}
	w := weighing{weight: map[*trs.Symbol]int64{}, factor: map[trs.Position]int64{}}
	for at := range p.FlowMap() {
		if !p.IsDefined(at.Sym) {
			return nil
		}
		w.factor[at] = 1
	}
	for _, component := range slices.Backward(components) {
		if !p.RulesFor(functions[component[0]]).All(w.outweigh) {
			return nil
		}
	}
	found := &Orientation{Shifted: p.Strict, Usable: p.All, Order: cpf.Interpretation{Dimension: 1, StrictDimension: 1}}
	for _, f := range signatureOf(p, Template{}, false).symbols {
		found.Order.Entries = append(found.Order.Entries, cpf.Interpret{Symbol: f.Symbol, Value: w.spell(f)})
	}
	return found
}

// outweigh raises the numbers of the root of r until r decreases, if it can.
func (w weighing) outweigh(r *trs.Rule) bool {
	constant, factors := int64(0), make([]int64, len(r.Names))
	var add func(t *trs.Term, times int64) bool
	add = func(t *trs.Term, times int64) bool {
		if t.IsVar() {
			factors[t.Var] += times
			return factors[t.Var] <= maxWeight
		}
		constant += times * w.weight[t.Sym]
		for i, arg := range t.Args {
			inner := times * w.factor[trs.Position{Sym: t.Sym, Arg: i}]
			if inner > maxWeight || constant >= maxWeight || inner > 0 && !add(arg, inner) {
				return false
			}
		}
		return constant < maxWeight
	}
	if !add(r.Right, 1) {
		return false
	}
	f := r.Left.Sym
	w.weight[f] = max(w.weight[f], constant+1)
	for i, arg := range r.Left.Args {
		if at := (trs.Position{Sym: f, Arg: i}); arg.IsVar() {
			w.factor[at], factors[arg.Var] = max(w.factor[at], factors[arg.Var]), 0
		}
	}
	return !slices.ContainsFunc(factors, func(unpaid int64) bool { return unpaid > 0 })
}

func (w weighing) spell(f *trs.Symbol) cpf.Expr {
	var sum []cpf.Expr
	for i := range f.Arity {
		if factor := w.factor[trs.Position{Sym: f, Arg: i}]; factor > 0 {
			sum = append(sum, timesArgument([][]*big.Rat{{big.NewRat(factor, 1)}}, i))
		}
	}
	constant := cpf.Expr{Kind: cpf.VectorExpr, Vector: []*big.Rat{big.NewRat(w.weight[f], 1)}}
	return combine(cpf.SumExpr, append(sum, constant), constant)
}
