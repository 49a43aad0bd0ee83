// Package program is rewrite rules together with what their author calls them, whether they were written as rules or
// translated from OCaml. It cuts out the rules that one function can reach, and words formulas as the source would.
package program

import (
	"cmp"
	"fmt"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// Program is a file of rules, or some OCaml files.
type Program struct {
	Name string
	File *problem.File
	// Scale is the price of one unit of cost.
	Scale     *big.Int
	Functions []*Function
	// OCaml is nil for a rewrite system, and Integers is then the zero value.
	OCaml    *ocaml.Program
	Integers Integers

	rules     []cpf.Rule
	canonical []func() canonicalRule
	// byRoot has the numbers of each symbol's rules. Those with a variable on the left are under the zero Symbol.
	byRoot map[cpf.Symbol][]int
	// byName has the last function of each name.
	byName    map[string]*Function
	usedNames func() map[string]bool
	// calling guards the translator, which reads calls.
	calling sync.Mutex
}

// Integers is the constructors of OCaml's integers and arrays: see [translate.Int].
type Integers struct{ Pair, Zero, Successor, Sum, Array cpf.Symbol }

// Function is a function of the source.
type Function struct {
	// Name has the arity too, as in f/2, if rules give one name to several functions.
	Name string
	// Local is Name without the module of its file, which it has only in a program of several files.
	Local string
	ocaml.Place
	Symbol     cpf.Symbol
	Parameters []cpf.Term
	// Head is the function applied to its parameters, and Tail the part of that after its name.
	Head, Tail string
	// Obstacle says why the function has no rules, or is empty.
	Obstacle string
	// Source is nil in a rewrite system.
	Source *ocaml.Function
}

func newProgram(name string, file *problem.File, scale *big.Int) *Program {
	p := &Program{Name: name, File: file, Scale: scale, rules: slices.Concat(file.Strict, file.Weak),
		byRoot: map[cpf.Symbol][]int{}, byName: map[string]*Function{}}
	p.usedNames = sync.OnceValue(p.findUsedNames)
	for i, r := range p.rules {
		p.byRoot[r.Left.Symbol] = append(p.byRoot[r.Left.Symbol], i)
		p.canonical = append(p.canonical, sync.OnceValue(func() canonicalRule { return p.canonicalRule(i) }))
	}
	return p
}

func (p *Program) add(f *Function) {
	f.Local = f.Name
	p.Functions, p.byName[f.Name] = append(p.Functions, f), f
}

// FromRules has a function for each defined symbol.
func FromRules(name string, file *problem.File) *Program {
	p := newProgram(name, file, big.NewInt(1))
	symbols, namesakes := file.Problem(cpf.RCI).Functions(), map[string]int{}
	for _, symbol := range symbols {
		namesakes[symbol.String()]++
	}
	for _, symbol := range symbols {
		f := &Function{Name: symbol.String(), Symbol: symbol, Place: p.placeOf(p.byRoot[symbol][0])}
		if namesakes[f.Name] > 1 {
			f.Name = fmt.Sprintf("%s/%d", symbol, symbol.Arity)
		}
		var own []cpf.Rule
		for _, i := range p.byRoot[symbol] {
			own, f.Line = append(own, p.rules[i]), min(f.Line, file.Line(i))
		}
		f.Parameters = cpf.ParameterNames(own, symbol)
		f.Tail = cpf.Term{Args: f.Parameters}.String()
		f.Head = rewrite.Name(symbol) + f.Tail
		p.add(f)
	}
	slices.SortStableFunc(p.Functions, func(f, g *Function) int { return f.Line - g.Line })
	return p
}

// FromOCaml has a function for each one outside any other.
func FromOCaml(name string, source *ocaml.Program) *Program {
	p := newProgram(name, source.File, source.Scale)
	p.OCaml, p.Integers = source, integersOf(source.Constructors)
	for i := range source.Functions {
		from := &source.Functions[i]
		f := &Function{Name: from.Name, Place: from.Place, Symbol: from.Symbol, Source: from}
		for _, parameter := range from.Parameters {
			f.Parameters = append(f.Parameters, patternOf(parameter))
			f.Tail += " " + cmp.Or(parameter.Label, parameter.Name)
		}
		f.Head = f.Name + f.Tail
		if from.Obstacle != nil {
			f.Obstacle = from.Obstacle.Cause + f.Near(from.Obstacle.Place)
		}
		p.add(f)
	}
	if !slices.ContainsFunc(p.Functions, func(f *Function) bool { return !f.beginsWithItsFile() }) {
		for _, f := range p.Functions {
			_, f.Local, _ = strings.Cut(f.Name, ".")
		}
	}
	return p
}

func (f *Function) beginsWithItsFile() bool {
	module, _, qualified := strings.Cut(f.Name, ".")
	base, _, _ := strings.Cut(filepath.Base(f.File), ".")
	return qualified && strings.EqualFold(module, base)
}

func integersOf(constructors map[cpf.Symbol]translate.Constructor) (n Integers) {
	wanted := map[translate.Kind]*cpf.Symbol{
		translate.Int: &n.Pair, translate.Zero: &n.Zero, translate.Successor: &n.Successor, translate.Sum: &n.Sum,
		translate.Array: &n.Array,
	}
	for symbol, c := range constructors {
		if field := wanted[c.Kind]; field != nil {
			*field = symbol
		}
	}
	return n
}

func patternOf(parameter ocaml.Parameter) cpf.Term {
	if len(parameter.Components) == 0 || parameter.Name[0] != '(' {
		return cpf.Term{Var: parameter.Name}
	}
	var tuple cpf.Term
	for _, component := range parameter.Components {
		tuple.Args = append(tuple.Args, patternOf(component))
	}
	return tuple
}

// Near is a place as seen from f, to follow a clause: " (line 3)". It is empty if the place is not known.
func (f *Function) Near(at ocaml.Place) string {
	switch {
	case at.Line == 0:
		return ""
	case at.File == f.File:
		return fmt.Sprintf(" (line %d)", at.Line)
	}
	return fmt.Sprintf(" (%s:%d)", at.File, at.Line)
}

func (p *Program) placeOf(rule int) ocaml.Place {
	if p.OCaml != nil {
		return p.OCaml.Places[rule]
	}
	return ocaml.Place{File: p.Name, Line: p.File.Line(rule)}
}

// Find is the function that --entry names.
func (p *Program) Find(name string) (*Function, error) {
	if f := p.byName[name]; f != nil {
		return f, nil
	}
	if p.OCaml != nil {
		if source := p.OCaml.Find(name); source != nil {
			return p.functionOf(source), nil
		}
		return nil, fmt.Errorf("%s has no function %q outside another", p.Name, name)
	}
	calls, err := p.File.Problem(cpf.RCI).CallsOf(name)
	if err != nil {
		return nil, err
	}
	return p.withSymbol(calls.Start.Defined[0]), nil
}

func (p *Program) functionOf(source *ocaml.Function) *Function {
	return p.Functions[slices.IndexFunc(p.Functions, func(f *Function) bool { return f.Source == source })]
}

func (p *Program) withSymbol(symbol cpf.Symbol) *Function {
	return p.Functions[slices.IndexFunc(p.Functions, func(f *Function) bool { return f.Symbol == symbol })]
}

// FreeName is a name for a variable in a call, which no symbol has.
func (p *Program) FreeName() string {
	name := "x"
	for p.usedNames()[name] {
		name += "x"
	}
	return name
}

func (p *Program) findUsedNames() map[string]bool {
	used := map[string]bool{}
	for _, r := range p.rules {
		visit(cpf.Term{Args: []cpf.Term{r.Left, r.Right}}, func(t cpf.Term) { used[t.Symbol.Name] = true })
	}
	return used
}

// owner is the name of the function of the source that a defined symbol belongs to.
func (p *Program) owner(symbol cpf.Symbol) string {
	if p.OCaml != nil {
		return p.OCaml.Owners[symbol]
	}
	return symbol.String()
}
