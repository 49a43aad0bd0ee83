package automata

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxHeight is where a completion is taken to diverge.
const maxHeight height = 12

var portfolio = []reuse{always, sameRule, samePivotTerm, samePivot}

// Bounds searches for a match-bound of all rules of p, with about as much work as fits into budget. It
// returns nil if it finds none.
func Bounds(ctx context.Context, p *trs.Problem, budget time.Duration) *cpf.Bounds {
	work := newMeter(ctx, budget)
	s := boundable(p, work)
	if s == nil {
		return nil
	}
	var found *cpf.Bounds
	for i := 0; i < len(portfolio) && found == nil; i++ {
		work.share(len(portfolio)-i, func(part *meter) {
			c := newCompletion(s, portfolio[i], part)
			c.label = func(_ int32, m match) (height, bool) { return m.least + 1, m.least < maxHeight }
			if final := c.accept(p.Setting); c.complete() {
				found = certificate(p, c.automaton, final)
			}
		})
	}
	return found
}

// boundable prepares the rules of p, or returns nil if match-bounds do not apply to them.
func boundable(p *trs.Problem, work *meter) *system {
	if !p.All.All(func(r *trs.Rule) bool { return r.WellFormed() && r.LeftLinear() && !r.Duplicating() }) {
		return nil
	}
	return newSystem(p.All, work)
}

func certificate(p *trs.Problem, a *automaton, final []state) *cpf.Bounds {
	b := &cpf.Bounds{Type: "match", StartStates: []string{startState.String()}, Automaton: a.export()}
	for _, q := range final {
		b.Automaton.Final = append(b.Automaton.Final, q.String())
	}
	for _, t := range a.transitions {
		b.Bound = max(b.Bound, int(t.height))
	}
	if len(p.Constructors) == 0 {
		// CeTA wants a transition into the start state. This constant stands for the variables.
		b.Automaton.Transitions = append(b.Automaton.Transitions,
			cpf.Transition{Symbol: p.Store.Fresh(cpf.Symbol{Name: "any"}).Symbol, Target: startState.String()})
	}
	return b
}
