package automata

import (
	"context"
	"time"
)

const (
	// unitTime is about what one unit of work takes. A unit is one step of a scan.
	unitTime = 5 * time.Nanosecond
	// lookupCost is the price of a hash table access.
	lookupCost = 12
	// pollInterval is the work between two looks at the context.
	pollInterval = 1 << 15
)

// meter counts work instead of time, so that results do not depend on the machine or its load.
type meter struct {
	cancelled             <-chan struct{}
	used, limit, nextPoll int64
}

func newMeter(ctx context.Context, budget time.Duration) *meter {
	return &meter{cancelled: ctx.Done(), limit: int64(budget / unitTime)}
}

func (m *meter) spend(units int) { m.used += int64(units) }

func (m *meter) exhausted() bool {
	if m.used >= m.nextPoll {
		m.poll()
	}
	return m.used >= m.limit
}

func (m *meter) poll() {
	m.nextPoll = m.used + pollInterval
	select {
	case <-m.cancelled:
		m.limit = 0
	default:
	}
}

// share runs task on a part of what is left, unless nothing is.
func (m *meter) share(percent int, task func(*meter)) {
	if m.exhausted() {
		return
	}
	part := &meter{cancelled: m.cancelled, limit: (m.limit - m.used) / 100 * int64(percent)}
	task(part)
	m.used += part.used
	m.poll()
}
