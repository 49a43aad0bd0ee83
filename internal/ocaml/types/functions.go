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
	// trivial says that OCaml lets the defaults of earlier parameters wait for a later one.
	trivial bool
}

// function reads a chain of funs. They become one Lambda, except where something happens between two parameters: a
// match that can fail, a default that is computed, or a counted body.
func (c *checker) function(s *scope, tree *syntax.Fun, wanted *Type) Expr {
	chain, body := c.chain(s, tree, wanted)
	due := dueDefaults(chain)
	var lambda *Lambda
	for i, p := range slices.Backward(chain) {
		matched := p.pattern != nil && p.fallback == nil
		if lambda == nil || p.entered || due[i] != nil || matched && !irrefutable(p.pattern) {
			lambda = &Lambda{Body: body, Counted: p.entered && !c.uncounted}
			body = lambda
		}
		lambda.Node = p.function
		lambda.Params = slices.Insert(lambda.Params, 0, p.Var)
		lambda.Patterns = slices.Insert(lambda.Patterns, 0, p.pattern)
		if matched {
			lambda.Body = let(p.pattern, use(p.Pos, p.Var), lambda.Body)
		}
		for _, optional := range slices.Backward(due[i]) {
			lambda.Body = let(optional.pattern, c.withDefault(optional), lambda.Body)
		}
	}
	return lambda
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
	if p.fallback == nil {
		p.trivial = isTrivial(tree.Cases[0].Pattern) && irrefutable(p.pattern)
	} else {
		p.trivial = !namesConstructor(p.pattern)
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
