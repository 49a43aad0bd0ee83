package main

import (
	"fmt"
	"slices"
	"strings"
)

// These types mirror what Coq writes for `Extraction Language JSON`. The field What says which other fields are set.

type module struct {
	Name         string
	Declarations []declaration
}

type declaration struct {
	What         string
	Name         string       // decl:term
	Value        *expression  // decl:term
	Fixlist      []definition // decl:fixgroup
	Constructors []definition // decl:ind
}

type definition struct {
	Name  string
	Value *expression // at the top level
	Body  *expression // in a local fixpoint
}

type expression struct {
	What     string
	Name     string        // expr:rel, expr:global, expr:constructor, expr:let
	Func     *expression   // expr:apply
	Args     []*expression // expr:apply, expr:constructor
	Argnames []string      // expr:lambda
	Body     *expression   // expr:lambda, expr:let
	Nameval  *expression   // expr:let
	Expr     *expression   // expr:case
	Cases    []branch      // expr:case
	Funcs    []definition  // expr:fix
	For      int           // expr:fix: which of Funcs it stands for
}

type branch struct {
	Pat  pattern
	Body *expression
}

type pattern struct {
	What     string
	Name     string   // pat:constructor, pat:rel
	Argnames []string // pat:constructor
}

// definitions lists the functions and constants of d. The value of each is a lambda, maybe without parameters.
func (d declaration) definitions() []definition {
	if d.What == "decl:term" {
		return []definition{{Name: d.Name, Value: d.Value.uncurried()}}
	}
	return d.Fixlist
}

// uncurried turns `fun a => fix f x := e` into `fun a x => (fix f x := e) x`, so that a call needs no closure.
func (e *expression) uncurried() *expression {
	if e.What != "expr:lambda" || e.Body.What != "expr:fix" {
		return e
	}
	call := &expression{What: "expr:apply", Func: e.Body}
	wider := &expression{What: e.What, Argnames: slices.Clone(e.Argnames), Body: call}
	for i := range e.Body.Funcs[e.Body.For].Body.Argnames {
		name := fmt.Sprintf("argument.%d", i) // No variable of Coq has a dot.
		wider.Argnames = append(wider.Argnames, name)
		call.Args = append(call.Args, &expression{What: "expr:rel", Name: name})
	}
	return wider
}

// mentions reports whether a variable of this name occurs in e. Go refuses a variable that is never used.
func (e *expression) mentions(name string) bool {
	if e == nil {
		return false
	}
	parts := append([]*expression{e.Func, e.Body, e.Nameval, e.Expr}, e.Args...)
	for _, c := range e.Cases {
		parts = append(parts, c.Body)
	}
	for _, f := range e.Funcs {
		parts = append(parts, f.Body)
	}
	return e.What == "expr:rel" && e.Name == name ||
		slices.ContainsFunc(parts, func(part *expression) bool { return part.mentions(name) })
}

var inGo = strings.NewReplacer(".", "_", "'", "ʹ")

// global is the Go name of what m calls name: in the module Lists, member is Lists_member, and Term.size is Term_size.
// If two names became one, the output would not compile.
func (m module) global(name string) string {
	if !strings.Contains(name, ".") {
		name = m.Name + "." + name
	}
	return inGo.Replace(name)
}
