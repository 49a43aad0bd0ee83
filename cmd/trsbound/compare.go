package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/compare"
	"github.com/trsbound/trsbound/internal/atomicfile"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "sum up a result file, alone or beside another or a table of known bounds",
		ArgsUsage: "RESULTS [RESULTS|TABLE.tsv|NAME.VBS.json...]",
		Description: "Counts bounds by category and degree on the problems that both sides have.\n" +
			"Exits 1 if a lower bound is above an upper bound.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "upper", Value: "best_upper", Usage: "the table's `COLUMN` of upper bounds, or '' for none"},
			&cli.StringFlag{Name: "lower", Value: "best_lower", Usage: "the table's `COLUMN` of lower bounds, or '' for none"},
			&cli.BoolFlag{Name: "list", Usage: "name the problems that are won, lost, better or worse"},
			&cli.StringFlag{Name: "format", Value: "text", Usage: "print `FORMAT` text or json"},
			&cli.StringFlag{Name: "plot", TakesFile: true, Usage: "write a cactus plot as SVG to `FILE`"},
		},
		Action: runCompare,
	}
}

// loadSides makes one side of all the competition's tables, since each has only one category.
func loadSides(c *cli.Context) (sides []*compare.Side, err error) {
	var competition *compare.Side
	for _, path := range c.Args().Slice() {
		side, err := compare.Load(path, compare.Columns{Upper: c.String("upper"), Lower: c.String("lower")})
		if err != nil {
			return nil, err
		}
		for _, warning := range side.Warnings {
			fmt.Fprintln(c.App.ErrWriter, warning)
		}
		switch {
		case !compare.IsVBS(path):
			sides = append(sides, side)
		case competition == nil:
			sides, competition = append(sides, side), side
		default:
			if err := competition.Merge(side); err != nil {
				return nil, err
			}
		}
	}
	return sides, nil
}

func runCompare(c *cli.Context) error {
	format, err := chosenFormat(c, "text", "json")
	if err != nil {
		return err
	}
	if c.IsSet("plot") {
		if err := atomicfile.CheckDestination(c.String("plot"), c.Args().Slice()...); err != nil {
			return err
		}
	}
	sides, err := loadSides(c)
	switch {
	case err != nil:
		return err
	case len(sides) == 0:
		return errors.New("compare needs a result file, and at most one more or a table")
	case len(sides) > 2:
		return errors.New("compare has two sides at most: each a result file, a table, or the competition's tables")
	}
	comparison, err := compare.New(c.Context, sides...)
	if err != nil {
		return err
	}
	if c.IsSet("plot") { // It comes first, since a reader of the output may not wait for the end.
		if err := atomicfile.Write(c.String("plot"), comparison.Cactus()); err != nil {
			return err
		}
	}
	if format == "json" {
		err = writeIndentedJSON(c.App.Writer, comparison.Report())
	} else {
		_, err = io.WriteString(c.App.Writer, comparison.Text(c.Bool("list")))
	}
	if err != nil {
		return err
	}
	if len(comparison.Contradictions) > 0 {
		return cli.Exit("a lower bound is above an upper bound, so one of them is wrong", 1)
	}
	return nil
}
