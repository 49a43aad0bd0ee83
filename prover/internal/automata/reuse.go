package automata

import "github.com/trsbound/trsbound/prover/internal/trs"

// reuse is a way to choose the states inside a new run of a right side. Sharing more states makes a
// completion end sooner, but lets in more unreachable terms, whose heights may grow without bound.
type reuse int

const (
	// perRule has one copy of each right side for each height.
	perRule reuse = iota
	// perPivot has one copy for each transition that is the lowest of a match. For strings this is exact,
	// and ends whenever there is a match-bound (Endrullis, Hofbauer and Waldmann, 2006).
	perPivot
	// perTarget has one copy for each state that the left side reaches.
	perTarget
	// perSubterm has one state for each symbol over argument states.
	perSubterm
	// anyRun takes the first state that a subterm reaches already.
	anyRun
	// flow has one copy of each right side, whose variables have states that collect their values.
	flow
)

// stateName identifies a state that a way of reuse may ask for again.
type stateName struct{ owner, place, context, detail int32 }

func (c *completion) stateNamed(name stateName) (q state, fresh bool) {
	c.work.spend(lookupCost)
	q, known := c.named[name]
	if !known {
		c.work.spend(3 * lookupCost)
		q = c.newState()
		c.named[name] = q
	}
	return q, !known
}

// addRun makes the right side of d reach its state.
func (c *completion) addRun(d demand) {
	right := c.rules[d.rule].Right
	if right.IsVar() {
		c.link(c.variables[right.Var], d.state)
		return
	}
	b := builder{completion: c, demand: d}
	c.addTransition(transition{right.Sym, b.arguments(right), d.state, d.height})
}

type builder struct {
	*completion
	demand demand
	// place numbers the subterms of the right side.
	place int32
}

func (b *builder) arguments(t *trs.Term) []state {
	args := make([]state, len(t.Args))
	for i, arg := range t.Args {
		args[i] = b.stateFor(arg)
	}
	return args
}

func (b *builder) stateFor(t *trs.Term) state {
	if t.IsVar() {
		return b.variables[t.Var]
	}
	d := &b.demand
	if b.reuse == anyRun {
		b.runner.reset()
		if reached := b.runner.reach(t, d.height, b.variables); len(reached) > 0 {
			return reached[0]
		}
	}
	args := b.arguments(t)
	b.place++
	name := stateName{owner: d.rule, place: b.place, context: int32(d.height)}
	switch b.reuse {
	case perRule, flow:
	case perPivot:
		name.context, name.detail = b.tuples.pair(d.pivot.transition, d.pivot.pattern), int32(d.height)
	case perTarget:
		name.detail = int32(d.state)
	case perSubterm, anyRun:
		name.owner, name.place = int32(t.Sym.ID), b.tuples.of(args)
	}
	q, _ := b.stateNamed(name)
	b.addTransition(transition{t.Sym, args, q, d.height})
	return q
}

// addFlow lets the values of d flow into the one copy of its right side, and that into d's state.
func (c *completion) addFlow(d demand) {
	for _, v := range c.needed[d.rule] {
		collector, _ := c.stateNamed(stateName{owner: d.rule, place: int32(-1 - v)})
		c.link(c.variables[v], collector)
		c.variables[v] = collector
	}
	result, fresh := c.stateNamed(stateName{owner: d.rule})
	if fresh {
		whole := d
		whole.state = result
		c.addRun(whole)
	}
	c.link(result, d.state)
}
