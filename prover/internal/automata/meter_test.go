package automata

import (
	"context"
	"reflect"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/work"
)

func TestNothingIsFoundAfterCancellationOrWithoutBudget(t *testing.T) {
	q := parse(t, cpf.RC, "f(s(x)) -> f(x) f(g(x)) -> x g(x) -> x")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		cancelled bool
		budget    time.Duration
		found     bool
	}{{false, ample, true}, {true, time.Hour, false}, {false, 0, false}} {
		ctx := t.Context()
		if c.cancelled {
			ctx = cancelled
		}
		relative, _ := RelativeBounds(ctx, q.Problem, c.budget)
		unreachable, _ := Unreachable(ctx, q.Problem, c.budget)
		got := []bool{Bounds(ctx, q.Problem, c.budget) != nil, relative != nil, unreachable != nil}
		if !reflect.DeepEqual(got, []bool{c.found, c.found, c.found}) {
			t.Errorf("%+v: found %v", c, got)
		}
	}
}

// endless starts a completion that neither ends nor fails, and calls visit for each of its matches.
func endless(t *testing.T, meter *work.Meter, visit func()) *completion {
	t.Helper()
	s := newSystem(parse(t, cpf.DC, words("a>aa b>bab")).Problem, false, meter)
	return newCompletion(s, samePivot, func(_ int32, m match) (height, bool) {
		visit()
		return m.least + 1, true
	}, meter)
}

func TestCancellationStopsARunningCompletion(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	meter, matches, usedBefore := work.NewMeter(ctx, time.Hour, unitTime), 0, 0
	c := endless(t, meter, func() {
		if matches++; matches == 500 {
			cancel()
			usedBefore = meter.Used()
		}
	})
	if c.complete() || usedBefore == 0 || meter.Used()-usedBefore > 1<<16 {
		t.Errorf("cancelled after %d units of work, stopped after %d", usedBefore, meter.Used())
	}
}

func TestSizeIsLimitedWhateverTheBudget(t *testing.T) {
	c := endless(t, work.NewMeter(t.Context(), time.Hour, unitTime), func() {})
	if c.complete() || len(c.matcher.transitions) > maxTransitions+10 || c.meter.Exhausted() {
		t.Errorf("stopped at %d transitions, after %d units of work", len(c.matcher.transitions), c.meter.Used())
	}
}
