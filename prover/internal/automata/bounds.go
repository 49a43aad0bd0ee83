package automata

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// A completion is taken to diverge above usualHeight or, while it has few transitions, above maxHeight.
const (
	usualHeight    height = 12
	maxHeight      height = 100
	fewTransitions        = 400
)

// Bounds searches for a match-bound of all rules of p, with about as much work as fits into budget. It
// returns nil if it finds none.
func Bounds(ctx context.Context, p *trs.Problem, budget time.Duration) *cpf.Bounds {
	if !boundable(p) {
		return nil
	}
	meter := work.NewMeter(ctx, budget, unitTime)
	s := newSystem(p, true, meter)
	// The first way wins nearly all large problems. The others win small ones, and seldom end when they do
	// not win, so they get little.
	for _, way := range []struct {
		reuse   reuse
		percent int
	}{{always, 80}, {sameRule, 10}, {sameOrigin, 15}, {samePivot, 15}} {
		var found *cpf.Bounds
		meter.Share(way.percent, func(part *work.Meter) { found = plainBounds(s, way.reuse, part) })
		if found != nil {
			return found
		}
	}
	return nil
}

func boundable(p *trs.Problem) bool {
	return p.All.All(func(r *trs.Rule) bool { return r.WellFormed() && !r.Duplicating() })
}

func plainBounds(s *system, how reuse, meter *work.Meter) *cpf.Bounds {
	var c *completion
	c = newCompletion(s, how, func(_ int32, m match) (height, bool) {
		return m.least + 1, m.least < usualHeight || m.least < maxHeight && len(c.matcher.transitions) < fewTransitions
	}, meter)
	if slices.Contains(s.repeats, true) {
		if deterministic := c.determinise(); deterministic != nil {
			return deterministic.certificate()
		}
	} else if c.complete() {
		return certificate(s.start, c.matcher.listing().shrink(meter))
	}
	return nil
}

func certificate(start *trs.Setting, l listing) *cpf.Bounds {
	b := &cpf.Bounds{Type: "match", StartStates: []string{startState.String()}, Automaton: l.export()}
	final := []state{startState}
	for _, t := range l.transitions {
		b.Bound = max(b.Bound, int(t.height))
		if t.height == 0 && start.IsStartRoot(t.symbol) && !slices.Contains(final, t.target) {
			final = append(final, t.target)
		}
	}
	for _, q := range final {
		b.Automaton.Final = append(b.Automaton.Final, q.String())
	}
	if len(start.Constructors) == 0 {
		// CeTA wants a transition into the start state. This constant stands for the variables.
		b.Automaton.Transitions = append(b.Automaton.Transitions,
			cpf.Transition{Symbol: start.Store.Fresh(cpf.Symbol{Name: "any"}).Symbol, Target: startState.String()})
	}
	return b
}
