// Package size finds the proofs of the size ranking rule. It measures data by norms, summarises each
// defined function by relations between sizes, finds invariants of the pairs by abstract
// interpretation, and solves linear programs for ranking functions.
package size

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// writingShare is how many times the search's budget may go into spelling out what it found.
const writingShare = 8

// Setup chooses one analysis.
type Setup struct {
	Measure   Measure
	Precision Precision
	// Thorough adds cuts, joint and polynomial summaries, sizes of higher degree, and quadratic potentials.
	Thorough bool
	// Degree is the highest degree to look for.
	Degree int
}

// Setups lists the analyses that are worth making, the cheapest first.
func Setups() []Setup {
	const degree = 12
	quick := func(m Measure, p Precision) Setup { return Setup{m, p, false, degree} }
	thorough := func(m Measure, p Precision) Setup { return Setup{m, p, true, degree} }
	return []Setup{
		quick(Length, ByPair), quick(Weight, ByPair), quick(Length, ByEdge),
		thorough(Length, ByPair), thorough(Weight, ByPair), quick(Weight, ByEdge), thorough(Length, ByEdge),
		thorough(LengthAndLargest, ByPair), thorough(LengthAndWeight, ByPair), thorough(WeightAndFirst, ByPair),
		thorough(WeightAndGreatest, ByPair), thorough(WeightAndLeast, ByPair), thorough(WeightAndLast, ByPair),
		thorough(LengthFromBothSides, ByEdge), thorough(LengthAndField, ByPair), thorough(LengthWeightAndField, ByPair),
		thorough(Weight, ByEdge), quick(Length, ByCase),
	}
}

// Ranking is a size ranking step, still without the pairs that it shifts and without its sub-proof.
type Ranking struct {
	Step    *cpf.SizeRanking
	Bounded trs.Rules
	Degree  int
}

// analysis is what the stages of one size analysis share.
type analysis struct {
	Setup
	*norms
	p         *trs.Problem
	meter     *work.Meter
	summaries map[*trs.Symbol]*summary
	// joints holds the joint summaries by their symbols and shared arguments.
	joints          map[string]*summary
	unsettledJoints []*summary
}

func newAnalysis(ctx context.Context, p *trs.Problem, setup Setup, budget time.Duration) *analysis {
	return &analysis{
		Setup: setup, norms: normsOf(p, setup.Measure), p: p, meter: work.NewMeter(ctx, budget, time.Nanosecond),
		summaries: map[*trs.Symbol]*summary{}, joints: map[string]*summary{},
	}
}

// Find bounds strict pairs of p with the least degree at which it can bound any. If it finds nothing, final
// says that a larger budget would not help.
func Find(ctx context.Context, p *trs.Problem, setup Setup, budget time.Duration) (found *Ranking, final bool) {
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil, true
	}
	a := newAnalysis(ctx, p, setup, budget)
	if !a.worthwhile(p) {
		return nil, true
	}
	a.summarise()
	states := a.explore()
	if a.meter.Exhausted() {
		return nil, a.meter.Full()
	}
	k := a.newRanker(states)
	for degree := 0; degree <= min(setup.Degree, k.reach()) && !a.meter.Exhausted(); degree++ {
		k.rank(degree)
		if bounded := k.boundedPairs(); slices.ContainsFunc(p.Strict, bounded.Has) {
			a.meter = work.NewMeter(ctx, writingShare*budget, time.Nanosecond)
			if step := k.write(); step != nil {
				return &Ranking{Step: step, Bounded: bounded, Degree: degree}, true
			}
			break
		}
	}
	return nil, a.meter.Full() || !a.meter.Exhausted()
}
