package framework

import (
	"context"
	"sync"
	"sync/atomic"
)

// Workers limits how many attempts of a search run at once.
type Workers struct {
	jobs int
	idle atomic.Int64
}

// NewWorkers allows the given number of attempts at once, counting the goroutine that starts the search.
func NewWorkers(jobs int) *Workers {
	w := &Workers{jobs: jobs}
	w.idle.Store(int64(jobs - 1))
	return w
}

func (w *Workers) take() bool {
	if w.idle.Add(-1) >= 0 {
		return true
	}
	w.idle.Add(1)
	return false
}

// lend lets others use the caller's place while it waits.
func (w *Workers) lend(wait func()) {
	w.idle.Add(1)
	wait()
	w.idle.Add(-1)
}

// Race is [First] on as many workers as are free. The first result cancels the other attempts, and Race
// returns only when all have ended. A panic in one of them is raised again in the caller.
func Race[A attempt[Result], Result Inference | Proof](workers *Workers, attempts ...A) A {
	if workers.jobs <= 1 {
		return First(attempts...)
	}
	return func(ctx context.Context, goal Judgement) *Result {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		var (
			winner  atomic.Pointer[Result]
			failure atomic.Pointer[func()]
			next    atomic.Int64
			helpers sync.WaitGroup
			work    func()
		)
		help := func() {
			defer func() {
				workers.idle.Add(1)
				if cause := recover(); cause != nil {
					raise := func() { panic(cause) }
					failure.Store(&raise)
					cancel()
				}
			}()
			work()
		}
		work = func() {
			for i := int(next.Add(1)); i <= len(attempts) && ctx.Err() == nil; i = int(next.Add(1)) {
				if i < len(attempts) && workers.take() {
					helpers.Go(help)
				}
				if result := attempts[i-1](ctx, goal); result != nil {
					winner.CompareAndSwap(nil, result)
					cancel()
				}
			}
		}
		work()
		workers.lend(helpers.Wait)
		if raise := failure.Load(); raise != nil {
			(*raise)()
		}
		return winner.Load()
	}
}
