package main

import (
	"fmt"
	"slices"
)

// constructed applies a constructor. Constant data is laid out by Go's linker, so that it takes no time at the start
// or later. Strings are an exception: they are many, long and seldom used, so each is made on its first use.
func (g *generator) constructed(e *expression, s scope) string {
	if text, isText := g.text(e); isText {
		name := g.fresh(g.current)
		g.literals = append(g.literals, fmt.Sprintf("var %s constant", name))
		return fmt.Sprintf("%s.text(%+q)", name, text)
	}
	if len(e.Args) == 0 {
		return g.data(e)
	}
	if g.isData(e) {
		name := g.fresh(g.current)
		g.literals = append(g.literals, fmt.Sprintf("var %s = %s", name, g.data(e)[len("&"):]))
		return "&" + name
	}
	return cells("m.cell(%s, %s, %s)", "&"+g.module.global(e.Name), g.values(e.Args, s))
}

func (g *generator) is(e *expression, constructor string) bool {
	return e.What == "expr:constructor" && g.module.global(e.Name) == constructor
}

// isData reports whether e consists of constructors, and holds no string.
func (g *generator) isData(e *expression) bool {
	return e.What == "expr:constructor" && !g.is(e, "String_String") &&
		!slices.ContainsFunc(e.Args, func(field *expression) bool { return !g.isData(field) })
}

// data is the address of a value that consists of constructors.
func (g *generator) data(e *expression) string {
	if len(e.Args) == 0 {
		return "&" + g.module.global(e.Name) + ".value"
	}
	var fields []string
	for _, field := range e.Args {
		fields = append(fields, g.data(field))
	}
	return cells("&value{%s, %s, %s}", "&"+g.module.global(e.Name), fields)
}

// text gives the bytes of a string constant. A character has eight bits, of which the lowest is first.
func (g *generator) text(e *expression) (text []byte, isText bool) {
	for ; g.is(e, "String_String") && g.isData(e.Args[0]); e = e.Args[1] {
		var code byte
		for i, bit := range e.Args[0].Args {
			if g.is(bit, "Datatypes_Coq_true") {
				code |= 1 << i
			}
		}
		text = append(text, code)
	}
	return text, len(text) > 0 && g.is(e, "String_EmptyString")
}
