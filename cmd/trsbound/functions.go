package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/baseline"
	"github.com/trsbound/trsbound/internal/rewrite"
)

func functionsCommand() *cli.Command {
	return &cli.Command{
		Name:      "functions",
		Usage:     "print a table of each function's certified bounds",
		ArgsUsage: "PROBLEM",
		Description: "Does what 'prove --termination --entry F' does for each function F, in the order of the file.\n" +
			"Any answers exit with 0. With --certs, only 0 means that the folder was replaced.",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "category", DefaultText: "what the file declares, else rci",
				Usage: "`NAME` is rci for innermost rewriting, or rc for full rewriting"},
			&cli.StringFlag{Name: "timeout", Value: "10s",
				Usage: "`TIME` for each function, such as 500ms, 2m or 30 (seconds)"},
			jobCountFlag(),
			&cli.StringFlag{Name: "certs", TakesFile: true,
				Usage: "save the certificates in `FOLDER`, with a " + baseline.ManifestName + " for cpfcheck"},
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text or json"},
		}, techniqueFlags()),
		Action: runFunctions,
	}
}

// functionBounds is what has been certified for the calls of one function.
type functionBounds struct {
	function cpf.Symbol
	certify.Result
	// skipped says that a signal came before the function's turn.
	skipped bool
	// caveat says that the upper bound may be low only because evaluation gets stuck, at the line stuckAt.
	caveat  string
	stuckAt int
}

func runFunctions(c *cli.Context) error {
	request, err := newSearchRequest(c)
	if err != nil {
		return err
	}
	format, err := chosenFormat(c, "text", "json")
	if err != nil {
		return err
	}
	request.options.Search.Termination = true
	if err := parseTechniqueFlags(c, &request.options.Search); err != nil {
		return err
	}
	whole, err := request.readProgram(c)
	if err != nil {
		return err
	}
	folder, err := request.openFolder(c, whole)
	if err != nil {
		return err
	}

	ctx, release := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer release()
	context.AfterFunc(ctx, release) // Should the output block, a further signal must end the process.
	tuneRuntime(request.options.Search.Jobs)
	text := io.Discard
	if format == "text" {
		text = c.App.Writer
	}
	table := newTextTable(text, whole)
	var rows []functionSummary
	var proofs []baseline.Proof
	for _, f := range whole.Functions() {
		bounds, err := request.boundCalls(ctx, c, whole, f)
		if err == nil {
			err = table.add(bounds)
		}
		if err != nil {
			return err
		}
		if rows = append(rows, summarizeFunction(bounds)); folder != nil {
			proof := baseline.Proof{Function: f.String(), Answer: bounds.Answer, Certificate: bounds.Certificate}
			proofs = append(proofs, proof)
		}
	}
	request.interrupted = ctx.Err() != nil
	if err := table.finish(); err != nil {
		return err
	}
	report := func(paths []string, saveErr error) error {
		if format == "text" {
			return nil
		}
		return request.writeFunctions(c.App.Writer, rows, paths, saveErr)
	}
	if folder == nil {
		return report(nil, nil)
	}
	return request.saveFolder(ctx, c, folder, proofs, report)
}

// readProgram reads a problem that has functions to speak of.
func (r *searchRequest) readProgram(c *cli.Context) (whole cpf.Problem, err error) {
	asked, err := chosenCategory(c)
	if err != nil {
		return whole, err
	}
	in, err := readInput(c, r.path, asked)
	if err != nil {
		return whole, err
	}
	r.adopt(c, in)
	switch whole = in.Problem(r.category); {
	case !whole.Start.Runtime:
		err = fmt.Errorf("%s has no bounds by function, since any term is a start term: use --category rci or rc",
			r.category)
	case len(whole.Functions()) == 0:
		err = errors.New(inputName(r.path) + " has no rules, and so no functions")
	}
	return whole, err
}

func (r *searchRequest) boundCalls(
	ctx context.Context, c *cli.Context, whole cpf.Problem, f cpf.Symbol,
) (functionBounds, error) {
	bounds := functionBounds{function: f, skipped: ctx.Err() != nil}
	if bounds.skipped {
		bounds.Answer = cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}
		return bounds, nil
	}
	calls, err := whole.CallsOf(f.String())
	if err != nil {
		return bounds, err
	}
	ctx, cancel := context.WithTimeout(ctx, r.timeout)
	defer cancel()
	status := startStatusLine(c.App.ErrWriter, rewrite.Name(f)+": ", time.Now(), r.timeout)
	options := r.options
	options.Progress = status.update
	bounds.Result, err = certify.Prove(ctx, calls, options)
	status.clear()
	r.warnOfDefects(c, bounds.Result)
	if bounds.Answer.Finite || bounds.Answer.Upper != cpf.Unknown {
		bounds.caveat, bounds.stuckAt = r.input.slips.Caveat(calls), r.input.slips.StuckAt(calls)
	}
	return bounds, err
}
