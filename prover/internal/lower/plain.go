package lower

// This file lists the plainest families, the smallest first. Their arguments have only symbols that the rules expect
// there, and grow along one spine.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxPlainContexts = 24

// sized is a pattern, and its size with one copy for each power.
type sized struct {
	term *trs.Term
	size int
}

func smallest(patterns []sized, count int) []sized {
	slices.SortStableFunc(patterns, func(a, b sized) int { return a.size - b.size })
	return patterns[:min(len(patterns), count)]
}

// plainFamilies lists up to so many families whose root is one of the functions.
func (d *demands) plainFamilies(roots []*trs.Symbol, count int) []sized {
	var families []sized
	for _, f := range roots {
		if !d.spend(1) {
			return nil
		}
		calls := d.combine(f, count, func(at slot) []sized { return d.plainArguments(at, count) })
		isStatic := func(call sized) bool { return !call.term.Any(isPower) || !d.isStart(call.term) }
		families = append(families, slices.DeleteFunc(calls, isStatic)...)
	}
	return smallest(families, count)
}

// combine lists the smallest applications of f to the choices for its arguments, which are sorted by size.
func (d *demands) combine(f *trs.Symbol, count int, choices func(slot) []sized) []sized {
	terms := []sized{{trs.App(f, slices.Repeat([]*trs.Term{blank}, f.Arity)...), 1}}
	for i := range f.Arity {
		var next []sized
		for rank, arg := range choices(slot{f, i}) {
			// Any further pair has more than count smaller ones before it.
			for _, t := range terms[:min(len(terms), count/(rank+1))] {
				if !d.spend(nodeWork + f.Arity) {
					return nil
				}
				next = append(next, sized{withArg(t.term, i, arg.term), t.size + arg.size})
			}
		}
		terms = smallest(next, count)
	}
	return terms
}

// constants has the blank if the rules expect none.
func (d *demands) constants(at slot) []sized {
	var terms []sized
	for _, f := range d.of(at) {
		if f.Arity == 0 {
			terms = append(terms, sized{trs.App(f), 1})
		}
	}
	if terms == nil {
		return []sized{{blank, 1}}
	}
	return terms
}

// elements lists the constants, and each other symbol on its first constants.
func (d *demands) elements(at slot) []sized {
	terms := d.constants(at)
	for _, f := range d.of(at) {
		if f.Arity > 0 {
			terms = append(terms, d.combine(f, 1, d.constants)...)
		}
	}
	return smallest(terms, len(terms))
}

func (d *demands) plainContexts(at slot) []sized {
	var contexts []sized
	for _, f := range d.of(at) {
		for _, i := range d.recursive(f) {
			contexts = append(contexts, d.combine(f, maxPlainContexts, func(below slot) []sized {
				if below.index == i {
					return []sized{{hole, 0}}
				}
				return d.elements(below)
			})...)
		}
	}
	return smallest(contexts, maxPlainContexts)
}

// plainArguments lists the elements and the powers. A power may have one copy of another context above it or below.
func (d *demands) plainArguments(at slot, count int) []sized {
	terms, contexts := d.elements(at), d.plainContexts(at)
	grown := func(context, base *trs.Term) *trs.Term { return power(inductionCounter.monomial(), context, base) }
	for _, c := range contexts {
		for _, end := range d.constants(slot{c.term.Sym, holeIndex(c.term)}) {
			terms = append(terms, sized{grown(c.term, end.term), c.size + 1})
			for _, other := range contexts {
				if other != c && other.term.Sym == c.term.Sym && d.spend(moveWork) {
					size := c.size + other.size + 1
					terms = append(terms, sized{plug(other.term, grown(c.term, end.term)), size},
						sized{grown(c.term, plug(other.term, end.term)), size})
				}
			}
		}
	}
	return smallest(terms, count)
}
