package translate

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// origin is where a value that is not followed comes from, which decides what the functions in it are.
type origin struct {
	// unknown names the parameter that it comes from. Otherwise it was read from mutable state.
	unknown string
	read    syntax.Pos
}

func (o origin) closure(s *sort) *value {
	return closure{unknown: o.unknown, unreadable: o.read, sort: s}.value()
}

// anyValue chooses a value of sort s.
func (t *Translator) anyValue(n *node, s *sort, from origin) []exit {
	next := func(sorts []*sort, build func(...*value) *value) []exit {
		var args []*value
		for _, arg := range sorts {
			e := t.anyValue(n, arg, from)[0]
			n, args = e.node, append(args, e.value)
		}
		return n.giving(build(args...))
	}
	switch ks := t.constructorsOf(s.decl); {
	case s.isArrow():
		return n.giving(from.closure(s))
	case s.decl == t.program.Int:
		p := t.call(n, t.anyNatural())
		m := t.call(p.node, t.anyNatural())
		return m.giving(t.integer.value(p.value, m.value))
	case s.decl == t.program.Array:
		length := t.call(n, t.anyNatural())
		return length.giving(t.array.value(length.value))
	case t.measures(s.decl):
		return t.anyText(n)
	case s.decl.Tuple, s.decl == t.program.Unit:
		return next(s.args, t.constructor(ks[0]).value)
	case ks == nil && s.decl != t.program.Exn:
		return n.giving(t.opaque.value())
	}
	return []exit{t.call(n, t.generator(s, from))}
}

// generator has a rule for each constructor of s. The smallest come first, for whoever runs the rules.
func (t *Translator) generator(s *sort, from origin) *function {
	key := fmt.Sprint("any ", s.id, t.measuring)
	if t.holdsFunction(s) {
		key += fmt.Sprint(from.unknown, from.read.Line, from.read.Column)
	}
	if f := t.find(key); f != nil {
		return f
	}
	f := &function{symbol: &symbol{hint: "any_" + s.decl.Name}, body: &node{action: choosing}, pure: true,
		chooses: true}
	t.register(key, f)
	give := func(build func(n *node) exit) {
		start := &node{}
		f.body.arms = append(f.body.arms, arm{body: start})
		e := build(start)
		e.action, e.args = returning, []*term{t.term(e.value)}
	}
	if s.decl == t.program.Exn {
		give(func(n *node) exit { return exit{n, t.otherException.value()} })
	}
	bySize := func(a, b *types.Constructor) int { return len(a.Args) - len(b.Args) }
	for _, k := range slices.SortedStableFunc(slices.Values(t.constructorsOf(s.decl)), bySize) {
		give(func(n *node) exit {
			var args []*value
			for i, arg := range t.argumentSorts(k, s) {
				if k.Mutable(i) {
					arg = t.rigid
				}
				e := t.anyValue(n, arg, from)[0]
				n, args = e.node, append(args, e.value)
			}
			return exit{n, t.build(k, args)}
		})
	}
	return f
}

// either goes both ways.
func (t *Translator) either(n *node) (yes, no *node) {
	ways, others := t.truths(t.anyValue(n, t.intern(t.program.Bool), origin{}))
	return ways[0].node, others[0].node
}

// expectUnknown makes known the closures that data of sort s can hold when it comes from outside.
func (t *Translator) expectUnknown(s *sort, name string, seen map[*sort]bool) {
	if seen[s] || !t.holdsFunction(s) {
		return
	}
	if seen[s] = true; s.isArrow() {
		t.asData(origin{unknown: name}.closure(s))
	}
	for _, k := range t.constructorsOf(s.decl) {
		for i, arg := range t.argumentSorts(k, s) {
			if !k.Mutable(i) {
				t.expectUnknown(arg, name, seen)
			}
		}
	}
}

// applyUnknown goes on from f, an unknown function that had the given number of arguments before the latest ones.
// With all its arguments it costs nothing, gives any value, and may raise anything.
func (t *Translator) applyUnknown(n *node, f *value, before int, c *context) []exit {
	code := f.closure
	params, given := code.sort.parameters(), f.args[code.captured:]
	for i := before; i < len(given); i++ {
		if i >= len(params) || t.mayHoldOwnClosure(given[i], params[i]) {
			t.stop(t.site, "a function is passed to %s, which is unknown and may call it any number of times",
				code.unknown)
		}
	}
	from, complete := origin{unknown: code.unknown}, len(given) == len(params)
	if complete {
		n = t.call(n, t.marker(code.unknown)).node
	}
	if c.watched {
		var raising *node
		raising, n = t.either(n)
		for _, e := range t.anyValue(raising, t.intern(t.program.Exn), from) {
			c.raise(e.node, e.value)
		}
	}
	if !complete {
		// What it has been given no longer matters.
		args := slices.Clone(f.args)
		for i := code.captured; i < len(args); i++ {
			args[i] = t.unit()
		}
		return n.giving(f.withArgs(args))
	}
	return t.anyValue(n, after(code.sort, len(given), t.wild), from)
}

// mayHoldOwnClosure tells whether v, of sort s, can hold a function that is not an unknown one.
func (t *Translator) mayHoldOwnClosure(v *value, s *sort) bool {
	if v.closure != nil {
		return v.closure.unknown == ""
	}
	if !v.holdsClosure && !t.holdsFunction(s) {
		return false
	}
	if t.hidesFunction(s, map[*sort]bool{}) {
		return true
	}
	t.asData(v)
	t.dispatched = true
	return slices.ContainsFunc(t.stored, func(c *storedClosure) bool { return c.template.closure.unknown == "" })
}

// marker takes one free step for each call of an unknown function, so that those can be counted.
func (t *Translator) marker(name string) *function {
	key := "unknown " + name
	if t.shared[key] == nil {
		s := &symbol{hint: "call_" + name}
		t.shared[key] = &function{symbol: s, unknown: name, rules: []*rule{{left: s.of(), right: t.term(t.unit())}}}
	}
	return t.shared[key]
}
