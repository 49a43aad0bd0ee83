package lower

// This file looks for loops that build towers, in the families that breeding draws.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// spareCopies is how many copies of each context are in sight when the last lap is done.
	spareCopies  = 3
	maxSiteDepth = 2
	maxSiteSize  = 20
	siteWork     = 100_000
	// towerParts says that the search for towers gets one part in so many of the work of breeding.
	towerParts = 4
	// Drawing gets one part in drawingParts of that.
	drawingParts = 5
)

// findTowers tries the places near the roots of small families.
func (b *breeder) findTowers() {
	tried := map[uint64]bool{}
	for _, family := range b.smallFamilies(b.towerBuilders()) {
		if !b.goOn() {
			return
		}
		for _, s := range b.sitesOf(family) {
			if key := fingerprint(s.frame, s.standIn()); !tried[key] && b.goOn() {
				tried[key] = true
				b.prover.begin(siteWork)
				s.explore(true)
			}
		}
	}
}

// smallFamilies draws families with one of the roots, and sorts them by size.
func (b *breeder) smallFamilies(roots map[*trs.Symbol]bool) []*trs.Term {
	b.sampler.lefts = slices.DeleteFunc(b.sampler.lefts, func(left *trs.Term) bool { return !roots[left.Sym] })
	var families []*trs.Term
	seen, floor := map[uint64]bool{}, b.workLeft()-b.workLeft()/drawingParts
	for repeats := 0; len(b.sampler.lefts) > 0 && repeats < maxRepeats && b.workLeft() > floor && b.goOn(); repeats++ {
		b.sampler.rarity = pick(b.sampler.random, rarities)
		family := b.sampler.instantiate(pick(b.sampler.random, b.sampler.lefts))
		if len(families) > 0 && b.sampler.chance(2) {
			parents := []*trs.Term{pick(b.sampler.random, families), pick(b.sampler.random, families)}
			family = b.sampler.mutate(slices.MinFunc(parents, compareTermSize))
		}
		size := sizeUpTo(family, maxSiteSize)
		b.charge(4 * size)
		if size <= maxSiteSize && !seen[fingerprint(family)] && b.isStart(family) && b.isPlain(family) {
			seen[fingerprint(family)], families, repeats = true, append(families, family), 0
		}
	}
	slices.SortStableFunc(families, compareTermSize)
	return families
}

func compareTermSize(s, t *trs.Term) int { return s.Size() - t.Size() }

// isPlain reports whether a family has only the symbols that the rules expect, and grows only along the spines of its
// arguments, by one copy of each context at a time.
func (b *breeder) isPlain(family *trs.Term) bool {
	isOdd := func(p place) bool {
		expected := b.sampler.demands.of(p.slot)
		switch {
		case isPower(p.term):
			context, base := p.term.Args[0], p.term.Args[1]
			isElement := p.slot.symbol != family.Sym && p.slot.symbol != context.Sym
			return isElement || isPower(base) && base.Args[0].Equal(context)
		case p.term == hole:
			return false
		case p.term == blank:
			return slices.ContainsFunc(expected, func(f *trs.Symbol) bool { return f.Arity == 0 })
		}
		return !slices.Contains(expected, p.term.Sym)
	}
	return family.Any(isPower) && !slices.ContainsFunc(placesOf(family, place{}, nil)[1:], isOdd)
}

func compareArity(f, g *trs.Symbol) int { return f.Arity - g.Arity }

// towerBuilders finds the recursions that have, in an argument, a call that may copy. Of the caller and the callee it
// takes the one with fewer arguments to guess.
func (b *breeder) towerBuilders() map[*trs.Symbol]bool {
	calls, copying := b.prover.calls, b.problem.All.Filter((*trs.Rule).Duplicating).Lefts()
	mayCopy := func(t *trs.Term) bool {
		return b.problem.IsDefined(t.Sym) && b.spend(len(copying)) && slices.ContainsFunc(copying,
			func(left *trs.Term) bool { return left.Sym == t.Sym || calls.calleesOf(t.Sym)[left.Sym] })
	}
	builders := map[*trs.Symbol]bool{}
	for _, r := range b.problem.All {
		for t := range r.Right.Subterms {
			if !b.spend(1) || !b.problem.IsDefined(t.Sym) || !calls.calleesOf(t.Sym)[r.Left.Sym] {
				continue
			}
			if slices.ContainsFunc(t.Args, func(arg *trs.Term) bool { return arg.Any(mayCopy) }) {
				builders[slices.MinFunc([]*trs.Symbol{t.Sym, r.Left.Sym}, compareArity)] = true
			}
		}
	}
	return builders
}

// sitesOf has variables for the arguments that no rule looks at.
func (b *breeder) sitesOf(family *trs.Term) []*site {
	var sites []*site
	family = atCount(1, spareCopies).apply(family)
	b.charge(10 * family.Size())
	walk(family, nil, func(t *trs.Term, position []int) bool {
		if len(position) == 0 || len(position) > maxSiteDepth {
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
		alone := *z
		alone.derivation = z.fork()
		if s.bestDegree < exponential && alone.evaluateBeside(top, kept) {
			if context := loosened(alone.term.Replace(kept, hole).At(top)); s.hasCall(context) {
				s.prove(context, chosen)
			}
		}
	}
}
