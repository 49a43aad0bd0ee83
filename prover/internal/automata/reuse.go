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
	// sameOrigin asks that the lowest symbols of the two matches have the same origin.
	sameOrigin
	// samePivot also asks that they have the same place in their left sides. For strings this is exact, and
	// ends whenever there is a match-bound (Endrullis, Hofbauer and Waldmann, 2006).
	samePivot
)

// stateName identifies the state of a subterm in one copy of the right sides.
type stateName struct{ copy, term, height int32 }

// addRun makes the right side of d reach its state.
func (c *completion) addRun(d demand) {
	b := builder{completion: c, matcher: c.matcher, height: d.height}
	switch c.reuse {
	case always:
	case sameRule:
		b.copy = d.rule
	case sameOrigin:
		b.copy = d.pivot.origin
	case samePivot:
		b.copy = c.matcher.tuples.pair(d.pivot.origin, d.pivot.pattern)
	}
	if right := c.matcher.rights[d.rule]; right.IsVar() {
		c.matcher.link(c.variables[right.Var], d.state)
	} else {
		b.lead(right, d.state)
	}
}

// builder adds one run of a right side.
type builder struct {
	completion *completion
	matcher    *matcher
	copy       int32
	height     height
}

// lead makes t, which is no variable, reach target.
func (b builder) lead(t *shared, target state) {
	args := make([]state, len(t.args))
	for i, arg := range t.args {
		if arg.IsVar() {
			args[i] = b.completion.variables[arg.Var]
		} else {
			args[i] = b.stateOf(arg)
			b.lead(arg, args[i])
		}
	}
	b.matcher.meter.Spend(2 * lookupCost)
	origin := 1 + b.matcher.tuples.pair(b.copy, t.id) // The start terms have the origin 0.
	b.matcher.addTransition(transition{t.Sym, args, target, b.height, origin})
}

func (b builder) stateOf(t *shared) state {
	b.matcher.meter.Spend(lookupCost)
	name := stateName{b.copy, t.id, int32(b.height)}
	q, known := b.completion.named[name]
	if !known {
		b.matcher.meter.Spend(4 * lookupCost)
		q = b.matcher.newState()
		b.completion.named[name] = q
	}
	return q
}

// shared is a subterm of a right side. Equal subterms have the same id.
type shared struct {
	*trs.Term
	id   int32
	args []*shared
}

func share(t *trs.Term, ids *tuples) *shared {
	const variableTag, symbolTag = -1, -2
	if t.IsVar() {
		return &shared{Term: t, id: ids.pair(variableTag, int32(t.Var))}
	}
	s := &shared{Term: t, id: ids.pair(symbolTag, int32(t.Sym.ID))}
	for _, arg := range t.Args {
		child := share(arg, ids)
		s.args, s.id = append(s.args, child), ids.pair(s.id, child.id)
	}
	return s
}
