package automata

import "github.com/trsbound/trsbound/prover/internal/trs"

// reuse says when two new runs of a subterm of a right side, at one height, share their state. More sharing
// gives a smaller automaton sooner, but lets in unreachable terms, whose heights may grow without bound.
type reuse int

const (
	// always has one state for each subterm and height.
	always reuse = iota
	// sameRule keeps the rules apart.
	sameRule
	// samePivotTerm asks that the lowest symbols of the two matches stem from the same subterm.
	samePivotTerm
	// samePivot asks that they stem from the same copy of it. For strings this is exact, and ends whenever
	// there is a match-bound (Endrullis, Hofbauer and Waldmann, 2006).
	samePivot
	// flow is sameRule with a state for each variable and for the result, linked by epsilon transitions.
	flow
	sameLeft
	sameDepth
	samePivotSym
)

// stateName identifies a state that may be asked for again.
type stateName struct{ context, term, height int32 }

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
	right := c.rights[d.rule]
	if right.IsVar() {
		c.link(c.variables[right.Var], d.state)
		return
	}
	b := builder{completion: c, height: d.height}
	switch c.reuse {
	case always:
	case sameRule, flow:
		b.context = d.rule
	case samePivotTerm, samePivot:
		b.context = c.tuples.pair(d.pivot.origin, d.pivot.pattern)
	case sameLeft:
		b.context = d.pivot.pattern
	case sameDepth, samePivotSym:
		b.context = d.pivot.origin
	}
	b.lead(right, d.state)
}

// builder adds one run of a right side.
type builder struct {
	*completion
	context int32
	height  height
}

// lead makes t, which is no variable, reach target.
func (b builder) lead(t *shared, target state) {
	args := make([]state, len(t.args))
	for i, arg := range t.args {
		if arg.IsVar() {
			args[i] = b.variables[arg.Var]
			continue
		}
		args[i], _ = b.stateNamed(stateName{b.context, arg.id, int32(b.height)})
		b.lead(arg, args[i])
	}
	origin := t.id
	if b.reuse == samePivot || b.reuse == sameDepth {
		origin = -1 - b.tuples.pair(b.context, t.id)
	}
	b.addTransition(transition{t.Sym, args, target, b.height, origin})
}

// addFlow lets the values of d flow into the one copy of its right side, and that into d's state.
func (c *completion) addFlow(d demand) {
	for _, v := range c.needed[d.rule] {
		collector, _ := c.stateNamed(stateName{context: d.rule, term: int32(-1 - v)})
		c.link(c.variables[v], collector)
		c.variables[v] = collector
	}
	result, fresh := c.stateNamed(stateName{context: d.rule})
	if fresh {
		whole := d
		whole.state = result
		c.addRun(whole)
	}
	c.link(result, d.state)
}

// shared is a subterm of a right side. Equal subterms have the same id, which is positive.
type shared struct {
	*trs.Term
	id   int32
	args []*shared
}

func share(t *trs.Term, ids *tuples) *shared {
	if t.IsVar() {
		return &shared{Term: t, id: 1 + ids.pair(-1, int32(t.Var))}
	}
	s := &shared{Term: t, id: 1 + ids.pair(-2, int32(t.Sym.ID))}
	for _, arg := range t.Args {
		child := share(arg, ids)
		s.args, s.id = append(s.args, child), 1+ids.pair(s.id, child.id)
	}
	return s
}
