package translate

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// function is a defined symbol, with a graph or with ready rules.
type function struct {
	symbol *symbol
	params []*variable
	body   *node
	rules  []*rule
	// uses is the functions that ready rules call.
	uses []*function
	// exceptions is how many there were when its rules were made, since a handler has a rule for each.
	exceptions int
	// lambda is what it is a copy of, and size the length of its key.
	lambda *types.Lambda
	size   int
	// raises says that its results are wrapped. trusted says that a recursive call has relied on their not being so.
	raises, trusted bool
	// pure says that a call is free, and can be left out if its result is not needed.
	pure bool
	// chooses says that its rules overlap, or run more than OCaml may. Unknown is the function whose call it marks.
	chooses bool
	unknown string
	entry   bool
	mode    mode
	// hangs says that a call may run for ever at no cost, and pays that it may cost something.
	hangs, pays bool
}

// price is nil for 0.
type price = *big.Rat

func add(a, b price) price {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	}
	return new(big.Rat).Add(a, b)
}

type action int

const (
	// unreachable is also the action of a node that is not filled yet.
	unreachable action = iota
	returning          // args[0]
	calling            // result = callee(args), and then next
	matching           // on subject, with arms, and next for all other constructors
	jumping            // to next, whose params are args
	choosing           // any of the arms
)

// node is a step of a function's body. The nodes form a graph without cycles.
type node struct {
	params []*variable
	// cost is paid before the action.
	cost    price
	action  action
	at      syntax.Pos
	callee  *function
	args    []*term
	result  *variable
	subject *variable
	arms    []arm
	next    *node
	// from is the match on a call's result that leads here, if there is one.
	from *node
}

type arm struct {
	symbol *symbol
	vars   []*variable
	body   *node
}

// exit is a node that is still to be filled, and the value that has been computed on the way there.
type exit struct {
	*node
	value *value
}

func (n *node) giving(v *value) []exit { return []exit{{n, v}} }

func (t *Translator) call(n *node, f *function, args ...*term) exit {
	t.spend()
	result := t.fresh("r")
	t.called = append(t.called, f)
	n.action, n.at, n.callee, n.args, n.result, n.next = calling, t.site, f, args, result.variable, &node{}
	return exit{n.next, result}
}

// when adds an arm to the match of subject at n. Its value is the constructor with new variables.
func (t *Translator) when(n *node, subject *value, s *symbol) exit {
	t.spend()
	a, matched := arm{symbol: s, body: &node{}}, s.value()
	for range s.arity {
		v := t.fresh("x")
		a.vars, matched.args = append(a.vars, v.variable), append(matched.args, v)
	}
	n.action, n.subject, n.arms = matching, subject.variable, append(n.arms, a)
	return exit{a.body, matched}
}

// cases splits the value of e into the given constructors, which are all that it can have.
func (t *Translator) cases(e exit, family ...*symbol) (exits []exit) {
	for _, s := range family {
		if e.value.symbol == s {
			return []exit{e}
		}
		if e.value.variable != nil {
			exits = append(exits, t.when(e.node, e.value, s))
		}
	}
	return exits
}

// join leads several exits to one node. What their values have in common stays known.
func (t *Translator) join(exits []exit) exit {
	if len(exits) == 1 {
		return exits[0]
	}
	target := &node{}
	values := make([]*value, len(exits))
	for i, e := range exits {
		e.action, e.next, values[i] = jumping, target, e.value
	}
	return exit{target, t.common(values, exits, target)}
}

func (t *Translator) common(values []*value, exits []exit, target *node) *value {
	t.spend()
	first := values[0]
	all := func(same func(*value) bool) bool {
		return !slices.ContainsFunc(values, func(v *value) bool { return !same(v) })
	}
	if all(func(v *value) bool { return v == first }) {
		return first
	}
	if first.symbol != nil && first.symbol != t.integer && !first.symbol.recursive &&
		all(func(v *value) bool { return v.symbol == first.symbol }) {
		args := make([]*value, len(first.args))
		for i := range args {
			var column []*value
			for _, v := range values {
				column = append(column, v.args[i])
			}
			args[i] = t.common(column, exits, target)
		}
		return first.symbol.value(args...)
	}
	param := t.fresh("x")
	if first.variable != nil {
		param.variable.name = first.variable.name
	}
	target.params = append(target.params, param.variable)
	for i, e := range exits {
		e.args = append(e.args, t.term(values[i]))
	}
	return param
}

// outcomes wraps what a part of a graph returns and raises. A call whose outcome is only passed on stays a tail call.
func (t *Translator) outcomes(returns, raises []exit) (exits []exit) {
	passed := map[*node]int{}
	untouched := func(e exit) bool {
		return e.from != nil && e.cost == nil && slices.ContainsFunc(e.from.arms, func(a arm) bool {
			return a.body == e.node && a.vars[0] == e.value.variable
		})
	}
	for _, e := range returns {
		if untouched(e) && e.from.arms[0].body == e.node {
			passed[e.from]++
		}
	}
	for _, e := range raises {
		if untouched(e) && e.from.arms[1].body == e.node {
			passed[e.from]++
		}
	}
	for _, e := range returns {
		if match := e.from; passed[match] == 2 {
			match.action, match.arms = unreachable, nil
			exits = append(exits, exit{match, &value{variable: match.subject}})
		} else {
			exits = append(exits, exit{e.node, t.returned.value(e.value)})
		}
	}
	for _, e := range raises {
		if passed[e.from] != 2 {
			exits = append(exits, exit{e.node, t.raised.value(e.value)})
		}
	}
	return exits
}

// unwrap splits the outcome of a call into what it returns, and what it raises.
func (t *Translator) unwrap(e exit, c *context) []exit {
	returned, raised := t.when(e.node, e.value, t.returned), t.when(e.node, e.value, t.raised)
	returned.from, raised.from = e.node, e.node
	c.raise(raised.node, raised.value.args[0])
	return returned.giving(returned.value.args[0])
}

// then continues after each of exits.
func then(exits []exit, next func(exit) []exit) (all []exit) {
	for _, e := range exits {
		all = append(all, next(e)...)
	}
	return all
}

// joined is exits as at most one.
func (t *Translator) joined(exits []exit) []exit {
	if len(exits) == 0 {
		return nil
	}
	return []exit{t.join(exits)}
}
