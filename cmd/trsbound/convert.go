package main

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/internal/cliutil"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name:      "convert",
		Usage:     "print any input as rewrite rules in ARI",
		ArgsUsage: "FILES",
		Description: "FILES is a problem, a certificate, or OCaml files and folders that are one program.\n" +
			"The output is what 'cpfcheck --problem' needs for a certificate about OCaml.",
		Flags:  []cli.Flag{metricFlag()},
		Action: runConvert,
	}
}

func runConvert(c *cli.Context) error {
	in, err := readForConversion(c)
	if err != nil {
		return err
	}
	in.notes = nil
	in.announce(c)
	var out bytes.Buffer
	comment := func(line string) { fmt.Fprintln(&out, ";", cliutil.Printable(line)) }
	if in.ocaml != nil {
		comment(fmt.Sprintf("Translated from OCaml. The rules count %s, at a cost of %s for one.",
			in.ocaml.Metric, in.ocaml.Scale))
		for _, assumption := range in.ocaml.Assumptions() {
			comment(assumption)
		}
		for _, f := range in.functions(in.Problem(in.category)) {
			if f.obstacle != "" {
				comment(f.shown + " has no rules: " + f.obstacle)
			} else if f.symbol.Name != f.shown {
				comment(f.shown + " is " + f.symbol.Name)
			}
		}
	}
	if in.Category != "" {
		comment("@category " + string(in.Category))
	}
	text, renamed := in.ARI()
	if len(renamed.Symbols) > 0 {
		remark(c, "%s", "some symbols have new names, since ARI cannot hold theirs")
	}
	_, err = c.App.Writer.Write(append(out.Bytes(), text...))
	return err
}

func readForConversion(c *cli.Context) (*input, error) {
	if paths := c.Args().Slice(); len(paths) > 1 && allOCaml(paths) {
		return readOCaml(c, "", paths...)
	}
	path, err := onlyOperand(c, "problem")
	if err != nil {
		return nil, err
	}
	return readInput(c, path, "")
}

func allOCaml(paths []string) bool {
	return !slices.ContainsFunc(paths, func(path string) bool { return !isOCaml(path) })
}
