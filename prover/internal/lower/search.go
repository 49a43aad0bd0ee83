// Package lower searches for lower bounds, in the calculus of docs/lower-bounds.md.
//
// Several techniques propose families of start terms: stacked redexes, words that cross, loops found by narrowing, laps
// of a [machine], odometers, families that are bred for slowness on a [probe], and loops that copy unevaluated calls.
// They only guess. A bound counts once it has been derived by legal moves only:
// by a [derivation] that replays a loop, or by a [run] that evaluates a family and finds lemmas on the way.
//
// Comments write s^n(x) for n copies of the context s(_) around x, and s^(n+?)(x) for at least n.
package lower

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Work is counted in visits of a term node, so that results do not depend on the machine's load. Where a size is
// charged for with a factor, that is about how often the step visits each node.
const (
	workTime  = 40 * time.Nanosecond
	moveWork  = 20
	matchWork = 8
	nodeWork  = 4
	termWork  = 6
)

// The degrees above all polynomials: NON_POLY and INF.
const (
	exponential = cpf.NonPoly - 1
	infinite    = cpf.NonPoly
)

// search is what all techniques share. Each of their types embeds it, and nothing else.
type search struct {
	problem *trs.Problem
	// meter has the work that the current technique has left.
	meter *work.Meter
	// canNormalize says that there are no weak rules, so a derivation may stand for the normal form of any term by a
	// variable: where there is none, the strict steps are endless.
	canNormalize bool
	// widest is the highest arity.
	widest int
	echoes map[*trs.Symbol]*echo

	best *cpf.LowerBound
	// bestDegree is the degree to beat, and atMost the one that cannot be beaten.
	bestDegree, atMost int
	// families is the left sides of the first linear loops.
	families []*trs.Term
	// hints is families that may be slow, though the technique that has found them could not show it.
	hints []*trs.Term
}

// Search returns the best bound that it finds whose degree is greater than above, or nil. It does not look
// for more than atMost, which is cpf.NonPoly if no upper bound is known. INF is above cpf.NonPoly.
// The budget is nominal: it is turned into an amount of work that takes about that long. A search that
// has seen the steps explode, and has no proof of that yet, may take up to 200 ms more. One that looks for copied calls
// may take a quarter more, and a long one is followed by fresh starts.
func Search(ctx context.Context, p *trs.Problem, budget time.Duration, above, atMost int) *cpf.LowerBound {
	if len(p.Strict) == 0 {
		return nil
	}
	s := &search{
		problem: p, meter: work.NewMeter(ctx, budget, workTime), canNormalize: len(p.Weak) == 0,
		bestDegree: min(max(above, 0), exponential), atMost: atMost,
	}
	for _, f := range slices.Concat(p.Constructors, p.Defined) {
		s.widest = max(s.widest, f.Arity)
	}
	// A longer search draws other families than the shorter ones before it.
	allowed := s.workLeft()
	seed := uint64(allowed)
	if !p.Runtime {
		s.withShare(3, s.stackRedexes)
	}
	if !p.Runtime && p.FullRewriting() {
		s.withShare(3, s.nestCopies)
	}
	loopParts := 3
	if !p.Runtime {
		s.withShare(3, func() { s.closeWords(s.wordRules(1)) })
		switch {
		case s.widest == 1 && s.bestDegree < exponential:
			loopParts = 12 // The closures have found the same loops at less cost.
		case s.widest == 1:
			loopParts = 2 // A long loop leaves letters in front, which narrowing forgets and closures keep.
		}
	}
	s.withShare(loopParts, s.findLoops)
	if !p.Runtime && s.widest > 1 && s.bestDegree < exponential {
		s.withExtra(allowed/8, func() { s.closeWords(s.wordRules(maxWordVariables)) })
	}
	if s.bestDegree < exponential {
		s.withShare(4, s.runMachine)
		s.withShare(2, s.runOdometers)
	}
	switch {
	case s.bestDegree < exponential:
		s.breedFamilies(seed)
		s.breedAfresh(seed, allowed)
	case above >= exponential && s.bestDegree < infinite:
		s.withShare(2, func() { s.breedFamilies(seed) })
	}
	if allowed >= minFreshWork && s.bestDegree < min(exponential, atMost) {
		if basic := withBasicStart(p); basic != nil {
			return cmp.Or(Search(ctx, basic, basicBudget(budget), s.bestDegree, atMost), s.best)
		}
	}
	return s.best
}

// withShare gives a technique one of so many parts of the work that is left. The others get what it does not use.
func (s *search) withShare(parts int, technique func()) {
	others := s.workLeft() - s.workLeft()/parts
	s.meter.Allow(s.workLeft() - others)
	technique()
	s.meter.Allow(others + max(s.workLeft(), 0))
}

// withExtra gives a technique some work beside what the others have.
func (s *search) withExtra(units int, technique func()) {
	others := s.workLeft()
	s.meter.Allow(units)
	technique()
	s.meter.Allow(others)
}

// roomFor raises a limit on the size of terms so that a few of the widest symbols fit.
func (s *search) roomFor(limit int) int { return max(limit, 8*s.widest) }

// mayForgetResults reports whether evaluation can go on around a call without knowing what that gives.
func (s *search) mayForgetResults() bool { return s.canNormalize || s.problem.FullRewriting() }

// workLeft also serves as a clock: a task that may take n units ends at the floor workLeft() - n.
func (s *search) workLeft() int { return s.meter.Left() }

func (s *search) charge(units int) { s.meter.Spend(units) }

// spend charges, and reports whether the search should go on.
func (s *search) spend(units int) bool {
	s.meter.Spend(units)
	return !s.meter.Exhausted() && s.bestDegree < s.atMost
}

// offer keeps a derivation from start if it proves more than is known.
func (s *search) offer(start *trs.Term, moves []move, earned cost) {
	degree := earned.degree()
	if degree > 0 && !start.Any(isPower) {
		degree = infinite
	}
	if degree > s.bestDegree && s.isStart(start) {
		s.bestDegree, s.best = degree, export(degree, start, moves, cost{earned.terms()[0]: 1})
	}
}

// offerLemma tries the left side of a lemma as the family of start terms.
func (s *search) offerLemma(l *lemma) {
	m := move{kind: applying, lemma: l, instance: &instance{}, result: max(firstResult, variableBound(l.left))}
	s.offer(l.left, []move{m}, l.cost)
}
