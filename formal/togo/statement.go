package main

import (
	"fmt"
	"slices"
	"strings"
)

// destination says what becomes of a value: it is assigned to variable, or else returned. If it is returned from a
// recursive function, that is loop.
type destination struct {
	variable   string
	loop       function
	parameters []string
}

// statements writes code that takes the value of e to its destination.
func (g *generator) statements(e *expression, s scope, to destination) {
	switch {
	case e.What == "expr:let":
		g.statements(e.Body, s.with(e.Name, local{variable: g.store(e.Name, g.value(e.Nameval, s))}), to)
	case e.What == "expr:case":
		g.match(e, s, to)
	case to.variable != "":
		g.line("%s = %s", to.variable, g.value(e, s))
	case e.What == "expr:apply" && g.calls(e, to.loop, s):
		g.line("%s = %s", strings.Join(to.parameters, ", "), strings.Join(g.values(e.Args, s), ", "))
		g.line("continue")
	default:
		g.line("return %s", g.value(e, s))
	}
}

// calls reports whether the application e gives f just its arguments.
func (g *generator) calls(e *expression, f function, s scope) bool {
	callee, isKnown := g.known(e.Func, s)
	return isKnown && callee == f && len(e.Args) == f.arity
}

// match writes a switch. Its last branch needs no test, since some branch applies.
func (g *generator) match(e *expression, s scope, to destination) {
	if len(e.Cases) == 0 {
		g.unknown("a match without branches")
		return
	}
	subject := g.value(e.Expr, s)
	if e.Expr.What != "expr:rel" {
		subject = g.store("subject", subject)
	}
	if len(e.Cases) == 1 {
		g.line("_ = %s", subject)
		g.branch(subject, e.Cases[0], s, to)
		return
	}
	g.line("switch {")
	for i, c := range e.Cases {
		switch {
		case i == len(e.Cases)-1:
			g.line("default:")
		case c.Pat.What != "pat:constructor":
			g.unknown(c.Pat.What + " before the last branch")
		case len(c.Pat.Argnames) == 0:
			g.line("case %s == &%s.value:", subject, g.module.global(c.Pat.Name))
		default:
			g.line("case %s.head == &%s:", subject, g.module.global(c.Pat.Name))
		}
		g.branch(subject, c, s, to)
	}
	g.line("}")
}

func (g *generator) branch(subject string, c branch, s scope, to destination) {
	if !slices.Contains([]string{"pat:constructor", "pat:rel", "pat:wild"}, c.Pat.What) {
		g.unknown(c.Pat.What)
	}
	if c.Pat.What == "pat:rel" {
		s = g.bind(c.Pat.Name, subject, c.Body, s)
	}
	for i, name := range c.Pat.Argnames {
		s = g.bind(name, field(subject, i, len(c.Pat.Argnames)), c.Body, s)
	}
	g.statements(c.Body, s, to)
}

// field selects field i of count. Those of a triple are v.first, v.rest.first and v.rest.rest.
func field(subject string, i, count int) string {
	subject += strings.Repeat(".rest", i)
	if i > 0 && i == count-1 {
		return subject
	}
	return subject + ".first"
}

// cells makes the value whose fields field selects. The format makes one cell from its head, first and rest.
func cells(format, head string, fields []string) string {
	switch len(fields) {
	case 1:
		return fmt.Sprintf(format, head, fields[0], "nil")
	case 2:
		return fmt.Sprintf(format, head, fields[0], fields[1])
	}
	return fmt.Sprintf(format, head, fields[0], cells(format, "nil", fields[1:]))
}
