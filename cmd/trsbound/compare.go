package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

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
			"Exits 1 if a lower bound is above an upper bound, or if --no-worse finds a worse one.",
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "upper", Value: compare.UsualColumns.Upper,
				Usage: "the table's `COLUMN` of upper bounds, or '' for none"},
			&cli.StringFlag{Name: "lower", Value: compare.UsualColumns.Lower,
				Usage: "the table's `COLUMN` of lower bounds, or '' for none"},
			&cli.BoolFlag{Name: "list", Usage: "name the problems that are won, lost, better or worse"},
			&cli.BoolFlag{Name: "no-worse", Usage: "name each bound that is worse than the second side's, and then fail"},
			&cli.StringFlag{Name: "keep-best", TakesFile: true,
				Usage: "compare nothing, but merge the best bounds of any number of sides into `TABLE`"},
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
	if c.IsSet("keep-best") {
		return keepBest(c, format)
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
	case len(sides) == 1 && c.Bool("no-worse"):
		return errors.New("--no-worse needs a second side, such as a table of best answers")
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
	return reportComparison(c, comparison, format)
}

func reportComparison(c *cli.Context, comparison *compare.Comparison, format string) (err error) {
	var shortfalls []string
	if c.Bool("no-worse") {
		shortfalls = comparison.Shortfalls()
	}
	if format == "json" {
		err = writeIndentedJSON(c.App.Writer, comparison.Report())
	} else {
		text := comparison.Text(c.Bool("list"))
		if c.Bool("no-worse") {
			text += strings.Join(append(shortfalls, fmt.Sprintf("worse bounds: %d\n", len(shortfalls))), "\n")
		}
		_, err = io.WriteString(c.App.Writer, text)
	}
	switch {
	case err != nil:
		return err
	case len(comparison.Contradictions) > 0:
		return cli.Exit("a lower bound is above an upper bound, so one of them is wrong", 1)
	case len(shortfalls) > 0:
		return cli.Exit("a bound is worse than that of the second side", 1)
	}
	return nil
}

func keepBest(c *cli.Context, format string) error {
	for _, other := range []string{"list", "no-worse", "plot"} {
		if c.IsSet(other) {
			return fmt.Errorf("--keep-best and --%s cannot be combined", other)
		}
	}
	path := c.String("keep-best")
	if path == "" || c.NArg() == 0 {
		return errors.New("--keep-best needs a table, and then the result files to merge into it")
	}
	sides, err := loadSides(c)
	if err != nil {
		return err
	}
	kept, err := compare.KeepBest(path, sides)
	switch {
	case err != nil:
		return err
	case format == "json":
		return writeIndentedJSON(c.App.Writer, kept)
	}
	_, err = fmt.Fprintf(c.App.Writer, "Saved %s. Problems: %d, of which %d are new and %d have a better bound.\n",
		path, kept.Problems, kept.Added, kept.Improved)
	return err
}
