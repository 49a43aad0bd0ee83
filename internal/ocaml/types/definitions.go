package types

import (
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// values reads a let of a structure.
func (c *checker) values(s *scope, item *syntax.ValuesItem) *module {
	var vars []*Var
	switch {
	case c.local != nil:
		typeVariables, outerLevel := c.typeVariables, c.outerLevel
		c.typeVariables, c.outerLevel = map[string]*Type{}, c.level
		g := c.bindings(s, item.Bindings, item.Recursive)
		c.typeVariables, c.outerLevel = typeVariables, outerLevel
		*c.local, vars = append(*c.local, c.around(g, item.Recursive)), g.vars
	case item.Recursive:
		vars = c.definitions(s, item.Bindings, true)
	default:
		for i := range item.Bindings {
			vars = append(vars, c.definitions(s, item.Bindings[i:i+1], false)...)
		}
	}
	return (*scope)(nil).with(&module{}).withVars(vars...).module
}

// definitions reads bindings that stand or fall together, and lists the functions among them.
func (c *checker) definitions(s *scope, trees []syntax.Binding, recursive bool) []*Var {
	var g group
	obstacle := c.attempt(trees[0].Pattern.Position(), func() { g = c.bindings(s, trees, recursive) })
	if obstacle != nil {
		c.anyStopped = true
		return c.stopped(c.prefix, trees, obstacle)
	}
	for i := range trees {
		definition := &Definition{g.patterns[i], g.values[i]}
		for _, v := range definition.Pattern.Variables() {
			if v.Definition = definition; v.Type.Reveal().IsArrow() && !c.InPrelude(v.Pos) {
				c.Functions = append(c.Functions, Function{c.prefix + written(v.Name), v, c.file})
			}
		}
		if lambda, is := definition.Value.(*Lambda); is && lambda.Name != "" {
			lambda.Name, lambda.Exported = c.prefix+written(lambda.Name), c.InPrelude(lambda.Pos) && !c.private
		}
		if v := definition.Pattern.Var; v != nil && !c.InPrelude(v.Pos) && v.Type.Expand().IsArrow() &&
			strings.HasSuffix("."+ModuleName(v.Source.Name)+"."+c.prefix+v.Name, ".Raml.tick") {
			definition.Value = ticking(definition.Value)
		}
	}
	return g.vars
}

// stopped gives an obstacle to each name that bindings define, and lists those that may be functions.
func (c *checker) stopped(prefix string, trees []syntax.Binding, obstacle *Obstacle) (vars []*Var) {
	for _, tree := range trees {
		for _, name := range syntax.Variables(tree.Pattern) {
			v := &Var{Pos: name.Pos, Name: name.Name, Obstacle: obstacle}
			if vars = append(vars, v); mayBeFunction(tree.Value) && !c.InPrelude(v.Pos) {
				c.Functions = append(c.Functions, Function{prefix + written(v.Name), v, c.file})
			}
		}
	}
	return vars
}

// written is a name as an expression: an operator has its parentheses.
func written(name string) string {
	if syntax.IsOperator(name) {
		return "( " + name + " )"
	}
	return name
}

// ticking makes a program's own Raml.tick count like that of the prelude.
func ticking(tick Expr) Expr {
	at, t := tick.Info().Pos, tick.Info().Type.Expand()
	amount := &Var{Pos: at, Name: "amount", Type: t.Args[0]}
	body := &Apply{Node{at, t.Args[1]}, tick, []Expr{use(at, amount)}}
	return &Lambda{Node: Node{at, t}, Params: []*Var{amount}, Body: body, Ticks: true}
}

// guardTick stops the users of a module called Raml whose tick would not count, as when it is that of another module.
func guardTick(name string, at syntax.Pos, m *module) *module {
	tick := m.values["tick"]
	if name != "Raml" || tick == nil || tick.Obstacle != nil || tick.Primitive == "tick" {
		return m
	}
	if tick.Definition != nil {
		if lambda, is := tick.Definition.Value.(*Lambda); is && lambda.Ticks {
			return m
		}
	}
	guarded := newModule()
	guarded.include(m)
	guarded.values["tick"] = &value{Var: &Var{Pos: at, Name: "tick",
		Obstacle: obstacleAt(at, "a Raml.tick that no top-level `let tick` in Raml defines is not modelled")}}
	return guarded
}

func mayBeFunction(tree syntax.Expr) bool {
	switch tree.(type) {
	case *syntax.Constant, *syntax.List, *syntax.Array, *syntax.Construct, *syntax.Record, *syntax.Lazy:
		return false
	}
	return true
}
