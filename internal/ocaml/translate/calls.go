package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// facts is what the text of a lambda says.
type facts struct {
	// free is the local variables that it uses and does not bind.
	free []*types.Var
	size int
}

func (t *Translator) factsOf(lambda *types.Lambda) *facts {
	if t.facts[lambda] != nil {
		return t.facts[lambda]
	}
	f, known := &facts{}, map[*types.Var]bool{}
	types.Walk(lambda, func(e types.Expr) {
		t.spend()
		f.size++
		var binds []*types.Var
		switch e := e.(type) {
		case *types.Use:
			if binds = []*types.Var{e.Var}; e.Var.Local() && !known[e.Var] {
				f.free = append(f.free, e.Var)
			}
		case *types.Lambda:
			binds = e.Params
		case *types.LetRec:
			binds = e.Vars
		case *types.Match:
			for _, c := range slices.Concat(e.Cases, e.Handlers) {
				binds = append(binds, c.Pattern.Variables()...)
			}
		}
		for _, v := range binds {
			known[v] = true
		}
	})
	t.facts[lambda] = f
	return f
}

// captures lists the variables that a closure of lambda holds.
func (t *Translator) captures(lambda *types.Lambda, group *types.LetRec) (vars []*types.Var) {
	if group == nil {
		return t.factsOf(lambda).free
	}
	for _, member := range group.Functions {
		for _, v := range t.factsOf(member).free {
			if !slices.Contains(group.Vars, v) && !slices.Contains(vars, v) {
				vars = append(vars, v)
			}
		}
	}
	return vars
}

func (t *Translator) capture(lambda *types.Lambda, group *types.LetRec, env *environment, c *context) *value {
	var values []*value
	for _, v := range t.captures(lambda, group) {
		values = append(values, env.lookup(v))
	}
	return closure{
		lambda: lambda, group: group, typing: c.typing, sort: t.sortOf(lambda.Type, c.typing),
		captured: len(values), foreign: c.mode == foreign,
	}.value(values...)
}

// apply applies f, which has sort s, to args.
func (t *Translator) apply(n *node, f *value, s *sort, args []*value, c *context) []exit {
	if len(args) == 0 {
		return n.giving(f)
	}
	if f.closure == nil {
		return t.dispatch(n, f, s, args, c)
	}
	f = f.at(s)
	code := f.closure
	if code.unreadable.Source != nil {
		t.stop(code.unreadable, "a call of a function that is read from a reference or an array is not modelled")
	}
	f = code.value(slices.Concat(f.args, args)...)
	given, arity := f.args[code.captured:], arityOf(code)
	switch {
	case code.unknown != "":
		return t.applyUnknown(n, f, len(given)-len(args), c)
	case len(given) < arity:
		return n.giving(f)
	}
	// What is left over goes to the function that the call returns.
	result, rest := after(s, len(args)-(len(given)-arity), t.wild), given[arity:]
	finish := func(exits []exit, rest []*value, c *context) []exit {
		return then(exits, func(e exit) []exit { return t.apply(e.node, e.value, result, rest, c) })
	}
	switch {
	case code.primitive != nil:
		return finish(t.primitive(n, code, given[:arity], c), rest, c)
	case code.lambda.Ticks:
		t.tick(n, given[0], c)
	}
	if t.inlines(code.lambda, result, c) {
		return finish(t.enter(n, f, c), rest, c)
	}
	return t.callCopy(n, f, result, c, func(n *node, f *value, c *context) []exit {
		return finish(t.enter(n, f, c), f.args[code.captured+arity:], c)
	})
}

// after is the sort of a function that has been given n arguments.
func after(s *sort, n int, otherwise *sort) *sort {
	for ; n > 0; n-- {
		if !s.isArrow() {
			return otherwise
		}
		s = s.args[1]
	}
	return s
}

func arityOf(c *closure) (arity int) {
	switch {
	case c.lambda != nil:
		return len(c.lambda.Params)
	case c.primitive == nil || c.primitive.Primitive == "print":
		return len(c.sort.parameters())
	}
	for typ := c.primitive.Type.Expand(); typ.IsArrow(); typ = typ.Args[1].Expand() {
		arity++
	}
	return arity
}

const (
	// maxInlinedSize is the size of the largest fun that is read in place, and not called.
	maxInlinedSize = 40
	// maxNesting ends the inlining of a closure that is applied to itself.
	maxNesting = 12
)

// inlines chooses to read in place what has no symbol worth keeping, and what returns a closure, to keep that known.
func (t *Translator) inlines(lambda *types.Lambda, result *sort, c *context) bool {
	nesting := 0
	for _, outer := range c.inlined {
		if outer == lambda {
			nesting++
		}
	}
	if lambda.Recursive || nesting >= maxNesting {
		return false
	}
	fromPrimitive := len(c.inlined) > 0 && !c.inlined[len(c.inlined)-1].Counted
	return !lambda.Counted || t.holdsFunction(result) ||
		lambda.Name == "" && (fromPrimitive || t.factsOf(lambda).size <= maxInlinedSize)
}

// enter reads the body of a closure that has all its arguments.
func (t *Translator) enter(n *node, f *value, c *context) []exit {
	code, inner, site := f.closure, *c, t.site
	lambda := code.lambda
	inner.typing, inner.inlined = t.extend(code.typing, lambda.Type, code.sort), append(slices.Clip(c.inlined), lambda)
	if code.foreign {
		inner.mode = foreign
	}
	var env *environment
	for i, v := range slices.Concat(t.captures(lambda, code.group), lambda.Params) {
		env = env.with(v, f.args[i])
	}
	if code.group != nil {
		for i, member := range code.group.Functions {
			sibling := *code
			sibling.lambda, sibling.sort = member, t.sortOf(member.Type, code.typing)
			env = env.with(code.group.Vars[i], sibling.value(f.args[:code.captured]...))
		}
	}
	if lambda.Counted {
		t.countCall(n, &inner)
	}
	exits := t.evaluate(n, lambda.Body, env, &inner)
	t.site = site
	return exits
}
