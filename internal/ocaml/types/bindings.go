package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// group is the bindings of one let.
type group struct {
	patterns []*Pattern
	values   []Expr
	vars     []*Var
}

func (c *checker) bindings(s *scope, trees []syntax.Binding, recursive bool) group {
	var g group
	promised := len(c.promises)
	c.level++
	scopes, wanted := make([]*scope, len(trees)), make([]*Type, len(trees))
	for i, tree := range trees {
		var pattern *Pattern
		pattern, scopes[i], wanted[i] = c.boundPattern(s, tree)
		g.patterns, g.vars = append(g.patterns, pattern), append(g.vars, pattern.Variables()...)
		if recursive && (pattern.Kind != Named || !isFunction(tree.Value)) {
			c.stop(pattern.Pos, "a let rec that defines no function, such as a cyclic value, is not modelled")
		}
		if recursive {
			c.unify(pattern.Pos, c.approximate(tree.Value), wanted[i])
		}
	}
	for i, tree := range trees {
		if recursive {
			scopes[i] = scopes[i].withVars(g.vars...)
		}
		g.values = append(g.values, c.expr(scopes[i], tree.Value, wanted[i]))
	}
	c.level--
	for i, e := range g.values {
		if c.expansive(e) {
			c.restrict(wanted[i], nil)
		}
		if lambda, is := e.(*Lambda); is && g.patterns[i].Kind == Named {
			lambda.Name, lambda.Recursive = g.patterns[i].Var.Name, recursive
			// Of the library's loops, only those over a sequence can be endless.
			lambda.Ends = c.InPrelude(lambda.Pos) && c.prefix != "Seq."
		} else if recursive {
			c.stop(e.Info().Pos, "a let rec with a coerced function is not modelled")
		}
	}
	c.keepPromises(promised)
	for _, v := range g.vars {
		c.generalise(v.Type)
	}
	return g
}

// boundPattern reads the left side of a binding, and returns the scope and the type of the right side. With
// f : 'a. t, the variable has its scheme from the start, so that it can recur at other types.
func (c *checker) boundPattern(s *scope, tree syntax.Binding) (*Pattern, *scope, *Type) {
	if annotated, is := tree.Pattern.(*syntax.ConstraintPattern); is {
		if poly, is := annotated.Type.(*syntax.PolyType); is {
			read := func(level int) (*scope, *Type) {
				if poly.Abstract {
					inner := c.withNewTypes(s, level, poly.Names...)
					return inner, c.annotation(inner, poly.Body)
				}
				vars := map[string]*Type{}
				for _, name := range poly.Names {
					vars[name] = &Type{level: level}
				}
				return s, c.typ(s, poly.Body, vars, c.level)
			}
			_, scheme := read(generic)
			pattern, _ := c.pattern(s, annotated.Inner, c.fresh())
			pattern.Var.Type = scheme
			inner, t := read(c.level)
			c.promises = append(c.promises, promise{pattern.Var, t})
			return pattern, inner, t
		}
	}
	t := c.fresh()
	pattern, _ := c.pattern(s, tree.Pattern, t)
	return pattern, s, t
}

// promise is a variable with an explicit scheme, and the type that its definition turns out to have.
type promise struct {
	*Var
	actual *Type
}

// keepPromises checks those that were made since there were n.
func (c *checker) keepPromises(n int) {
	for _, p := range c.promises[n:] {
		c.generalise(p.actual)
		c.level++
		kept := c.covers(p.actual, p.Type)
		if c.level--; !kept {
			c.reject(p.Pos, "%s is less general than its annotation", p.Name)
		}
	}
	c.promises = c.promises[:n]
}

// approximate gives a recursive function its labels before its body is read.
func (c *checker) approximate(tree syntax.Expr) *Type {
	f, is := tree.(*syntax.Fun)
	if !is {
		return c.fresh()
	}
	from := c.fresh()
	if f.Label.Optional() {
		from = c.Option.of(from)
	}
	return arrow(f.Label, from, c.approximate(f.Cases[0].Body))
}

func (c *checker) around(g group, recursive bool) wrapper {
	return func(body Expr) Expr {
		if !recursive {
			return c.letAll(g.patterns, g.values, body)
		}
		e := &LetRec{Node: Node{g.patterns[0].Pos, body.Info().Type}, Body: body}
		for i, f := range g.values {
			e.Vars, e.Functions = append(e.Vars, g.patterns[i].Var), append(e.Functions, f.(*Lambda))
		}
		return e
	}
}

// localItem reads what stands between let and in.
func (c *checker) localItem(s *scope, item syntax.Item) (*scope, wrapper) {
	if values, is := item.(*syntax.ValuesItem); is {
		g := c.bindings(s, values.Bindings, values.Recursive)
		return s.withVars(g.vars...), c.around(g, values.Recursive)
	}
	outer := c.local
	var wrappers []wrapper
	c.local = &wrappers
	m := c.item(s, item)
	c.local = outer
	return s.with(m), func(body Expr) Expr {
		for _, wrap := range slices.Backward(wrappers) {
			body = wrap(body)
		}
		return body
	}
}
