// Package work limits searches by counting what they do. A budget is given as a time, but no clock is read, so
// results do not depend on the machine or its load.
package work

import (
	"context"
	"time"
)

// maxWords caps the memory of one search, which would otherwise grow with its budget. The rankings found for TPDB
// problems need a tenth of it at most.
const maxWords = 8 << 20

// Meter counts the work and the memory of one search. It is for one goroutine.
type Meter struct {
	cancelled   <-chan struct{}
	used, limit int64
	words       int
	full        bool
}

// NewMeter allows as much work as an idle core does within the budget, or until ctx ends. The search counts its work
// in units of its choice, of which one takes about the given time.
func NewMeter(ctx context.Context, budget, unit time.Duration) *Meter {
	return &Meter{cancelled: ctx.Done(), limit: int64(budget / unit)}
}

// Spend charges for work.
func (m *Meter) Spend(units int) { m.used += int64(units) }

// Used is the work that has been charged for.
func (m *Meter) Used() int { return int(m.used) }

// Left is the work that may still be done. It is negative after an overrun.
func (m *Meter) Left() int { return int(m.limit - m.used) }

// Allow sets what is left, for a search that divides its budget among stages.
func (m *Meter) Allow(units int) { m.limit = m.used + int64(units) }

// Share runs a task on a part of what is left, unless nothing is.
func (m *Meter) Share(percent int, task func(*Meter)) {
	if m.Exhausted() {
		return
	}
	part := &Meter{cancelled: m.cancelled, limit: (m.limit - m.used) / 100 * int64(percent)}
	task(part)
	m.used += part.used
}

// Exhausted reports whether the search must stop. What it has computed since then is meaningless.
func (m *Meter) Exhausted() bool {
	select {
	case <-m.cancelled:
		return true
	default:
		return m.used >= m.limit || m.full
	}
}

// Keep charges for memory that outlives a step, in machine words. A negative number gives memory back.
func (m *Meter) Keep(words int) {
	m.words += words
	m.full = m.full || m.words > maxWords
}

// Kept is the memory that has been charged for.
func (m *Meter) Kept() int { return m.words }

// Release gives back all memory since [Meter.Kept] returned kept.
func (m *Meter) Release(kept int) { m.words = kept }

// Fill ends a search that has met something too large for it.
func (m *Meter) Fill() { m.full = true }

// Full reports whether the search has become too large, so that a larger budget would not help.
func (m *Meter) Full() bool { return m.full }
