package order

// A solver cannot find an interpretation of thousands of symbols, or one whose numbers grow with the depth of a right
// side. But the least one is often found by raising numbers until every rule decreases, callees first.

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// maxWeightBits is about the 1,000 digits that a number in a certificate may have. Nested calls multiply factors.
	maxWeightBits = 3300
	// maxRaises is how often a function may be raised, on average, before its recursion is given up.
	maxRaises = 8
)

// weighing gives each term the weight of its root plus multiples of the values of its arguments. A missing number is 0.
type weighing struct {
	p      *trs.Problem
	weight map[*trs.Symbol]*big.Int
	factor map[trs.Position]*big.Int
}

// Weigh bounds all strict rules by the degree 0 or 1, with matrices of dimension 1, or returns nil.
//
// For the degree 0, data has the value 0. With f(x) -> g(g(x)) and g(x) -> x, g(x) means x + 1 and f(x) means x + 3.
// That fails where a call stands below a constructor. For the degree 1, data has its size, from which a recursion
// pays. In a derivational problem every symbol is data, and only weights are raised.
func Weigh(p *trs.Problem, degree int) *Orientation {
	if !p.WellFormed() || (p.Runtime || degree == 0) && slices.ContainsFunc(p.Constructors, p.IsDefined) {
		return nil
	}
	w, one := weighing{p, map[*trs.Symbol]*big.Int{}, map[trs.Position]*big.Int{}}, big.NewInt(1)
	for at := range p.FlowMap() {
		if degree == 0 && p.IsConstructor(at.Sym) {
			return nil
		}
		w.factor[at] = one
	}
	if degree > 0 {
		for at := range trs.FullMap(p.Constructors) {
			w.weight[at.Sym], w.factor[at] = one, one
		}
	}
	functions, calls := p.CallGraph()
	callers := calls.Reverse()
	for _, component := range slices.Backward(calls.Components()) {
		if !w.settle(component, functions, callers) {
			return nil
		}
	}
	found := &Orientation{Shifted: p.Strict, Usable: p.All, Degree: degree,
		Order: cpf.Interpretation{Dimension: 1, StrictDimension: 1}}
	for _, f := range signatureOf(p, Template{Degree: degree}, false).symbols {
		found.Order.Entries = append(found.Order.Entries, cpf.Interpret{Symbol: f.Symbol, Value: w.spell(f)})
	}
	return found
}

// settle raises the functions of one component of the call graph until all their rules decrease, if that comes soon.
func (w weighing) settle(component []int, functions []*trs.Symbol, callers [][]int) bool {
	recursion, waiting := map[*trs.Symbol]bool{}, map[int]bool{}
	for _, node := range component {
		recursion[functions[node]], waiting[node] = true, true
	}
	for queue, raises := slices.Clone(component), 0; len(queue) > 0; queue = queue[1:] {
		waiting[queue[0]] = false
		raised := false
		for _, r := range w.p.RulesFor(functions[queue[0]]) {
			changed, ok := w.outweigh(r, recursion)
			if raised = raised || changed; !ok {
				return false
			}
		}
		if !raised {
			continue
		}
		if raises++; raises > maxRaises*len(component) {
			return false
		}
		for _, caller := range callers[queue[0]] {
			if recursion[functions[caller]] && !waiting[caller] {
				queue, waiting[caller] = append(queue, caller), true
			}
		}
	}
	return true
}

// linearValue has a factor for each variable, and the constant under the key noVariable.
type linearValue map[int]*big.Int

const noVariable = -1

func (v linearValue) add(key int, a, b *big.Int) {
	if v[key] == nil {
		v[key] = new(big.Int)
	}
	if b != nil {
		v[key].Add(v[key], new(big.Int).Mul(a, b))
	}
}

// addValue adds a multiple of the value of t. It reports false if the multiples grow too large.
func (w weighing) addValue(sum linearValue, t *trs.Term, times *big.Int) bool {
	if t.IsVar() {
		sum.add(t.Var, times, big.NewInt(1))
		return true
	}
	sum.add(noVariable, times, w.weight[t.Sym])
	for i, arg := range t.Args {
		factor := w.factor[trs.Position{Sym: t.Sym, Arg: i}]
		if factor != nil && (times.BitLen() > maxWeightBits || !w.addValue(sum, arg, new(big.Int).Mul(times, factor))) {
			return false
		}
	}
	return true
}

// outweigh raises the numbers of the root of r until its left side covers the present value of its right side.
func (w weighing) outweigh(r *trs.Rule, recursion map[*trs.Symbol]bool) (raised, ok bool) {
	f, lack := r.Left.Sym, linearValue{noVariable: new(big.Int)}
	if w.p.Strict.Has(r) {
		lack[noVariable].SetInt64(1)
	}
	if !w.addValue(lack, r.Right, big.NewInt(1)) || !w.addValue(lack, r.Left, big.NewInt(-1)) {
		return false, false
	}
	// A greater weight is of no use to a recursive rule, as it counts on both sides.
	payer := shrinkingArgument(r, recursion)
	for i, arg := range r.Left.Args {
		if w.p.IsConstructor(f) {
			break
		}
		value, more := linearValue{}, new(big.Int)
		w.addValue(value, arg, big.NewInt(1))
		for key, worth := range value {
			if lack[key] != nil && worth.Sign() > 0 && (key != noVariable || i == payer) {
				if needed := quotientUp(lack[key], worth); needed.Cmp(more) > 0 {
					more = needed
				}
			}
		}
		if more.Sign() > 0 {
			w.addValue(lack, arg, new(big.Int).Neg(more))
			if raised = true; !raise(w.factor, trs.Position{Sym: f, Arg: i}, more) {
				return raised, false
			}
		}
	}
	for key, rest := range lack {
		if rest.Sign() > 0 {
			if raised = true; key != noVariable || !raise(w.weight, f, rest) {
				return raised, false
			}
		}
	}
	return raised, true
}

// shrinkingArgument is the first argument that a recursive rule takes apart and does not hand on as large, or -1.
func shrinkingArgument(r *trs.Rule, recursion map[*trs.Symbol]bool) int {
	for call := range r.Right.Subterms {
		if !recursion[call.Sym] {
			continue
		}
		for i, arg := range r.Left.Args {
			if len(arg.Args) > 0 && (call.Sym != r.Left.Sym || call.Args[i].Size() < arg.Size()) {
				return i
			}
		}
		break
	}
	return -1
}

func quotientUp(a, b *big.Int) *big.Int {
	down := new(big.Int).Div(new(big.Int).Neg(a), b)
	return down.Neg(down)
}

// raise reports false if the number has grown too large.
func raise[Key comparable](numbers map[Key]*big.Int, key Key, by *big.Int) bool {
	if numbers[key] != nil {
		by = new(big.Int).Add(by, numbers[key])
	}
	numbers[key] = by
	return by.BitLen() <= maxWeightBits
}

func (w weighing) spell(f *trs.Symbol) cpf.Expr {
	var sum []cpf.Expr
	for i := range f.Arity {
		if factor := w.factor[trs.Position{Sym: f, Arg: i}]; factor != nil {
			sum = append(sum, timesArgument([][]*big.Rat{{new(big.Rat).SetInt(factor)}}, i))
		}
	}
	constant := cpf.Expr{Kind: cpf.VectorExpr, Vector: []*big.Rat{new(big.Rat)}}
	if w.weight[f] != nil {
		constant.Vector[0].SetInt(w.weight[f])
	}
	return combine(cpf.SumExpr, append(sum, constant), constant)
}
