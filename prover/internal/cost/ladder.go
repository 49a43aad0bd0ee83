package cost

// This file has the questions, their answers, and the growths that are tried.

import (
	"fmt"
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
	// thorough is credits, what the tests of two calls rule out together, and sizes in the next detail.
	thorough
	// shorter is max(0, n - 1), for a result that lacks one element.
	shorter
)

func (d detail) has(part detail) bool { return d&part != 0 }

// question asks for an upper bound on the cost of a head, or on an expression over its places.
type question struct {
	head   *paths.Head
	kind   kind
	excess poly.Polynomial
	detail detail
	// given is assumed of all functions of the recursion that have as many arguments as the head.
	given []poly.Polynomial
	// ignored is the arguments of which the bound must not speak.
	ignored []int
}

type questionKey struct {
	head   *paths.Head
	kind   kind
	detail detail
	// expressions is the excess, what is given and what is ignored.
	expressions string
}

func (q question) key() questionKey {
	expressions := algebra.Key(q.excess) + algebra.Key(q.given...) + fmt.Sprint(q.ignored)
	return questionKey{q.head, q.kind, q.detail, expressions}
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
	cubic     = algebra.Growth{Degree: 3}
	doubling  = algebra.Growth{Base: 2}

	costLadder = []algebra.Growth{
		constant, {Logs: 1}, linear1, {Degree: 1, Logs: 1}, quadratic, {Degree: 2, Logs: 1}, cubic,
		{Degree: 4}, {Degree: 5}, {Degree: 6}, doubling, {Base: 2, Degree: 1}, {Base: 3}, {Base: 4},
	}
	sizeLadder = []algebra.Growth{constant, {Logs: 1}, linear1, quadratic, cubic, {Degree: 4}, doubling, {Base: 3}}
)

// extraWork is what a search for a better bound may take, besides a multiple of what the first bound took.
const extraWork = int(150 * time.Millisecond)

// cost bounds the cost of a head whose result is a variable.
func (a *analysis) cost(head *paths.Head) *outcome {
	if a.costs[head] != nil {
		return a.costs[head]
	}
	ofCallees, failure := a.boundCallees(head)
	if failure != nil {
		a.costs[head] = &outcome{failure: failure}
		return a.costs[head]
	}
	found := &outcome{bound: a.searchCost(head, ofCallees)}
	if found.bound == nil {
		found.failure = &Failure{Functions: a.program.Group(head.Main), Exhausted: a.meter.Exhausted()}
	}
	a.costs[head] = found
	return found
}

// demands is the detail and the growth that the bounds of callees have.
type demands struct {
	detail detail
	growth algebra.Growth
}

// boundCallees bounds all that the recursion of head calls. It returns what that took, or the first failure.
func (a *analysis) boundCallees(head *paths.Head) (needed demands, _ *Failure) {
	for i, heads := 0, []*paths.Head{head}; i < len(heads); i++ {
		_, leaves, fault := a.program.Unfold(heads[i])
		if fault != "" || a.meter.Exhausted() {
			return needed, &Failure{[]cpf.Symbol{heads[i].Main.Symbol}, fault, fault == ""}
		}
		for _, leaf := range leaves {
			for _, use := range leaf.Uses {
				switch f := use.Head.Main; {
				case len(use.Calls) > 1 || f.Free || slices.Contains(heads, use.Head):
				case a.program.InRecursion(head, f):
					heads = append(heads, use.Head)
				default:
					callee := a.cost(a.program.AnyResult(use.Head))
					if callee.failure != nil {
						return needed, callee.failure
					}
					needed.detail |= callee.bound.detail
					g := a.table.Growth(a.instance(use).Of(callee.bound.limit))
					if g.Base == 0 && g.Compare(needed.growth) > 0 {
						needed.growth = g
					}
				}
			}
		}
	}
	return needed, nil
}

// sizeCeiling is a growth above which no size plays a part in a bound of the given one.
func sizeCeiling(g algebra.Growth) algebra.Growth {
	return algebra.Growth{Base: g.Base, Degree: g.Degree + max(g.Logs, 1-g.Degree)}
}
