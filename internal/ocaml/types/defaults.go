package types

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// dueDefaults lists, for each parameter, the optional ones whose defaults are computed when it arrives, before it is
// matched. OCaml waits for the last parameter, or for one that is not trivial: in fun ?(a = e) x (y : int) z -> ...,
// e is computed when y arrives. Defaults that do nothing but build a value may as well wait longer.
func dueDefaults(chain []parameter) [][]parameter {
	due := make([][]parameter, len(chain))
	observable := func(p parameter) bool { return !inert(p.fallback) || !irrefutable(p.pattern) }
	var waiting []parameter
	for i, p := range chain {
		if p.fallback != nil {
			waiting = append(waiting, p)
		}
		if i == len(chain)-1 || !p.trivial && slices.ContainsFunc(waiting, observable) {
			due[i], waiting = waiting, nil
		}
	}
	return due
}

// isTrivial tells whether tree is made of names, wildcards, constant constructors and tuples alone. To the compiler,
// (x : t) is (_ as x), and so is not.
func isTrivial(tree syntax.Pattern) bool {
	switch tree := tree.(type) {
	case *syntax.AnyPattern:
		return true
	case *syntax.NamePattern:
		return tree.Inner == nil
	case *syntax.ConstructPattern:
		return tree.Arg == nil
	case *syntax.TuplePattern:
		return !slices.ContainsFunc(tree.Items, func(item syntax.Pattern) bool { return !isTrivial(item) })
	case *syntax.OpenPattern:
		return isTrivial(tree.Inner)
	case *syntax.ConstraintPattern:
		_, named := tree.Inner.(*syntax.NamePattern)
		return !named && isTrivial(tree.Inner)
	}
	return false
}

// namesConstructor tells whether p has the constructor of a variant. A default for such a pattern does not wait.
func namesConstructor(p *Pattern) bool {
	return p.Kind == Constructed && !p.Constructor.Decl.Tuple && p.Constructor.Fields == nil ||
		slices.ContainsFunc(p.Items, namesConstructor)
}

func (c *checker) withDefault(p parameter) Expr {
	given := temporary(p.Name, p.fallback)
	option := func(name string, items ...*Pattern) *Pattern {
		return &Pattern{Node: Node{p.Pos, p.Type}, Kind: Constructed, Constructor: c.Option.constructor(name),
			Items: items}
	}
	return &Match{Node: *p.fallback.Info(), Subject: use(p.Pos, p.Var), Cases: []Case{
		{Pattern: option("None"), Body: p.fallback}, {Pattern: option("Some", named(given)), Body: use(p.Pos, given)},
	}}
}
