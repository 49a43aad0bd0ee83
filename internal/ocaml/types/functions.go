package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// parameter is one fun of a chain such as fun a -> fun b -> e.
type parameter struct {
	*Var
	function Node
	// pattern is nil for the last parameter if it has several cases or a guard.
	pattern *Pattern
	// fallback is the default of an optional parameter, or nil.
	fallback Expr
	// entered says that a profiler counts a body here: the next fun does not follow directly.
	entered bool
}

// function reads a chain of funs. They become one Lambda, except where something happens between two parameters: a
// match that can fail, or a counted body. Defaults wait for the last parameter of the chain, as they do in OCaml.
func (c *checker) function(s *scope, tree *syntax.Fun, wanted *Type) Expr {
	chain, body := c.chain(s, tree, wanted)
	for _, p := range slices.Backward(chain) {
		if p.fallback != nil {
			body = let(p.pattern, c.withDefault(p), body)
		}
	}
	var lambda *Lambda
	for _, p := range slices.Backward(chain) {
		matched := p.pattern != nil && p.fallback == nil
		if lambda == nil || p.entered || matched && !irrefutable(p.pattern) {
			lambda = &Lambda{Body: body, Counted: p.entered && !c.uncounted}
			body = lambda
		}
		lambda.Node = p.function
		lambda.Params = slices.Insert(lambda.Params, 0, p.Var)
		lambda.Patterns = slices.Insert(lambda.Patterns, 0, p.pattern)
		if matched {
			lambda.Body = let(p.pattern, use(p.Pos, p.Var), lambda.Body)
		}
	}
	return lambda
}

func (c *checker) withDefault(p parameter) Expr {
	given := temporary(p.Name, p.fallback)
	option := func(name string, items ...*Pattern) *Pattern {
		return &Pattern{Node: Node{p.Pos, p.Type}, Kind: Constructed, Constructor: c.Option.constructor(name),
			Items: items}
	}
	return &Match{Node: *p.fallback.Info(), Subject: use(p.Pos, p.Var), Cases: []Case{
		{Pattern: option("None"), Body: p.fallback}, {Pattern: option("Some", named(given)), Body: use(p.Pos, given)},
	}}
}

func (c *checker) chain(s *scope, tree *syntax.Fun, wanted *Type) ([]parameter, Expr) {
	from, to := c.fresh(), c.fresh()
	p := parameter{Var: &Var{Pos: tree.Pos, Name: "arg", Type: from}, entered: true}
	if tree.Label.Optional() {
		p.Type = c.Option.of(from)
	}
	p.function = Node{tree.Pos, arrow(tree.Label, p.Type, to)}
	c.unify(tree.Pos, p.function.Type, wanted)
	if len(tree.Cases) > 1 || tree.Cases[0].Guard != nil {
		cases := c.cases(s, tree.Cases, from, to)
		for i := range cases {
			cases[i].Counted = !c.InPrelude(tree.Pos)
		}
		return []parameter{p}, &Match{Node: Node{tree.Pos, to}, Subject: use(tree.Pos, p.Var), Cases: cases}
	}
	matched := p.Type
	if tree.Default != nil {
		p.fallback, matched = c.expr(s, tree.Default, from), from
	}
	var vars []*Var
	if p.pattern, vars = c.pattern(s, tree.Cases[0].Pattern, matched); p.pattern.Kind == Named {
		p.Name = p.pattern.Var.Name
	}
	s, body := s.withVars(vars...), tree.Cases[0].Body
	if _, direct := body.(*syntax.Fun); direct {
		p.entered = false
	}
	for isFunction(body) {
		switch inner := body.(type) {
		case *syntax.Fun:
			rest, e := c.chain(s, inner, to)
			return append([]parameter{p}, rest...), e
		case *syntax.NewType:
			s, body = c.withNewTypes(s, c.level, inner.Name), inner.Body
		case *syntax.Constraint:
			c.unify(inner.Pos, c.annotation(s, inner.Type), to)
			body = inner.Expr
		}
	}
	return []parameter{p}, c.expr(s, body, to)
}

// isFunction tells whether tree is a fun, perhaps with annotations.
func isFunction(tree syntax.Expr) bool {
	switch tree := tree.(type) {
	case *syntax.NewType:
		return isFunction(tree.Body)
	case *syntax.Constraint:
		return isFunction(tree.Expr)
	}
	_, is := tree.(*syntax.Fun)
	return is
}
