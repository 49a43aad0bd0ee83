package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/problemfile"
	"github.com/trsbound/trsbound/internal/slips"
)

func onlyOperand(c *cli.Context, kind string) (string, error) {
	if c.NArg() != 1 {
		return "", fmt.Errorf("%s takes one %s file, or - for standard input (see '%s --help')", c.Command.Name, kind, c.Command.HelpName)
	}
	return c.Args().First(), nil
}

// chosenCategory is the category that the flag names, or empty.
func chosenCategory(c *cli.Context) (cpf.Category, error) {
	if !c.IsSet("category") {
		return "", nil
	}
	return cpf.ParseCategoryName(c.String("category"))
}

// chosenEntry is the function that the flag names, or empty.
func chosenEntry(c *cli.Context) (string, error) {
	if c.IsSet("entry") && c.String("entry") == "" {
		return "", errors.New("--entry needs the name of a function")
	}
	return c.String("entry"), nil
}

// input is a problem file, and the category that is asked of it.
type input struct {
	*problemfile.Source
	category cpf.Category
	// entry is the function that the file is about, if it is a certificate for the calls of one.
	entry string
	// ocaml is the program that the rules were translated from, or nil.
	ocaml *ocaml.Program
	slips slips.Report
	// remarks is on the lines of the file, and notes on the choice of the category.
	remarks, notes []string
}

// readInput is how every command reads a problem. The category that is asked may be empty.
func readInput(c *cli.Context, path string, asked cpf.Category) (*input, error) {
	if isOCaml(path) {
		return readOCaml(c, asked, path)
	}
	if c.IsSet("metric") {
		return nil, errMetricOfRules
	}
	return readRules(c, path, asked)
}

func readRules(c *cli.Context, path string, asked cpf.Category) (*input, error) {
	r, err := openInput(c, path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	in := &input{}
	if in.Source, in.entry, err = problemfile.ReadAny(path, r); err != nil {
		return nil, err
	}
	var note string
	if in.category, note = in.Settle(asked); note != "" {
		if asked == "" {
			note += "; --category chooses another"
		}
		in.notes = append(in.notes, note)
	}
	in.slips = slips.Find(in.File, in.category)
	for _, said := range in.slips.Remarks {
		in.remarks = append(in.remarks, said.String())
	}
	return in, nil
}

// announce prints the remarks and notes on standard error.
func (in *input) announce(c *cli.Context) {
	for _, said := range in.remarks {
		remark(c, "%s", inputName(in.Path)+": "+said)
	}
	for _, note := range in.notes {
		remark(c, "%s", note)
	}
}

// openInput opens a file operand, for which "-" is standard input.
func openInput(c *cli.Context, path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(c.App.Reader), nil
	}
	if isFolder(path) {
		return nil, fmt.Errorf("%s is a folder, not a file", path)
	}
	return os.Open(path)
}

func inputName(path string) string { return problemfile.Name(path) }
