// Package types infers the types of OCaml programs, by the method of Hindley and Milner, and writes them in a small
// core language: modules are gone, each application of a functor has its own copy of the body, arguments are in the
// order of their parameters, and loops are recursive functions.
//
// A construct that is not handled stops only the definition that holds it, and those that use that one.
package types

import "github.com/trsbound/trsbound/internal/ocaml/syntax"

// Obstacle is what stops a definition. Its Cause completes "no formula: ...".
type Obstacle = syntax.Error

// Var is a name, bound once.
type Var struct {
	syntax.Pos
	Name string
	Type *Type
	// At most one of the following is set, and none for a local variable.
	Definition *Definition
	Primitive  string
	// Unknown is true of a value in the parameter of a functor that is not applied.
	Unknown  bool
	Obstacle *Obstacle
}

// Local tells whether v gets its value from a pattern, a parameter or a local let rec.
func (v *Var) Local() bool { return v.Definition == nil && v.Primitive == "" && !v.Unknown }

// Definition is a let outside any function.
type Definition struct {
	Pattern *Pattern
	Value   Expr
}

// Expr is one of the seven types below.
type Expr interface{ Info() *Node }

// Node is what every expression has.
type Node struct {
	syntax.Pos
	Type *Type
}

func (n *Node) Info() *Node { return n }

type (
	Use struct {
		Node
		Var *Var
	}
	// Literal is an int with its Value, or any other constant with its Text.
	Literal struct {
		Node
		Kind  syntax.ConstantKind
		Value int64
		Text  string
	}
	// Lambda does nothing until it has all its Params.
	Lambda struct {
		Node
		Name   string // empty if it has none
		Params []*Var
		Body   Expr
		// Patterns has what the source writes for each parameter, or nil.
		Patterns []*Pattern
		// Counted says that entering Body is a call: a loop is none, nor is a primitive.
		Counted   bool
		Recursive bool
		// Exported says that a module of the library has it under its Name.
		Exported bool
		// Ends says that it cannot call itself for ever, as with a for loop.
		Ends bool
		// Ticks marks a program's own Raml.tick.
		Ticks bool
	}
	// Apply evaluates Function and Args in no fixed order.
	Apply struct {
		Node
		Function Expr
		Args     []Expr
	}
	// Build makes a variant, a tuple or a record. It evaluates Args in no fixed order.
	Build struct {
		Node
		Constructor *Constructor
		Args        []Expr
	}
	// Match is also let, if, try and the semicolon. Handlers take what Subject raises.
	Match struct {
		Node
		Subject         Expr
		Cases, Handlers []Case
	}
	LetRec struct {
		Node
		Vars      []*Var
		Functions []*Lambda
		Body      Expr
	}
)

type Case struct {
	Pattern     *Pattern
	Guard, Body Expr // Guard may be nil
	// Counted is true of the guards of a function, each of which OCaml's profiler counts as a body.
	Counted bool
}

type PatternKind int

const (
	Wildcard PatternKind = iota
	// Named binds Var, and matches Items[0].
	Named
	Constructed
	Integer
	Either
	// Unseen stands where the value is not followed. Items match mutable fields or the elements of an array.
	Unseen
)

type Pattern struct {
	Node
	Kind        PatternKind
	Items       []*Pattern
	Var         *Var
	Constructor *Constructor
	Value       int64
	// MayFail says that the pattern makes a test besides Items, whose outcome is not followed.
	MayFail bool
}

// Variables lists what p binds.
func (p *Pattern) Variables() (vars []*Var) {
	if p.Kind == Named {
		vars = append(vars, p.Var)
	}
	for i, item := range p.Items {
		if i == 0 || p.Kind != Either {
			vars = append(vars, item.Variables()...)
		}
	}
	return vars
}

// Walk visits e and all the expressions inside it.
func Walk(e Expr, visit func(Expr)) {
	if e == nil {
		return
	}
	visit(e)
	var inside []Expr
	switch e := e.(type) {
	case *Lambda:
		inside = []Expr{e.Body}
	case *Apply:
		inside = append([]Expr{e.Function}, e.Args...)
	case *Build:
		inside = e.Args
	case *Match:
		inside = []Expr{e.Subject}
		for _, cases := range [][]Case{e.Cases, e.Handlers} {
			for _, c := range cases {
				inside = append(inside, c.Guard, c.Body)
			}
		}
	case *LetRec:
		for _, f := range e.Functions {
			inside = append(inside, f)
		}
		inside = append(inside, e.Body)
	}
	for _, inner := range inside {
		Walk(inner, visit)
	}
}

func use(at syntax.Pos, v *Var) *Use { return &Use{Node{at, v.Type}, v} }

func wildcard(n Node) *Pattern { return &Pattern{Node: n} }

func named(v *Var) *Pattern {
	n := Node{v.Pos, v.Type}
	return &Pattern{Node: n, Kind: Named, Var: v, Items: []*Pattern{wildcard(n)}}
}

// let is let pattern = value in body.
func let(pattern *Pattern, value, body Expr) Expr {
	return &Match{Node: Node{value.Info().Pos, body.Info().Type}, Subject: value,
		Cases: []Case{{Pattern: pattern, Body: body}}}
}

func sequence(first, then Expr) Expr { return let(wildcard(*first.Info()), first, then) }

// temporary is a variable for the value of e.
func temporary(name string, e Expr) *Var {
	return &Var{Pos: e.Info().Pos, Name: name, Type: e.Info().Type}
}
