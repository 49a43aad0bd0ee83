package types

import (
	"embed"
	"maps"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// Builtins is the types to which syntax or primitives refer.
type Builtins struct {
	Int, Bool, Unit, List, Option, Array, Lazy, Exn, Natural *Decl
	String, Bytes                                            *Decl
	format                                                   *Decl
	constants                                                map[syntax.ConstantKind]*Decl
	tuples                                                   map[int]*Decl
}

//go:embed prelude
var preludeFiles embed.FS

// The files of the prelude, in order. Each sees the earlier ones, and a program sees only Stdlib and Extras.
var preludeOrder = []struct {
	name               string
	uncounted, private bool
}{
	{"predefined", true, true}, {"primitives", true, true}, {"basics", true, false}, {"strings", true, false},
	{"containers", true, false}, {"opaque", true, false}, {"extras", true, false}, {"trees", true, true},
	{name: "core"}, {name: "seq"}, {name: "variants"}, {name: "list"}, {name: "array"}, {name: "ordered"},
	{name: "stdlib"},
}

func (p *Program) loadPrelude() error {
	p.tuples = map[int]*Decl{}
	var all *scope
	modules := map[string]*module{}
	for _, file := range preludeOrder {
		text, err := preludeFiles.ReadFile("prelude/" + file.name + ".ml")
		if err != nil {
			return err
		}
		source := &syntax.Source{Name: "prelude/" + file.name + ".ml", Text: string(text)}
		items, err := syntax.ParseStructure(source)
		if err != nil {
			return err
		}
		p.prelude[source] = true
		c := &checker{Program: p, uncounted: file.uncounted, private: file.private}
		if file.name == "list" || file.name == "array" || file.name == "seq" {
			c.prefix = ModuleName(file.name) + "."
		}
		m := c.structure(all, items)
		modules[file.name], all = m, all.withModule(ModuleName(file.name), m)
		switch file.name {
		case "predefined":
			p.findBuiltins(m.types)
			all = all.with(m)
		case "primitives":
			p.primitives, p.Natural = m, m.types["natural"]
		case "stdlib":
			addUnmodelled(m, items[0].Position())
		}
	}
	stdlib := modules["stdlib"]
	p.initial = (*scope)(nil).with(modules["predefined"]).with(stdlib).with(modules["extras"]).
		withModule("Stdlib", stdlib).withModule("Pervasives", stdlib)
	if p.fault != nil {
		return p.fault
	}
	return nil
}

func (b *Builtins) findBuiltins(types map[string]*Decl) {
	b.Int, b.Bool, b.Unit, b.List = types["int"], types["bool"], types["unit"], types["list"]
	b.Option, b.Array, b.Lazy, b.Exn = types["option"], types["array"], types["lazy_t"].manifest.Decl, types["exn"]
	b.String, b.Bytes, b.format = types["string"], types["bytes"], types["format"]
	b.constants = map[syntax.ConstantKind]*Decl{
		syntax.Int: b.Int, syntax.Int32: types["int32"], syntax.Int64: types["int64"],
		syntax.NativeInt: types["nativeint"], syntax.Float: types["float"], syntax.Char: types["char"],
		syntax.String: b.String,
	}
}

// Tuple is the constructor of the tuples with n components.
func (b *Builtins) Tuple(n int) *Constructor {
	if b.tuples[n] == nil {
		d := &Decl{Tuple: true}
		for range n {
			d.Params = append(d.Params, &Type{level: generic})
		}
		d.Constructors = []*Constructor{{Decl: d, Args: d.Params}}
		b.tuples[n] = d
	}
	return b.tuples[n].Constructors[0]
}

// Truth is the constructor true or false.
func (b *Builtins) Truth(value bool) *Constructor {
	if value {
		return b.Bool.constructor("true")
	}
	return b.Bool.constructor("false")
}

// Helper is a value of prelude/primitives.ml, and Exception an exception of that file.
func (p *Program) Helper(name string) *Var { return p.primitives.values[name].Var }

func (p *Program) Exception(name string) *Constructor { return p.primitives.constructors[name][0] }

func (c *checker) isNatural(t *Type) bool { return t.Decl != nil && t.Decl == c.Natural }

// callHelper applies a value of prelude/primitives.ml.
func (c *checker) callHelper(at syntax.Pos, name string, args ...Expr) Expr {
	f := c.Helper(name)
	return c.applyTyped(&Use{Node{at, c.instantiate(f.Type)}, f}, args...)
}

func (c *checker) applyTyped(f Expr, args ...Expr) Expr {
	at, result := f.Info().Pos, f.Info().Type
	for _, arg := range args {
		next := c.fresh()
		c.unify(at, result, arrow("", arg.Info().Type, next))
		result = next
	}
	return &Apply{Node{at, result}, f, args}
}

func (c *checker) build(at syntax.Pos, k *Constructor, args ...Expr) Expr {
	result, wanted := c.instance(k)
	for i, arg := range args {
		c.unify(at, arg.Info().Type, wanted[i])
	}
	return &Build{Node{at, result}, k.origin(), args}
}

func (c *checker) unit(at syntax.Pos) Expr { return c.build(at, c.Unit.Constructors[0]) }

func (c *checker) branch(condition, then, otherwise Expr) Expr {
	when := func(value bool, body Expr) Case {
		return Case{Pattern: &Pattern{Node: *condition.Info(), Kind: Constructed, Constructor: c.Truth(value)},
			Body: body}
	}
	return &Match{
		Node:    Node{condition.Info().Pos, then.Info().Type},
		Subject: condition, Cases: []Case{when(true, then), when(false, otherwise)},
	}
}

// external finds what models a primitive of the compiler. Its type must fit, since an external can lie.
func (c *checker) external(item *syntax.ValItem, scheme *Type) *Var {
	if c.InPrelude(item.Pos) && !strings.HasPrefix(item.Primitive, "%") {
		return &Var{Pos: item.Pos, Name: item.Name, Type: scheme, Primitive: item.Primitive}
	}
	models := c.primitives.modules["Compiler"].values
	name, marked := strings.CutPrefix(item.Primitive, "%")
	for ; models[name] != nil && marked != strings.HasPrefix(name, "caml_"); name += "'" {
		if c.covers(models[name].scheme, scheme) {
			return models[name].Var
		}
	}
	panic(obstacleAt(item.Pos, "the external %q is not modelled", item.Primitive))
}

// covers tells whether special is an instance of general.
func (c *checker) covers(general, special *Type) bool {
	rigid := map[*Type]*Type{}
	special = special.mapVariables(func(v *Type) *Type {
		if v.level != generic {
			return v
		}
		if rigid[v] == nil {
			rigid[v] = (&Decl{}).of()
		}
		return rigid[v]
	})
	c.revealing = true
	differs, _ := c.clash(c.instantiate(general), special)
	c.revealing = false
	return differs == nil
}

// Basic tells whether d is a type of numbers, characters or strings, or that of arrays.
func (b *Builtins) Basic(d *Decl) bool {
	return d == b.Array || d == b.Bytes || slices.Contains(slices.Collect(maps.Values(b.constants)), d)
}
