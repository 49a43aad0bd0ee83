package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
)

func costCommand() *cli.Command {
	return &cli.Command{
		Name:      "cost",
		Usage:     "print a verified formula for what each function costs",
		ArgsUsage: "FILES",
		Description: "FILES is a rewrite system, or OCaml files and folders that are one program.\n" +
			"--save and --check take any number of both kinds. --check exits with 1 if a function got slower.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "entry", Usage: "ask for `FUNCTION` alone"},
			&cli.StringFlag{Name: "at", Usage: "evaluate the formula at `CALL`, and run it to count its cost"},
			&cli.Int64Flag{Name: "max-steps", Value: cost.DefaultMaxSteps, Usage: "stop the run of --at after `N` steps"},
			metricFlag(),
			&cli.StringFlag{Name: "timeout", Value: cost.DefaultTimeout.String(),
				Usage: "`TIME` for each function, such as 500ms, 2m or 30 (seconds)"},
			jobCountFlag(),
			&cli.StringFlag{Name: "cert", Usage: "write one certificate for all formulas to `FILE`", TakesFile: true},
			&cli.StringFlag{Name: "save", Usage: "write a baseline of the formulas into `FOLDER`", TakesFile: true},
			&cli.StringFlag{Name: "check", Usage: "compare with the baseline in `FOLDER`", TakesFile: true},
			&cli.StringFlag{Name: "format", Value: "text",
				Usage: "print `FORMAT` text, json or html; with --check text, json, junit, markdown or github"},
		},
		Action: runCost,
	}
}

func costOptions(c *cli.Context) (o cost.Options, err error) {
	o = cost.Options{At: c.String("at"), MaxSteps: c.Int64("max-steps"), Jobs: c.Int("jobs")}
	switch {
	case c.NArg() == 0:
		return o, fmt.Errorf("cost takes a rewrite system, or OCaml files (see '%s --help')", c.Command.HelpName)
	case o.Jobs < 1:
		return o, errors.New("--jobs must be at least 1")
	case o.MaxSteps < 1:
		return o, errors.New("--max-steps must be at least 1")
	case c.IsSet("at") && o.At == "":
		return o, errors.New("--at needs a call")
	}
	if o.Entry, err = chosenEntry(c); err == nil {
		o.Timeout, err = parseTimeLimit(c.String("timeout"))
	}
	return o, err
}

// untilSignal is a context that the first signal ends. Should the output block, a further one ends the process.
func untilSignal(c *cli.Context) (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, release)
	return ctx, release
}

func runCost(c *cli.Context) error {
	options, err := costOptions(c)
	if err != nil {
		return err
	}
	tuneRuntime(options.Jobs)
	finishProfile, err := startCPUProfile(c.Args().First())
	if err != nil {
		return err
	}
	if c.IsSet("save") || c.IsSet("check") {
		return cmp.Or(runGate(c, options), finishProfile())
	}
	return cmp.Or(printCosts(c, options), finishProfile())
}

func printCosts(c *cli.Context, options cost.Options) error {
	format, err := chosenFormat(c, "text", "json", "html")
	if err != nil {
		return err
	}
	in, err := readOneProgram(c)
	if err != nil {
		return err
	}
	for _, path := range in.paths {
		if err := checkDestination(c.String("cert"), path); err != nil {
			return err
		}
	}
	if options.At == "" {
		options.Entry = cmp.Or(options.Entry, in.entry)
	}
	ctx, release := untilSignal(c)
	defer release()
	stopProgress := showProgress(c, &options)
	table, err := cost.Find(ctx, in.programs[0], options)
	if stopProgress(); err != nil {
		return err
	}
	// The file comes first, so that it exists when a script reads the table.
	saveErr := saveCostCertificate(c, table, in)
	switch format {
	case "json":
		err = writeJSON(c.App.Writer, struct {
			*cost.Table
			costRemarks
		}{table, in.costRemarks})
	case "html":
		err = table.WriteHTML(ctx, c.App.Writer)
	default:
		err = table.WriteText(c.App.Writer)
	}
	return cmp.Or(saveErr, err)
}

func saveCostCertificate(c *cli.Context, table *cost.Table, in *costInput) error {
	path := c.String("cert")
	if path == "" {
		return nil
	}
	certificate, err := table.Certificate(c.Context, cliutil.Version())
	if errors.Is(err, cost.ErrNoFormula) {
		in.note(c, err.Error()+", so "+path+" is not written")
		return nil
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(path, certificate)
}

// writeJSON leaves the signs of inequalities as they are.
func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
