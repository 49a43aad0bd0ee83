package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// lemma says that left rewrites to right or, if right is nil, to some term, with at least cost strict steps.
type lemma struct {
	left, right *trs.Term
	base, step  []move
	cost        cost
	// degree is that of the cost.
	degree int
}

// isExact reports whether the right side is as precise as can be. Where the left side has unknown elements, so has that.
func (l *lemma) isExact() bool {
	return l.right != nil && (isDefinite(l.right) || !isDefinite(l.left) && hasDefiniteSpine(l.right))
}

// hasDefiniteSpine reports whether t is definite but for the contexts that it repeats.
func hasDefiniteSpine(t *trs.Term) bool {
	if context := chainContext(t); context != nil {
		count, base := stripAll(t, context)
		return !count.isOpen() && hasDefiniteSpine(base)
	}
	return t != wildcard && !slices.ContainsFunc(t.Args, func(arg *trs.Term) bool { return !hasDefiniteSpine(arg) })
}

type moveKind int

const (
	rewriting moveKind = iota
	applying
	normalizing
	naming
	widening
)

// move is a move of the calculus. Its kind says which fields are set.
type move struct {
	kind     moveKind
	position []int
	rule     *trs.Rule
	lemma    *lemma
	instance *instance
	// result is the variable for a normal form, or for the result of a lemma without a right side.
	result int
	// name is the counter for an excess.
	name      counter
	alignment *alignment
	// reducible says that normalising takes a step.
	reducible bool
}

// account adds up what the moves earn without the hypothesis, and lists the uses of that.
func (s *search) account(moves []move, hypothesis *lemma) (earned cost, recursions []*instance) {
	earned = cost{}
	steps := 0
	s.charge(len(moves) * nodeWork)
	for _, m := range moves {
		switch {
		case m.reducible, m.kind == rewriting && s.problem.Strict.Has(m.rule):
			steps++
		case m.kind == applying && m.lemma == hypothesis:
			recursions = append(recursions, m.instance)
		case m.kind == applying:
			earned.add(s.costUnder(m.lemma.cost, m.instance), 1)
		}
	}
	earned.addTerm(binomials{}, steps)
	return earned, recursions
}

// findCost gives a lemma the cost that its base and step prove.
func (s *search) findCost(l *lemma) {
	r := recurrence{search: s, counters: counterBound(l.left)}
	r.base, _ = s.account(l.base, l)
	r.earned, r.calls = s.account(l.step, l)
	l.cost = r.solve()
	l.degree = l.cost.degree()
}
