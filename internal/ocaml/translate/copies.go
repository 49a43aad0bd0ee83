package translate

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// request asks for the function with a key, which is made if it is new.
type request struct {
	key, name string
	lambda    *types.Lambda
	args      []*value
}

// bodyReader fills the first node of a function, given values for its arguments.
type bodyReader func(n *node, params []*value, c *context) []exit

func (t *Translator) find(key string) *function {
	if f := t.shared[key]; f != nil {
		return f
	}
	return t.own[key]
}

func (t *Translator) register(key string, f *function) {
	t.own[key], t.made = f, append(t.made, key)
}

func (t *Translator) invoke(n *node, r request, c *context, body bodyReader) []exit {
	f := t.find(r.key)
	if f == nil {
		f = t.define(r, c, body)
	}
	e := t.call(n, f, t.leaves(r.args...)...)
	if f.raises {
		return t.unwrap(e, c)
	}
	f.trusted = true
	return []exit{e}
}

// define makes a function. Its recursive calls first assume that it does not raise. If it does, it is made again,
// with all that was made on the way.
func (t *Translator) define(r request, c *context, body bodyReader) *function {
	site, before := t.site, len(t.made)
	params, vars := t.generalised(r.args...)
	f := &function{
		symbol: &symbol{hint: r.name, arity: len(vars)}, params: vars, body: &node{},
		lambda: r.lambda, size: len(r.key), raises: t.raising[r.key], mode: c.mode,
	}
	t.register(r.key, f)
	inner := &context{mode: c.mode, watched: c.watched, raises: new([]exit)}
	t.open = append(t.open, f)
	exits := body(f.body, params, inner)
	t.open, t.site = t.open[:len(t.open)-1], site
	if *inner.raises != nil && !f.raises && f.trusted {
		for _, key := range t.made[before:] {
			delete(t.own, key)
		}
		t.made, t.raising[r.key] = t.made[:before], true
		return t.define(r, c, body)
	}
	if f.raises = f.raises || *inner.raises != nil; f.raises {
		exits = t.outcomes(exits, *inner.raises)
	}
	for _, e := range exits {
		e.action, e.args = returning, []*term{t.term(e.value)}
	}
	return f
}

// overpay notes that the function that is being read may run what OCaml does not.
func (t *Translator) overpay() { t.open[len(t.open)-1].chooses = true }

// callCopy calls the copy of a lambda for the closures that f has captured or been given.
func (t *Translator) callCopy(n *node, f *value, result *sort, c *context,
	body func(*node, *value, *context) []exit) []exit {
	code := f.closure
	args := t.passable(f.args)
	key := t.key(c, t.shape(f.withArgs(args)), result)
	// A recursion that wraps its closures again and again would need copies without end.
	for slices.ContainsFunc(t.open, func(g *function) bool { return g.lambda == code.lambda && g.size < len(key) }) {
		growing := selfNested(args, nil)
		if growing == nil {
			break
		}
		t.data[growing], t.stale = true, true
		args = t.passable(args)
		key = t.key(c, t.shape(f.withArgs(args)), result)
	}
	// The parameters come first in the rules, and then what is captured.
	given := len(args) - code.captured
	r := request{key: key, name: t.copyName(code, c), lambda: code.lambda,
		args: slices.Concat(args[code.captured:], args[:code.captured])}
	return t.invoke(n, r, c, func(n *node, params []*value, c *context) []exit {
		for i, v := range code.lambda.Params {
			if params[i].variable != nil {
				params[i].variable.name = v.Name
			}
		}
		return body(n, f.withArgs(slices.Concat(params[given:], params[:given])), c)
	})
}

// copyName calls a helper of the prelude after the function of the library that it works for.
func (t *Translator) copyName(code *closure, c *context) string {
	if t.program.InPrelude(code.lambda.Pos) && !code.lambda.Exported {
		for _, outer := range slices.Backward(c.inlined) {
			if outer.Exported {
				return outer.Name
			}
		}
		if caller := t.open[len(t.open)-1]; caller.lambda != nil && t.program.InPrelude(caller.lambda.Pos) {
			return caller.symbol.hint
		}
	}
	return t.closureName(code)
}

// dispatch applies a closure that is data. It has one case for each stored closure that can have its sort.
func (t *Translator) dispatch(n *node, f *value, s *sort, args []*value, c *context) []exit {
	t.dispatched = true
	// Closures among the arguments could grow with each round through here.
	all := append([]*value{f}, t.passable(args)...)
	key := t.key(c, "apply "+t.shape(all...), s)
	if slices.ContainsFunc(t.open, func(g *function) bool { return g.lambda == nil && g.symbol.hint == "apply" }) {
		all = slices.Clone(all)
		for i, arg := range all {
			all[i] = t.asData(arg)
		}
		key = t.key(c, "apply "+t.shape(all...), s)
	}
	return t.invoke(n, request{key: key, name: "apply", args: all}, c,
		func(n *node, params []*value, c *context) (exits []exit) {
			for _, stored := range slices.Clone(t.stored) {
				if !t.compatible(t.remaining(stored.template), s) {
					continue
				}
				e := t.when(n, params[0], stored.symbol)
				fields := e.value.args
				known := mapLeaves([]*value{stored.template}, func(*value) (field *value) {
					field, fields = fields[0], fields[1:]
					return field
				})
				exits = append(exits, t.apply(e.node, known[0], s, params[1:], c)...)
			}
			return exits
		})
}

// helper applies a function of prelude/primitives.ml.
func (t *Translator) helper(n *node, name string, c *context, args ...*value) []exit {
	v := t.program.Helper(name)
	s := t.sortOf(v.Type, nil)
	return then(t.global(n, v, s, c), func(e exit) []exit { return t.apply(e.node, e.value, s, args, c) })
}

func (t *Translator) key(c *context, what string, s *sort) string {
	return fmt.Sprint(c.mode, " ", c.watched, t.measuring, " ", s.id, " ", what)
}
