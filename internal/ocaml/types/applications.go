package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// slot is a parameter of the function that is applied.
type slot struct {
	label syntax.Label
	typ   *Type
	// given is the argument. If it is nil, the parameter is defaulted, or else left for a later application.
	given     *syntax.Argument
	defaulted bool
}

func (c *checker) apply(s *scope, tree *syntax.Apply) Expr {
	if e := c.operator(s, tree); e != nil {
		return e
	}
	f := c.infer(s, tree.Function)
	slots, result := c.slots(f, tree.Args)
	args := make([]Expr, len(slots))
	for i, slot := range slots {
		switch {
		case slot.defaulted:
			args[i] = &Build{Node{tree.Pos, slot.typ}, c.Option.constructor("None"), nil}
		case slot.given == nil:
		case slot.label.Optional() && !slot.given.Label.Optional():
			args[i] = c.build(tree.Pos, c.Option.constructor("Some"),
				c.argument(s, slot.given.Value, slot.typ.Expand().Args[0]))
		default:
			args[i] = c.argument(s, slot.given.Value, slot.typ)
		}
	}
	return c.applySlots(tree.Pos, f, slots, args, result)
}

// operator reads the primitives that the compiler treats as syntax when they have both arguments, or returns nil.
func (c *checker) operator(s *scope, tree *syntax.Apply) Expr {
	name, isName := unannotated(tree.Function).(*syntax.Ident)
	if !isName || len(tree.Args) != 2 || tree.Args[0].Label != "" || tree.Args[1].Label != "" {
		return nil
	}
	v := c.findValue(s, name.Pos, name.Path)
	if !v.external {
		return nil
	}
	left, right := tree.Args[0].Value, tree.Args[1].Value
	truth := func(value bool) Expr { return c.build(tree.Pos, c.Truth(value)) }
	switch v.Name {
	case "sequand":
		return c.branch(c.expr(s, left, c.Bool.of()), c.expr(s, right, c.Bool.of()), truth(false))
	case "sequor":
		return c.branch(c.expr(s, left, c.Bool.of()), truth(true), c.expr(s, right, c.Bool.of()))
	case "revapply":
		left, right = right, left
	case "apply":
	default:
		return nil
	}
	if _, isFun := left.(*syntax.Fun); isFun || tree.Function != syntax.Expr(name) {
		return nil // its parameter should get its type from the argument, or from the annotation
	}
	return c.apply(s, &syntax.Apply{Pos: tree.Pos, Function: left, Args: []syntax.Argument{{Value: right}}})
}

func unannotated(tree syntax.Expr) syntax.Expr {
	if annotated, is := tree.(*syntax.Constraint); is {
		return unannotated(annotated.Expr)
	}
	return tree
}

// slots gives each argument its parameter: the first with its label, or the next in order if the call is total and
// has no labels. An optional parameter is defaulted when a plain argument comes after it.
func (c *checker) slots(f Expr, args []syntax.Argument) (slots []slot, result *Type) {
	args, result = slices.Clone(args), f.Info().Type
	inOrder := omitsLabels(result, args)
	plain := func(a syntax.Argument) bool { return a.Label == "" }
	for len(args) > 0 {
		t := result.Expand()
		if !t.IsArrow() {
			t = arrow(args[0].Label, c.fresh(), c.fresh())
			if t.Label.Optional() {
				t.Args[0] = c.Option.of(c.fresh())
			}
			if d := result.Expand().Decl; d != nil && d.foreign == "" {
				c.reject(args[0].Value.Position(),
					"this argument is one too many, or its label is wrong, for the type %s", f.Info().Type)
			}
			c.unify(f.Info().Pos, result, t)
		}
		next := slot{label: t.Label, typ: t.Args[0]}
		i := slices.IndexFunc(args, func(a syntax.Argument) bool { return a.Label.Name() == t.Label.Name() })
		if inOrder && !t.Label.Optional() {
			i = 0
		}
		if i >= 0 {
			given := args[i]
			next.given, args = &given, slices.Delete(args, i, i+1)
		} else {
			next.defaulted = t.Label.Optional() && slices.ContainsFunc(args, plain)
		}
		slots, result = append(slots, next), t.Args[1]
	}
	return slots, result
}

func omitsLabels(t *Type, args []syntax.Argument) bool {
	required := 0
	for t = t.Expand(); t.IsArrow(); t = t.Args[1].Expand() {
		if !t.Label.Optional() {
			required++
		}
	}
	return !t.IsVariable() && required == len(args) &&
		!slices.ContainsFunc(args, func(a syntax.Argument) bool { return a.Label != "" })
}

// applySlots applies f to args, of which nil ones are left open. With f x y z, the call f a ~z:b is
// let g = f a and z = b in fun y -> g y z.
func (c *checker) applySlots(at syntax.Pos, f Expr, slots []slot, args []Expr, result *Type) Expr {
	open := slices.Index(args, nil)
	if open < 0 {
		return &Apply{Node{at, result}, f, args}
	}
	rest := result
	for _, slot := range slices.Backward(slots[open:]) {
		rest = arrow(slot.label, slot.typ, rest)
	}
	var patterns []*Pattern
	var values []Expr
	share := func(e Expr) Expr {
		v := temporary("arg", e)
		patterns, values = append(patterns, named(v)), append(values, e)
		return use(at, v)
	}
	later := slices.Clone(args)
	// The compiler holds back arguments that are all optional, and evaluates them again at each call.
	if slices.ContainsFunc(slots[:open], func(s slot) bool { return !s.label.Optional() }) {
		f, slots, later, open = &Apply{Node{at, rest}, f, args[:open]}, slots[open:], later[open:], 0
	}
	f = share(f)
	for i, arg := range later {
		switch {
		case i < open && !inert(arg):
			c.stop(at, "a computed optional argument before an omitted one is not modelled")
		case i > open && arg != nil:
			later[i] = share(arg)
		}
	}
	parameter := &Var{Pos: at, Name: "arg", Type: slots[open].typ}
	if name := slots[open].label.Name(); name != "" {
		parameter.Name = name
	}
	later[open] = use(at, parameter)
	body := c.applySlots(at, f, slots, later, result)
	t := arrow(slots[open].label, parameter.Type, body.Info().Type)
	return c.letAll(patterns, values, &Lambda{Node: Node{at, t}, Params: []*Var{parameter}, Body: body})
}

// inert tells whether evaluating e does nothing but build a value.
func inert(e Expr) bool {
	switch e := e.(type) {
	case *Use, *Literal, *Lambda:
		return true
	case *Build:
		return !slices.ContainsFunc(e.Args, func(arg Expr) bool { return !inert(arg) })
	}
	return false
}

// argument is expr, except that a function loses its leading optional parameters where a plain one is wanted.
func (c *checker) argument(s *scope, tree syntax.Expr, wanted *Type) Expr {
	if t := wanted.Expand(); !t.IsArrow() || t.Label != "" || !inferred(tree) {
		return c.expr(s, tree, wanted)
	}
	at, e := tree.Position(), c.infer(s, tree)
	t := e.Info().Type.Expand()
	var args []Expr
	for ; t.IsArrow() && t.Label.Optional(); t = t.Args[1].Expand() {
		args = append(args, &Build{Node{at, t.Args[0]}, c.Option.constructor("None"), nil})
	}
	if c.unify(at, t, wanted); args == nil {
		return e
	}
	t = t.Expand()
	f, x := temporary("f", e), &Var{Pos: at, Name: "arg", Type: t.Args[0]}
	body := &Apply{Node{at, t.Args[1]}, use(at, f), append(args, use(at, x))}
	return let(named(f), e, &Lambda{Node: Node{at, t}, Params: []*Var{x}, Body: body})
}

// inferred tells whether OCaml finds the type of tree without looking at what is wanted.
func inferred(tree syntax.Expr) bool {
	switch tree := tree.(type) {
	case *syntax.Ident, *syntax.Apply, *syntax.GetField, *syntax.Constraint:
		return true
	case *syntax.Sequence:
		return inferred(tree.Then)
	case *syntax.Let:
		_, opens := tree.Item.(*syntax.OpenItem)
		return opens && inferred(tree.Body)
	case *syntax.If:
		return tree.Else != nil && inferred(tree.Then) && inferred(tree.Else)
	}
	return false
}
