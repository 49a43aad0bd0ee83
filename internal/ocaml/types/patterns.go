package types

import (
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// binder reads one pattern. The two sides of an or-pattern share their variables.
type binder struct {
	*checker
	vars []*Var
	// shared is the variables of the left sides of the or-patterns around the current place.
	shared []*Var
}

func (c *checker) pattern(s *scope, tree syntax.Pattern, t *Type) (*Pattern, []*Var) {
	b := &binder{checker: c}
	p := b.pattern(s, tree, t)
	return p, b.vars
}

func (b *binder) pattern(s *scope, tree syntax.Pattern, t *Type) *Pattern {
	at := tree.Position()
	p := &Pattern{Node: Node{at, t}}
	switch tree := tree.(type) {
	case *syntax.NamePattern:
		inner := wildcard(p.Node)
		if tree.Inner != nil {
			inner = b.pattern(s, tree.Inner, t)
		}
		p.Kind, p.Items, p.Var = Named, []*Pattern{inner}, b.variable(tree, b.aliasType(inner))
	case *syntax.Constant:
		b.unify(at, b.constants[tree.Kind].of(), t)
		if p.Kind, p.MayFail = Unseen, true; tree.Kind == syntax.Int {
			p.Kind, p.MayFail, p.Value = Integer, false, b.integer(tree)
		}
	case *syntax.RangePattern:
		b.unify(at, b.constants[syntax.Char].of(), t)
		p.Kind, p.MayFail = Unseen, true
	case *syntax.ArrayPattern:
		element := b.fresh()
		b.unify(at, b.Array.of(element), t)
		p.Kind, p.MayFail = Unseen, true
		for _, item := range tree.Items {
			p.Items = append(p.Items, b.pattern(s, item, element))
		}
	case *syntax.TuplePattern:
		b.constructed(s, p, b.Tuple(len(tree.Items)), tree.Items)
	case *syntax.ConstructPattern:
		k := b.findConstructor(s, at, tree.Path, t)
		b.constructed(s, p, k, b.patternArguments(k, tree))
	case *syntax.RecordPattern:
		k, positions := recordOf(b.checker, s, tree.Fields, t, false)
		items := make([]syntax.Pattern, len(k.Args))
		for i, field := range tree.Fields {
			items[positions[i]] = field.Value
		}
		b.constructed(s, p, k, items)
	case *syntax.OrPattern:
		p.Kind, p.Items = Either, b.alternatives(s, tree, t)
	case *syntax.ConstraintPattern:
		b.unify(at, b.annotation(s, tree.Type), t)
		return b.pattern(s, tree.Inner, t)
	case *syntax.OpenPattern:
		return b.pattern(s.with(b.findModule(s, at, tree.Module)), tree.Inner, t)
	case *syntax.ExceptionPattern:
		b.stop(at, "an exception pattern in this place is not modelled")
	case *syntax.Unsupported:
		panic(notModelled(tree))
	}
	return p
}

// aliasType is the type of x in (p as x). It can be more general than that of p, as for (None as x).
func (b *binder) aliasType(p *Pattern) *Type {
	switch {
	case p.Kind == Either:
		t := b.aliasType(p.Items[0])
		b.unify(p.Pos, b.aliasType(p.Items[1]), t)
		return t
	case p.Kind != Constructed || p.Constructor.Decl != p.Type.Expand().Decl:
		return p.Type
	}
	result, args := b.instance(p.Constructor)
	for i, item := range p.Items {
		b.unify(p.Pos, b.aliasType(item), args[i])
	}
	return result
}

func (b *binder) variable(tree *syntax.NamePattern, t *Type) *Var {
	same := func(v *Var) bool { return v.Name == tree.Name }
	if slices.ContainsFunc(b.vars, same) {
		b.reject(tree.Pos, "this pattern binds %s twice", tree.Name)
	}
	v := &Var{Pos: tree.Pos, Name: tree.Name, Type: t}
	if i := slices.IndexFunc(b.shared, same); i >= 0 {
		v = b.shared[i]
		b.unify(tree.Pos, t, v.Type)
	}
	b.spend()
	b.vars = append(b.vars, v)
	return v
}

func (b *binder) alternatives(s *scope, tree *syntax.OrPattern, t *Type) []*Pattern {
	before, shared := len(b.vars), b.shared
	left := b.pattern(s, tree.Left, t)
	ofLeft := slices.Clone(b.vars[before:])
	b.vars, b.shared = b.vars[:before], slices.Concat(ofLeft, shared)
	right := b.pattern(s, tree.Right, t)
	missing := func(v *Var) bool { return !slices.Contains(b.vars, v) }
	if b.shared = shared; len(b.vars) != before+len(ofLeft) || slices.ContainsFunc(ofLeft, missing) {
		b.reject(tree.Pos, "the two sides of this or-pattern bind different names")
	}
	return []*Pattern{left, right}
}

func (b *binder) patternArguments(k *Constructor, tree *syntax.ConstructPattern) []syntax.Pattern {
	var items []syntax.Pattern
	switch arg := tree.Arg.(type) {
	case nil:
	case *syntax.AnyPattern:
		items = make([]syntax.Pattern, len(k.Args))
	case *syntax.TuplePattern:
		if items = arg.Items; len(k.Args) == 1 {
			items = []syntax.Pattern{arg}
		}
	default:
		items = []syntax.Pattern{arg}
	}
	b.checkArity(tree.Pos, k, len(items))
	return items
}

func (c *checker) checkArity(at syntax.Pos, k *Constructor, given int) {
	if given != len(k.Args) {
		c.reject(at, "the constructor %s takes %d arguments, not %d", k.Name, len(k.Args), given)
	}
}

// constructed fills p with k and its items, of which nil ones are wildcards.
func (b *binder) constructed(s *scope, p *Pattern, k *Constructor, items []syntax.Pattern) {
	result, args := b.instance(k)
	b.unify(p.Pos, result, p.Type)
	k = k.origin()
	p.Kind, p.Constructor, p.MayFail = Constructed, k, k.Generative
	b.catch(k)
	for i, tree := range items {
		item := wildcard(Node{p.Pos, args[i]})
		if tree != nil {
			item = b.pattern(s, tree, args[i])
		}
		p.Items = append(p.Items, fieldPattern(k, i, item))
	}
}

func (p *Program) catch(k *Constructor) {
	if k.Decl == p.Exn && !slices.Contains(p.Caught, k) {
		p.Caught = append(p.Caught, k)
	}
}

func fieldPattern(k *Constructor, i int, item *Pattern) *Pattern {
	if k.Mutable(i) && item.Kind != Wildcard {
		return &Pattern{Node: item.Node, Kind: Unseen, Items: []*Pattern{item}}
	}
	return item
}

// integer is the value of a literal in 63 bits, where 0x7fffffffffffffff is -1.
func (c *checker) integer(tree *syntax.Constant) int64 {
	digits, base := strings.ReplaceAll(tree.Text, "_", ""), 10
	if strings.ContainsAny(digits, "xXoObB") {
		base = 0
	}
	n, ok := new(big.Int).SetString(digits, base)
	if !ok || n.BitLen() > 63 {
		c.reject(tree.Pos, "this number is too large for an int")
	}
	return n.Int64() << 1 >> 1
}

// irrefutable tells whether matching p can neither fail nor see a change.
func irrefutable(p *Pattern) bool {
	switch {
	case p.Kind == Integer, p.Kind == Unseen, p.Kind == Constructed && len(p.Constructor.Decl.Constructors) != 1:
		return false
	}
	return !slices.ContainsFunc(p.Items, func(item *Pattern) bool { return !irrefutable(item) })
}
