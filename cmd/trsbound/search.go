package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/internal/slips"
)

// searchRequest is one run of the prover, as a command asks for it.
type searchRequest struct {
	path string
	// category is empty until the file is read, unless a flag named it.
	category cpf.Category
	// entry names the function whose calls alone are to be bounded, or is empty.
	entry string
	// input is nil until it is read.
	input *input
	// competing is for the competition, which wants MAYBE on a problem that it allows and we cannot take.
	competing bool
	// caveat goes beside an upper bound, and is mostly empty.
	caveat string
	// interrupted says that a signal, and not the time limit, has cut the run short.
	interrupted bool
	// remarks on the file and the solvers, and other notes, were said on standard error. JSON carries them too.
	remarks, notes []string
	failures       solverFailures

	timeout time.Duration
	options certify.Options
	// printer is nil if no readable proof is wanted.
	printer *proofPrinter
}

// newSearchRequest reads the operand and the flags that all such commands have.
func newSearchRequest(c *cli.Context) (*searchRequest, error) {
	path, err := onlyOperand(c, "problem")
	if err != nil {
		return nil, err
	}
	request := &searchRequest{path: path, options: certify.Options{ToolVersion: cliutil.Version()}}
	if request.options.Search.Jobs = c.Int("jobs"); request.options.Search.Jobs < 1 {
		return nil, errors.New("--jobs must be at least 1")
	}
	request.options.Search.SolverFailed = request.failures.add
	request.timeout, err = parseTimeLimit(c.String("timeout"))
	return request, err
}

// run searches until the deadline or a signal, and hands the best result to report, with a context that ends
// when the output is due.
func (r *searchRequest) run(c *cli.Context, report func(context.Context, certify.Result) error) error {
	ctx, release := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer release()
	ctx, cancel := context.WithDeadline(ctx, processStart.Add(r.timeout))
	defer cancel()
	overtime, endOvertime := context.WithCancel(c.Context)
	defer endOvertime()
	context.AfterFunc(ctx, func() {
		time.AfterFunc(renderOvertime, endOvertime)
		time.AfterFunc(time.Second, release) // Should the output block, a further signal must end the process.
	})

	tuneRuntime(r.options.Search.Jobs)
	finishProfile, err := startCPUProfile(r.path)
	if err != nil {
		return err
	}
	result, err := r.search(ctx, c)
	if err != nil {
		return cmp.Or(err, finishProfile())
	}
	if errors.Is(context.Cause(ctx), cliutil.ErrMemory) {
		r.notes = append(r.notes, cliutil.ErrMemory.Error())
		r.preface("The search was " + cliutil.ErrMemory.Error() + ".")
	} else {
		r.interrupted = errors.Is(ctx.Err(), context.Canceled)
	}
	r.warnOfDefects(c, result)
	if result.TooLarge != "" {
		r.note(c, result.TooLarge)
	}
	if result.Status.AboveMaxDegree {
		r.note(c, "the search stopped at a lower bound above --max-degree "+c.String("max-degree"))
	}
	if result.Status.NonPolynomial {
		r.note(c, "the search stopped at a lower bound above all polynomials, which CeTA cannot certify; "+
			"prove without --ceta shows it")
	}
	return cmp.Or(report(overtime, result), finishProfile())
}

func (r *searchRequest) note(c *cli.Context, text string) {
	remark(c, "%s", text)
	r.notes = append(r.notes, text)
}

// adopt makes in the problem that is searched.
func (r *searchRequest) adopt(c *cli.Context, in *input) {
	if r.competing {
		// Its category alone decides, and overlaps are normal in its problems.
		in.notes, in.remarks = nil, slices.DeleteFunc(in.remarks, slips.IsOverlap)
	}
	in.announce(c)
	r.input, r.category, r.options.Source = in, in.category, in.Text
	r.remarks, r.notes = slices.Clone(in.remarks), append(r.notes, in.notes...)
}

func (r *searchRequest) warnOfDefects(c *cli.Context, result certify.Result) {
	r.warnOfSolvers(c)
	for _, reason := range result.Rejected {
		remark(c, "warning: the checker refused a finding, which is not part of the answer: %s", reason)
	}
	if result.Crash != "" {
		remark(c, "warning: the search failed; the answer is the best certified before: %s", result.Crash)
	}
}

// read waits for the problem only until ctx ends, since standard input may never do so. It then gives nil.
func (r *searchRequest) read(ctx context.Context, c *cli.Context) (*input, error) {
	type reading struct {
		in  *input
		err error
	}
	done := make(chan reading, 1)
	go func() {
		in, err := readInput(c, r.path, r.category)
		done <- reading{in, err}
	}()
	select {
	case read := <-done:
		return read.in, read.err
	case <-ctx.Done():
		return nil, nil
	}
}

// preface puts a paragraph after the answer.
func (r *searchRequest) preface(text string) {
	if r.printer != nil {
		r.printer.style.Preface = text
	}
}

// unread is the result for a problem that has not been read.
func (r *searchRequest) unread(preface string) certify.Result {
	r.preface(preface)
	return certify.Result{Answer: cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}, Stopped: true}
}

func (r *searchRequest) search(ctx context.Context, c *cli.Context) (certify.Result, error) {
	in, err := r.read(ctx, c)
	switch {
	case r.competing && errors.Is(err, errors.ErrUnsupported):
		r.note(c, err.Error())
		return r.unread("This kind of problem is not supported: " + err.Error()), nil
	case err != nil:
		return certify.Result{}, err
	case in == nil:
		r.note(c, "stopped before "+inputName(r.path)+" was read")
		return r.unread("The run was stopped before the problem was read."), nil
	}
	r.adopt(c, in)
	if in.ocaml != nil {
		var upperOnly bool
		if r.entry, upperOnly, err = in.entryInOCaml(r.entry); err != nil {
			return certify.Result{}, err
		}
		if upperOnly {
			r.options.UpperOnly = true
			r.note(c, "no lower bound is claimed, since the rules may take more steps than the program")
		}
	}
	asked := in.Problem(r.category)
	makeRoomFor(len(asked.Strict) + len(asked.Weak))
	if r.entry = cmp.Or(r.entry, in.entry); r.entry != "" {
		if asked, err = asked.CallsOf(r.entry); err != nil {
			return certify.Result{}, fmt.Errorf("%s: %w", inputName(r.path), err)
		}
	}
	if r.caveat = in.slips.Caveat(asked); in.ocaml != nil {
		r.caveat = in.ocaml.Assumptions()[0]
	}
	if r.printer != nil {
		r.printer.style.Caveat = r.caveat
	}

	status := startStatusLine(c.App.ErrWriter, "", processStart, r.timeout)
	defer status.clear()
	r.options.Progress = func(result certify.Result) {
		status.update(result)
		if r.printer != nil {
			r.printer.prepare(result)
		}
	}
	return certify.Prove(ctx, asked, r.options)
}
