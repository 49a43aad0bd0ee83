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

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/baseline"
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
				Usage: "`NAME` is rci for innermost, rc for full, or rcp for parallel innermost rewriting"},
			&cli.StringFlag{Name: "timeout", Value: "10s",
				Usage: "`TIME` for each function, such as 500ms, 2m or 30 (seconds)"},
			metricFlag(),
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
	function inputFunction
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
	functions := request.input.functions(whole)
	table := newTextTable(text, whole, functions)
	var rows []functionSummary
	var proofs []baseline.Proof
	err = request.boundFunctions(ctx, c, whole, functions, func(bounds functionBounds) error {
		rows = append(rows, summarizeFunction(bounds))
		if folder != nil {
			name := bounds.function.name
			proofs = append(proofs, baseline.Proof{Function: name, Answer: bounds.Answer, Certificate: bounds.Certificate})
		}
		return table.add(bounds)
	})
	if err != nil {
		return err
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
	case in.ocaml != nil && c.IsSet("certs"):
		err = errors.New("cpfcheck reads no OCaml, so --certs needs the rules that 'trsbound convert' prints; " +
			"'trsbound cost --save' guards OCaml as it is")
	case len(whole.Functions()) == 0:
		err = errors.New(inputName(r.path) + " has no rules, and so no functions")
	}
	return whole, err
}
