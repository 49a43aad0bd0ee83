package cost

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// costSearch is the search for the cost of one head, and the best bound so far.
type costSearch struct {
	*analysis
	head *paths.Head
	// lowest is the first growth to try. A flatter bound is found there too, as steep terms are minimised first.
	lowest algebra.Growth
	best   *bound
}

// searchCost tries the plain measures first, since they are quick and give the simplest formulas. Preconditions come
// before the steepest formulas, whose programs are large.
func (a *analysis) searchCost(head *paths.Head, ofCallees demands) *bound {
	s, start := &costSearch{analysis: a, head: head, lowest: ofCallees.growth}, a.meter.Used()
	details := []detail{plain, fine, extreme}
	if ofCallees.detail.has(fine) && a.program.Matches(a.integers.Pair) {
		details = []detail{fine, fine | extreme} // Their bounds have differences, so this one will.
	} else if s.tryLow(plain, nil, a.meter.Left()/2) {
		return s.refined(extraWork + a.meter.Used() - start)
	}
	if s.tryLow(fine, nil, a.meter.Left()/3*2) {
		return s.thorough(extraWork + a.meter.Used() - start)
	}
	steep := costLadder[slices.Index(costLadder, quadratic):]
	afterCubic := slices.Index(steep, cubic) + 1
	if s.trySteep(details, steep[:afterCubic]) || s.tryPreconditions() {
		return s.thorough(extraWork + a.meter.Used() - start)
	}
	if s.try(s.question(thorough, nil), constant, cubic, s.meter.Left()/3) || s.trySteep(details, steep[afterCubic:]) {
		return s.best
	}
	return nil
}

func (s *costSearch) tryPreconditions() bool {
	return slices.ContainsFunc(s.preconditions(s.question(fine, nil)), func(given []poly.Polynomial) bool {
		return s.tryLow(fine, given, s.meter.Left()/3*2) ||
			s.try(s.question(fine, given), cubic, cubic, s.meter.Left()/3)
	})
}

func (s *costSearch) trySteep(details []detail, ladder []algebra.Growth) bool {
	for _, g := range ladder {
		for _, d := range details {
			if (g != quadratic || d.has(extreme)) && s.try(s.question(d, nil), g, g, s.meter.Left()/5*2) {
				return true
			}
		}
	}
	return false
}

func (s *costSearch) question(d detail, given []poly.Polynomial) question {
	return question{head: s.head, kind: ofCost, detail: d, given: given}
}

// try reports whether it has found a better bound within the given growths and work.
func (s *costSearch) try(q question, lowest, highest algebra.Growth, work int) (found bool) {
	if ceiling, has := s.ceilings[s.head]; has && highest.Compare(ceiling) > 0 {
		highest = ceiling
	}
	ladder := slices.DeleteFunc(slices.Clone(costLadder), func(g algebra.Growth) bool {
		return g.Compare(lowest) < 0 || g.Compare(s.lowest) < 0 || g.Compare(highest) > 0 ||
			s.best != nil && g.Compare(s.best.growth) >= 0
	})
	s.within(work, func() {
		// A precondition that leaves a constant cost only rules the recursion out.
		if b := s.climb(q, ladder); b != nil && (q.given == nil || b.growth != constant || !q.head.Main.Recursive) {
			s.best, found = b, true
		}
	})
	return found
}

// tryLow goes up to squares, and on to powers where that has shown that no polynomial will do.
func (s *costSearch) tryLow(d detail, given []poly.Polynomial, work int) bool {
	q := s.question(d, given)
	return s.try(q, constant, quadratic, work) ||
		s.exponential[q.key()] && s.try(q, doubling, costLadder[len(costLadder)-1], work)
}

// refined looks for a bound that grows less, in fine detail. One that speaks of p alone, for an integer p - n, is
// seldom the best of its own growth either.
func (s *costSearch) refined(work int) *bound {
	first := s.best
	isHalf := func(v int) bool { return s.isHalf(s.table.Atom(v).Measure) && !s.table.Atom(v).Measure.OverElements() }
	if slices.ContainsFunc(s.table.Atoms(cpf.MeasureFormula, first.limit), isHalf) {
		s.best = nil
	}
	lowest := slices.MinFunc([]algebra.Growth{linear1, first.growth}, algebra.Growth.Compare)
	s.try(s.question(fine, nil), lowest, first.growth, work)
	s.best = cmp.Or(s.best, first)
	return s.thorough(work)
}

// thorough looks for a bound that grows less, if the program counts something or the bound is a power.
func (s *costSearch) thorough(work int) *bound {
	if s.credit != nil && s.best.growth.Compare(linear1) > 0 || s.best.growth.Base > 0 {
		s.try(s.question(thorough, nil), linear1, cubic, work)
	}
	return s.best
}

// climb returns the first bound that it finds on the ladder.
func (a *analysis) climb(q question, ladder []algebra.Growth) *bound {
	plans := map[algebra.Growth][]func() *plan{}
	for _, growth := range ladder {
		ceiling := sizeCeiling(growth)
		if plans[ceiling] == nil {
			plans[ceiling] = a.plans(q, ceiling)
		}
		for _, planned := range plans[ceiling] {
			if a.hopeless[q.key()] || a.meter.Exhausted() {
				return nil
			}
			if a.exponential[q.key()] && growth.Base == 0 || planned() == nil {
				continue
			}
			found := planned().solve(growth)
			if found != nil {
				return found
			}
		}
	}
	return nil
}
