package process

// Pairs repeat the arguments of each call, so for n calls within each other their size is quadratic in n.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// largeCalls is from which size of the calls of one rule pairs are worth avoiding.
	largeCalls = 2000
	// manyRules is from where on one interpretation is a much shorter proof than one by pairs.
	manyRules = 500
	// maxCalls is the size of the largest term that the checker takes.
	maxCalls = 1_000_000
)

// WeighCalls closes a problem that has very many rules, or whose pairs would be large, by a constant or a linear bound.
func WeighCalls(p *trs.Problem) *framework.Inference {
	deep := callsExceed(p, largeCalls)
	if p.Marked || !deep && len(p.All) < manyRules {
		return nil
	}
	if constant := weigh(p, 0); constant != nil {
		return constant
	}
	// Weak pairs leave out the constructors above the outermost calls, and are no larger than the rules.
	if _, calls := p.CallGraph(); deep && p.Runtime && !slices.ContainsFunc(calls.Components(), calls.Cyclic) {
		if pairs := WeakDependencyPairs(p); pairs != nil {
			pairs = pairs.Then(UsableRules(pairs.Subproblems[0]))
			if constant := weigh(pairs.Subproblems[0], 0); constant != nil {
				return pairs.Then(constant)
			}
		}
	}
	return weigh(p, 1)
}

func weigh(p *trs.Problem, degree int) *framework.Inference {
	if found := order.Weigh(p, degree); found != nil {
		return Shift(p, found, false)
	}
	return nil
}

// callsExceed reports whether the sizes of the calls in some right side add up to more than the limit.
func callsExceed(p *trs.Problem, limit int) bool {
	var measure func(t *trs.Term) (size, ofCalls int)
	measure = func(t *trs.Term) (size, ofCalls int) {
		for _, arg := range t.Args {
			s, c := measure(arg)
			size, ofCalls = size+s, ofCalls+c
		}
		if p.IsDefined(t.Sym) {
			ofCalls += size + 1
		}
		return size + 1, ofCalls
	}
	return slices.ContainsFunc(p.All, func(r *trs.Rule) bool {
		_, ofCalls := measure(r.Right)
		return ofCalls > limit
	})
}
