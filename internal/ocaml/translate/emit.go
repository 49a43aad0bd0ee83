package translate

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// emitter cuts the graph of one function into rules. A rule follows a path for as long as it can: a match on a
// variable of its left side refines that side, and calls collect on its right side. It ends with a call of a helper
// symbol where it must see the result of a call, and at a large node that several paths share.
type emitter struct {
	*Translator
	function *function
	rules    []*rule
	callees  []*function
	// ways is how many edges lead to each node, and helpers has the symbols of those that are shared.
	ways    map[*node]int
	helpers map[*node]*symbol
	live    map[*node][]*variable
}

// path is a rule in the making.
type path struct {
	left *term
	// known is what the path has learnt of variables.
	known *knowledge
	// pending is the calls that it has passed, in order.
	pending []*node
	cost    price
	at      syntax.Pos
}

type knowledge struct {
	variable *variable
	is       *term
	earlier  *knowledge
}

func (p path) learning(v *variable, is *term) path {
	p.known = &knowledge{v, is, p.known}
	return p
}

// resolve puts into t all that is known.
func (p path) resolve(t *term) *term {
	if t.symbol != nil {
		return t.symbol.of(p.resolveAll(t.args)...)
	}
	for k := p.known; k != nil; k = k.earlier {
		if k.variable == t.variable {
			return p.resolve(k.is)
		}
	}
	return t
}

func (p path) resolveAll(terms []*term) (resolved []*term) {
	for _, t := range terms {
		resolved = append(resolved, p.resolve(t))
	}
	return resolved
}

func variableTerms(vars []*variable) (terms []*term) {
	for _, v := range vars {
		terms = append(terms, v.term())
	}
	return terms
}

// emit gives a function with a graph its rules.
func (t *Translator) emit(f *function) {
	e := &emitter{
		Translator: t, function: f, ways: map[*node]int{}, helpers: map[*node]*symbol{}, live: map[*node][]*variable{},
	}
	e.count(f.body, 1)
	start := path{left: f.symbol.of(variableTerms(f.params)...)}
	if f.lambda != nil {
		start.at = f.lambda.Pos
	}
	e.follow(start, f.body)
	f.rules, f.uses, f.exceptions = e.rules, e.callees, len(*t.otherException.family)
}

// others is the constructors that the match at n leaves to its next node.
func (n *node) others() []*symbol {
	return slices.DeleteFunc(slices.Clone(*n.arms[0].symbol.family), func(s *symbol) bool {
		return n.next == nil || slices.ContainsFunc(n.arms, func(a arm) bool { return a.symbol == s })
	})
}

func (e *emitter) count(n *node, ways int) {
	if e.ways[n] += ways; e.ways[n] > ways {
		return
	}
	for _, a := range n.arms {
		e.count(a.body, 1)
	}
	if n.action == matching && n.next != nil {
		e.count(n.next, max(1, len(n.others())))
	} else if n.next != nil {
		e.count(n.next, 1)
	}
}

// needs is the variables that the paths from n use, and that are bound before its action.
func (e *emitter) needs(n *node) []*variable {
	if vars, known := e.live[n]; known {
		return vars
	}
	set := map[*variable]bool{}
	include := func(next *node, bound ...*variable) {
		for _, v := range e.needs(next) {
			set[v] = set[v] || !slices.Contains(bound, v)
		}
	}
	for _, a := range n.arms {
		include(a.body, a.vars...)
	}
	if n.next != nil {
		include(n.next, append(slices.Clip(n.next.params), n.result)...)
	}
	if n.action == matching && !e.idle(n) {
		set[n.subject] = true
	}
	for i, arg := range n.args {
		if !e.idle(n) && (n.action != jumping || slices.Contains(e.needs(n.next), n.next.params[i])) {
			arg.eachVariable(func(v *variable) { set[v] = true })
		}
	}
	maps.DeleteFunc(set, func(_ *variable, needed bool) bool { return !needed })
	e.live[n] = sortedVariables(set)
	return e.live[n]
}

// idle tells whether n is a free call, or takes an integer apart, for nothing.
func (e *emitter) idle(n *node) bool {
	if n.action == matching && n.arms[0].symbol == e.integer {
		needed := e.needs(n.arms[0].body)
		return !slices.ContainsFunc(n.arms[0].vars, func(v *variable) bool { return slices.Contains(needed, v) })
	}
	return n.action == calling && n.callee.pure && !slices.Contains(e.needs(n.next), n.result)
}

// maxRepeated is the length of the longest run of nodes that is repeated in each rule that leads to it.
const maxRepeated = 4

func short(n *node) bool {
	for length := 0; length <= maxRepeated; {
		switch {
		case n.action == returning || n.action == unreachable:
			return true
		case len(n.arms) == 1 && n.next == nil && length == 0: // after a call it would need a helper
			n = n.arms[0].body
		case n.arms != nil:
			return false
		default:
			if n.action == calling {
				length++
			}
			n = n.next
		}
	}
	return false
}

// proceed goes on at n, or calls the helper that stands for it.
func (e *emitter) proceed(p path, n *node) {
	if e.ways[n] == 1 || short(n) {
		e.follow(p, n)
		return
	}
	vars := variableTerms(e.needs(n))
	s, known := e.helpers[n]
	if !known {
		s = e.helperSymbol(len(vars))
		e.helpers[n] = s
	}
	if e.finish(p, s.of(vars...)); !known {
		e.follow(path{left: s.of(vars...), at: p.at}, n)
	}
}

func (e *emitter) helperSymbol(arity int) *symbol {
	return &symbol{owner: e.function.symbol, arity: arity}
}

func (e *emitter) follow(p path, n *node) {
	p.cost = add(p.cost, n.cost)
	switch n.action {
	case unreachable:
		e.finish(p, e.opaque.of())
	case returning:
		e.finish(p, n.args[0])
	case calling:
		if !e.idle(n) {
			p.pending, e.callees = append(slices.Clip(p.pending), n), append(e.callees, n.callee)
		}
		e.proceed(p, n.next)
	case jumping:
		for i, v := range n.next.params {
			p = p.learning(v, n.args[i])
		}
		e.proceed(p, n.next)
	case choosing:
		for _, a := range n.arms {
			e.follow(p, a.body)
		}
	case matching:
		e.branch(p, n)
	}
}

func (e *emitter) branch(p path, n *node) {
	if e.idle(n) {
		e.proceed(p, n.arms[0].body)
		return
	}
	subject := p.resolve(n.subject.term())
	if subject.symbol != nil {
		i := slices.IndexFunc(n.arms, func(a arm) bool { return a.symbol == subject.symbol })
		switch {
		case i >= 0:
			for j, v := range n.arms[i].vars {
				p = p.learning(v, subject.args[j])
			}
			e.proceed(p, n.arms[i].body)
		case n.next != nil:
			e.proceed(p, n.next)
		default:
			e.finish(p, e.opaque.of())
		}
		return
	}
	if slices.ContainsFunc(p.pending, func(call *node) bool { return call.result == subject.variable }) {
		p = e.await(p, p.resolveAll(variableTerms(e.needs(n))), subject.variable)
	}
	for _, a := range n.arms {
		e.proceed(p.learning(subject.variable, a.symbol.of(variableTerms(a.vars)...)), a.body)
	}
	for _, s := range n.others() {
		other := s.of()
		for range s.arity {
			other.args = append(other.args, e.newVariable("x").term())
		}
		e.proceed(p.learning(subject.variable, other), n.next)
	}
}
