package main

import (
	"fmt"
	"slices"
	"strings"
)

// value gives a Go expression for e, to be evaluated at most once. It first writes the statements that this needs.
func (g *generator) value(e *expression, s scope) string {
	switch e.What {
	case "expr:rel", "expr:global", "expr:fix":
		return g.application(e, nil, s)
	case "expr:apply":
		return g.application(e.Func, g.values(e.Args, s), s)
	case "expr:constructor":
		return g.constructed(e, s)
	case "expr:lambda":
		parameters, inner := g.parameters(e.Argnames, s)
		return g.closure(parameters, func() { g.statements(e.Body, inner, destination{}) })
	case "expr:let", "expr:case":
		result := g.fresh("result")
		g.line("var %s *value", result)
		g.statements(e, s, destination{variable: result})
		return result
	}
	g.unknown(e.What)
	return ""
}

func (g *generator) values(es []*expression, s scope) (values []string) {
	for _, e := range es {
		values = append(values, g.value(e, s))
	}
	return values
}

// known gives the Go function that e names, if it names one.
func (g *generator) known(e *expression, s scope) (f function, isKnown bool) {
	switch {
	case e.What == "expr:global":
		f, isKnown = g.globals[g.module.global(e.Name)]
	case e.What == "expr:rel" && s[e.Name].fixpoint != nil:
		f, isKnown = *s[e.Name].fixpoint, true
	}
	return f, isKnown
}

// application applies callee to arguments, of which there may be none.
func (g *generator) application(callee *expression, arguments []string, s scope) string {
	if f, isKnown := g.known(callee, s); isKnown {
		return g.call(f, arguments)
	}
	switch {
	case callee.What == "expr:fix":
		return g.call(g.fixpoint(callee, s), arguments)
	case callee.What == "expr:rel" && s[callee.Name].variable != "":
		return applied(s[callee.Name].variable, arguments)
	case callee.What == "expr:rel" || callee.What == "expr:global":
		g.unknown("the undefined name " + callee.Name)
		return ""
	}
	return applied(g.value(callee, s), arguments)
}

// call calls f directly. If arguments are missing, it makes a closure that waits for them.
func (g *generator) call(f function, arguments []string) string {
	if len(arguments) >= f.arity {
		passed := append([]string{"m", "d+1"}, arguments[:f.arity]...)
		return applied(fmt.Sprintf("%s(%s)", f.name, strings.Join(passed, ", ")), arguments[f.arity:])
	}
	var given, missing []string
	for _, argument := range arguments {
		given = append(given, g.store("given", argument))
	}
	for range f.arity - len(given) {
		missing = append(missing, g.fresh("missing"))
	}
	return g.closure(missing, func() { g.line("return %s", g.call(f, slices.Concat(given, missing))) })
}

// applied applies a closure to arguments, two at a time.
func applied(closure string, arguments []string) string {
	for some := range slices.Chunk(arguments, 2) {
		closure = fmt.Sprintf("apply%d(m, d+1, %s, %s)", len(some), closure, strings.Join(some, ", "))
	}
	return closure
}

// closure writes a function as a value, and gives its variable. It takes two parameters at a time.
func (g *generator) closure(parameters []string, writeBody func()) string {
	variable, taken := g.fresh("closure"), min(len(parameters), 2)
	g.line("%s := closure%d(func%s {\nm.step(d)", variable, taken, signature(parameters[:taken]))
	if later := parameters[taken:]; len(later) > 0 {
		g.line("return %s", g.closure(later, writeBody))
	} else {
		writeBody()
	}
	g.line("})")
	return variable
}

// fixpoint writes the functions of a local fixpoint, and gives the one that it stands for.
func (g *generator) fixpoint(e *expression, s scope) function {
	functions := make([]function, len(e.Funcs))
	for i, f := range e.Funcs {
		if f.Body.What != "expr:lambda" {
			g.unknown("a fixpoint without parameters")
			return function{}
		}
		functions[i] = function{g.fresh(f.Name), len(f.Body.Argnames)}
		s = s.with(f.Name, local{fixpoint: &functions[i]})
		g.line("var %s func(*meter, int%s) *value", functions[i].name, strings.Repeat(", *value", functions[i].arity))
	}
	for i, f := range e.Funcs {
		g.loop(functions[i].name+" = func", functions[i], f.Body, s)
	}
	return functions[e.For]
}
