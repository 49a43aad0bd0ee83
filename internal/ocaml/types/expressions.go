package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

func (c *checker) infer(s *scope, tree syntax.Expr) Expr { return c.expr(s, tree, c.fresh()) }

// expr reads an expression of the wanted type. What is known of that type chooses among constructors and fields.
func (c *checker) expr(s *scope, tree syntax.Expr, wanted *Type) Expr {
	c.spend()
	e := c.unchecked(s, tree, wanted)
	// RaML's programs rely on Rnat.t being int.
	switch has := e.Info().Type.Expand(); {
	case c.isNatural(has) && wanted.Expand().Decl == c.Int:
		e = c.callHelper(tree.Position(), "int_of_natural", e)
	case has.Decl == c.Int && c.isNatural(wanted.Expand()):
		e = c.callHelper(tree.Position(), "natural_of_int", e)
	}
	c.unify(tree.Position(), e.Info().Type, wanted)
	return e
}

func (c *checker) unchecked(s *scope, tree syntax.Expr, wanted *Type) Expr {
	at := tree.Position()
	switch tree := tree.(type) {
	case *syntax.Ident:
		v := c.findValue(s, at, tree.Path)
		return &Use{Node{at, c.instantiate(v.scheme)}, v.Var}
	case *syntax.Constant:
		return c.constant(tree, wanted)
	case *syntax.Let:
		inner, wrap := c.localItem(s, tree.Item)
		return wrap(c.expr(inner, tree.Body, wanted))
	case *syntax.Fun:
		return c.function(s, tree, wanted)
	case *syntax.NewType:
		return c.expr(c.withNewTypes(s, c.level, tree.Name), tree.Body, wanted)
	case *syntax.Apply:
		return c.apply(s, tree)
	case *syntax.Match:
		return c.match(s, tree, wanted)
	case *syntax.Try:
		body := c.expr(s, tree.Body, wanted)
		v := temporary("result", body)
		handlers := c.cases(s, tree.Cases, c.Exn.of(), wanted)
		return &Match{Node{at, wanted}, body, []Case{{Pattern: named(v), Body: use(at, v)}}, handlers}
	case *syntax.Tuple:
		return c.construct(s, at, c.Tuple(len(tree.Items)), tree.Items, wanted)
	case *syntax.Construct:
		return c.variant(s, tree, wanted)
	case *syntax.List:
		return c.list(s, tree, wanted)
	case *syntax.Array:
		return c.array(s, tree, wanted)
	case *syntax.Record:
		return c.record(s, tree, wanted)
	case *syntax.GetField:
		return c.getField(s, tree)
	case *syntax.SetField:
		return c.setField(s, tree)
	case *syntax.If:
		condition := c.expr(s, tree.Condition, c.Bool.of())
		if tree.Else == nil {
			return c.branch(condition, c.expr(s, tree.Then, c.Unit.of()), c.unit(at))
		}
		return c.branch(condition, c.expr(s, tree.Then, wanted), c.expr(s, tree.Else, wanted))
	case *syntax.Sequence:
		return sequence(c.infer(s, tree.First), c.expr(s, tree.Then, wanted))
	case *syntax.While:
		return c.while(s, tree)
	case *syntax.For:
		return c.forLoop(s, tree)
	case *syntax.Constraint:
		c.unsure = c.unsure || tree.Coercion
		return c.argument(s, tree.Expr, c.annotation(s, tree.Type))
	case *syntax.Assert:
		return c.assert(s, tree)
	case *syntax.Lazy:
		return c.lazy(s, tree, wanted)
	}
	panic(notModelled(tree.(*syntax.Unsupported)))
}

// withNewTypes reads locally abstract types as variables. That is all they are without GADTs.
func (c *checker) withNewTypes(s *scope, level int, names ...string) *scope {
	m := &module{types: map[string]*Decl{}}
	for _, name := range names {
		m.types[name] = &Decl{Name: name, manifest: &Type{level: level}, transient: true}
	}
	return s.with(m)
}

func (c *checker) constant(tree *syntax.Constant, wanted *Type) Expr {
	e := &Literal{Node: Node{tree.Pos, c.constants[tree.Kind].of()}, Kind: tree.Kind, Text: tree.Text}
	if tree.Kind == syntax.Int {
		e.Value = c.integer(tree)
	}
	if tree.Kind == syntax.String && wanted.Expand().Decl == c.format {
		e.Type = c.formatType(tree)
	}
	return e
}

func (c *checker) variant(s *scope, tree *syntax.Construct, wanted *Type) Expr {
	k := c.findConstructor(s, tree.Pos, tree.Path, wanted)
	var args []syntax.Expr
	if tuple, isTuple := tree.Arg.(*syntax.Tuple); isTuple && len(k.Args) != 1 {
		args = tuple.Items
	} else if tree.Arg != nil {
		args = []syntax.Expr{tree.Arg}
	}
	c.checkArity(tree.Pos, k, len(args))
	return c.construct(s, tree.Pos, k, args, wanted)
}

func (c *checker) construct(s *scope, at syntax.Pos, k *Constructor, args []syntax.Expr, wanted *Type) Expr {
	result, types := c.instance(k)
	c.clash(result, wanted) // a clash is reported later, when more is known of this type
	e := &Build{Node: Node{at, result}, Constructor: k.origin()}
	for i, arg := range args {
		if k.Decl.Tuple {
			e.Args = append(e.Args, c.expr(s, arg, types[i]))
		} else {
			e.Args = append(e.Args, c.argument(s, arg, types[i]))
		}
	}
	return e
}

// list spells out its constructors, since a program may have its own.
func (c *checker) list(s *scope, tree *syntax.List, wanted *Type) Expr {
	if len(tree.Items) > syntax.MaxDepth {
		c.stop(tree.Pos, "a list of more than %d items is not modelled", syntax.MaxDepth)
	}
	list := &syntax.Construct{Pos: tree.Pos, Path: syntax.Path{"[]"}}
	for _, item := range slices.Backward(tree.Items) {
		cell := &syntax.Tuple{Pos: tree.Pos, Items: []syntax.Expr{item, list}}
		list = &syntax.Construct{Pos: tree.Pos, Path: syntax.Path{"::"}, Arg: cell}
	}
	return c.variant(s, list, wanted)
}

var arrayLiteral = &Var{Name: "array", Primitive: "array"}

func (c *checker) array(s *scope, tree *syntax.Array, wanted *Type) Expr {
	element := c.fresh()
	e := &Apply{Node: Node{tree.Pos, c.Array.of(element)}}
	e.Function = &Use{e.Node, arrayLiteral}
	c.clash(e.Type, wanted)
	for _, item := range tree.Items {
		e.Args = append(e.Args, c.expr(s, item, element))
	}
	return e
}

// lazy suspends the body in a function that counts as no call.
func (c *checker) lazy(s *scope, tree *syntax.Lazy, wanted *Type) Expr {
	result := c.fresh()
	c.clash(c.Lazy.of(result), wanted)
	unit := temporary("unit", c.unit(tree.Pos))
	return c.build(tree.Pos, c.Lazy.Constructors[0], &Lambda{
		Node: Node{tree.Pos, arrow("", unit.Type, result)}, Params: []*Var{unit}, Body: c.expr(s, tree.Body, result),
	})
}

func (c *checker) assert(s *scope, tree *syntax.Assert) Expr {
	condition := c.expr(s, tree.Condition, c.Bool.of())
	failure := c.callHelper(tree.Pos, "assertion_fails", c.unit(tree.Pos))
	if constant, is := condition.(*Build); is && constant.Constructor == c.Truth(false) {
		return failure
	}
	c.unify(tree.Pos, failure.Info().Type, c.Unit.of())
	return c.branch(condition, c.unit(tree.Pos), failure)
}

// cases reads all the patterns first, as OCaml does. Their variables are as general as in a let.
func (c *checker) cases(s *scope, trees []syntax.Case, subject, result *Type) []Case {
	cases, scopes := make([]Case, len(trees)), make([]*scope, len(trees))
	var all []*Var
	c.level++
	for i, tree := range trees {
		pattern, vars := c.pattern(s, tree.Pattern, subject)
		cases[i].Pattern, scopes[i], all = pattern, s.withVars(vars...), append(all, vars...)
	}
	c.level--
	for _, v := range all {
		c.generalise(v.Type)
	}
	for i, tree := range trees {
		if tree.Guard != nil {
			cases[i].Guard = c.expr(scopes[i], tree.Guard, c.Bool.of())
		}
		cases[i].Body = c.expr(scopes[i], tree.Body, result)
	}
	return cases
}

func (c *checker) match(s *scope, tree *syntax.Match, wanted *Type) Expr {
	var cases, handlers []syntax.Case
	for _, arm := range tree.Cases {
		ordinary, exceptional := splitExceptions(arm.Pattern)
		if ordinary != nil {
			cases = append(cases, syntax.Case{Pattern: ordinary, Guard: arm.Guard, Body: arm.Body})
		}
		if exceptional != nil {
			handlers = append(handlers, syntax.Case{Pattern: exceptional, Guard: arm.Guard, Body: arm.Body})
		}
	}
	c.level++
	e := &Match{Node: Node{tree.Pos, wanted}, Subject: c.infer(s, tree.Subject)}
	if c.level--; c.expansive(e.Subject) {
		c.restrict(e.Subject.Info().Type, nil)
	}
	if e.Cases = c.cases(s, cases, e.Subject.Info().Type, wanted); handlers != nil {
		e.Handlers = c.cases(s, handlers, c.Exn.of(), wanted)
	}
	return e
}

// splitExceptions parts None | exception Not_found into None and Not_found.
func splitExceptions(p syntax.Pattern) (ordinary, exceptional syntax.Pattern) {
	switch p := p.(type) {
	case *syntax.ExceptionPattern:
		return nil, p.Inner
	case *syntax.OrPattern:
		either := func(left, right syntax.Pattern) syntax.Pattern {
			switch {
			case left == nil:
				return right
			case right == nil:
				return left
			}
			return &syntax.OrPattern{Pos: p.Pos, Left: left, Right: right}
		}
		left, leftExceptional := splitExceptions(p.Left)
		right, rightExceptional := splitExceptions(p.Right)
		return either(left, right), either(leftExceptional, rightExceptional)
	}
	return p, nil
}
