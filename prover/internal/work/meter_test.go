package work

import (
	"context"
	"testing"
	"time"
)

// steps counts how many units of work a meter allows.
func steps(m *Meter) (count int) {
	for ; !m.Exhausted(); count++ {
		m.Spend(1)
	}
	return count
}

func TestABudgetIsACountOfUnits(t *testing.T) {
	m := NewMeter(t.Context(), time.Microsecond, 40*time.Nanosecond)
	if got := steps(m); got != 25 || m.Full() {
		t.Errorf("%d steps, full: %t", got, m.Full())
	}
	m.Allow(7)
	if got := steps(m); got != 7 || m.Used() != 32 {
		t.Errorf("%d more steps, and %d in all", got, m.Used())
	}
}

func TestAShareIsChargedToTheWhole(t *testing.T) {
	m, shared := NewMeter(t.Context(), time.Microsecond, time.Nanosecond), 0
	m.Share(30, func(part *Meter) { shared = steps(part) })
	if rest := steps(m); shared != 300 || rest != 700 {
		t.Errorf("%d steps in the share, and %d after it", shared, rest)
	}
	m.Share(30, func(*Meter) { t.Error("a share of nothing ran") })
}

func TestCancellationOutlastsANewAllowance(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	m := NewMeter(ctx, time.Hour, time.Nanosecond)
	cancel()
	if m.Allow(100); !m.Exhausted() {
		t.Error("a cancelled search may go on")
	}
}

func TestMemoryFillsAMeterForGood(t *testing.T) {
	m := NewMeter(t.Context(), time.Hour, time.Nanosecond)
	m.Keep(maxWords)
	m.Release(0)
	if m.Keep(maxWords); m.Exhausted() {
		t.Fatal("released memory still counts")
	}
	m.Keep(1)
	if m.Release(0); !m.Full() || !m.Exhausted() {
		t.Error("the limit was passed, and the search may go on")
	}
}
