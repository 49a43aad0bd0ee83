package sat

import (
	"context"
	"math"
	"slices"
)

// The unit of work is the visit of one watch. The other steps cost about this much beside it.
const (
	literalCost  = 6
	clauseCost   = 4
	heapCost     = 12
	analysisCost = 10
	addCost      = 4
	variableCost = 30
)

// pollInterval is the work between two looks at the context, a fraction of a millisecond.
const pollInterval = 50_000

// schedule decides when to restart and when to reduce the learnt clauses.
type schedule struct {
	fastGlue, slowGlue float64 // moving averages
	restartAfter       int64
	reduceAfter        int64
	reductions         int64
}

const (
	restartGap    = 50
	restartMargin = 1.1
	reduceGap     = 1000
)

// Solve looks for a model in which the assumed literals are true, with about the given amount of work.
func (s *Solver) Solve(ctx context.Context, budget int64, assume ...Lit) Result {
	if s.refuted {
		return Unsat
	}
	stop := s.work + min(budget, math.MaxInt64-s.work)
	if !slices.Equal(assume, s.assumed) {
		s.backtrack(0)
		s.assumed = append(s.assumed[:0], assume...)
	}
	s.attach()
	for ctx.Err() == nil && s.work < stop {
		if result := s.search(min(stop, s.work+pollInterval), assume); result != Unknown {
			return result
		}
	}
	return Unknown
}

// search goes on from the current trail until the work counter reaches stop.
func (s *Solver) search(stop int64, assume []Lit) Result {
	for {
		if conflict := s.propagate(); conflict != noReason {
			if s.level() == 0 {
				s.refuted = true
				return Unsat
			}
			s.conflicts++
			s.schedule.record(s.learn(conflict), s.conflicts)
			continue
		}
		switch plan := &s.schedule; {
		case s.work >= stop:
			return Unknown
		case s.conflicts >= plan.reduceAfter+reduceGap:
			s.backtrack(0)
			s.reduce()
			plan.reductions++
			plan.reduceAfter = s.conflicts + 300*plan.reductions
		case s.conflicts >= plan.restartAfter && plan.fastGlue > restartMargin*plan.slowGlue:
			s.restart(int32(len(assume)))
		}
		if result := s.decide(assume); result != Unknown {
			return result
		}
	}
}

func (p *schedule) record(glue int, conflicts int64) {
	p.fastGlue += (float64(glue) - p.fastGlue) / float64(min(conflicts, 32))
	p.slowGlue += (float64(glue) - p.slowGlue) / float64(min(conflicts, 8192))
}

// restart keeps the assumptions, and the decisions that would be made again at once.
func (s *Solver) restart(keep int32) {
	s.schedule.restartAfter = s.conflicts + restartGap
	next := s.nextVariable()
	if next < 0 {
		return
	}
	for keep < s.level() && s.order.activity[s.trail[s.levels[keep]]>>1] > s.order.activity[next] {
		keep++
	}
	s.backtrack(keep)
}

// decide opens a level with the next assumption or a free choice, unless the search is over.
func (s *Solver) decide(assume []Lit) Result {
	for len(s.levels) < len(assume) {
		l := assume[len(s.levels)]
		if s.values[l] == isFalse {
			return Unsat
		}
		s.openLevel()
		if s.values[l] == unassigned {
			s.assign(l, noReason)
			return Unknown
		}
	}
	if len(s.trail) == len(s.origins) {
		return Sat
	}
	v := s.nextVariable()
	s.openLevel()
	s.assign(Lit(2*v)|s.phases[v], noReason)
	return Unknown
}
