package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/cpf"
)

func solverCommand() *cli.Command {
	return &cli.Command{
		Name:      "solver",
		Usage:     "prove, called and answering as the termination competition asks",
		ArgsUsage: "PROBLEM",
		Flags: []cli.Flag{
			&cli.BoolFlag{Name: "name", Usage: "print the tool's name and exit", DisableDefaultText: true},
			&cli.StringFlag{Name: "category", Usage: "the competition's `NAME`, such as Runtime_Complexity_Innermost_Rewriting"},
			&cli.BoolFlag{Name: "cert", Usage: "use only CeTA's steps, and print the CPF 3 document as the proof", DisableDefaultText: true},
			timeLimitFlag(),
			jobCountFlag(),
		},
		Action: runSolver,
	}
}

func runSolver(c *cli.Context) error {
	if c.Bool("name") {
		_, err := fmt.Fprintln(c.App.Writer, c.App.Name)
		return err
	}
	request, err := newSearchRequest(c)
	if err != nil {
		return err
	}
	name := c.String("category")
	if name == "" {
		return errors.New("solver needs --category, such as --category=Runtime_Complexity_Innermost_Rewriting")
	}
	if request.category, err = cpf.ParseCategoryName(name); err != nil {
		return err
	}
	if name == string(request.category) {
		return errors.New("solver takes only the competition's names, such as Runtime_Complexity_Full_Rewriting")
	}
	request.competing = true
	// The competition kills at the limit, and its clock includes starting the container.
	request.timeout -= min(request.timeout/10, 2*time.Second)

	if request.options.Search.CeTA = c.Bool("cert"); !c.Bool("cert") {
		request.options.Search.Termination = true
		request.printer = &proofPrinter{style: certify.Style{Name: inputName(request.path)}}
	}
	return request.run(c, func(ctx context.Context, result certify.Result) error {
		if request.printer != nil {
			return request.printer.print(ctx, c.App.Writer, result)
		}
		return printCertified(c.App.Writer, result)
	})
}

// printCertified spells the bound as CeTA reads it: no lower bound, and O(n^0) for O(1).
func printCertified(w io.Writer, result certify.Result) error {
	if result.Answer.Upper == cpf.Unknown {
		_, err := fmt.Fprintln(w, "MAYBE")
		return err
	}
	_, err := fmt.Fprintf(w, "WORST_CASE(?,O(n^%d))\n%s", result.Answer.Upper, result.Certificate)
	return err
}
