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
	// maxCalls is the size of the largest term that the checker takes.
	maxCalls = 1_000_000
)

// WeighCalls closes a problem without recursion whose pairs would be large, by a constant bound.
func WeighCalls(p *trs.Problem) *framework.Inference {
	if p.Marked || !callsExceed(p, largeCalls) {
		return nil
	}
	if found := order.Weigh(p); found != nil {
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
