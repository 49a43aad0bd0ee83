package main

import (
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml"
)

// costInput is the programs that the operands of cost name.
type costInput struct {
	programs []*cost.Program
	paths    []string
	// entry is that of a certificate that stands for its problem.
	entry string
	costRemarks
}

// costRemarks were said on standard error. JSON carries them too.
type costRemarks struct {
	Remarks []string `json:"remarks,omitempty"`
	Notes   []string `json:"notes,omitempty"`
}

func (in *costInput) note(c *cli.Context, text string) {
	remark(c, "%s", text)
	in.Notes = append(in.Notes, text)
}

func readOneProgram(c *cli.Context) (*costInput, error) {
	in, paths := &costInput{}, c.Args().Slice()
	if allOCaml(paths) {
		return in, in.addOCaml(paths, c.String("metric"))
	}
	if len(paths) > 1 {
		return nil, errors.New("only OCaml files form one program: give one rewrite system, or use --save or --check")
	}
	if c.IsSet("metric") {
		return nil, errMetricOfRules
	}
	return in, in.addRules(c, paths[0])
}

func (in *costInput) addOCaml(paths []string, metric string) error {
	sources, err := ocaml.Load(paths...)
	if err != nil {
		return err
	}
	for _, source := range sources {
		in.paths = append(in.paths, source.Name)
	}
	p, err := cost.FromOCaml(sources, cost.Metric(metric))
	in.programs = append(in.programs, p)
	return err
}

func (in *costInput) addRules(c *cli.Context, path string) error {
	rules, err := readRules(c, path, cpf.RCI)
	if err != nil {
		return err
	}
	if rules.notes = nil; rules.Overrides(cpf.RCI) {
		rules.notes = []string{fmt.Sprintf("%s declares %s, but cost formulas are about innermost evaluation of calls",
			inputName(path), rules.Category)}
	}
	rules.announce(c)
	in.Remarks, in.Notes = append(in.Remarks, rules.remarks...), append(in.Notes, rules.notes...)
	in.programs = append(in.programs, cost.FromRules(inputName(path), rules.File))
	in.paths, in.entry = append(in.paths, path), rules.entry
	return nil
}
