// Package cost finds what each function of a program costs in terms of its arguments, under innermost evaluation:
//
//	reverse(xs)   <= (n^2 + 3n)/2 + 1     n = length of xs
//
// [Find] gives a formula only after the checker that is proved correct in Coq has accepted its certificate. [Save] and
// [Check] hold a program to its formulas as it changes.
package cost

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/slips"
)

// Program is a rewrite system, or some OCaml files. It is for one call of this package at a time.
type Program struct{ source *program.Program }

// FromRules is the rules of a file with the given name. A step costs what the file says, and otherwise 1.
func FromRules(name string, file *problem.File) *Program {
	return &Program{program.FromRules(name, file)}
}

// Source is the Name and the Content of an OCaml file.
type Source = ocaml.Source

// Metric is what is counted in OCaml.
type Metric = ocaml.Metric

// The metrics: the function bodies that are entered, and the sum of the arguments of Raml.tick.
const Calls, Ticks = ocaml.Calls, ocaml.Ticks

// FromOCaml translates some files as one program. The translation is outside the proofs.
func FromOCaml(sources []Source, metric Metric) (*Program, error) {
	if metric != Calls && metric != Ticks {
		return nil, fmt.Errorf("unknown metric %q: use one of %s, %s", metric, Calls, Ticks)
	}
	translated, err := ocaml.Read(sources, metric)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, source := range sources {
		names = append(names, source.Name)
	}
	return &Program{program.FromOCaml(strings.Join(names, ", "), translated)}, nil
}

// Options steers a search. The zero value asks for all functions, one at a time.
type Options struct {
	// Entry asks for one function. At asks for the function of one call, and for what that call costs. They are for
	// [Find] alone.
	Entry, At string
	// MaxSteps limits the run of At. It is [DefaultMaxSteps] if it is 0.
	MaxSteps int64
	// Timeout is for each function. It is [DefaultTimeout] if it is 0.
	Timeout time.Duration
	// Jobs is how many functions are analysed side by side.
	Jobs int
	// Progress, if not nil, is told whenever a function is begun or done. Calls do not overlap, and must not block.
	Progress func(Progress)
	// Partial, if not nil, is given after each function what [Find] would return if it were interrupted then. Calls
	// do not overlap.
	Partial func(*Table)
}

// The limits that hold unless [Options] has others.
const (
	DefaultTimeout  = 10 * time.Second
	DefaultMaxSteps = 10_000_000
)

// Progress is how far a search has come.
type Progress struct {
	Done, Total int
	// Oldest is the function that has been worked on for the longest time, if any is.
	Oldest string
}

// Find gives each function a formula, or else a degree or a reason. If ctx ends, it returns what it has. The error is
// for an Entry or At that the program does not have.
func Find(ctx context.Context, p *Program, o Options) (*Table, error) {
	table := &Table{source: p.source, Unit: p.source.Unit()}
	functions, call, err := o.choose(ctx, p.source)
	if err != nil {
		return nil, err
	}
	var warned slips.Report
	if p.source.OCaml != nil {
		table.Assumptions = p.source.OCaml.Assumptions()
	} else {
		warned = slips.Find(p.source.File, cpf.RCI)
	}
	effort := proof.Effort{Work: cmp.Or(o.Timeout, DefaultTimeout), Patience: 1}
	table.Functions = make([]Function, len(functions))
	o.fill(ctx, table, functions, func(ctx context.Context, f *program.Function) Function {
		return analyse(ctx, p.source, f, effort, warned)
	})
	if call != nil {
		table.At = table.Functions[0].evaluate(ctx, o.At, call, cmp.Or(o.MaxSteps, DefaultMaxSteps))
	}
	table.Interrupted = ctx.Err() != nil
	return table, nil
}

func (o Options) choose(ctx context.Context, p *program.Program) ([]*program.Function, *program.Call, error) {
	var entry *program.Function
	if o.Entry != "" {
		var err error
		if entry, err = p.Find(o.Entry); err != nil {
			return nil, nil, err
		}
	}
	switch {
	case o.At == "" && entry == nil:
		return p.Functions, nil, nil
	case o.At == "":
		return []*program.Function{entry}, nil, nil
	}
	call, err := p.Call(ctx, o.At)
	if err == nil && entry != nil && entry != call.Function {
		err = errors.New("it is no call of the entry " + entry.Name)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("the call: %w", err)
	}
	return []*program.Function{call.Function}, call, nil
}

// fill starts from rows that say "not tried", so that the table is whole at any time.
func (o Options) fill(ctx context.Context, table *Table, functions []*program.Function,
	rowOf func(context.Context, *program.Function) Function,
) {
	ended, end := context.WithCancel(ctx)
	end()
	for i, f := range functions {
		table.Functions[i] = rowOf(ended, f)
	}
	var lock sync.Mutex
	o.forEach(functions, func(i int) {
		row := rowOf(ctx, functions[i])
		lock.Lock()
		defer lock.Unlock()
		if table.Functions[i] = row; o.Partial != nil {
			partial := *table
			partial.Functions, partial.Interrupted = slices.Clone(table.Functions), true
			o.Partial(&partial)
		}
	})
}

// forEach works on the functions side by side, and tells of the progress.
func (o Options) forEach(functions []*program.Function, work func(i int)) {
	var lock sync.Mutex
	progress, oldest, done := Progress{Total: len(functions)}, 0, make([]bool, len(functions))
	note := func(i int, finished bool) {
		lock.Lock()
		defer lock.Unlock()
		if done[i] = finished; finished {
			progress.Done++
		}
		for oldest < len(done) && done[oldest] {
			oldest++
		}
		if progress.Oldest = ""; oldest < len(done) {
			progress.Oldest = functions[oldest].Name
		}
		if o.Progress != nil {
			o.Progress(progress)
		}
	}
	// A goroutine for each function would grow a new stack each time, which is slow beside a verification.
	var workers sync.WaitGroup
	var taken atomic.Int64
	for range min(max(o.Jobs, 1), len(functions)) {
		workers.Go(func() {
			for i := int(taken.Add(1) - 1); i < len(functions); i = int(taken.Add(1) - 1) {
				note(i, false)
				work(i)
				note(i, true)
			}
		})
	}
	workers.Wait()
}
