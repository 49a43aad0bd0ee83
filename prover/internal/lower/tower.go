package lower

// A tower is a power of a context with calls. Under full rewriting a loop can pile one up, a storey in each lap, by
// leaving an argument unevaluated. If the context copies what is in its hole, the tower takes exponentially many steps.
// This file has the lemmas about a tower and its loop.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// In the pattern of a loop, the induction counter has the laps to come, and height those that are done.
const height = inductionCounter + 1

// site is a loop, and the place at which it may build a tower.
type site struct {
	*search
	prover *prover
	// frame is the call of the loop, with a hole for the tower.
	frame *trs.Term
	// A tower either evaluates to the value, or passes the copies of stream on from its base, one at a time.
	value, stream *trs.Term
	// runsOut says that a tower which copies has failed to give the value again.
	runsOut bool
}

func withCounts(induction, second *sum) *instance {
	in := &instance{}
	in.counts[inductionCounter], in.counts[height] = induction, second
	return in
}

var (
	oneStoreyUp = withCounts(inductionCounter.sum(), height.sum().plus(number(1)))
	// byHeight makes the induction one on the height.
	byHeight = withCounts(height.sum(), inductionCounter.sum())
)

func (s *site) lazily(d *derivation, open opener) *lazy {
	firstName := max(counterBound(s.frame), height+1)
	return &lazy{derivation: d, prover: s.prover, open: open, nextCounter: firstName, movesLeft: maxLazyMoves}
}

// openBy uses a lemma about towers of any height, for so many laps to come.
func openBy(l *lemma, laps *sum) opener {
	return func(z *lazy, position []int) bool {
		return l != nil && z.useWith(position, l, withCounts(exponentOf(z.term.At(position)).sum(), laps))
	}
}

// lap goes round the loop once, and returns the position of the next call and that of its tower.
func (s *site) lap(z *lazy) (call, tower []int, ok bool) {
	call, ok = z.reachCall()
	return call, slices.Concat(call, holePosition(s.frame)), ok && z.shapeLike(s.frame, call)
}

// prove offers the loop that builds a tower of this context. Of the copies of the tower that a lap makes, it keeps the
// chosen one and evaluates the others.
func (s *site) prove(context *trs.Term, chosen int) {
	var tower *trs.Term
	var opening *lemma
	if s.stream == nil {
		tower = power(height.monomial(), context, s.value)
	} else {
		// A storey may look two copies ahead, and so may the loop.
		supply := inductionCounter.sum().times(number(2)).plus(height.sum()).plus(number(1)).times(number(2))
		tower = power(height.monomial(), context, repeat(supply, s.stream, trs.Var(variableBound(s.frame))))
		opening = s.provePassing(context)
	}
	collapse := s.proveCollapse(withCounts(number(0), inductionCounter.sum()).apply(tower), context, opening)
	if collapse == nil {
		return
	}
	if s.stream == nil {
		opening = s.proveValue(byHeight.apply(tower), context)
	}
	if loop := s.proveBuilding(tower, chosen, opening, collapse); loop != nil {
		s.offerBuilding(loop)
	}
	s.runsOut = s.runsOut || s.stream == nil && opening == nil
}

// provePassing proves that context^n(stream^(n+1)(x)) gives stream(context^n(stream^n(x))), or returns nil.
func (s *site) provePassing(context *trs.Term) *lemma {
	n := inductionCounter.sum()
	l := &lemma{
		left:  repeat(n, context, repeat(n.plus(number(1)), s.stream, trs.Var(0))),
		right: plug(s.stream, repeat(n, context, repeat(n, s.stream, trs.Var(0)))),
	}
	z := s.lazily(s.deriveStep(l), openBy(l, nil))
	if !z.expose(nil) || !z.term.Equal(atSuccessor.apply(l.right)) {
		return nil
	}
	z.conclude()
	return l
}

// proveValue proves that the tower evaluates to the value, or returns nil.
func (s *site) proveValue(tower, context *trs.Term) *lemma {
	l := &lemma{left: tower, right: atZero.apply(tower)}
	z := s.lazily(s.deriveStep(l), openBy(nil, nil))
	if !z.useWith(holePosition(context), l, atItself) || !z.evaluate(nil) || !z.widen(nil, l.right) {
		return nil
	}
	z.conclude()
	return l
}

// proveCollapse proves that the tower takes exponentially many steps, or returns nil. One of the calls in its top
// storey has to copy the others.
func (s *site) proveCollapse(tower, context *trs.Term, opening *lemma) *lemma {
	toHole := holePosition(context)
	for depth := range toHole {
		l := &lemma{left: tower}
		z, call := s.lazily(s.deriveStep(l), openBy(opening, nil)), toHole[:depth]
		for t := subpattern(z.term, call); t != nil && s.problem.IsDefined(t.Sym) && z.step(call); t = z.term.At(call) {
			copies := z.towersBelow(call)
			if d := z.fork(); len(copies) > 1 && d.use(copies[0], l, nil) && d.use(copies[1], l, nil) {
				if d.conclude(); l.degree == exponential {
					return l
				}
			}
		}
	}
	return nil
}

// proveBuilding proves that the loop costs as much as the collapse of the tower that it ends with, or returns nil.
func (s *site) proveBuilding(tower *trs.Term, chosen int, opening, collapse *lemma) *lemma {
	l := &lemma{left: plug(s.frame, tower), degree: exponential}
	base := s.derive(l.left, atZero)
	if !base.useWith(holePosition(s.frame), collapse, withCounts(height.sum(), nil)) {
		return nil
	}
	z := s.lazily(s.deriveStep(l), openBy(opening, atSuccessor.counts[inductionCounter]))
	call, top, ok := s.lap(z)
	if !ok {
		return nil
	}
	copies := z.towersBelow(top)
	if chosen >= len(copies) || !z.evaluateBeside(top, copies[chosen]) ||
		s.stream == nil && !z.widen(top, oneStoreyUp.apply(tower)) || !z.useWith(call, l, oneStoreyUp) {
		return nil
	}
	l.base, l.step = base.moves, z.moves
	l.cost = s.costUnder(collapse.cost, withCounts(inductionCounter.sum().plus(height.sum()), nil))
	return l
}

// offerBuilding starts the loop before its first lap, with no more copies of any context than it needs.
func (s *site) offerBuilding(loop *lemma) {
	atFirstLap := withCounts(inductionCounter.sum(), number(0))
	first := atFirstLap.apply(loop.left)
	start := withoutExcess(first)
	if d := s.derive(start, &instance{}); d.widen(nil, first) && d.useWith(nil, loop, atFirstLap) {
		earned, _ := s.account(d.moves, nil)
		s.offer(start, d.moves, earned)
	}
}

func withoutExcess(t *trs.Term) *trs.Term {
	switch {
	case isOpen(t):
		return withoutExcess(t.Args[1])
	case isPower(t):
		return power(exponentOf(t), t.Args[0], withoutExcess(t.Args[1]))
	}
	return mapArgs(t, withoutExcess)
}
