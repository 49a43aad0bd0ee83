package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "check a certificate and set its proof out for reading",
		ArgsUsage: "CERTIFICATE",
		Description: "CERTIFICATE is a CPF 2 or CPF 3 file from any tool, or - for standard input. An answer line\n" +
			"before the XML is checked too. The exit code is 0 if it is certified, 1 if it is rejected and\n" +
			"2 if it is unsupported.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text or html"},
			&cli.StringFlag{Name: "problem", Usage: "the certificate must be about the problem in `FILE`", TakesFile: true},
			&cli.StringFlag{Name: "category",
				Usage: "the certificate must be about category `NAME`: rci, rc, rcp, dci or dc"},
			&cli.StringFlag{Name: "entry", Usage: "the certificate must be about the calls of `FUNCTION` alone"},
			&cli.StringFlag{Name: "answer", Usage: "the certificate must prove `ANSWER`, such as 'WORST_CASE(?,O(n^2))'"},
			&cli.BoolFlag{Name: "verified", DisableDefaultText: true,
				Usage: "require that the checker which is proved correct in Coq accepts too"},
			&cli.BoolFlag{Name: "allow-assumptions", Usage: "go on past the open ends of a proof", DisableDefaultText: true},
		},
		Action: runExplain,
	}
}

func runExplain(c *cli.Context) error {
	path, err := onlyOperand(c, "certificate")
	if err != nil {
		return err
	}
	format, err := chosenFormat(c, "text", "html")
	if err != nil {
		return err
	}
	options, err := explainOptions(c)
	if err != nil {
		return err
	}
	input, err := openInput(c, path)
	if err != nil {
		return err
	}
	defer input.Close()

	report := checker.CheckContext(c.Context, input, options)
	if err := certify.Render(c.App.Writer, report, certify.Style{HTML: format == "html", Name: inputName(path)}); err != nil {
		return err
	}
	switch report.Verdict {
	case checker.Certified, checker.Open:
		return nil
	case checker.Unsupported:
		return cli.Exit("", 2)
	}
	return cli.Exit("", 1)
}

// explainOptions also supplies the parts that a CPF 3 document may leave out.
func explainOptions(c *cli.Context) (checker.Options, error) {
	options := checker.Options{AllowAssumptions: c.Bool("allow-assumptions")}
	if options.Verified = c.Bool("verified"); options.Verified && options.AllowAssumptions {
		return options, errors.New("--verified and --allow-assumptions cannot be combined")
	}
	if c.Args().First() == "-" && c.String("problem") == "-" {
		return options, errors.New("standard input can be read only once")
	}
	var err error
	if options.Category, err = chosenCategory(c); err != nil {
		return options, err
	}
	if options.Entry, err = chosenEntry(c); err != nil {
		return options, err
	}
	if c.IsSet("answer") {
		answer, err := cpf.ParseAnswer(c.String("answer"))
		if err != nil {
			return options, err
		}
		options.Answer = &answer
	}
	if c.IsSet("problem") {
		in, err := readInput(c, c.String("problem"), options.Category)
		if err != nil {
			return options, err
		}
		in.announce(c)
		options.Problem, options.Source, options.Prices = new(in.Problem(in.category)), in.Text, in.Costs
	}
	return options, nil
}
