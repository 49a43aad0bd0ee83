package automata

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Unreachable finds rules of a runtime problem that no start term ever leads to, and returns them with the
// step that drops them, whose Next is nil. It returns nil if it finds none, or if a rule with fresh
// variables would remain.
func Unreachable(ctx context.Context, p *trs.Problem, budget time.Duration) (*cpf.UnreachableRules, trs.Rules) {
	if !p.Runtime {
		return nil, nil
	}
	work := newMeter(ctx, budget)
	s := newSystem(p.All, work)
	if s == nil {
		return nil, nil
	}
	a, dropped := unmatched(p, s, flow, work)
	if len(dropped) == 0 {
		return nil, nil
	}
	return &cpf.UnreachableRules{StartState: startState.String(), Automaton: a.export(), Dropped: dropped.CPF()}, dropped
}

func unmatched(p *trs.Problem, s *system, how reuse, work *meter) (*automaton, trs.Rules) {
	c := newCompletion(s, how, work)
	matched, left := make([]bool, len(s.rules)), len(s.rules)
	c.label = func(rule int32, _ match) (height, bool) {
		if matched[rule] {
			return 0, true
		}
		matched[rule] = true
		left--
		return 0, left > 0 && s.rules[rule].WellFormed()
	}
	if c.accept(p.Setting); !c.complete() {
		return nil, nil
	}
	var dropped trs.Rules
	for i, r := range s.rules {
		if !matched[i] {
			dropped = append(dropped, r)
		}
	}
	return c.automaton, dropped
}
