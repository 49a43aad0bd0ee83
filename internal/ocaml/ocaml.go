// Package ocaml reads OCaml programs as rewrite rules that take at least their steps, with a way back to the source.
//
// The translation is not verified. docs/ocaml.md says what it reads and what it assumes.
package ocaml

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Metric is what the rules are priced by.
type Metric string

const (
	// Calls counts the function bodies that are entered.
	Calls Metric = "calls"
	// Ticks adds up the arguments of Raml.tick.
	Ticks Metric = "ticks"
)

// Program is some OCaml files as rules for innermost rewriting.
type Program struct {
	Rules
	Metric Metric
	// Functions has a row for each function outside any other, in the order of the source.
	Functions []Function

	core       *types.Program
	translator *translate.Translator
}

// Rules is a rewrite system, and what its parts are in the source.
type Rules struct {
	File *problem.File
	// Scale is the price of one call or tick. It is more than 1 if some tick is not a whole number.
	Scale *big.Int
	// Constructors describes each constructor of File.
	Constructors map[cpf.Symbol]translate.Constructor
	// Owners has, for each defined symbol, the function that it is a copy or a part of: its name, or words such as
	// "the for loop".
	Owners map[cpf.Symbol]string
	// Places has the place of each rule, through Strict and then Weak. It is empty for those of the library.
	Places []Place
}

// Place is a line of a file.
type Place struct {
	File string
	Line int
}

// Function is a function of the source.
type Function struct {
	// Name has the modules around it, as in Heap.insert.
	Name string
	Place
	// Shadowed says that a later function has the same name.
	Shadowed bool
	// Type is empty, and so is Parameters, if an obstacle kept it from being inferred.
	Type       string
	Parameters []Parameter
	// Obstacle says why it has no rules. Otherwise it is nil, and the Summary has the symbol whose argument i is
	// parameter i.
	Obstacle *Obstacle
	translate.Summary

	variable *types.Var
}

// Obstacle is a construct that is not modelled. It may be in another function, on which this one depends.
type Obstacle struct {
	Place
	// Cause is a clause such as "Hashtbl.find is not modelled".
	Cause string
}

// Read translates files as one program. If that is not OCaml, the error is an [*Error].
func Read(sources []Source, metric Metric) (*Program, error) {
	texts, err := decode(sources)
	if err != nil {
		return nil, err
	}
	core, err := types.Check(texts)
	if err != nil {
		return nil, located(err)
	}
	p := &Program{Metric: metric, core: core, translator: translate.New(core, metric == Ticks)}
	var entries []*translate.Entry
	var translated []int
	last := map[string]int{}
	for i, source := range core.Functions {
		f, entry := p.translate(source)
		if earlier, is := last[f.Name]; is {
			p.Functions[earlier].Shadowed = true
		}
		if last[f.Name], p.Functions = i, append(p.Functions, f); entry != nil {
			entries, translated = append(entries, entry), append(translated, i)
		}
	}
	system := p.translator.System(entries)
	for j, i := range translated {
		p.Functions[i].Summary = system.Entries[j]
	}
	p.Rules = rulesOf(system)
	return p, nil
}

func (p *Program) translate(source types.Function) (Function, *translate.Entry) {
	f := Function{Name: source.Name, Place: placeOf(source.Pos), variable: source.Var}
	var names []string
	if source.Obstacle == nil {
		f.Type, f.Parameters = source.Type.String(), parametersOf(source.Var)
	}
	for _, parameter := range f.Parameters {
		names = append(names, parameter.Name)
	}
	entry, obstacle := p.translator.Entry(source, names)
	if obstacle != nil {
		f.Obstacle = &Obstacle{placeOf(obstacle.Pos), obstacle.Cause}
	}
	return f, entry
}

func placeOf(at syntax.Pos) Place {
	if at.Source == nil {
		return Place{}
	}
	return Place{at.Source.Name, at.Line}
}

func rulesOf(system *translate.System) Rules {
	r := Rules{File: system.File, Scale: system.Scale, Constructors: system.Constructors, Owners: system.Owners}
	for _, at := range system.Places {
		r.Places = append(r.Places, placeOf(at))
	}
	return r
}

// Find returns the last function with this name, or else with this entry symbol, or nil.
// An operator needs no parentheses.
func (p *Program) Find(name string) *Function {
	bare := strings.NewReplacer("(", "", " ", "", ")", "").Replace
	for _, matches := range []func(*Function) bool{
		func(f *Function) bool { return bare(f.Name) == bare(name) },
		func(f *Function) bool { return f.Obstacle == nil && f.Symbol.Name == name },
	} {
		for i := range slices.Backward(p.Functions) {
			if matches(&p.Functions[i]) {
				return &p.Functions[i]
			}
		}
	}
	return nil
}

// Counting is the same rules with other prices: a call of the unknown function costs 1, and all else nothing.
func (r *Rules) Counting(unknown translate.Unknown) *problem.File {
	file := &problem.File{Category: r.File.Category, Unused: r.File.Unused}
	var strictLines, weakLines []int
	for i, rule := range slices.Concat(r.File.Strict, r.File.Weak) {
		if rule.Left.Symbol == unknown.Symbol {
			file.Strict, strictLines = append(file.Strict, rule), append(strictLines, r.File.Line(i))
		} else {
			file.Weak, weakLines = append(file.Weak, rule), append(weakLines, r.File.Line(i))
		}
	}
	file.Lines = append(strictLines, weakLines...)
	return file
}

// Assumptions lists, as sentences, what the formulas of this program rest on besides their proofs.
func (p *Program) Assumptions() []string {
	all := []string{
		"The proofs are about rewrite rules. The translation from OCaml to those rules is tested, not verified.",
		"Integers do not overflow, arguments are not cyclic, and neither memory nor the stack runs out.",
	}
	if p.Metric == Calls {
		all = append(all, "Primitives, such as comparisons and operations on strings or hash tables, count as no call.")
	}
	if slices.ContainsFunc(p.Functions, func(f Function) bool { return f.UsesLibrary }) {
		all = append(all, "The standard library behaves like its model, which follows OCaml 4.13.")
	}
	if slices.ContainsFunc(p.Functions, func(f Function) bool { return f.Unknowns != nil }) {
		all = append(all, "What a functional argument costs is left out.")
	}
	return all
}

func located(err error) error {
	if fault, is := errors.AsType[*syntax.Error](err); is {
		return &Error{Place: placeOf(fault.Pos), Column: fault.Column, Cause: fault.Cause, Text: fault.SourceLine()}
	}
	return err
}
