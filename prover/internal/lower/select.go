package lower

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	minProofWork      = 60_000
	irregularHandicap = 4
	// If the terms below steepCount have ended, the growth is more likely steep than endless.
	steepCount = 3
)

// proveNext tries a family from the niche that has had the least work, and reports whether there was one.
func (b *breeder) proveNext(work int) bool {
	var chosen *niche
	for _, n := range b.niches {
		if n.degree > b.bestDegree && len(n.pending) > 0 && (chosen == nil || n.goesBefore(chosen)) {
			chosen = n
		}
	}
	b.charge(len(b.niches) / 8)
	if chosen == nil {
		b.credit = min(b.credit, work)
		return false
	}
	s, before := chosen.pending[0], b.workLeft()
	chosen.pending = chosen.pending[1:]
	if small := b.shrink(s, work/2); !b.tried[fingerprint(small.family)] {
		s = small
	}
	b.prove(s, work)
	if s.degree < exponential && cmp.Or(s.degree-b.favourite.degree, b.favourite.size-s.size) > 0 {
		b.favourite = s
	}
	if s.degree == infinite {
		b.tame(s)
	}
	chosen.proofWork += before - b.workLeft()
	b.credit -= before - b.workLeft()
	return true
}

func (n *niche) goesBefore(other *niche) bool {
	return cmp.Or(cmp.Compare(n.handicap(), other.handicap()), cmp.Compare(other.degree, n.degree)) < 0
}

// handicap lets the irregular families wait, since few of them have a proof.
func (n *niche) handicap() int {
	if n.irregular {
		return irregularHandicap * (n.proofWork + minProofWork/irregularHandicap)
	}
	return n.proofWork
}

// shrink drops parts of a family as long as it seems to beat the bound as much.
func (b *breeder) shrink(s specimen, work int) specimen {
	for i, floor := 1, b.workLeft()-work; b.goOn() && b.workLeft() > floor; i++ {
		places := placesOf(s.family, place{}, nil)
		b.charge(6 * len(places))
		if i >= len(places) {
			break
		}
		p := places[i]
		for _, part := range b.simplerParts(p, places) {
			if hasHole(part) != hasHole(p.term) {
				continue
			}
			family := canonical(s.family.Replace(p.position, part))
			g := b.probe.measure(family)
			if g.degree >= s.degree && (s.irregular || !g.irregular) && b.isStart(family) && family.Size() <= s.size {
				if family.Size() < s.size {
					i-- // The part now stands at this place, and may shrink further.
				}
				s = specimen{family, g, family.Size()}
				break
			}
		}
	}
	return s
}

// simplerParts lists what may stand at a place instead: its arguments, or a plainer constant.
func (b *breeder) simplerParts(p place, places []place) []*trs.Term {
	if !isConstant(p.term) {
		return p.term.Args
	}
	if plain := b.plainConstant(p, places); !plain.Equal(p.term) {
		return []*trs.Term{plain}
	}
	return nil
}

// plainConstant is the first constant of the family. In a runtime problem it is one that the rules expect at the place,
// if there is any: a list that ends in 0 is no instance of the lists that they build.
func (b *breeder) plainConstant(p place, places []place) *trs.Term {
	var expected []*trs.Term
	for _, f := range b.sampler.demands.of(p.slot) {
		if f.Arity == 0 && b.problem.Runtime {
			expected = append(expected, trs.App(f))
		}
	}
	for _, other := range places {
		if isConstant(other.term) && (expected == nil || slices.ContainsFunc(expected, other.term.Equal)) {
			return other.term
		}
	}
	return expected[0]
}

func (b *breeder) prove(s specimen, work int) {
	b.tried[fingerprint(s.family)] = true
	floor := b.workLeft() - work
	for _, start := range b.variants(s) {
		key := fingerprint(start)
		if !b.started[key] && b.bestDegree < min(s.degree, b.goal) && b.workLeft() > floor && b.isStart(start) {
			b.started[key] = true
			b.prover.bound(start, (b.workLeft()-floor)*2/3)
		}
	}
}

// variants lists families that grow like s. A loop may need its counts to be positive or even, or its context to
// begin at another symbol.
func (b *breeder) variants(s specimen) []*trs.Term {
	single := atCount(0, s.count).apply(s.family)
	if b.goal == infinite {
		return []*trs.Term{single}
	}
	plain, positive, even := s.family, atSuccessor.apply(s.family), atCount(2, 2).apply(s.family)
	variants := []*trs.Term{positive, plain, even, rotated(plain)}
	if b.prover.overlapping {
		variants = []*trs.Term{plain, rotated(plain), positive, even}
	}
	switch {
	case s.degree < infinite:
		return variants
	case s.count < steepCount:
		return slices.Insert(variants, 0, single)
	}
	return append(variants, single)
}

// rotated adds the top symbol of each context that has several to the base.
func rotated(t *trs.Term) *trs.Term {
	if !isPower(t) {
		return mapArgs(t, rotated)
	}
	context, base := t.Args[0], rotated(t.Args[1])
	if i := holeIndex(context); context.Args[i] != hole {
		base = withArg(context, i, base)
	}
	return power(exponentOf(t), context, base)
}

// tame looks for families that are less steep than one that explodes: it takes the last terms that have ended, and
// lets one argument grow. That turns ack(n, 0) into ack(3, n). With the blank for its constants, the deepest calls of
// that are stuck, and need no lemma.
func (b *breeder) tame(s specimen) {
	for count := max(s.count-2, 0); count < s.count; count++ {
		t := atCount(0, count).apply(s.family)
		for i, arg := range t.Args {
			if symbols := b.sampler.demands.of(slot{t.Sym, i}); len(symbols) > 0 {
				if context := b.sampler.context(symbols); context != nil {
					growing := primitivePower(inductionCounter, context, arg)
					b.consider(withArg(t, i, growing))
					b.consider(withArg(blanked(t), i, growing))
				}
			}
		}
	}
}

func blanked(t *trs.Term) *trs.Term {
	if isConstant(t) {
		return blank
	}
	return mapArgs(t, blanked)
}
