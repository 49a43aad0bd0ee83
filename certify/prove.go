// Package certify proves complexity bounds that can be trusted, and renders proofs for people.
//
// [Prove] runs the untrusted search of package prover. It writes each finding as a certificate and counts it
// only once package checker has accepted those very bytes. The final answer also goes to the verified checker.
// [Result.Render] and [Render] set a proof out as text or as a page of HTML.
package certify

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

// Options steers [Prove]. The zero value uses every technique on one goroutine and writes CPF 3.
type Options struct {
	// Search steers the search. Its Progress is not used.
	Search prover.Options
	// UpperOnly keeps lower bounds out of the result. They still tell the search when it can stop.
	UpperOnly bool
	// CPF is the version of the certificate, 2 or 3.
	CPF int
	// ToolVersion is recorded in the certificate.
	ToolVersion string
	// Source, if set, is the content of the problem's file, for the verified checker: see [checker.Options].
	Source string
	// Progress, if not nil, is given the result so far whenever that changes during the search. Calls do not
	// overlap, none follows the return of Prove, and they must not block.
	Progress func(Result)
}

// Result is the best that has been certified.
type Result struct {
	// Problem is the question that was asked.
	Problem cpf.Problem
	// Answer is what Certificate proves, or MAYBE. It says INF or FINITE only with Search.Termination, while
	// Report.Answer always does.
	Answer cpf.Answer
	// Certificate is the bytes that the checker accepted, and Report what it made of them. Both are empty if
	// the answer is MAYBE. Otherwise Report.Verified says that the verified checker has accepted them too,
	// or why it has given no verdict. An answer that it rejects is withdrawn.
	Certificate []byte
	Report      checker.Report
	// FirstUpperAt and UpperAt are when the first and the best upper bound were certified, or zero.
	FirstUpperAt, UpperAt time.Time
	// Status says what the search lacked for an upper bound.
	Status prover.Status
	// Rejected has the reason for each finding that a checker refused. Each is a defect of the search.
	Rejected []string
	// TooLarge says which bound was found but passes a limit on the size of certificates, and which limit. It is mostly
	// empty.
	TooLarge string
	// Crash describes a panic or an error that cut the search short.
	Crash string
	// Stopped says that the context ended before the search did.
	Stopped bool
}

// solverGrace is how long a cancelled search is given to kill its child processes.
const solverGrace = 30 * time.Millisecond

// searchFunc is the type of [prover.Search].
type searchFunc func(context.Context, cpf.Problem, prover.Options, func(prover.Finding) bool) error

// Prove searches for bounds on problem until nothing is left to try, and has the answer verified. If ctx ends
// before that, it returns the best certified result at once, verified or not, and leaves the search and any
// running check to wind down by themselves.
// The error is for options or a problem that the search cannot work with; finding no bound is not an error.
// Beside an error, the answer is MAYBE.
func Prove(ctx context.Context, problem cpf.Problem, options Options) (Result, error) {
	return prove(ctx, problem, options, prover.Search)
}

func prove(ctx context.Context, problem cpf.Problem, options Options, search searchFunc) (Result, error) {
	if options.CPF == 0 {
		options.CPF = 3
	}
	book := newLedger(problem, options)
	book.deadline, _ = ctx.Deadline()
	if options.CPF != 2 && options.CPF != 3 {
		return book.close(), fmt.Errorf("there is no CPF %d: use 2 or 3", options.CPF)
	}
	options.Search.Progress = func(status prover.Status) {
		book.update(func(r *Result) { r.Status = status })
	}
	searching, endSearch := context.WithCancel(ctx)
	finished := make(chan error, 1)
	go func() {
		var err error
		if crash := contain(func() {
			err = search(searching, book.part, options.Search, func(f prover.Finding) bool {
				return searching.Err() == nil && (options.UpperOnly && f.Upper == nil || book.accept(f))
			})
		}); crash != nil {
			book.update(func(r *Result) { r.Crash = crash.Error() })
		}
		finished <- err
	}()

	var err error
	select {
	case err = <-finished:
	case <-ctx.Done():
		select {
		case err = <-finished:
		case <-time.After(solverGrace):
		}
	}
	endSearch() // After a panic, goroutines of the search may still run.
	stopped := ctx.Err() != nil
	if !stopped {
		book.awaitVerification(ctx)
	}
	result := book.close()
	result.Stopped = stopped
	switch {
	case err == nil || errors.Is(err, ctx.Err()):
	case result.Certificate == nil:
		return result, err
	default:
		result.Crash = err.Error()
	}
	return result, nil
}

// contain turns a panic of work into an error, whose lines after the first are the stack.
func contain(work func()) (crash error) {
	defer func() {
		if value := recover(); value != nil {
			crash = fmt.Errorf("panic: %v\n%s", value, debug.Stack())
		}
	}()
	work()
	return nil
}
