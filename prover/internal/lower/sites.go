package lower

// This file looks for the places at which loops build towers, and for their contexts.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// spareCopies is how many copies of each context are in sight when the last lap is done.
	spareCopies  = 3
	maxSiteDepth = 2
)

// findTowers tries the places near the roots of small families.
func (b *breeder) findTowers(builders []*trs.Symbol) {
	tried := map[uint64]bool{}
	for _, family := range b.candidates(builders) {
		if !b.goOn() {
			return
		}
		for _, s := range b.sitesOf(family.term) {
			if key := fingerprint(s.frame, s.standIn()); !tried[key] && b.goOn() {
				tried[key] = true
				b.prover.begin(guessWork)
				s.explore(true)
				if s.runsOut && s.restock() {
					b.prover.begin(promisingWork)
					s.explore(true)
				}
			}
		}
	}
}

// sitesOf has variables for the arguments that no rule looks at.
func (b *breeder) sitesOf(family *trs.Term) []*site {
	var sites []*site
	family = atCount(1, spareCopies).apply(family)
	b.charge(10 * family.Size())
	walk(family, nil, func(t *trs.Term, position []int) bool {
		isElement := len(position) > 1 && !t.Any(isPower)
		if len(position) == 0 || len(position) > maxSiteDepth || isElement {
			return true
		}
		frame := family.Replace(position, hole)
		for i := range frame.Args {
			if i != position[0] && b.prover.calls.isPassive(frame.Sym, i) {
				frame = withArg(frame, i, trs.Var(variableBound(frame)))
			}
		}
		if t.Any(isPower) || frame.Any(isPower) {
			sites = append(sites, &site{search: b.search, prover: b.prover, frame: frame, value: loosened(t)})
		}
		if stream := chainContext(t); stream != nil {
			sites = append(sites, &site{search: b.search, prover: b.prover, frame: frame, stream: stream})
		}
		return true
	})
	return sites
}

// loosened covers what t is in this lap and in all earlier ones, in which the induction counter was larger.
func loosened(t *trs.Term) *trs.Term {
	switch {
	case t.IsVar():
		return wildcard
	case !isPower(t):
		return mapArgs(t, loosened)
	}
	context := loosened(t.Args[0])
	open := power(excess, context, loosened(t.Args[1]))
	if exponentOf(t) == inductionCounter.monomial() {
		return power(exponentOf(t), context, open)
	}
	return open
}

// restock lets the constant end of the value grow too, since the loop may use that up. It reports whether it could.
func (s *site) restock() bool {
	var stocked func(t *trs.Term) *trs.Term
	stocked = func(t *trs.Term) *trs.Term {
		if context := chainContext(t); context != nil {
			count, base := stripAll(t, context)
			return repeat(count, context, stocked(base))
		}
		if t.Any(isPower) || len(t.Args) == 0 {
			return t
		}
		for _, i := range s.prover.demands.recursive(t.Sym) {
			context := withArg(t, i, hole)
			_, base := stripAll(t, context)
			return repeat(inductionCounter.sum().plus(number(spareCopies)).opened(), context, base)
		}
		return t
	}
	before := s.value
	s.value = stocked(before)
	return !s.value.Equal(before)
}

// unknownTower stands for a tower whose context is still to be found.
func (s *site) unknownTower() *trs.Term {
	args := slices.Repeat([]*trs.Term{blank}, s.frame.Sym.Arity)
	args[0] = hole
	return power(height.monomial(), trs.App(s.frame.Sym, args...), blank)
}

// standIn is what the unknown tower is taken to give in the step.
func (s *site) standIn() *trs.Term {
	if s.stream != nil {
		return plug(s.stream, s.unknownTower())
	}
	return atSuccessor.apply(s.value)
}

// explore runs a lap on an unknown tower, and tries the context that this puts around each of its copies.
func (s *site) explore(mayGeneralize bool) {
	standIn := s.standIn()
	assume := func(z *lazy, position []int) bool { return z.record(move{position: position}, standIn) }
	z := s.lazily(s.derive(plug(s.frame, s.unknownTower()), atSuccessor), assume)
	call, top, ok := s.lap(z)
	if !ok {
		return
	}
	if next := z.term.Replace(top, hole).At(call); s.fit(s.frame, next, oneStoreyUp) == nil {
		if general := s.generalize(s.frame, next); mayGeneralize && general != nil && hasHole(general) {
			s.frame = general
			s.explore(false)
		}
		return
	}
	for chosen, kept := range z.towersBelow(top) {
		if alone := z.branch(); s.bestDegree < exponential && alone.evaluateBeside(top, kept) {
			if context := loosened(alone.term.Replace(kept, hole).At(top)); s.hasCall(context) {
				s.prove(context, chosen)
			}
		}
	}
}
