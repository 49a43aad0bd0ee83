package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// The rules run all the operands of an expression, and in an order of their own. That pays for whatever OCaml does,
// unless one of them runs for ever at no cost, and so hides the rest:
//
//	try (spin (), raise Exit) with Exit -> expensive ()
//
// This file finds the operands that may do so.

// span is a part of [attempt.called].
type span struct{ from, to int }

// payment stands among the callees where a cost is paid on the spot.
var payment = &function{pays: true}

// rival is an operand that has another beside it, with the calls that were made in reading it.
type rival struct {
	expr   types.Expr
	mode   mode
	calls  span
	raises bool
}

// findSkippable asks for another pass if an operand that cannot be skipped yet may hang, while another may pay or
// raise. What is computed in another mode does not count: a definition had its value before the call.
func (t *Translator) findSkippable() {
	t.findHanging()
	type counts struct {
		hanging [foreign + 1]int
		paying  int
	}
	before := make([]counts, len(t.called)+1)
	for i, f := range t.called {
		if before[i+1] = before[i]; f.hangs {
			before[i+1].hanging[f.mode]++
		}
		if f.pays {
			before[i+1].paying++
		}
	}
	for _, group := range t.rivals {
		for _, r := range group {
			matters := func(other rival) bool {
				return other != r && (other.raises || before[other.calls.to].paying > before[other.calls.from].paying)
			}
			if before[r.calls.to].hanging[r.mode] > before[r.calls.from].hanging[r.mode] && !t.skippable[r.expr] &&
				slices.ContainsFunc(group, matters) {
				t.skippable[r.expr], t.stale = true, true
			}
		}
	}
}

// findHanging marks the new functions that may pay, and those that reach a cycle of calls on which nothing is paid.
func (t *Translator) findHanging() {
	var made []*function
	all, free := map[*function][]*node{}, map[*function][]*node{}
	for _, key := range slices.Backward(t.made) {
		f := t.own[key]
		made, f.hangs = append(made, f), true
		f.walk(true, func(n *node) { f.pays = f.pays || n.cost != nil })
		all[f], free[f] = f.calls(true), f.calls(false)
		if recursive := func(call *node) bool { return call.callee == f }; f.ends(free[f]) {
			free[f] = slices.DeleteFunc(free[f], recursive)
		}
	}
	settle := func(flag func(*function) *bool, to bool, when func(*function) bool) {
		for changed := true; changed; {
			changed = false
			for _, f := range made {
				if *flag(f) != to && when(f) {
					*flag(f), changed = to, true
				}
			}
		}
	}
	hangs := func(f *function) *bool { return &f.hangs }
	anyHangs := func(f *function, calls []*node) bool {
		return slices.ContainsFunc(calls, func(call *node) bool { return call.callee.hangs && call.callee.mode == f.mode })
	}
	// A function is cleared once all that it calls for free are. Then it hangs again if any that it calls does.
	settle(hangs, false, func(f *function) bool { return !anyHangs(f, free[f]) })
	settle(hangs, true, func(f *function) bool { return anyHangs(f, all[f]) })
	settle(func(f *function) *bool { return &f.pays }, true, func(f *function) bool {
		return slices.ContainsFunc(all[f], func(call *node) bool { return call.callee.pays })
	})
}

// walk visits the nodes of f once each. Unless pastCosts is true, it stops where something is paid.
func (f *function) walk(pastCosts bool, visit func(*node)) {
	seen := map[*node]bool{nil: true}
	for todo := []*node{f.body}; len(todo) > 0; todo = todo[1:] {
		if n := todo[0]; !seen[n] && (pastCosts || n.cost == nil) {
			visit(n)
			seen[n], todo = true, append(todo, n.next)
			for _, a := range n.arms {
				todo = append(todo, a.body)
			}
		}
	}
}

func (f *function) calls(pastCosts bool) (calls []*node) {
	f.walk(pastCosts, func(n *node) {
		if n.action == calling {
			calls = append(calls, n)
		}
	})
	return calls
}

// ends tells whether f cannot call itself for ever by these calls: each passes a part of a parameter that none of
// them makes larger.
func (f *function) ends(calls []*node) bool {
	if f.pure || f.lambda != nil && f.lambda.Ends {
		return true
	}
	whole := map[*variable]*variable{}
	f.walk(true, func(n *node) {
		for _, a := range n.arms {
			for _, part := range a.vars {
				whole[part] = n.subject
			}
		}
	})
	calls = slices.DeleteFunc(slices.Clone(calls), func(call *node) bool { return call.callee != f })
	left := slices.Clone(calls)
	for i, param := range f.params {
		grows := func(call *node) bool {
			v := call.args[i].variable
			for v != nil && v != param {
				v = whole[v]
			}
			return v == nil
		}
		if !slices.ContainsFunc(calls, grows) {
			left = slices.DeleteFunc(left, func(call *node) bool { return call.args[i].variable != param })
		}
	}
	return len(left) == 0
}
