package automata

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

var relativeAttempts = []attempt{
	{always, 1}, {always, 2}, {sameRule, 2}, {always, 4}, {samePivotTerm, 3}, {samePivot, 3},
}

// attempt is a way of reuse and the greatest height.
type attempt struct {
	reuse reuse
	bound height
}

// RelativeBounds searches for a match-bound of as many strict rules of p as it can, relative to all other
// rules, and returns it with those rules. It returns nil if it finds none.
func RelativeBounds(ctx context.Context, p *trs.Problem, budget time.Duration) (*cpf.Bounds, trs.Rules) {
	work := newMeter(ctx, budget)
	s := boundable(p, work)
	if s == nil {
		return nil, nil
	}
	search := relativeSearch{problem: p, system: s}
	for _, r := range s.rules {
		search.growing = append(search.growing, symbolCount(r.Right) > symbolCount(r.Left))
	}
	for i, a := range relativeAttempts {
		if len(search.shifted) < len(p.Strict) {
			work.share(len(relativeAttempts)-i, func(part *meter) { search.try(a, part) })
		}
	}
	if search.automaton == nil {
		return nil, nil
	}
	return certificate(p, search.automaton, search.final), search.shifted
}

func symbolCount(t *trs.Term) int {
	count := 0
	for u := range t.Subterms {
		if !u.IsVar() {
			count++
		}
	}
	return count
}

type relativeSearch struct {
	problem *trs.Problem
	system  *system
	// growing marks the rules with more symbols on the right, which raise heights even when they are weak.
	growing []bool

	// The best result so far.
	automaton *automaton
	final     []state
	shifted   trs.Rules
}

// try starts with all strict rules and gives up each one that exceeds the bound.
func (s *relativeSearch) try(a attempt, work *meter) {
	l := labelling{relativeSearch: s, bound: a.bound}
	for _, r := range s.system.rules {
		l.strict = append(l.strict, s.problem.Strict.Has(r))
	}
	l.count = len(s.problem.Strict)
	for l.count > len(s.shifted) && !work.exhausted() {
		before := l.count
		c := newCompletion(s.system, a.reuse, work)
		c.label, c.trackMixed = l.label, slices.Contains(s.growing, false)
		if final := c.accept(s.problem.Setting); c.complete() {
			s.automaton, s.final, s.shifted = c.automaton, final, nil
			for i, r := range s.system.rules {
				if l.strict[i] {
					s.shifted = append(s.shifted, r)
				}
			}
		}
		if l.count == before {
			return
		}
	}
}

// labelling computes the heights of right sides while the set of strict rules shrinks.
type labelling struct {
	*relativeSearch
	bound  height
	strict []bool
	count  int
	capped bool
}

func (l *labelling) label(rule int32, m match) (height, bool) {
	switch {
	case l.system.rules[rule].Right.IsVar():
		return 0, true
	case !l.strict[rule] && !l.growing[rule] && !m.mixed:
		return m.least, true
	case m.least < l.bound:
		return m.least + 1, true
	case l.strict[rule]:
		l.weaken(int(rule))
		if !l.growing[rule] {
			return 0, false // Its earlier matches have other heights now, so the completion starts over.
		}
	}
	if !l.capped {
		// Heights may only be capped if no strict rule collapses.
		l.capped = true
		for i, r := range l.system.rules {
			if l.strict[i] && r.Right.IsVar() {
				l.weaken(i)
			}
		}
	}
	return l.bound, l.count > len(l.shifted)
}

func (l *labelling) weaken(rule int) {
	l.strict[rule] = false
	l.count--
}
