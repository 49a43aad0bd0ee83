package types

import (
	"cmp"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// layers is the scope inside a structure or a signature, and what that exports so far.
type layers struct {
	*scope
	exports *module
}

func newLayers(s *scope) *layers { return &layers{s.with(newModule()), newModule()} }

// add makes the names of an item visible. The top table grows in place, which keeps the scope shallow, unless the item
// may have kept the scope for later, as functors and module types do.
func (l *layers) add(item syntax.Item, m *module) {
	switch item.(type) {
	case *syntax.ValuesItem, *syntax.ValItem, *syntax.TypesItem, *syntax.ExtensionItem:
		l.include(m)
	default:
		l.scope = l.with(m).with(newModule())
	}
	if _, opens := item.(*syntax.OpenItem); !opens {
		l.exports.include(m)
	}
}

func (c *checker) structure(s *scope, items []syntax.Item) *module {
	l := newLayers(s)
	for _, item := range items {
		l.add(item, c.item(l.scope, item))
	}
	return l.exports
}

// moduleOrUnknown turns an obstacle into a module that is not known.
func (c *checker) moduleOrUnknown(at syntax.Pos, read func() *module) (m *module) {
	if obstacle := c.attempt(at, func() { m = read() }); obstacle != nil {
		return unknownModule(obstacle)
	}
	return m
}

// unread is a module whose definitions are not read. Inside an expression they would run at each call, at a cost that
// is not known, so that stops the function.
func (c *checker) unread(obstacle *Obstacle) *module {
	if c.local != nil {
		panic(obstacle)
	}
	return unknownModule(obstacle)
}

// item returns the names that an item of a structure binds.
func (c *checker) item(s *scope, item syntax.Item) *module {
	m, at := newModule(), item.Position()
	switch item := item.(type) {
	case *syntax.ValuesItem:
		return c.values(s, item)
	case *syntax.ValItem:
		v := &value{external: true}
		if obstacle := c.attempt(at, func() {
			if item.Primitive == "" {
				c.stop(at, "the implementation of %s is not among the files", item.Name)
			}
			v.scheme = c.scheme(s, item.Type)
			v.Var = c.external(item, v.scheme)
		}); obstacle != nil {
			v.Var = &Var{Pos: at, Name: item.Name, Obstacle: obstacle}
		}
		m.values[item.Name] = v
	case *syntax.TypesItem:
		return c.moduleOrUnknown(at, func() *module { return c.declareTypes(s, item, nil) })
	case *syntax.ExtensionItem:
		return c.extend(s, item)
	case *syntax.ModuleItem:
		m.modules[item.Name] = c.moduleOrUnknown(at, func() *module {
			defer c.enter(item.Name)()
			if item.Expr == nil {
				c.stop(at, "the implementation of %s is not among the files", item.Name)
			}
			return guardTick(item.Name, at, c.module(s, item.Expr))
		})
	case *syntax.RecursiveModulesItem:
		for _, inner := range item.Modules {
			m.modules[inner.Name] = c.unread(obstacleAt(at, "a recursive module is not modelled"))
			c.listStopped(c.prefix+inner.Name+".", inner.Expr, m.modules[inner.Name].obstacle)
		}
	case *syntax.ModuleTypeItem:
		m.moduleTypes[item.Name] = &moduleType{tree: item.Type, scope: s}
	case *syntax.OpenItem:
		defer func(outer bool) { c.private = outer }(c.private)
		c.private = c.InPrelude(at)
		return c.moduleOrUnknown(at, func() *module { return c.module(s, item.Module) })
	case *syntax.IncludeItem:
		if item.Module == nil {
			return unknownModule(obstacleAt(at, "the implementation of this signature is not among the files"))
		}
		return c.moduleOrUnknown(at, func() *module { return c.module(s, item.Module) })
	case *syntax.ClassesItem:
		if c.local != nil {
			c.stop(at, "a class is not modelled")
		}
		for _, name := range item.Names {
			m.types[name] = foreign(name, "an object").Decl
		}
	case *syntax.Unsupported:
		return c.unread(notModelled(item))
	}
	return m
}

// enter adds a module to the prefix, until the function that it returns is called.
func (c *checker) enter(name string) (leave func()) {
	outer := c.prefix
	c.prefix += name + "."
	return func() { c.prefix = outer }
}

// listStopped lists the functions of a module that is not read.
func (c *checker) listStopped(prefix string, tree syntax.ModuleExpr, obstacle *Obstacle) {
	switch tree := tree.(type) {
	case *syntax.FunctorModule:
		c.listStopped(prefix, tree.Body, obstacle)
	case *syntax.ConstraintModule:
		c.listStopped(prefix, tree.Module, obstacle)
	case *syntax.StructureModule:
		for _, item := range tree.Items {
			if values, is := item.(*syntax.ValuesItem); is && c.local == nil {
				c.stopped(prefix, values.Bindings, obstacle)
			}
		}
	}
}

func (c *checker) module(s *scope, tree syntax.ModuleExpr) *module {
	c.spend()
	switch tree := tree.(type) {
	case *syntax.NamedModule:
		return c.findModule(s, tree.Pos, tree.Path)
	case *syntax.StructureModule:
		return c.structure(s, tree.Items)
	case *syntax.ConstraintModule:
		return c.seal(s, tree.Type, sealing{actual: c.module(s, tree.Module)})
	case *syntax.FunctorModule:
		return c.functor(s, tree)
	case *syntax.ApplyModule:
		functor := c.module(s, tree.Functor)
		leave := c.enter(cmp.Or(functor.parameter, "_")) // functions in the argument are not those of the result
		arg := c.module(s, tree.Arg)
		leave()
		if functor.apply == nil && functor.obstacle != nil {
			return c.unread(functor.obstacle)
		}
		if functor.apply == nil {
			c.reject(tree.Pos, "this module is not a functor")
		}
		return c.applyFunctor(functor, arg)
	}
	return c.unread(notModelled(tree.(*syntax.Unsupported)))
}

// maxCopies limits the applications of functors, which can double with each line of a program.
const maxCopies = 2000

func (c *checker) applyFunctor(functor, arg *module) *module {
	if c.copies++; c.copies > maxCopies {
		c.stop(c.at, "more than %d applications of functors are not modelled", maxCopies)
	}
	defer func(outer bool) { c.copying = outer }(c.copying)
	c.copying = true
	return functor.apply(c, arg)
}

// functor reads the body once with an unknown argument, which lists its functions, and again at each application.
func (c *checker) functor(s *scope, tree *syntax.FunctorModule) *module {
	m := &module{parameter: tree.Name, apply: func(c *checker, arg *module) *module {
		return c.module(c.withParameter(s, tree.FunctorParameter, arg), tree.Body)
	}}
	if c.local == nil && !c.copying && !c.InPrelude(tree.Pos) {
		m.apply(c, nil)
	}
	return m
}

// withParameter shows of an argument only what the parameter's signature names, but leaves its types known.
func (c *checker) withParameter(s *scope, parameter syntax.FunctorParameter, arg *module) *scope {
	if parameter.Type == nil {
		return s
	}
	defer func(outer string) { c.prefix = outer }(c.prefix)
	c.prefix = parameter.Name + "."
	return s.withModule(parameter.Name, c.seal(s, parameter.Type, sealing{actual: arg, typesOf: arg}))
}
