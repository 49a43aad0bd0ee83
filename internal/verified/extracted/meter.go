package extracted

import (
	"context"
	"fmt"
	"math/bits"
	"runtime"
)

// limits keep a computation from running for ever, and from ending the process: Go cannot recover when it runs out of
// stack or memory.
type limits struct {
	steps int64
	// depth counts nested calls.
	depth int
	// memory is how many bytes the live values may take.
	memory uint64
}

func usualLimits() limits {
	if bits.UintSize == 32 || runtime.GOARCH == "wasm" {
		return limits{steps: 1e10, depth: 500_000, memory: 512 << 20}
	}
	return limits{steps: 1e10, depth: 1_000_000, memory: 2 << 30}
}

const (
	stepsPerPoll       = 256
	stepsPerMemoryPoll = stepsPerPoll << 12
)

// meter counts the steps of one computation. The generated code takes a step in each round of a recursive function and
// in each call of a closure, so that it does a bounded amount of work between two steps.
type meter struct {
	memory
	untilPoll int
	steps     int64
	limits    limits
	ctx       context.Context
}

// stop is the panic that unwinds a computation.
type stop struct{ cause error }

func (m *meter) step(depth int) {
	if m.untilPoll--; m.untilPoll <= 0 {
		m.poll(depth)
	}
}

func (m *meter) poll(depth int) {
	if runtime.GOARCH == "wasm" {
		// This empties the stack of the host, which is small and does not grow as Go's does. It also lets timers fire.
		runtime.Gosched()
	}
	switch {
	case m.ctx.Err() != nil:
		panic(stop{m.ctx.Err()})
	case depth > m.limits.depth:
		panic(stop{fmt.Errorf("the check nests more than %d calls, which is its limit", m.limits.depth)})
	case m.steps > m.limits.steps:
		panic(stop{fmt.Errorf("the check takes more than %d steps, which is its limit", m.limits.steps)})
	case m.steps%stepsPerMemoryPoll == 0 && m.steps > 0 && m.measure() > m.limits.memory:
		panic(stop{fmt.Errorf("the check takes more than %d MiB, which is its limit", m.limits.memory>>20)})
	}
	m.steps += stepsPerPoll
	m.untilPoll = stepsPerPoll
}

// run computes within the limits. The error is that of ctx, or names a limit.
func (l limits) run(ctx context.Context, compute func(m *meter) *value) (result *value, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case stop:
			err = cause.cause
		default:
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	m := &meter{limits: l, ctx: ctx}
	m.poll(0)
	return compute(m), nil
}
