package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// foreign is a type of which nothing is known. Its values can be passed on, but not looked into.
func foreign(name, what string) *Type { return (&Decl{Name: name, foreign: what}).of() }

// typ reads a type. The variables that it names are kept in vars, and are made at the given level.
func (c *checker) typ(s *scope, tree syntax.Type, vars map[string]*Type, level int) *Type {
	each := func(trees ...syntax.Type) (types []*Type) {
		for _, tree := range trees {
			types = append(types, c.typ(s, tree, vars, level))
		}
		return types
	}
	switch tree := tree.(type) {
	case *syntax.VarType:
		if tree.Name == "" {
			return &Type{level: max(level, c.level)}
		}
		if vars[tree.Name] == nil {
			vars[tree.Name] = &Type{level: level}
		}
		return vars[tree.Name]
	case *syntax.ArrowType:
		ends := each(tree.From, tree.To)
		if tree.Label.Optional() {
			ends[0] = c.Option.of(ends[0])
		}
		return arrow(tree.Label, ends[0], ends[1])
	case *syntax.TupleType:
		return c.Tuple(len(tree.Items)).Decl.of(each(tree.Items...)...)
	case *syntax.AliasType:
		both := each(tree.Inner, &syntax.VarType{Name: tree.Name})
		if differs, _ := c.clash(both[1], both[0]); differs != nil {
			return foreign("_", "a recursive type")
		}
		return both[0]
	case *syntax.NamedType:
		return c.namedType(s, tree, each(tree.Args...))
	case *syntax.Unsupported:
		return foreign("_", tree.What)
	}
	return foreign("_", "a polymorphic field")
}

func (c *checker) namedType(s *scope, tree *syntax.NamedType, args []*Type) *Type {
	found, obstacle := search(c, s, tree.Pos, tree.Path, func(m *module) map[string]*Decl { return m.types }, false)
	if name := tree.Path.String(); obstacle != nil {
		if c.foreign[name] == nil {
			c.foreign[name] = &Decl{Name: name, foreign: "the type " + name}
		}
		return c.foreign[name].of(args...)
	}
	d := found[0]
	if d.transient {
		return d.manifest
	}
	if _, isAny := slices.Concat(tree.Args, []syntax.Type{nil})[0].(*syntax.VarType); isAny && len(args) == 1 {
		for len(args) < len(d.Params) { // _ t stands for (_, _) t
			args = append(args, &Type{level: args[0].resolve().level})
		}
	}
	if len(args) != len(d.Params) && d.Source != nil {
		c.reject(tree.Pos, "the type %s takes %d arguments, not %d", tree.Path, len(d.Params), len(args))
	}
	return d.of(args...)
}

// annotation reads a type inside a definition.
func (c *checker) annotation(s *scope, tree syntax.Type) *Type {
	return c.typ(s, tree, c.typeVariables, c.outerLevel+1)
}

func (c *checker) scheme(s *scope, tree syntax.Type) *Type {
	return c.typ(s, tree, map[string]*Type{}, generic)
}

// declare makes a type that has only its parameters so far.
func (c *checker) declare(tree *syntax.TypeDeclaration) *Decl {
	d := &Decl{Pos: tree.Pos, Name: c.prefix + tree.Name}
	for range tree.Params {
		d.Params = append(d.Params, &Type{level: generic})
	}
	return d
}

func parameters(tree *syntax.TypeDeclaration, d *Decl) map[string]*Type {
	vars := map[string]*Type{}
	for i, name := range tree.Params {
		vars[name] = d.Params[i]
	}
	return vars
}

// declareTypes reads a group of types. In a signature, adjust ties each to the module behind it.
func (c *checker) declareTypes(s *scope, item *syntax.TypesItem, adjust func(name string, d *Decl)) *module {
	m := newModule()
	var group []*Decl
	for i, tree := range item.Types {
		group = append(group, c.declare(&item.Types[i]))
		m.types[tree.Name] = group[i]
	}
	if item.Recursive {
		s = s.with(m)
	}
	for i, d := range group {
		c.define(s, &item.Types[i], d)
	}
	for i, d := range group {
		if adjust != nil {
			adjust(item.Types[i].Name, d)
		}
		if d.manifest != nil && c.abbreviates(d.manifest, []*Decl{d}, group) {
			d.manifest, d.foreign = nil, "a recursive type"
		}
	}
	for i, d := range group {
		m.addType(item.Types[i].Name, d, c.exported(d))
	}
	return m
}

// abbreviates tells whether expanding the abbreviations of a group in t never ends.
func (c *checker) abbreviates(t *Type, open, group []*Decl) bool {
	c.spend()
	t = t.resolve()
	if d := t.Decl; slices.Contains(open, d) ||
		slices.Contains(group, d) && d.manifest != nil && c.abbreviates(d.manifest, append(open, d), group) {
		return true
	}
	return slices.ContainsFunc(t.Args, func(arg *Type) bool { return c.abbreviates(arg, open, group) })
}

// exported is the constructors that a declaration names. Those of type t = u = A | B are the ones of u.
func (c *checker) exported(d *Decl) []*Constructor {
	if d.manifest == nil || d.Constructors == nil {
		return d.Constructors
	}
	own := d.Constructors
	d.Constructors = nil
	if same := d.manifest.Expand().Decl; same != nil && len(same.Constructors) == len(own) {
		return same.Constructors
	}
	return blocked(own, obstacleAt(d.Pos, "the type that %s repeats is not modelled", d.Name))
}

func blocked(constructors []*Constructor, obstacle *Obstacle) []*Constructor {
	for _, k := range constructors {
		k.obstacle = obstacle
	}
	return constructors
}

func (c *checker) define(s *scope, tree *syntax.TypeDeclaration, d *Decl) {
	vars := parameters(tree, d)
	if tree.Manifest != nil && !tree.Constrained {
		d.manifest = c.typ(s, tree.Manifest, vars, generic)
	}
	if tree.Fields != nil {
		c.defineRecord(s, tree.Name, tree.Fields, d, vars)
	}
	for _, k := range tree.Constructors {
		d.Constructors = append(d.Constructors, c.constructor(s, k, d, vars))
		if k.Result != nil {
			d.foreign = "a GADT"
		}
	}
	if tree.Constrained || len(vars) > len(tree.Params) && d.foreign == "" {
		d.manifest, d.foreign = nil, "a type with a constraint"
	}
	if d.foreign != "" {
		blocked(d.Constructors, obstacleAt(d.Pos, "%s is not modelled", d.foreign))
	}
}

func (c *checker) defineRecord(s *scope, name string, fields []syntax.FieldDeclaration, d *Decl,
	vars map[string]*Type) {
	k := &Constructor{Name: name, Decl: d}
	for _, field := range fields {
		k.Fields = append(k.Fields, Field{field.Name, field.Mutable})
		k.Args = append(k.Args, c.typ(s, field.Type, vars, generic))
	}
	d.Constructors = []*Constructor{k}
}

func (c *checker) constructor(s *scope, tree syntax.ConstructorDeclaration, d *Decl,
	vars map[string]*Type) *Constructor {
	k := &Constructor{Name: tree.Name, Decl: d}
	for _, arg := range tree.Args {
		k.Args = append(k.Args, c.typ(s, arg, vars, generic))
	}
	if tree.Fields != nil {
		inline := &Decl{Pos: tree.Pos, Name: d.Name + "." + tree.Name, Params: d.Params, InlineIn: k}
		c.defineRecord(s, tree.Name+"_fields", tree.Fields, inline, vars)
		k.Args = []*Type{inline.of(d.Params...)}
	}
	return k
}

// extend reads exceptions, or the constructors of another extensible type.
func (c *checker) extend(s *scope, item *syntax.ExtensionItem) *module {
	m := newModule()
	for _, tree := range item.Constructors {
		k := &Constructor{Name: tree.Name, Decl: c.Exn}
		obstacle := c.attempt(tree.Pos, func() {
			vars := map[string]*Type{}
			switch {
			case item.Extends != nil && item.Extends.String() != "exn":
				c.stop(tree.Pos, "an extensible variant is not modelled")
			case tree.Alias != nil:
				k.original = c.findConstructor(s, tree.Pos, tree.Alias, c.Exn.of())
				k.Args = k.original.Args
			default:
				k = c.constructor(s, tree, c.Exn, vars)
				k.Generative = c.local != nil
			}
			if len(vars) > 0 {
				c.stop(tree.Pos, "an exception with a type variable is not modelled")
			}
		})
		k.obstacle, m.constructors[k.Name] = obstacle, []*Constructor{k}
		if k.obstacle == nil && k.Args != nil && !c.InPrelude(tree.Pos) {
			c.catch(k.origin())
		}
	}
	return m
}
