package translate

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// sort is a type without variables or abbreviations. Equal sorts are the same pointer. An arrow has no decl.
type sort struct {
	decl *types.Decl
	args []*sort
	id   int
	// vague says that it holds the sort wild.
	vague bool
	depth int
}

// maxSortDepth ends polymorphic recursion, which makes ever larger sorts.
const maxSortDepth = 100

type sortKey struct {
	decl *types.Decl
	args string
}

type sorts struct {
	interned map[sortKey]*sort
	// wild is a type variable that nothing has fixed yet, and rigid is any type variable of an entry.
	wild, rigid *sort
	arrows      map[*types.Decl]bool
}

func (t *Translator) initSorts() {
	t.interned, t.arrows = map[sortKey]*sort{}, map[*types.Decl]bool{}
	t.wild, t.rigid = t.intern(&types.Decl{Name: "value"}), t.intern(&types.Decl{Name: "value"})
	t.wild.vague = true
}

func (t *Translator) intern(decl *types.Decl, args ...*sort) *sort {
	s, key := &sort{decl: decl, args: args, id: len(t.interned)}, sortKey{decl: decl}
	for _, arg := range args {
		key.args += fmt.Sprint(arg.id, " ")
		s.vague, s.depth = s.vague || arg.vague, max(s.depth, arg.depth+1)
	}
	if s.depth > maxSortDepth {
		t.stop(t.site, "a type that grows without end, as in polymorphic recursion, is not modelled")
	}
	if t.interned[key] == nil {
		t.interned[key] = s
	}
	return t.interned[key]
}

func (s *sort) isArrow() bool { return s.decl == nil }

// parameters is the sorts left of the arrows.
func (s *sort) parameters() (params []*sort) {
	for ; s.isArrow(); s = s.args[1] {
		params = append(params, s.args[0])
	}
	return params
}

// typing gives type variables their sorts.
type typing struct {
	sorts map[*types.Type]*sort
	outer *typing
	// key tells typings of the same variables apart.
	key string
}

func (y *typing) lookup(v *types.Type) *sort {
	for ; y != nil; y = y.outer {
		if s := y.sorts[v]; s != nil {
			return s
		}
	}
	return nil
}

func (y *typing) String() string {
	if y == nil {
		return ""
	}
	return y.key
}

func (t *Translator) sortOf(typ *types.Type, y *typing) *sort { return t.sortWith(typ, y, t.wild) }

func (t *Translator) sortWith(typ *types.Type, y *typing, unbound *sort) *sort {
	t.spend()
	if typ = typ.Reveal(); typ.IsVariable() {
		if s := y.lookup(typ); s != nil {
			return s
		}
		return unbound
	}
	var args []*sort
	for _, arg := range typ.Args {
		args = append(args, t.sortWith(arg, y, unbound))
	}
	return t.intern(typ.Decl, args...)
}

// extend fixes the variables of typ so that it has sort s.
func (t *Translator) extend(outer *typing, typ *types.Type, s *sort) *typing {
	y := &typing{sorts: map[*types.Type]*sort{}, outer: outer, key: outer.String()}
	var match func(typ *types.Type, s *sort)
	match = func(typ *types.Type, s *sort) {
		t.spend()
		if typ = typ.Reveal(); typ.IsVariable() {
			if known := y.lookup(typ); known == nil || known.vague && known != s && s != t.wild {
				y.sorts[typ], y.key = s, fmt.Sprint(y.key, " ", s.id)
			}
		} else if typ.Decl == s.decl && len(typ.Args) == len(s.args) {
			for i, arg := range typ.Args {
				match(arg, s.args[i])
			}
		}
	}
	if match(typ, s); len(y.sorts) == 0 {
		return outer
	}
	return y
}

// argumentSorts is the sorts of the arguments of k in a value of sort s.
func (t *Translator) argumentSorts(k *types.Constructor, s *sort) (args []*sort) {
	y := &typing{sorts: map[*types.Type]*sort{}}
	for i, param := range k.Decl.Params {
		y.sorts[param] = s.args[i]
	}
	for _, arg := range k.Args {
		args = append(args, t.sortOf(arg, y))
	}
	return args
}

// constructorsOf lists those that a pattern can name.
func (t *Translator) constructorsOf(d *types.Decl) []*types.Constructor {
	switch {
	case d == t.program.Exn:
		return t.program.Caught
	case d == nil || d.Opaque():
		return nil
	}
	return d.Constructors
}

// isSized tells whether d is a type of the library, such as that of sets, whose values are only their lengths.
func (t *Translator) isSized(d *types.Decl) bool {
	ks := t.constructorsOf(d)
	return len(ks) == 1 && t.program.InPrelude(d.Pos) && len(ks[0].Args) == 1 && ks[0].Args[0].Decl == t.program.Array
}

// hidesFunction tells whether a value of sort s can hold a function where that is not followed, as in a reference.
func (t *Translator) hidesFunction(s *sort, seen map[*sort]bool) bool {
	if seen[s] || s.isArrow() || !t.holdsFunction(s) {
		return false
	}
	seen[s] = true
	for _, k := range t.constructorsOf(s.decl) {
		for i, arg := range t.argumentSorts(k, s) {
			if k.Mutable(i) && t.holdsFunction(arg) || t.hidesFunction(arg, seen) {
				return true
			}
		}
	}
	return t.constructorsOf(s.decl) == nil || t.isSized(s.decl)
}

// compatible tells whether a value can have both sorts.
func (t *Translator) compatible(a, b *sort) bool {
	t.spend()
	return a == b || a == t.wild || b == t.wild || a.decl == b.decl && slices.EqualFunc(a.args, b.args, t.compatible)
}

// holdsFunction tells whether a value of sort s can be or contain a closure.
func (t *Translator) holdsFunction(s *sort) bool {
	t.spend()
	if s.isArrow() || slices.ContainsFunc(s.args, t.holdsFunction) {
		return true
	}
	if _, known := t.arrows[s.decl]; !known {
		found := false
		t.eachType(s.decl, map[*types.Decl]bool{}, func(typ *types.Type) { found = found || typ.IsArrow() })
		t.arrows[s.decl] = found
	}
	return t.arrows[s.decl]
}

// eachType visits the types in the declaration d, and in the declarations that those name.
func (t *Translator) eachType(d *types.Decl, seen map[*types.Decl]bool, visit func(*types.Type)) {
	if seen[d] {
		return
	}
	seen[d] = true
	var walk func(typ *types.Type)
	walk = func(typ *types.Type) {
		t.spend()
		typ = typ.Reveal()
		visit(typ)
		t.eachType(typ.Decl, seen, visit)
		for _, arg := range typ.Args {
			walk(arg)
		}
	}
	for _, k := range t.constructorsOf(d) {
		for _, arg := range k.Args {
			walk(arg)
		}
	}
}
