package automata

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// demand asks that the right side of a rule reach the state that its left side does.
type demand struct {
	match
	rule int32
	// height labels the right side.
	height height
}

// labeller gives the height of the right side for a match of a rule, or false to end the completion.
type labeller func(rule int32, m match) (height, bool)

// completion adds runs of right sides to an automaton until every match of a left side has one.
type completion struct {
	matcher *matcher
	meter   *work.Meter
	runner  runner
	reuse   reuse
	label   labeller

	failed bool
	// demands has a queue for each height. Low ones go first: what they add often serves the others.
	demands [][]demand
	// doubtful holds the matches that give a repeated variable different states, which may have no term in
	// common. They stay unmet until [completion.determinise] finds one.
	doubtful []demand
	named    map[stateName]state
	// variables is the assignment of the demand at hand.
	variables []state
}

// newCompletion returns a completion of the automaton for the start terms.
func newCompletion(s *system, how reuse, label labeller, meter *work.Meter) *completion {
	c := &completion{matcher: newMatcher(s, meter), meter: meter, reuse: how, label: label, named: map[stateName]state{}}
	c.runner.automaton, c.matcher.found = c.matcher.automaton, c.enqueue
	meter.Spend(100 * lookupCost)
	root := c.matcher.newState()
	for _, f := range s.start.Constructors {
		c.matcher.addTransition(transition{symbol: f, args: make([]state, f.Arity), target: startState})
	}
	if len(s.start.Defined) > 0 {
		root = c.matcher.newState()
	}
	for _, f := range s.start.Defined {
		c.matcher.addTransition(transition{symbol: f, args: make([]state, f.Arity), target: root})
	}
	return c
}

func (c *completion) enqueue(m match) {
	for _, rule := range c.matcher.patterns[m.pattern].rules {
		d := demand{match: m, rule: rule}
		c.matcher.size++
		if c.matcher.repeats[rule] && !c.agree(d, func(states []state) bool { return len(states) == 1 }) {
			c.doubtful = append(c.doubtful, d)
		} else {
			c.admit(d)
		}
	}
}

// agree reports whether, for each variable that d binds, the set of its states passes the test.
func (c *completion) agree(d demand, test func([]state) bool) bool {
	c.meter.Spend(10 * lookupCost)
	byVariable := make([][]state, len(c.matcher.rules[d.rule].Names))
	c.matcher.unpack(c.matcher.lefts[d.rule], d.binding, c.matcher.needed[d.rule], func(variable int, q state) {
		if !slices.Contains(byVariable[variable], q) {
			byVariable[variable] = append(byVariable[variable], q)
		}
	})
	return !slices.ContainsFunc(byVariable, func(states []state) bool { return states != nil && !test(states) })
}

func (c *completion) admit(d demand) {
	if c.failed {
		return
	}
	var ok bool
	if d.height, ok = c.label(d.rule, d.match); !ok {
		c.failed = true
		return
	}
	for len(c.demands) <= int(d.height) {
		c.demands = append(c.demands, nil)
	}
	c.demands[d.height] = append(c.demands[d.height], d)
}

// complete reports whether it has met all demands.
func (c *completion) complete() bool {
	for !c.failed {
		c.matcher.propagate()
		if c.failed || c.matcher.stopped() {
			break
		}
		h := slices.IndexFunc(c.demands, func(queue []demand) bool { return len(queue) > 0 })
		if h < 0 {
			return true
		}
		next := c.demands[h][0]
		c.demands[h] = c.demands[h][1:]
		c.matcher.size--
		c.meet(next)
	}
	return false
}

func (c *completion) meet(d demand) {
	c.meter.Spend(2 * lookupCost)
	r := c.matcher.rules[d.rule]
	c.variables = slices.Grow(c.variables[:0], len(r.Names))[:len(r.Names)]
	c.matcher.unpack(c.matcher.lefts[d.rule], d.binding, c.matcher.needed[d.rule], func(variable int, q state) {
		c.variables[variable] = q
	})
	c.runner.reset()
	if !slices.Contains(c.runner.reach(r.Right, d.height, c.variables), d.state) {
		c.addRun(d)
	}
}
