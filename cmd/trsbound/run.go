package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// maxTermBytes bounds a term on standard input.
const maxTermBytes = 32 << 20

const innermost, outermost = "innermost", "outermost"

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "rewrite a term and count the steps",
		ArgsUsage: "PROBLEM TERM",
		Description: "TERM is written like 'plus(s^3(0), s(0))' or '(plus (s 0) 0)', or is - for standard input.\n" +
			"For an OCaml file it is a call such as 'sort [3; 1; 2]'.\n" +
			"The exit code is 0 at a normal form, stuck or not, and 1 if the run stops before it.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "category", DefaultText: "what the file declares, else rci",
				Usage: "`NAME` is rci or dci for innermost rewriting, rc or dc for full rewriting, rcp to count rounds"},
			&cli.StringFlag{Name: "redex", DefaultText: "outermost in full rewriting",
				Usage: "take the leftmost redex of this `KIND`: innermost or outermost"},
			&cli.BoolFlag{Name: "last-rule", Usage: "of the rules that match, take the last", DisableDefaultText: true},
			&cli.Int64Flag{Name: "max-steps", Value: 1_000_000, Usage: "stop after `N` steps, strict or weak"},
			metricFlag(),
			timeLimitFlag(),
			&cli.BoolFlag{Name: "trace", Usage: "print each step", DisableDefaultText: true},
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text or json"},
		},
		Action: runTerm,
	}
}

// termRun is one run of a term.
type termRun struct {
	*input
	problem  cpf.Problem
	redex    string
	lastRule bool
	start    *rewrite.Term
	maxSteps int64
	result   rewrite.Result
	// call is nil unless the input is OCaml.
	call *ocaml.Call
}

func runTerm(c *cli.Context) error {
	format, err := chosenFormat(c, "text", "json")
	if err != nil {
		return err
	}
	if format == "json" && c.Bool("trace") {
		return errors.New("--trace needs --format text")
	}
	timeout, err := parseTimeLimit(c.String("timeout"))
	if err != nil {
		return err
	}
	run, err := newTermRun(c)
	if err != nil {
		return err
	}
	system, err := run.readTerm(c)
	if err != nil {
		return err
	}

	ctx, release := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer release()
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	context.AfterFunc(ctx, release) // Should the output block, a further signal must end the process.
	out := bufio.NewWriter(c.App.Writer)
	options := rewrite.Options{
		Outermost: run.redex == outermost, LastRule: run.lastRule, MaxSteps: run.maxSteps, Cost: run.Cost,
	}
	if c.Bool("trace") {
		options.Trace = tracer(out, run.problem)
	}
	run.result = system.Run(ctx, run.start, options)
	switch {
	case format == "json":
		err = run.writeJSON(out)
	case run.call != nil:
		run.writeOCaml(out)
	default:
		run.writeText(out, c.Bool("trace"))
	}
	if err := cmp.Or(err, out.Flush()); err != nil || run.result.End == rewrite.NormalForm {
		return err
	}
	return cli.Exit("", 1)
}

func newTermRun(c *cli.Context) (*termRun, error) {
	if c.NArg() != 2 {
		return nil, fmt.Errorf("run takes a problem file and one term, in quotes (see '%s --help')", c.Command.HelpName)
	}
	path := c.Args().First()
	run := &termRun{redex: c.String("redex"), lastRule: c.Bool("last-rule"), maxSteps: c.Int64("max-steps")}
	switch {
	case path == "-" && c.Args().Get(1) == "-":
		return nil, errors.New("the problem and the term cannot both come from standard input")
	case run.maxSteps < 1:
		return nil, errors.New("--max-steps must be at least 1")
	case c.IsSet("redex") && run.redex != innermost && run.redex != outermost:
		return nil, unknownChoice("kind of redex", run.redex, []string{innermost, outermost})
	}
	category, err := chosenCategory(c)
	if err != nil {
		return nil, err
	}
	if run.input, err = readInput(c, path, category); err != nil {
		return nil, err
	}
	if run.ocaml != nil {
		run.notes = nil // They are about proofs.
	}
	run.announce(c)
	if run.problem = run.Problem(run.category); !run.problem.Strategy.Innermost {
		run.redex = cmp.Or(run.redex, outermost)
	} else if run.redex = cmp.Or(run.redex, innermost); run.redex == outermost {
		return nil, fmt.Errorf("%s allows only innermost redexes; --category rc or dc allows all", run.category)
	}
	return run, nil
}

// readTerm sets the start term, and gives the system that it belongs to.
func (r *termRun) readTerm(c *cli.Context) (*rewrite.System, error) {
	text := c.Args().Get(1)
	if text == "-" {
		decoded := transform.NewReader(c.App.Reader, unicode.BOMOverride(transform.Nop))
		data, err := io.ReadAll(io.LimitReader(decoded, maxTermBytes+1))
		if err != nil {
			return nil, fmt.Errorf("the term: %w", err)
		}
		if text = string(data); len(text) > maxTermBytes {
			return nil, fmt.Errorf("the term is longer than the limit of %d MiB", maxTermBytes>>20)
		}
	}
	if r.ocaml != nil {
		if err := r.adoptCall(text); err != nil {
			return nil, err
		}
		system := rewrite.New(r.problem)
		r.start = system.Term(r.call.Run)
		return system, nil
	}
	system := rewrite.New(r.problem)
	term, unknown, err := system.Parse(text)
	if err != nil {
		return nil, fmt.Errorf("the term: %w", err)
	}
	if len(unknown) > 0 {
		const shown = 5
		listed := fmt.Sprintf("%.60q", unknown[:min(len(unknown), shown)])
		if listed = listed[1 : len(listed)-1]; len(unknown) > shown {
			listed += " ..."
		}
		note := "names that the problem lacks are taken as variables: " + listed
		r.notes = append(r.notes, note)
		remark(c, "note: %s", note)
	}
	r.start = term
	return system, nil
}
