package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// place is a subpattern of a family, perhaps within a power.
type place struct {
	position  []int
	term      *trs.Term
	slot      slot
	inContext bool
}

func placesOf(t *trs.Term, at place, places []place) []place {
	at.term = t
	places = append(places, at)
	for i, arg := range t.Args {
		below := place{position: append(slices.Clip(at.position), i), slot: at.slot, inContext: at.inContext}
		if isPower(t) {
			below.inContext = at.inContext || i == 0
		} else {
			below.slot = slot{t.Sym, i}
		}
		places = placesOf(arg, below, places)
	}
	return places
}

// mutate changes one place of a family. The result need not be a start term.
func (s sampler) mutate(family *trs.Term) *trs.Term {
	places := placesOf(family, place{}, nil)
	s.charge(6 * len(places))
	if s.problem.Runtime {
		places = places[1:]
	}
	if len(places) == 0 || len(places) > maxFamilySize {
		return family
	}
	p := pick(s.random, places)
	changed := s.variant(p, places)
	if changed == nil || hasHole(changed) != hasHole(p.term) {
		return family
	}
	return canonical(family.Replace(p.position, changed))
}

// mutation is a way to change a place. One that does not fit the place gives way to a later one.
type mutation int

const (
	// shorten keeps an argument, or a few copies of a power's context.
	shorten mutation = iota
	// copyPlace takes another place of the family.
	copyPlace
	doublePower
	// iterate repeats the way down to a place below, such as times(s(s(0)), _) in times(s^n(0), s^n(0)).
	iterate
	wrapInPower
	wrapInSymbol
	drawGrowing
	drawSmall
)

// mutations has the likelier ones twice.
var mutations = []mutation{
	shorten, shorten, copyPlace, doublePower, iterate, iterate, wrapInPower, wrapInPower,
	wrapInSymbol, wrapInSymbol, drawGrowing, drawSmall,
}

// variant is another term for the place, or nil.
func (s sampler) variant(p place, places []place) *trs.Term {
	symbols := s.demands.of(p.slot)
	if !s.problem.Runtime && (len(symbols) == 0 || s.chance(2)) {
		symbols = s.problem.Constructors
	}
	switch choice := pick(s.random, mutations); {
	case choice == shorten && len(p.term.Args) > 0:
		if isPower(p.term) {
			return repeat(number(s.random.IntN(4)), p.term.Args[0], p.term.Args[1])
		}
		return pick(s.random, p.term.Args)
	case choice == copyPlace && !hasHole(p.term):
		return pick(s.random, places).term
	case choice == doublePower && isPower(p.term):
		return trs.App(p.term.Sym, p.term.Args[0], p.term)
	case choice == iterate && !p.inContext && len(p.term.Args) > 0:
		return s.iterated(p.term)
	case len(symbols) == 0:
		return nil
	case choice <= wrapInPower && !p.inContext:
		if context := s.context(symbols); context != nil {
			return primitivePower(inductionCounter, context, p.term)
		}
	case choice <= wrapInSymbol || hasHole(p.term):
		if f := pick(s.random, symbols); f.Arity > 0 {
			frame := s.build(f, func(at slot) *trs.Term { return s.small(at, maxSampledDepth-1) })
			return withArg(frame, s.random.IntN(f.Arity), p.term)
		}
	case choice == drawGrowing && !p.inContext:
		return s.growing(p.slot, maxSampledDepth-1)
	}
	return s.small(p.slot, maxSampledDepth)
}

// iterated is a power of the top of t, around the rest. Both have a small number for each count.
func (s sampler) iterated(t *trs.Term) *trs.Term {
	var below [][]int
	walk(t, nil, func(sub *trs.Term, position []int) bool {
		if len(position) > 0 && (isPower(sub) || s.chance(4)) {
			below = append(below, slices.Clone(position))
		}
		return true
	})
	if below == nil {
		return nil
	}
	position, few := pick(s.random, below), atCount(0, 1+s.random.IntN(2))
	return primitivePower(inductionCounter, few.apply(t.Replace(position, hole)), few.apply(t.At(position)))
}

// canonical restores the form of a family whose exponents are the induction counter.
func canonical(t *trs.Term) *trs.Term {
	if !isPower(t) {
		return mapArgs(t, canonical)
	}
	context, base := canonical(t.Args[0]), canonical(t.Args[1])
	if context == hole || context.Any(isPower) {
		return base
	}
	return primitivePower(inductionCounter, context, base)
}
