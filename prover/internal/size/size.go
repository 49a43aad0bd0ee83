// Package size finds the proofs of the size ranking rule. It measures data by a norm, summarises each
// defined function by linear relations between sizes, finds invariants of the pairs by abstract
// interpretation, and solves linear programs for ranking functions.
package size

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// writingShare is how many times the search's budget may go into spelling out what it found.
const writingShare = 8

// Setup chooses one analysis.
type Setup struct {
	Measure   Measure
	Precision Precision
	// Degree is the highest degree to look for.
	Degree int
}

// Ranking is a size ranking step, still without the pairs that it shifts and without its sub-proof.
type Ranking struct {
	Step    *cpf.SizeRanking
	Bounded trs.Rules
	Degree  int
}

// Find bounds strict pairs of p with the least degree at which it can bound any. If it finds nothing, final
// says that a larger budget would not help.
func Find(ctx context.Context, p *trs.Problem, setup Setup, budget time.Duration) (found *Ranking, final bool) {
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil, true
	}
	a := &analysis{p: p, precision: setup.Precision, meter: linear.NewMeter(ctx, budget), norm: normOf(p, setup.Measure), summaries: map[*trs.Symbol]*summary{}}
	if setup.Measure != Length && maps.EqualFunc(a.norm, normOf(p, Length), slices.Equal) {
		return nil, true
	}
	a.summarise()
	states := a.explore()
	if a.meter.Exhausted() {
		return nil, a.meter.Full()
	}
	k := a.newRanker(states)
	for degree := 0; degree <= setup.Degree && !a.meter.Exhausted(); degree++ {
		k.rank(degree)
		if bounded := k.boundedPairs(); slices.ContainsFunc(p.Strict, bounded.Has) {
			a.meter = linear.NewMeter(ctx, writingShare*budget)
			if step := k.write(); step != nil {
				return &Ranking{Step: step, Bounded: bounded, Degree: degree}, true
			}
			break
		}
	}
	return nil, a.meter.Full() || !a.meter.Exhausted()
}
