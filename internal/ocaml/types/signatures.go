package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// sealing is what a signature is put on.
type sealing struct {
	// actual gives the values. If it is nil they are unknown, as in the parameter of a functor.
	actual *module
	// typesOf, if it is not nil, has types that those of the signature equal. Other abstract types are new.
	typesOf *module
	with    []constraint
}

// constraint is a with clause on the part at path.
type constraint struct {
	*syntax.WithModuleType
	path  syntax.Path
	scope *scope
}

// inside is the sealing of a submodule.
func (g sealing) inside(name string) sealing {
	part := func(m *module) *module {
		switch {
		case m == nil:
			return nil
		case m.modules[name] != nil:
			return m.modules[name]
		}
		return unknownModule(m.obstacle)
	}
	inner := sealing{actual: part(g.actual), typesOf: part(g.typesOf)}
	for _, w := range g.with {
		if len(w.path) > 1 && w.path[0] == name {
			inner.with = append(inner.with, constraint{w.WithModuleType, w.path[1:], w.scope})
		}
	}
	return inner
}

func (g sealing) constraintOn(name string) *constraint {
	if i := slices.IndexFunc(g.with, func(w constraint) bool { return len(w.path) == 1 && w.path[0] == name }); i >= 0 {
		return &g.with[i]
	}
	return nil
}

// seal makes a module that has the names and types of a signature.
func (c *checker) seal(s *scope, tree syntax.ModuleType, g sealing) *module {
	c.spend()
	switch tree := tree.(type) {
	case *syntax.NamedModuleType:
		table := func(m *module) map[string]*moduleType { return m.moduleTypes }
		found, obstacle := search(c, s, tree.Pos, tree.Path, table, false)
		if obstacle == nil && found[0].tree == nil {
			obstacle = obstacleAt(tree.Pos, "an abstract module type is not modelled")
		}
		if obstacle != nil {
			return unknownModule(obstacle)
		}
		m := c.seal(found[0].scope, found[0].tree, g)
		if found[0].unmodelled != nil {
			return m.over(found[0].unmodelled)
		}
		return m
	case *syntax.WithModuleType:
		g.with = append(slices.Clip(g.with), constraint{tree, tree.Path, s})
		return c.seal(s, tree.Base, g)
	case *syntax.SignatureModuleType:
		return c.signature(s, tree.Items, g)
	case *syntax.FunctorModuleType:
		return &module{parameter: tree.Name, apply: func(c *checker, arg *module) *module {
			inner := sealing{actual: g.actual}
			if g.actual != nil && g.actual.apply != nil {
				inner.actual = g.actual.apply(c, arg)
			} else if c.local != nil {
				c.stop(tree.Pos, "applying an unknown functor inside a function is not modelled")
			}
			if g.typesOf == g.actual {
				inner.typesOf = inner.actual
			}
			return c.seal(c.withParameter(s, tree.FunctorParameter, arg), tree.Result, inner)
		}}
	case *syntax.TypeOfModuleType:
		return unknownModule(obstacleAt(tree.Pos, "module type of is not modelled"))
	}
	return unknownModule(notModelled(tree.(*syntax.Unsupported)))
}

func (c *checker) signature(s *scope, items []syntax.Item, g sealing) *module {
	c.work += signatureWork
	l := newLayers(s)
	var substituted []string
	for _, item := range items {
		l.add(item, c.specification(l.scope, item, g))
		switch item := item.(type) {
		case *syntax.TypesItem:
			for _, d := range item.Types {
				if w := g.constraintOn(d.Name); d.Substituted || w != nil && w.Substituted {
					substituted = append(substituted, d.Name)
				}
			}
		case *syntax.ModuleItem:
			if w := g.constraintOn(item.Name); item.Substituted || w != nil && w.Substituted {
				substituted = append(substituted, item.Name)
			}
		}
	}
	for _, name := range substituted {
		delete(l.exports.types, name)
		delete(l.exports.modules, name)
	}
	return l.exports
}

// specification returns the names that an item of a signature binds.
func (c *checker) specification(s *scope, item syntax.Item, g sealing) *module {
	m := newModule()
	switch item := item.(type) {
	case *syntax.ValItem:
		m.values[item.Name] = c.sealValue(s, item, g.actual)
	case *syntax.TypesItem:
		return c.declareTypes(s, item, func(name string, d *Decl) { c.sealType(name, d, g) })
	case *syntax.ExtensionItem:
		m = c.extend(s, item)
		for name, ks := range m.constructors {
			if g.actual != nil && g.actual.constructors[name] != nil {
				actual := g.actual.constructors[name]
				link(ks[0], actual[len(actual)-1])
			} else {
				blocked(ks, obstacleAt(item.Pos, "the exception %s of an unknown module is not modelled", name))
			}
		}
	case *syntax.ModuleItem:
		m.modules[item.Name] = c.sealModule(s, item, g)
	case *syntax.IncludeItem:
		return c.seal(s, item.Type, g)
	default:
		return c.item(s, item)
	}
	return m
}

func (c *checker) sealModule(s *scope, item *syntax.ModuleItem, g sealing) *module {
	if item.Expr != nil {
		return c.module(s, item.Expr)
	}
	inner := g.inside(item.Name)
	if w := g.constraintOn(item.Name); w != nil {
		if inner.typesOf = c.module(w.scope, w.Module); inner.typesOf == inner.actual || w.Substituted {
			return inner.typesOf
		}
	}
	defer c.enter(item.Name)()
	return c.seal(s, item.Type, inner)
}

func (c *checker) sealValue(s *scope, item *syntax.ValItem, actual *module) *value {
	v := &value{scheme: c.scheme(s, item.Type), external: item.Primitive != ""}
	v.Var = &Var{Pos: item.Pos, Name: c.prefix + item.Name, Type: v.scheme}
	if actual == nil {
		v.Unknown = true
		return v
	}
	switch behind := actual.values[item.Name]; {
	case behind == nil && actual.obstacle != nil:
		v.Obstacle = actual.obstacle
	case behind == nil:
		v.Obstacle = obstacleAt(item.Pos, "the module lacks the value %s of its signature", item.Name)
	case behind.Obstacle == nil && !c.covers(behind.scheme, v.scheme):
		v.Obstacle = obstacleAt(item.Pos, "the type of %s could not be matched with its signature", item.Name)
	default:
		v.Var = behind.Var
	}
	return v
}

// sealType ties a type of a signature to the one that it shows.
func (c *checker) sealType(name string, d *Decl, g sealing) {
	same := func(m *module) *Type {
		if m == nil || m.types[name] == nil || len(m.types[name].Params) != len(d.Params) {
			return nil
		}
		return m.types[name].of(d.Params...)
	}
	if w := g.constraintOn(name); w != nil && len(w.Type.Params) == len(d.Params) {
		d.manifest = c.typ(w.scope, w.Type.Manifest, parameters(w.Type, d), generic)
	} else if t := same(g.typesOf); t != nil {
		d.manifest = t
	}
	if d.manifest != nil || g.actual == nil {
		return
	}
	unknown := obstacleAt(d.Pos, "the type %s could not be matched with its signature", name)
	if d.hidden = same(g.actual); d.hidden == nil {
		blocked(d.Constructors, unknown)
		return
	}
	behind := d.hidden.Expand().Decl
	for i, k := range d.Constructors {
		if k.obstacle = unknown; behind != nil && len(behind.Constructors) == len(d.Constructors) {
			link(k, behind.Constructors[i])
		}
	}
}

// link makes k show original.
func link(k, original *Constructor) {
	if len(k.Args) != len(original.Args) || !slices.Equal(k.Fields, original.Fields) {
		k.obstacle = obstacleAt(k.Decl.Pos, "the constructor %s could not be matched with its signature", k.Name)
		return
	}
	k.original, k.obstacle = original, original.obstacle
	if inline := k.InlineRecord(); inline != nil && original.InlineRecord() != nil {
		inline.Decl.hidden = original.InlineRecord().Decl.of(inline.Decl.Params...)
		link(inline, original.InlineRecord())
	}
}
