package main

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/reach"
)

// functionSearch is the search for the bounds of one function, which runs beside those of others.
type functionSearch struct {
	// begun gives its status line once it has a job, and done is closed when bounds and err are set.
	begun  chan *statusLine
	done   chan struct{}
	bounds functionBounds
	err    error
}

// boundFunctions searches side by side, and hands the bounds to take in the order of the file.
func (r *searchRequest) boundFunctions(
	ctx context.Context, c *cli.Context, whole cpf.Problem, functions []inputFunction, take func(functionBounds) error,
) error {
	index := reach.NewIndex(whole)
	// The questions differ only in their entry.
	calls, err := whole.CallsOf(whole.Functions()[0].String())
	if err != nil {
		return err
	}
	searches := make([]*functionSearch, len(functions))
	for i, f := range functions {
		searches[i] = &functionSearch{begun: make(chan *statusLine, 1), done: make(chan struct{})}
		searches[i].bounds.function = f
	}
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()
	var started atomic.Int64
	jobs := max(r.options.Search.Jobs, 1)
	for range min(jobs, len(functions)) {
		workers.Go(func() {
			for i := int(started.Add(1)) - 1; i < len(searches); i = int(started.Add(1)) - 1 {
				// Jobs that no further function needs are shared out.
				r.boundCalls(ctx, searches[i], calls, index, max(jobs/(len(searches)-i), 1))
			}
		})
	}
	for _, s := range searches {
		status := <-s.begun
		status.show(c.App.ErrWriter, r.timeout)
		<-s.done
		status.clear()
		if s.err != nil {
			return s.err
		}
		r.warnOfDefects(c, s.bounds.Result)
		if err := take(s.bounds); err != nil {
			return err
		}
		s.bounds = functionBounds{} // Its proof can go.
	}
	return nil
}

// boundCalls asks only about the rules that the function can reach.
func (r *searchRequest) boundCalls(
	ctx context.Context, s *functionSearch, calls cpf.Problem, index *reach.Index, jobs int,
) {
	defer close(s.done)
	status := &statusLine{subject: s.bounds.function.shown + ": ", since: time.Now()}
	s.begun <- status
	if s.bounds.skipped = ctx.Err() != nil; s.bounds.skipped || s.bounds.function.obstacle != "" {
		s.bounds.Answer = cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}
		return
	}
	calls.Start.Defined = []cpf.Symbol{s.bounds.function.symbol}
	part, options := index.Part(calls), r.options
	options.Search.Jobs, options.Progress, options.UpperOnly = jobs, status.update, s.bounds.function.upperOnly
	if len(part.Strict)+len(part.Weak) < len(calls.Strict)+len(calls.Weak) {
		options.Source = "" // The file is not what is asked about.
	}
	ctx, cancel := context.WithTimeout(ctx, r.timeout)
	defer cancel()
	s.bounds.Result, s.err = certify.Prove(ctx, part, options)
	s.bounds.Status.Recursions = r.input.inSourceNames(s.bounds.Status.Recursions)
	if s.bounds.Answer.Finite || s.bounds.Answer.Upper != cpf.Unknown {
		s.bounds.caveat, s.bounds.stuckAt = r.input.slips.Caveat(part), r.input.slips.StuckAt(part)
	}
}
