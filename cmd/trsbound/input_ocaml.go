package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/problemfile"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/prover"
)

func metricFlag() cli.Flag {
	return &cli.StringFlag{Name: "metric", Value: string(ocaml.Calls),
		Usage: "in OCaml, count `WHAT`: calls, or ticks for the arguments of Raml.tick"}
}

var errMetricOfRules = errors.New("--metric is for OCaml: a step of a rewrite system costs 1, or its rule's :cost")

// chosenMetric is calls for a command that has no such flag.
func chosenMetric(c *cli.Context) (ocaml.Metric, error) {
	metrics := []string{string(ocaml.Calls), string(ocaml.Ticks)}
	if !c.IsSet("metric") {
		return ocaml.Calls, nil
	}
	if !slices.Contains(metrics, c.String("metric")) {
		return "", unknownChoice("metric", c.String("metric"), metrics)
	}
	return ocaml.Metric(c.String("metric")), nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// isOCaml reports whether an operand is an OCaml file, or a folder that is searched for some.
func isOCaml(path string) bool { return ocaml.IsSource(path) || isFolder(path) }

// readOCaml translates files and folders as one program. Its assumptions are among the notes.
func readOCaml(c *cli.Context, asked cpf.Category, paths ...string) (*input, error) {
	metric, err := chosenMetric(c)
	if err != nil {
		return nil, err
	}
	if asked != "" && asked != cpf.RCI {
		return nil, fmt.Errorf("OCaml evaluates arguments first, so its category is rci and not %s", asked)
	}
	sources, err := ocaml.Load(paths...)
	if err != nil {
		return nil, err
	}
	p, err := ocaml.Read(sources, metric)
	if err != nil {
		return nil, err
	}
	source := &problemfile.Source{File: p.File, Path: paths[0]}
	return &input{Source: source, category: cpf.RCI, ocaml: p, notes: p.Assumptions()}, nil
}

// inputFunction is a function as the author of a file knows it.
type inputFunction struct {
	symbol cpf.Symbol
	// name is as JSON has it, and shown as a table has it.
	name, shown string
	// obstacle says why a function of OCaml has no rules, or is empty.
	obstacle string
	// upperOnly says that its rules choose freely, so that their lower bounds are not those of the function.
	upperOnly bool
}

func functionOfOCaml(f *ocaml.Function) inputFunction {
	found := inputFunction{symbol: f.Symbol, name: f.Name, shown: f.Name, upperOnly: f.Chooses}
	if f.Shadowed {
		found.shown += fmt.Sprintf(" (line %d)", f.Line)
	}
	if f.Obstacle != nil {
		found.obstacle = fmt.Sprintf("%s:%d: %s", f.Obstacle.File, f.Obstacle.Line, f.Obstacle.Cause)
	}
	return found
}

// functions lists those of whole, which is the problem of the file.
func (in *input) functions(whole cpf.Problem) (functions []inputFunction) {
	if in.ocaml != nil {
		for i := range in.ocaml.Functions {
			functions = append(functions, functionOfOCaml(&in.ocaml.Functions[i]))
		}
		return functions
	}
	for _, f := range whole.Functions() {
		functions = append(functions, inputFunction{symbol: f, name: f.String(), shown: rewrite.Name(f)})
	}
	return functions
}

// entryInOCaml is the symbol of the function that --entry names, or empty for none. Without one the helpers of the
// translation are start terms too, and so no lower bound is claimed.
func (in *input) entryInOCaml(name string) (symbol string, upperOnly bool, err error) {
	if name == "" {
		return "", true, nil
	}
	source := in.ocaml.Find(name)
	if source == nil {
		return "", false, fmt.Errorf("%s has no function %q outside another", in.Path, name)
	}
	f := functionOfOCaml(source)
	if f.obstacle != "" {
		return "", false, fmt.Errorf("%s is not translated: %s", name, f.obstacle)
	}
	return f.symbol.String(), f.upperOnly, nil
}

// inSourceNames puts the functions of the source in the place of their copies and helpers.
func (in *input) inSourceNames(recursions []prover.Recursion) []prover.Recursion {
	if in.ocaml == nil {
		return recursions
	}
	owners := func(symbols []cpf.Symbol) (found []cpf.Symbol) {
		for _, f := range symbols {
			if owner := (cpf.Symbol{Name: in.ocaml.Owners[f]}); !slices.Contains(found, owner) {
				found = append(found, owner)
			}
		}
		return found
	}
	recursions = slices.Clone(recursions)
	for i, r := range recursions {
		recursions[i].Functions, recursions[i].Callers = owners(r.Functions), owners(r.Callers)
	}
	return recursions
}
