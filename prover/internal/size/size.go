// Package size finds the proofs of docs/size-ranking.md, in three stages with a package each: [norm] gives terms
// sizes, [summary] relates the sizes of the arguments of each function to those of its result, and [ranking] bounds
// the pairs by potentials in those sizes.
package size

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/ranking"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// writingShare is how many times the search's budget may go into spelling out what it found.
const writingShare = 8

// Setup chooses one analysis.
type Setup struct {
	Measure   norm.Measure
	Precision ranking.Precision
	// Thorough adds cuts, joint and polynomial summaries, sizes of higher degree, and quadratic potentials.
	Thorough bool
	// Products adds only polynomial summaries, for programs that multiply and have too many cases to be thorough.
	Products bool
	// Degree is the highest degree to look for.
	Degree int
}

// Basic reports whether the analysis is one of the few that are cheap enough to try on every loop.
func (s Setup) Basic() bool { return s.Precision == ranking.ByPair && !s.Thorough }

// ByLength reports whether the analysis is one of those by length alone, which cost least.
func (s Setup) ByLength() bool {
	return s.Measure == norm.Length && !s.Thorough && !s.Products && s.Precision != ranking.ByCase
}

// Setups lists the analyses that are worth making, the cheapest first.
func Setups() []Setup {
	const degree = 12
	quick := func(m norm.Measure, p ranking.Precision) Setup {
		return Setup{Measure: m, Precision: p, Degree: degree}
	}
	thorough := func(m norm.Measure, p ranking.Precision) Setup {
		return Setup{Measure: m, Precision: p, Thorough: true, Degree: degree}
	}
	return []Setup{
		quick(norm.Length, ranking.ByPair),
		quick(norm.Weight, ranking.ByPair),
		quick(norm.Length, ranking.ByEdge),
		thorough(norm.Length, ranking.ByPair),
		thorough(norm.LengthAndParity, ranking.ByPair),
		quick(norm.LengthAndEnd, ranking.ByEdge),
		thorough(norm.Weight, ranking.ByPair),
		quick(norm.Weight, ranking.ByEdge),
		{Measure: norm.Length, Precision: ranking.ByEdge, Products: true, Degree: degree},
		thorough(norm.Length, ranking.ByEdge),
		thorough(norm.ForksAndLargest, ranking.ByPair),
		thorough(norm.LengthAndLargest, ranking.ByPair),
		thorough(norm.LengthAndWeight, ranking.ByPair),
		thorough(norm.WeightAndFirst, ranking.ByPair),
		thorough(norm.WeightAndRest, ranking.ByPair),
		thorough(norm.WeightAndGreatest, ranking.ByPair),
		thorough(norm.WeightAndLeast, ranking.ByPair),
		thorough(norm.WeightAndLast, ranking.ByPair),
		thorough(norm.LengthFromBothSides, ranking.ByEdge),
		thorough(norm.LengthAndFactors, ranking.ByPair),
		thorough(norm.LengthUpToLimit, ranking.ByPair),
		thorough(norm.LengthAndField, ranking.ByPair),
		thorough(norm.LengthWeightAndField, ranking.ByPair),
		thorough(norm.Weight, ranking.ByEdge),
		quick(norm.Length, ranking.ByCase),
	}
}

// Ranking is a size ranking step, still without the pairs that it shifts and without its sub-proof.
type Ranking struct {
	Step    *cpf.SizeRanking
	Bounded trs.Rules
	Degree  int
}

// Find bounds strict pairs of p with the least degree at which it can bound any. If it finds nothing, final
// says that a larger budget would not help, and spent how much of this one that took.
func Find(ctx context.Context, p *trs.Problem, setup Setup, budget time.Duration,
) (found *Ranking, final bool, spent time.Duration) {
	meter := work.NewMeter(ctx, budget, time.Nanosecond)
	found, final = find(ctx, p, setup, meter, func(k *ranking.Ranker) (int, bool) { return k.BoundSome(setup.Degree) })
	return found, final, time.Duration(meter.Used())
}

// BulkSetups lists the analyses for [FindInBulk], the cheapest first.
func BulkSetups(degree int) []Setup {
	return []Setup{
		{Measure: norm.Length, Precision: ranking.Coarse, Degree: degree},
		{Measure: norm.Weight, Precision: ranking.Coarse, Degree: degree},
		{Measure: norm.Length, Precision: ranking.ByPair, Degree: degree},
		{Measure: norm.Weight, Precision: ranking.ByPair, Degree: degree},
	}
}

// leastBulkShare is which part of the strict pairs must get a bound, for a step that spells out all of them.
const leastBulkShare = 8

// FindInBulk is for problems with many loops. It bounds as many strict pairs as it can, up to the degree of the setup,
// in a time and with a proof that are linear in the size of p.
func FindInBulk(ctx context.Context, p *trs.Problem, setup Setup, budget time.Duration) (found *Ranking, final bool) {
	return find(ctx, p, setup, work.NewMeter(ctx, budget, time.Nanosecond), func(k *ranking.Ranker) (int, bool) {
		degree := k.BoundMany(setup.Degree)
		return degree, len(p.Strict.Filter(k.BoundedPairs().Has)) > len(p.Strict)/leastBulkShare
	})
}

func find(ctx context.Context, p *trs.Problem, setup Setup, meter *work.Meter,
	bound func(*ranking.Ranker) (degree int, ok bool),
) (found *Ranking, final bool) {
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil, true
	}
	budget, sizes := time.Duration(meter.Left()), norm.Of(p, setup.Measure)
	if !sizes.Worthwhile(p) || sizes.TooWide(p) || setup.Products && !slices.ContainsFunc(p.All, sizes.Multiplies) {
		return nil, true
	}
	options := summary.Options{
		Thorough: setup.Thorough, Products: setup.Products, Detail: int(max(setup.Precision, ranking.ByPair)),
	}
	k := ranking.NewRanker(meter, p, summary.Analyse(meter, p, sizes, options), setup.Precision)
	if meter.Exhausted() {
		return nil, meter.Full()
	}
	if degree, ok := bound(k); ok {
		// All stages point to this meter.
		*meter = *work.NewMeter(ctx, writingShare*budget, time.Nanosecond)
		if step := k.Write(); step != nil {
			return &Ranking{Step: step, Bounded: k.BoundedPairs(), Degree: degree}, true
		}
	}
	return nil, meter.Full() || !meter.Exhausted()
}
