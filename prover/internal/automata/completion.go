package automata

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// demand asks that the right side of a rule reach the state that its left side does.
type demand struct {
	match
	rule int32
	// height labels the right side.
	height height
}

// completion adds runs of right sides to an automaton until every match of a left side has one.
type completion struct {
	*matcher
	runner runner
	reuse  reuse
	// label gives the height of the right side for a match of a rule, or false to end the completion.
	label func(rule int32, m match) (height, bool)

	failed bool
	// demands has a queue for each height. Low ones go first: what they add often serves the others.
	demands   [][]demand
	named     map[stateName]state
	variables []state
}

// newCompletion returns a completion of the automaton for the start terms.
func newCompletion(s *system, how reuse, work *meter) *completion {
	c := &completion{matcher: newMatcher(s, work), reuse: how, named: map[stateName]state{}}
	c.runner.automaton, c.found = c.automaton, c.enqueue
	work.spend(50 * lookupCost)
	return c
}

// accept adds the start terms and returns the states that accept them and their arguments.
func (c *completion) accept(start *trs.Setting) []state {
	final := []state{c.newState()}
	for _, f := range start.Constructors {
		c.addTransition(transition{symbol: f, args: make([]state, f.Arity), target: startState})
	}
	if start.Runtime {
		final = append(final, c.newState())
	}
	for _, f := range start.Defined {
		c.addTransition(transition{symbol: f, args: make([]state, f.Arity), target: final[len(final)-1]})
	}
	return final
}

func (c *completion) enqueue(m match) {
	for _, rule := range c.patterns[m.pattern].rules {
		if c.failed {
			return
		}
		h, ok := c.label(rule, m)
		if !ok {
			c.failed = true
			return
		}
		for len(c.demands) <= int(h) {
			c.demands = append(c.demands, nil)
		}
		c.size++
		c.demands[h] = append(c.demands[h], demand{m, rule, h})
	}
}

// complete reports whether it has made the automaton closed under the rules.
func (c *completion) complete() bool {
	for {
		c.propagate()
		if c.failed || c.stopped() {
			return false
		}
		h := slices.IndexFunc(c.demands, func(queue []demand) bool { return len(queue) > 0 })
		if h < 0 {
			return true
		}
		next := c.demands[h][0]
		c.demands[h] = c.demands[h][1:]
		c.size--
		c.meet(next)
	}
}

func (c *completion) meet(d demand) {
	c.work.spend(lookupCost)
	r := c.rules[d.rule]
	c.variables = slices.Grow(c.variables[:0], len(r.Names))[:len(r.Names)]
	c.unpack(c.lefts[d.rule], d.binding, c.needed[d.rule], c.variables)
	if c.reuse == flow {
		c.addFlow(d)
		return
	}
	c.runner.reset()
	if !slices.Contains(c.runner.reach(r.Right, d.height, c.variables), d.state) {
		c.addRun(d)
	}
}
