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

const (
	// memoryPoll is too short for a program to allocate what is held back.
	memoryPoll = 20 * time.Millisecond
	// firstArena is heap that Go has reserved before a program starts.
	firstArena = 64 << 20
)

// addressSpace has sizes in bytes. The limit is 0 if there is none.
type addressSpace struct {
	limit int64
	used  func() int64
}

// watch returns a context that ends, after a call of say, when three quarters of the free space have been taken.
// No such call follows release.
func (s addressSpace) watch(say func(error)) (ctx context.Context, release func()) {
	if s.limit == 0 {
		return context.Background(), func() {}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	done, heldBack := make(chan struct{}), (s.limit-s.used())/4
	go func() {
		defer close(done)
		for poll := time.Tick(memoryPoll); s.used() <= s.limit-heldBack; {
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

// LimitMemory sets the soft limit of Go's collector to so many bytes, or to half of the address space that is left.
func LimitMemory(bytes int64) {
	if s := ownAddressSpace(); s.limit > 0 {
		bytes = min(bytes, max((s.limit-s.used())/2, firstArena))
	}
	debug.SetMemoryLimit(bytes)
}
