package main

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"strings"
)

// function is a Go function that takes the meter m, the depth d, and arity values.
type function struct {
	name  string
	arity int
}

// local is what a name of Coq stands for in Go: a variable, or the function of a local fixpoint.
type local struct {
	variable string
	fixpoint *function
}

type scope map[string]local

func (s scope) with(name string, meaning local) scope {
	wider := scope{}
	maps.Copy(wider, s)
	wider[name] = meaning
	return wider
}

// generator writes one module.
type generator struct {
	module  module
	globals map[string]function
	output  bytes.Buffer
	err     error

	// These belong to the definition that is being written: its name, how many names it has made, and the declarations
	// of its constant data.
	current  string
	names    int
	literals []string
}

func globalFunctions(modules []module) map[string]function {
	globals := map[string]function{}
	for _, m := range modules {
		for _, d := range m.Declarations {
			for _, f := range d.definitions() {
				globals[m.global(f.Name)] = function{m.global(f.Name), len(f.Value.Argnames)}
			}
		}
	}
	return globals
}

func (g *generator) line(format string, args ...any) {
	fmt.Fprintf(&g.output, format+"\n", args...)
}

func (g *generator) unknown(what string) {
	g.err = cmp.Or(g.err, fmt.Errorf("cannot translate %s (in or after %s)", what, g.current))
}

// fresh makes a name that is new in this definition, so that no variable hides another.
func (g *generator) fresh(hint string) string {
	g.names++
	return fmt.Sprintf("%s_%d", inGo.Replace(hint), g.names)
}

func (g *generator) declaration(d declaration) {
	switch d.What {
	case "decl:type": // an abbreviation
	case "decl:ind":
		g.line("")
		for _, c := range d.Constructors {
			g.line("var %s head", g.module.global(c.Name))
		}
	case "decl:term", "decl:fixgroup":
		for _, f := range d.definitions() {
			g.definition(g.globals[g.module.global(f.Name)], f.Value, d.What == "decl:fixgroup")
		}
	default:
		g.unknown(d.What)
	}
}

func (g *generator) definition(f function, lambda *expression, recursive bool) {
	g.current, g.names, g.literals = f.name, 0, nil
	switch {
	case lambda.What != "expr:lambda":
		g.unknown(lambda.What)
	case f.arity == 0:
		g.line("\nvar %s_known constant\n", f.name)
		g.line("func %s(m *meter, d int) *value {\nreturn %[1]s_known.get(m, d, func(m *meter, d int) *value {", f.name)
		g.statements(lambda.Body, nil, destination{})
		g.line("})\n}")
	case recursive:
		g.loop("\nfunc "+f.name, f, lambda, nil)
	default:
		parameters, inner := g.parameters(lambda.Argnames, nil)
		g.line("\nfunc %s%s {", f.name, signature(parameters))
		g.statements(lambda.Body, inner, destination{})
		g.line("}")
	}
	for _, literal := range g.literals {
		g.line("\n%s", literal)
	}
}

func (g *generator) parameters(names []string, s scope) (parameters []string, inner scope) {
	for _, name := range names {
		parameter := g.fresh(name)
		parameters, s = append(parameters, parameter), s.with(name, local{variable: parameter})
	}
	return parameters, s
}

func signature(parameters []string) string {
	return fmt.Sprintf("(m *meter, d int, %s *value) *value", strings.Join(parameters, ", "))
}

// loop writes the recursive function f. A call of f in tail position assigns to the parameters and starts the next
// round. Each round works on copies of them, since a closure may outlive it.
func (g *generator) loop(opening string, f function, lambda *expression, s scope) {
	parameters, _ := g.parameters(lambda.Argnames, nil)
	g.line("%s%s {\nfor {\nm.step(d)", opening, signature(parameters))
	for i, name := range lambda.Argnames {
		s = g.bind(name, parameters[i], lambda.Body, s)
	}
	g.statements(lambda.Body, s, destination{loop: f, parameters: parameters})
	g.line("}\n}")
}

// bind gives the value of a Go expression a name, for use in body.
func (g *generator) bind(name, value string, body *expression, s scope) scope {
	if !body.mentions(name) {
		return s
	}
	return s.with(name, local{variable: g.store(name, value)})
}

// store evaluates a Go expression now, into a variable that never changes.
func (g *generator) store(hint, value string) string {
	variable := g.fresh(hint)
	g.line("%s := %s", variable, value)
	return variable
}
