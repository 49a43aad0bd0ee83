package constraint

import "github.com/trsbound/trsbound/prover/internal/sat"

// Variable 0 of every CNF is true. Its literals also mark unused slots and the ends of clauses.
const (
	top    sat.Lit = 0
	bottom sat.Lit = 1
)

type definitionKind uint8

const (
	ofCondition definitionKind = iota // the literal implies the condition
	ofRung                            // it implies that the number is at least the level, or below it
	ofWord                            // the number is needed in binary
)

// A definition stands for clauses that are still to be written.
type definition struct {
	literal   sat.Lit
	condition Bool
	number    Num
	level     int32
	below     bool
	kind      definitionKind
}

// encoder translates to CNF on demand. Every literal that it hands out implies its statement; the converse
// is written only if the negation is asked for too.
type encoder struct {
	b         *Builder
	narrow    int // the widest range that is order-encoded
	variables int
	clauses   []sat.Lit // each ended by top
	written   int       // how many literals have been drained
	asserted  int       // how many assertions have been taken up
	pending   []definition

	conditions []sat.Lit // by Bool
	ladders    []ladder  // by number
	rungs      []slot
	words      map[Num]word
	gates      map[gate]sat.Lit
	scratch    []sat.Lit
}

func newEncoder(b *Builder) *encoder {
	e := new(encoder)
	e.reset(b)
	return e
}

// reset starts on another builder, in the same memory.
func (e *encoder) reset(b *Builder) {
	*e = encoder{
		b: b, variables: 1, narrow: narrowRange(b.limit), words: map[Num]word{}, gates: map[gate]sat.Lit{},
		clauses: e.clauses[:0], pending: e.pending[:0], conditions: e.conditions[:0], ladders: e.ladders[:0], rungs: e.rungs[:0],
	}
}

func (e *encoder) fresh() sat.Lit {
	e.variables++
	return sat.Pos(e.variables - 1)
}

func (e *encoder) clause(lits ...sat.Lit) {
	start := len(e.clauses)
	for _, l := range lits {
		if l == top {
			e.clauses = e.clauses[:start]
			return
		}
		if l != bottom {
			e.clauses = append(e.clauses, l)
		}
	}
	e.clauses = append(e.clauses, top)
}

// drain hands over the clauses written since the last call.
func (e *encoder) drain(take func(clause ...sat.Lit)) {
	start := 0
	for i, l := range e.clauses {
		if l == top {
			take(e.clauses[start:i]...)
			start = i + 1
		}
	}
	e.written += len(e.clauses)
	e.clauses = e.clauses[:0]
}

// begin makes room for the builder's new nodes and returns literals for the assumptions.
func (e *encoder) begin(assume []Bool) []sat.Lit {
	e.conditions = padded(e.conditions, 2*len(e.b.conditions))
	e.ladders = padded(e.ladders, len(e.b.numbers))
	lits := make([]sat.Lit, len(assume))
	for i, x := range assume {
		lits[i] = e.implying(x)
	}
	return lits
}

// batchSize is how many literals advance writes before its caller gets to look at the budget.
const batchSize = 1 << 13

// advance writes a batch of clauses, and reports whether the encoding is complete.
func (e *encoder) advance() bool {
	for stop := len(e.clauses) + batchSize; len(e.clauses) < stop; {
		switch last := len(e.pending) - 1; {
		case last >= 0:
			d := e.pending[last]
			e.pending = e.pending[:last]
			e.define(d)
		case e.asserted < len(e.b.asserted):
			e.assert(e.b.asserted[e.asserted])
			e.asserted++
		default:
			return true
		}
	}
	return false
}

// The largest CNF that is written. Solving it takes some hundred megabytes.
const (
	maxVariables = 1 << 20
	maxLiterals  = 1 << 24
)

func (e *encoder) tooLarge() bool { return e.variables > maxVariables || e.written > maxLiterals }

func (e *encoder) define(d definition) {
	switch d.kind {
	case ofCondition:
		e.defineCondition(d.literal, d.condition)
	case ofRung:
		e.defineRung(d)
	case ofWord:
		e.defineWord(d)
	}
}

func (e *encoder) assert(x Bool) {
	if e.b.conditions[x.node()].op == opAnd && x.negated() {
		e.defineCondition(top, x)
	} else {
		e.clause(e.implying(x))
	}
}

// implying returns a literal that implies x.
func (e *encoder) implying(x Bool) sat.Lit {
	c := &e.b.conditions[x.node()]
	if c.op == opConst {
		return bottom ^ sat.Lit(x)
	}
	if c.op == opGeq {
		if n := &e.b.numbers[c.x]; n.op == opConst && n.low <= e.narrow {
			return e.rung(c.y, n.low+1, !x.negated())
		}
		if n := &e.b.numbers[c.y]; n.op == opConst && n.low <= e.narrow {
			return e.rung(c.x, n.low, x.negated())
		}
	}
	if e.conditions[x] != top {
		return e.conditions[x]
	}
	l := e.fresh()
	e.conditions[x] = l
	if c.op == opFlag {
		e.conditions[x.Not()] = l.Not()
		return l
	}
	// The two polarities have a literal each, since neither can be had when both sides exceed the limit.
	if opposite := e.conditions[x.Not()]; opposite != top {
		e.clause(l.Not(), opposite.Not())
	}
	e.pending = append(e.pending, definition{literal: l, condition: x})
	return l
}

// defineCondition makes l imply x, which is a comparison or a conjunction.
func (e *encoder) defineCondition(l sat.Lit, x Bool) {
	switch c := e.b.conditions[x.node()]; {
	case c.op == opGeq && x.negated():
		e.defineComparison(definition{literal: l, condition: x}, c.y, c.x, 1)
	case c.op == opGeq:
		e.defineComparison(definition{literal: l, condition: x}, c.x, c.y, 0)
	case x.negated():
		e.scratch = append(e.scratch[:0], l.Not())
		for _, operand := range e.b.operandsOf(c) {
			e.scratch = append(e.scratch, e.implying(operand.Not()))
		}
		e.clause(e.scratch...)
	default:
		for _, operand := range e.b.operandsOf(c) {
			e.clause(l.Not(), e.implying(operand))
		}
	}
}

// decode reads the variables and flags off an assignment of the CNF.
func (e *encoder) decode(holds func(sat.Lit) bool) Model {
	m := newModel(e.b)
	for _, x := range e.b.flags {
		if l := e.conditions[x]; l != top {
			m.setFlag(x, holds(l))
		}
	}
	for _, x := range e.b.variables {
		value := 0
		if e.b.numbers[x].high > e.narrow {
			for i, l := range e.words[x].bits {
				if holds(l) {
					value |= 1 << i
				}
			}
		} else {
			for _, s := range e.rungsOf(x) {
				if holds(s.literal()) {
					value++
				}
			}
		}
		m.setVariable(x, value)
	}
	return m
}
