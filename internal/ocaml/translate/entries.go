package translate

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Entry is a function whose argument i is parameter i of a function of the program.
type Entry struct {
	function *function
	// inputs is the constructors that its arguments can hold.
	inputs []*symbol
}

// Entry translates f with all its parameters, which have the given names. Those that are functions are unknown.
func (t *Translator) Entry(f types.Function, names []string) (*Entry, *types.Obstacle) {
	if f.Obstacle != nil {
		return nil, f.Obstacle
	}
	entry := &Entry{}
	var obstacle *types.Obstacle
	entry.function, obstacle = t.settle(f.Pos, func() *function {
		s := t.sortWith(f.Type, nil, t.rigid)
		var args []*value
		for i, param := range s.parameters() {
			arg := t.fresh(names[i])
			if param.isArrow() {
				arg = closure{unknown: names[i], sort: param, captured: 1}.value(arg)
			} else {
				t.expectUnknown(param, "a function in "+names[i], map[*sort]bool{})
			}
			args, entry.inputs = append(args, arg), append(entry.inputs, t.inputs(param)...)
		}
		r := request{key: fmt.Sprintf("entry %p", f.Var), name: f.Name, args: args}
		return t.define(r, &context{}, func(n *node, params []*value, c *context) []exit {
			return then(t.global(n, f.Var, s, c), func(e exit) []exit { return t.apply(e.node, e.value, s, params, c) })
		})
	})
	if obstacle != nil {
		return nil, obstacle
	}
	if callee := entry.function.onlyCall(); callee != nil && !callee.entry &&
		types.Expr(callee.lambda) == f.Definition.Value {
		entry.function = callee
	}
	entry.function.entry = true
	return entry, nil
}

// onlyCall is the function to which f does nothing but pass its arguments, or nil.
func (f *function) onlyCall() *function {
	n := f.body
	isParam := func(arg *term, param *variable) bool { return arg.variable == param }
	if n.action != calling || n.cost != nil || n.next.cost != nil || !slices.EqualFunc(n.args, f.params, isParam) ||
		n.next.action != returning || n.next.args[0].variable != n.result {
		return nil
	}
	return n.callee
}

func (t *Translator) inputs(s *sort) (all []*symbol) {
	add := func(d *types.Decl) {
		switch d {
		case t.program.Int:
			all = append(all, t.integer, t.zero, t.successor)
		case t.program.Array:
			all = append(all, t.array, t.zero, t.successor)
		default:
			if all = append(all, t.opaque); t.measures(d) {
				all = append(all, t.text, t.array, t.zero, t.successor)
			}
			for _, k := range t.constructorsOf(d) {
				all = append(all, t.constructor(k))
			}
		}
	}
	add(s.decl)
	t.eachType(s.decl, map[*types.Decl]bool{}, func(typ *types.Type) { add(typ.Decl) })
	for _, arg := range s.args {
		all = append(all, t.inputs(arg)...)
	}
	return all
}

// Closed translates an expression without free variables to a constant. Nothing in it is paid for, unless it is a
// call and paid is true: then the call is, but not its arguments, nor the functions among them.
func (t *Translator) Closed(name string, e types.Expr, paid bool) (*Entry, *types.Obstacle) {
	t.totalWork = 0
	f, obstacle := t.settle(e.Info().Pos, func() *function {
		t.measuring = t.measuring || !paid // the function that gets these values may ask for their lengths
		// Every check is made, as inside a try, so that the result is OCaml's.
		free := &context{mode: foreign, watched: true}
		return t.define(request{key: fmt.Sprintf("closed %p %t", e, paid), name: name}, free,
			func(n *node, _ []*value, c *context) []exit {
				call, isCall := e.(*types.Apply)
				if !paid || !isCall {
					return t.evaluate(n, e, nil, c)
				}
				inner := *c
				inner.mode = charged
				return t.operands(n, call.Args, nil, c, func(n *node, args []*value) []exit {
					return then(t.evaluate(n, call.Function, nil, &inner), func(f exit) []exit {
						return t.apply(f.node, f.value, t.sortOf(call.Function.Info().Type, nil), args, &inner)
					})
				})
			})
	})
	if obstacle != nil {
		return nil, obstacle
	}
	f.entry = true
	return &Entry{function: f}, nil
}

// reach lists the functions that roots can call, themselves first, and gives each its rules.
func (t *Translator) reach(roots ...*function) []*function {
	var all []*function
	seen := map[*function]bool{}
	var visit func(f *function)
	visit = func(f *function) {
		if seen[f] {
			return
		}
		if seen[f], all = true, append(all, f); f.body != nil && f.exceptions != len(*t.otherException.family) {
			t.emit(f)
		}
		for _, callee := range f.uses {
			visit(callee)
		}
	}
	for _, f := range roots {
		visit(f)
	}
	return all
}
