package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

func (t *Translator) match(n *node, e *types.Match, env *environment, c *context) []exit {
	inner := c
	if e.Handlers != nil {
		inner = c.catching()
		inner.watched = true
	}
	exits := t.arms(t.computed(n, e.Subject, env, inner), e.Cases, env, c, nil)
	if e.Handlers == nil {
		return exits
	}
	return append(exits, t.arms(*inner.raises, e.Handlers, env, c, func(e exit) { c.raise(e.node, e.value) })...)
}

// arms matches the values of subjects, and evaluates each case that is reached once.
func (t *Translator) arms(subjects []exit, cases []types.Case, env *environment, c *context,
	unmatched func(exit)) []exit {
	var exits []exit
	for i, reached := range t.decide(subjects, cases, env, c, unmatched) {
		for _, e := range t.joined(reached) {
			exits = append(exits, t.evaluate(e.node, cases[i].Body, bind(env, cases[i].Pattern, e.value), c)...)
		}
	}
	return exits
}

// bound is the symbol of the tuples in which a decision tree hands over the variables of a pattern.
var bound = &symbol{}

func bind(env *environment, p *types.Pattern, values *value) *environment {
	for i, v := range p.Variables() {
		env = env.with(v, values.args[i])
	}
	return env
}

// decision builds the decision tree of one match.
type decision struct {
	*Translator
	cases   []types.Case
	env     *environment
	context *context
	// reached has the exits at which each case is chosen, and failed those at which none is.
	reached [][]exit
	failed  []exit
}

// row is what is left to test of one alternative of a case.
type row struct {
	index int
	tests []test
	// unseen is the tests of what is not followed. They come last, each on a value of its own.
	unseen  []*types.Pattern
	mayFail bool
	bound   *environment
}

type test struct {
	pattern *types.Pattern
	subject *value
}

// decide returns the exits for each case. Without unmatched, a value that no case takes raises Match_failure.
func (t *Translator) decide(subjects []exit, cases []types.Case, env *environment, c *context,
	unmatched func(exit),
) [][]exit {
	d := &decision{Translator: t, cases: cases, env: env, context: c, reached: make([][]exit, len(cases))}
	// Where the constructor is known, as in (if a && b then ...), each way goes straight to its case.
	var known, other []exit
	for _, e := range subjects {
		if e.value.symbol != nil && !slices.ContainsFunc(cases, func(c types.Case) bool { return !isShallow(c) }) {
			known = append(known, e)
		} else {
			other = append(other, e)
		}
	}
	for _, e := range append(known, t.joined(other)...) {
		var rows []row
		for i, c := range cases {
			rows = append(rows, row{index: i, tests: []test{{c.Pattern, e.value}}})
		}
		before := len(d.failed)
		d.tree(e.node, rows)
		for i := before; i < len(d.failed); i++ {
			d.failed[i].value = e.value
		}
	}
	for _, e := range d.failed {
		if unmatched != nil {
			unmatched(e)
		} else {
			t.helper(e.node, "match_fails", c, t.unit())
		}
	}
	return d.reached
}

// isShallow tells whether c looks at no more than the outermost constructor.
func isShallow(c types.Case) bool {
	trivial := func(p *types.Pattern) bool {
		return p.Kind == types.Wildcard || p.Kind == types.Named && p.Items[0].Kind == types.Wildcard
	}
	return c.Guard == nil && (trivial(c.Pattern) || c.Pattern.Kind == types.Constructed &&
		!slices.ContainsFunc(c.Pattern.Items, func(p *types.Pattern) bool { return !trivial(p) }))
}

// truths sorts exits by their boolean values.
func (t *Translator) truths(exits []exit) (yes, no []exit) {
	for _, e := range then(exits, func(e exit) []exit {
		return t.cases(e, t.truth(true).symbol, t.truth(false).symbol)
	}) {
		if e.value.symbol == t.truth(true).symbol {
			yes = append(yes, e)
		} else {
			no = append(no, e)
		}
	}
	return yes, no
}

func (t *Translator) truth(b bool) *value { return t.constructor(t.program.Truth(b)).value() }
func (t *Translator) unit() *value        { return t.constructor(t.program.Unit.Constructors[0]).value() }
