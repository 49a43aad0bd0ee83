package session

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml"
)

const (
	// ocamlFile is the name that the editor's text has as OCaml.
	ocamlFile = "editor.ml"
	// outsideTheProof goes with every answer about OCaml.
	outsideTheProof = "The translation from OCaml to rewrite rules is outside the proof."
)

// opening is a line that begins a definition or a comment of OCaml, which it captures, or a section of a file of rules.
var opening = regexp.MustCompile(`(?m)^[\s\x{feff}]*(?:` +
	`(\(\*|(?:let|type|module|open|include|exception|external|class)(?:\s|$))|` +
	`\(\s*(?i:var|rules?|format|comment|strategy|startterm)\s|<)`)

// isOCaml tells the language of a text that has no file name. Whatever can be read as rules is rules.
func isOCaml(text string) bool {
	if first := opening.FindStringSubmatch(text); first == nil || first[1] == "" {
		return false
	}
	_, err := readRules(text)
	return err != nil
}

func (q Question) sources() []ocaml.Source {
	return []ocaml.Source{{Name: ocamlFile, Content: []byte(q.Text)}}
}

// readOCaml marks the first error, or else each construct that keeps functions from being translated.
func readOCaml(q Question) *Reading {
	program, err := ocaml.Read(q.sources(), q.Metric)
	if err != nil {
		return &Reading{OCaml: true, Marks: []Mark{ocamlErrorMark(err)}}
	}
	reading := &Reading{OCaml: true, Marks: []Mark{}, Category: cpf.RCI, Functions: []string{}}
	for _, f := range program.Functions {
		if !f.Shadowed {
			reading.Functions = append(reading.Functions, f.Name)
		}
		if f.Obstacle == nil {
			continue
		}
		mark := Mark{Kind: "warning", Line: f.Line, Text: f.Name + " gets no formula: " + f.Obstacle.Cause}
		if f.Obstacle.File == ocamlFile {
			mark.Line = f.Obstacle.Line
		}
		reading.Marks = append(reading.Marks, mark)
	}
	slices.SortStableFunc(reading.Marks, func(a, b Mark) int { return a.Line - b.Line })
	return reading
}

func ocamlErrorMark(err error) Mark {
	if placed, ok := errors.AsType[*ocaml.Error](err); ok {
		return Mark{Kind: "error", Line: placed.Line, Column: placed.Column, Text: placed.Cause}
	}
	return Mark{Kind: "error", Text: err.Error()}
}

func unreadableOCaml(err error) error {
	return fmt.Errorf("the program cannot be read: %s", ocamlErrorMark(err))
}

// ocamlTask is the rules that trsbound convert prints.
func (q Question) ocamlTask() (task, error) {
	if err := q.needInnermostCalls(); err != nil {
		return task{}, err
	}
	program, err := ocaml.Read(q.sources(), q.Metric)
	if err != nil {
		return task{}, unreadableOCaml(err)
	}
	asked := task{problem: program.File.Problem(cpf.RCI), prices: program.File.Costs, translated: true}
	if q.Entry == "" {
		return asked, nil
	}
	f := program.Find(q.Entry)
	if f == nil || f.Obstacle != nil {
		return task{}, fmt.Errorf("%q has no rule", q.Entry)
	}
	asked.entry = f.Symbol.String()
	asked.problem, err = asked.problem.CallsOf(asked.entry)
	return asked, err
}
