package automata

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// attempt is a way of reuse and the greatest height.
type attempt struct {
	reuse reuse
	bound height
}

// relativeAttempts has no way that goes by origins: where heights are capped, those need not end.
var relativeAttempts = []attempt{{always, 1}, {always, 2}, {always, 3}, {sameRule, 2}, {always, 5}, {sameRule, 4}}

// RelativeBounds searches for a match-bound of as many strict rules of p as it can, relative to all other
// rules, and returns it with those rules. It returns nil if it finds none. All rules must be left-linear.
func RelativeBounds(ctx context.Context, p *trs.Problem, budget time.Duration) (*cpf.Bounds, trs.Rules) {
	if len(p.Strict) == 0 || !boundable(p) || !p.All.All((*trs.Rule).LeftLinear) {
		return nil, nil
	}
	meter := work.NewMeter(ctx, budget, unitTime)
	search := relativeSearch{system: newSystem(p, false, meter), attempt: attempt{always, 3}}
	for _, r := range p.All {
		search.growing = append(search.growing, symbolCount(r.Right) > symbolCount(r.Left))
	}
	for _, a := range relativeAttempts {
		meter.Share(50, func(part *work.Meter) { search.try(a, p.Strict, part) })
	}
	// A rule may have been given up only because others, given up later, raised the heights.
	for _, r := range p.Strict.Minus(search.shifted) {
		meter.Share(50, func(part *work.Meter) { search.try(search.attempt, search.shifted.Union(trs.Rules{r}), part) })
	}
	if search.automaton == nil {
		return nil, nil
	}
	return certificate(p.Setting, search.automaton.listing().shrink(meter)), search.shifted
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
	system *system
	// growing marks the rules with more symbols on the right, which raise heights even when they are weak.
	growing []bool

	// The best result so far.
	attempt   attempt
	automaton *automaton
	shifted   trs.Rules
}

// try starts with the wished rules strict, and gives up each one that exceeds the bound.
func (s *relativeSearch) try(a attempt, wished trs.Rules, meter *work.Meter) {
	l := labelling{search: s, bound: a.bound, count: len(wished)}
	meter.Spend(lookupCost * len(s.system.rules))
	for _, r := range s.system.rules {
		l.strict = append(l.strict, wished.Has(r))
	}
	for l.count > len(s.shifted) && !meter.Exhausted() {
		before := l.count
		c := newCompletion(s.system, a.reuse, l.label, meter)
		c.matcher.trackMixed = slices.Contains(s.growing, false)
		if c.complete() {
			s.attempt, s.automaton, s.shifted = a, c.matcher.automaton, nil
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
	search *relativeSearch
	bound  height
	strict []bool
	count  int
	capped bool
}

func (l *labelling) label(rule int32, m match) (height, bool) {
	switch {
	case l.search.system.rules[rule].Right.IsVar():
		return 0, true
	case !l.strict[rule] && !l.search.growing[rule] && !m.mixed:
		return m.least, true
	case m.least < l.bound:
		return m.least + 1, true
	case l.strict[rule]:
		l.weaken(int(rule))
		if !l.search.growing[rule] {
			return 0, false // Its earlier matches have other heights now, so the completion starts over.
		}
	}
	if !l.capped {
		// Heights may only be capped if no strict rule collapses.
		l.capped = true
		for i, r := range l.search.system.rules {
			if l.strict[i] && r.Right.IsVar() {
				l.weaken(i)
			}
		}
	}
	return l.bound, l.count > len(l.search.shifted)
}

func (l *labelling) weaken(rule int) {
	l.strict[rule] = false
	l.count--
}
