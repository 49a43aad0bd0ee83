package types

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

func (c *checker) fresh() *Type { return &Type{level: c.level} }

// instantiate replaces the generic variables by fresh ones.
func (c *checker) instantiate(t *Type) *Type {
	c.variables(t, func(*Type) {}) // pays for the copy first
	copies := map[*Type]*Type{}
	return t.mapVariables(func(v *Type) *Type {
		if v.level != generic {
			return v
		}
		if copies[v] == nil {
			copies[v] = c.fresh()
		}
		return copies[v]
	})
}

// instance is a fresh type of what k builds, with the types of its arguments.
func (c *checker) instance(k *Constructor) (result *Type, args []*Type) {
	result = k.Decl.of()
	for range k.Decl.Params {
		result.Args = append(result.Args, c.fresh())
	}
	for _, arg := range k.Args {
		c.spend()
		args = append(args, arg.substitute(k.Decl.Params, result.Args))
	}
	return result, args
}

func (c *checker) variables(t *Type, visit func(*Type)) {
	c.spend()
	if t = t.resolve(); t.IsVariable() {
		visit(t)
	}
	for _, arg := range t.Args {
		c.variables(arg, visit)
	}
}

func (c *checker) generalise(t *Type) {
	c.variables(t, func(v *Type) {
		if v.level > c.level {
			v.level = generic
		}
	})
}

// restrict is the relaxed value restriction: it keeps from being generalised the variables that are not covariant.
func (c *checker) restrict(t *Type, unfolding []*Decl) {
	keep := func(v *Type) { v.level = min(v.level, c.level) }
	switch t = t.Expand(); {
	case t.IsArrow():
		c.variables(t.Args[0], keep)
		c.restrict(t.Args[1], unfolding)
	case t.Args == nil:
	case slices.Contains(unfolding, t.Decl) || t.Decl.Tuple:
		for _, arg := range t.Args {
			c.spend()
			c.restrict(arg, unfolding)
		}
	case t.Decl.Constructors == nil && t.Decl.hidden == nil:
		c.variables(t, keep)
	case t.Decl.Constructors == nil:
		c.restrict(t.Reveal(), unfolding)
	default:
		for _, k := range t.Decl.Constructors {
			for i, arg := range k.Args {
				c.spend()
				if arg = arg.substitute(t.Decl.Params, t.Args); k.Mutable(i) {
					c.variables(arg, keep)
				} else {
					c.restrict(arg, append(unfolding, t.Decl))
				}
			}
		}
	}
}

// unify makes the type that something has equal to the one that is wanted of it.
func (c *checker) unify(at syntax.Pos, has, wanted *Type) {
	a, b := c.clash(has, wanted)
	if a == nil {
		return
	}
	for _, t := range []*Type{a, b} {
		if t.Decl != nil && t.Decl.foreign != "" {
			c.stop(at, "%s is not modelled", t.Decl.foreign)
		}
	}
	texts := Show(has, wanted)
	cause := fmt.Sprintf("this has type %s, but %s is expected", texts[0], texts[1])
	// OCaml knows that two applications of a functor give the same types, and that Rnat.t is int. It may
	// also know the labels of a function sooner.
	sameFunctor := a.Decl != nil && b.Decl != nil && a.Decl.Source != nil && a.Decl.Pos == b.Decl.Pos
	if sameFunctor || c.isNatural(a) || c.isNatural(b) || a.Label != b.Label {
		c.unsure = true
	}
	c.reject(at, "%s", cause)
}

// clash unifies, and returns the parts that differ, or nil.
func (c *checker) clash(a, b *Type) (*Type, *Type) {
	c.spend()
	if a, b = a.resolve(), b.resolve(); a.IsVariable() && c.bind(a, b) || b.IsVariable() && c.bind(b, a) {
		return nil, nil
	}
	if a, b = c.head(a), c.head(b); a == b || a.IsVariable() && c.bind(a, b) || b.IsVariable() && c.bind(b, a) {
		return nil, nil
	}
	if a.IsVariable() || b.IsVariable() || a.Decl != b.Decl || a.Label != b.Label || len(a.Args) != len(b.Args) {
		return a, b
	}
	for i := range a.Args {
		if x, y := c.clash(a.Args[i], b.Args[i]); x != nil {
			return x, y
		}
	}
	return nil, nil
}

func (c *checker) head(t *Type) *Type {
	if c.revealing {
		return t.Reveal()
	}
	return t.Expand()
}

// bind fails if v occurs in t.
func (c *checker) bind(v, t *Type) bool {
	if v == t {
		return true
	}
	occurs := false
	c.variables(t, func(w *Type) {
		occurs = occurs || w == v
		w.level = min(w.level, v.level)
	})
	if !occurs {
		v.link = t
	}
	return !occurs
}

// expansive tells whether evaluating e might make a mutable cell.
func (c *checker) expansive(e Expr) bool {
	switch e := e.(type) {
	case *Apply:
		f, isName := e.Function.(*Use)
		raises := isName && (f.Var.Primitive == "raise" || f.Var.Name == "assertion_fails")
		return !raises && len(e.Args) > 0 // only the empty array has none
	case *Build:
		if e.Constructor.Decl == c.Lazy {
			suspended, is := e.Args[0].(*Lambda)
			return !is || c.expansive(suspended.Body)
		}
		return slices.ContainsFunc(e.Args, c.expansive) ||
			slices.ContainsFunc(e.Constructor.Fields, func(f Field) bool { return f.Mutable })
	case *LetRec:
		return c.expansive(e.Body)
	case *Match:
		// As in OCaml, a condition and the first half of a sequence do not matter.
		binds := slices.ContainsFunc(e.Cases, func(c Case) bool { return c.Pattern.Variables() != nil })
		return e.Handlers != nil || binds && c.expansive(e.Subject) ||
			slices.ContainsFunc(e.Cases, func(k Case) bool { return c.expansive(k.Body) })
	}
	return false
}
