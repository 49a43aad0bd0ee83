package automata

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// refinementFactor limits the second, finer completion to a multiple of the work for the first.
const refinementFactor = 4

// Unreachable finds rules of a runtime problem that no start term ever leads to, and returns them with the
// step that drops them, whose Next is nil. It returns nil if it finds none, or if a rule with fresh
// variables would remain.
func Unreachable(ctx context.Context, p *trs.Problem, budget time.Duration) (*cpf.UnreachableRules, trs.Rules) {
	basic := p.All.Filter(func(r *trs.Rule) bool { return p.IsBasic(r.Left) })
	if !p.Runtime || len(basic) == len(p.All) {
		return nil, nil
	}
	meter := work.NewMeter(ctx, budget, unitTime)
	s := newSystem(p, false, meter)
	if meter.Exhausted() {
		return nil, nil
	}
	best, dropped := unmatched(s, always, meter)
	if len(dropped)+len(basic) < len(p.All) {
		meter.Allow(min(meter.Left(), meter.Used()*refinementFactor))
		if finer, more := unmatched(s, sameRule, meter); len(more) > len(dropped) {
			best, dropped = finer, more
		}
	}
	if len(dropped) == 0 {
		return nil, nil
	}
	return &cpf.UnreachableRules{
		StartState: startState.String(), Automaton: best.listing().export(), Dropped: dropped.CPF(),
	}, dropped
}

// unmatched completes without heights, and returns the rules that never matched.
func unmatched(s *system, how reuse, meter *work.Meter) (*automaton, trs.Rules) {
	matched, remaining := make([]bool, len(s.rules)), len(s.rules)
	c := newCompletion(s, how, func(rule int32, _ match) (height, bool) {
		if matched[rule] {
			return 0, true
		}
		matched[rule] = true
		remaining--
		return 0, remaining > 0 && s.rules[rule].WellFormed()
	}, meter)
	if !c.complete() {
		return nil, nil
	}
	var dropped trs.Rules
	for i, r := range s.rules {
		if !matched[i] {
			dropped = append(dropped, r)
		}
	}
	return c.matcher.automaton, dropped
}
