package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// recordOf finds the record that has the given fields, and the position of each.
func recordOf[T syntax.Node](c *checker, s *scope, fields []syntax.Field[T], wanted *Type, complete bool) (
	k *Constructor, positions []int,
) {
	// One field with a module stands for all.
	first := fields[max(0, slices.IndexFunc(fields, func(f syntax.Field[T]) bool { return len(f.Path) > 1 }))]
	k = c.findRecord(s, first.Pos, first.Path, wanted, func(k *Constructor) bool {
		return (!complete || len(k.Fields) == len(fields)) &&
			!slices.ContainsFunc(fields, func(f syntax.Field[T]) bool { return k.field(f.Path.Last()) < 0 })
	})
	for _, field := range fields {
		i := k.field(field.Path.Last())
		if i < 0 || slices.Contains(positions, i) {
			c.reject(field.Pos, "the field %s is repeated, or does not belong to %s", field.Path, k.Decl.Name)
		}
		positions = append(positions, i)
	}
	if complete && len(fields) < len(k.Fields) {
		c.reject(first.Pos, "some fields of %s are missing", k.Decl.Name)
	}
	return k, positions
}

func (c *checker) record(s *scope, tree *syntax.Record, wanted *Type) Expr {
	var base Expr
	known := wanted
	if tree.Base != nil {
		if base = c.infer(s, tree.Base); wanted.Expand().Decl == nil {
			known = base.Info().Type
		}
	}
	k, positions := recordOf(c, s, tree.Fields, known, base == nil)
	result, types := c.instance(k)
	c.unify(tree.Pos, result, wanted)
	args := make([]Expr, len(types))
	if base == nil {
		for i, field := range tree.Fields {
			args[positions[i]] = c.argument(s, field.Value, types[positions[i]])
		}
		return &Build{Node{tree.Pos, result}, k.origin(), args}
	}
	// { base with a = e } is match base, e with { b; _ }, a -> { a; b }.
	baseType, baseTypes := c.instance(k)
	c.unify(tree.Pos, base.Info().Type, baseType)
	kept := &Pattern{Node: Node{tree.Pos, baseType}, Kind: Constructed, Constructor: k.origin()}
	operands, patterns := []Expr{base}, []*Pattern{kept}
	for i, field := range k.Fields {
		v := &Var{Pos: tree.Pos, Name: field.Name, Type: types[i]}
		args[i] = use(tree.Pos, v)
		item := wildcard(Node{tree.Pos, baseTypes[i]})
		if given := slices.Index(positions, i); given >= 0 {
			operands = append(operands, c.argument(s, tree.Fields[given].Value, types[i]))
			patterns = append(patterns, named(v))
		} else {
			c.unify(tree.Pos, baseTypes[i], types[i])
			item = fieldPattern(k, i, named(v))
		}
		kept.Items = append(kept.Items, item)
	}
	return c.letAll(patterns, operands, &Build{Node{tree.Pos, result}, k.origin(), args})
}

// letAll is let p1 = e1 and p2 = e2 ... in body.
func (c *checker) letAll(patterns []*Pattern, values []Expr, body Expr) Expr {
	switch len(values) {
	case 0:
		return body
	case 1:
		return let(patterns[0], values[0], body)
	}
	k := c.Tuple(len(values))
	all := Node{values[0].Info().Pos, k.Decl.of()}
	for _, e := range values {
		all.Type.Args = append(all.Type.Args, e.Info().Type)
	}
	return let(&Pattern{Node: all, Kind: Constructed, Constructor: k, Items: patterns}, &Build{all, k, values}, body)
}

// field reads record.name, up to the choice of the field.
func (c *checker) field(s *scope, tree *syntax.GetField) (record Expr, k *Constructor, i int, types []*Type) {
	record = c.infer(s, tree.Record)
	k = c.findRecord(s, tree.Pos, tree.Path, record.Info().Type, func(*Constructor) bool { return true })
	result, types := c.instance(k)
	c.unify(record.Info().Pos, record.Info().Type, result)
	return record, k.origin(), k.field(tree.Path.Last()), types
}

func (c *checker) getField(s *scope, tree *syntax.GetField) Expr {
	record, k, i, types := c.field(s, tree)
	v := &Var{Pos: tree.Pos, Name: tree.Path.Last(), Type: types[i]}
	p := &Pattern{Node: *record.Info(), Kind: Constructed, Constructor: k}
	for _, t := range types {
		p.Items = append(p.Items, wildcard(Node{tree.Pos, t}))
	}
	p.Items[i] = fieldPattern(k, i, named(v))
	return let(p, record, use(tree.Pos, v))
}

// setField only evaluates its operands, since every read of a mutable field gives any value.
func (c *checker) setField(s *scope, tree *syntax.SetField) Expr {
	record, k, i, types := c.field(s, tree.GetField)
	if !k.Mutable(i) {
		c.reject(tree.Pos, "the field %s is not mutable", tree.Path)
	}
	return sequence(c.build(tree.Pos, c.Tuple(2), record, c.argument(s, tree.Value, types[i])), c.unit(tree.Pos))
}
