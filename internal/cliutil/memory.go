package cliutil

// Go cannot recover when the system refuses it memory, so under ulimit -v a program has to stop before that.

import (
	"context"
	"errors"
	"runtime/debug"
	"time"
)

// ErrMemory is the cause with which the context of a command ends when the process has used up its address space.
var ErrMemory = errors.New("stopped, since the memory that ulimit -v allows is nearly used up")

// memoryPoll is too short for a program to allocate the eighth of the limit that is held back.
const memoryPoll = 20 * time.Millisecond

// addressSpace has sizes in bytes. The limit is 0 if there is none.
type addressSpace struct {
	limit int64
	used  func() int64
}

// watch returns a context that ends before the space does, after a call of say. No such call follows release.
func (s addressSpace) watch(say func(error)) (ctx context.Context, release func()) {
	if s.limit == 0 {
		return context.Background(), func() {}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		for poll := time.Tick(memoryPoll); s.used() < s.limit-s.limit/8; {
			select {
			case <-ctx.Done():
				return
			case <-poll:
			}
		}
		say(ErrMemory)
		cancel(ErrMemory)
	}()
	return ctx, func() {
		cancel(nil)
		<-done
	}
}

// collectInTime keeps garbage from taking more than half of the space that is left.
func (s addressSpace) collectInTime() {
	if s.limit > 0 {
		LowerMemoryLimit(max(s.limit-s.used(), 0) / 2)
	}
}

// LowerMemoryLimit sets the soft limit of Go's collector, unless it is lower already.
func LowerMemoryLimit(bytes int64) { debug.SetMemoryLimit(min(bytes, debug.SetMemoryLimit(-1))) }
