package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxDistance       = 8
	maxPreparingSteps = 2
	maxCopyingSteps   = 3
)

// copier looks, under full rewriting, for a lap in which the recursive call is copied before it is evaluated. Narrowing
// finds such laps too, but not behind a test that takes a lemma.
type copier struct {
	*search
	// distances has how many steps it takes at least from a function to that of the loop.
	distances map[*trs.Symbol]int
	probe     *probe
	loop      *lemma
	// floor is the remaining work at which the family is given up.
	floor int
}

// proveCopiedCall tries a family for the left side of a lemma that uses its hypothesis twice. The tests on the way are
// proved last, since most ways lead nowhere.
func (b *breeder) proveCopiedCall(family *trs.Term) {
	c := &copier{
		search: b.search, distances: b.distancesTo(family.Sym), probe: b.probe, loop: &lemma{left: family},
		floor: b.workLeft() - guessWork,
	}
	sketch := c.returnTwice(b.deriveStep(c.loop))
	if sketch == nil {
		return
	}
	b.prover.begin(promisingWork)
	nextCounter := counterBound(family)
	for _, m := range sketch.moves {
		if m.kind != applying || m.lemma == c.loop {
			c.loop.step = append(c.loop.step, m)
			continue
		}
		_, moves, found := b.prover.findResult(m.lemma.left, m.position, &nextCounter, m.lemma.right.Equal)
		if !found {
			return
		}
		c.loop.step = append(c.loop.step, moves...)
	}
	b.findCost(c.loop)
	b.offerLemma(c.loop)
}

// distancesTo leaves out the ways through functions that give their argument back, which mostly are no laps.
func (s *search) distancesTo(f *trs.Symbol) map[*trs.Symbol]int {
	distances := map[*trs.Symbol]int{f: 0}
	for distance := 1; distance < maxDistance && len(distances) >= distance; distance++ {
		isNearer := func(t *trs.Term) bool {
			known, leads := distances[t.Sym]
			return s.spend(1) && leads && known < distance
		}
		for _, r := range s.problem.All {
			if _, leads := distances[r.Left.Sym]; !leads && r.Right.Any(isNearer) && !s.givesBack(r.Left.Sym) {
				distances[r.Left.Sym] = distance
			}
		}
	}
	return distances
}

// seemsToGive reports whether the first terms of a call have those of the value among their results.
func (c *copier) seemsToGive(call, result *trs.Term) bool {
	for count := range samples {
		c.probe.begin(familyWork)
		c.probe.steps(call, count)
		wanted := c.probe.expand(result, count, 0)
		isWanted := func(v value) bool { return v.term == wanted }
		if c.probe.failure != noFailure || !slices.ContainsFunc(c.probe.results, isWanted) {
			return false
		}
	}
	return true
}

// reducts yields the continuations by each rule that can be made to apply at the position.
func (c *copier) reducts(d *derivation, position []int, preparingSteps int) func(yield func(*derivation) bool) {
	return func(yield func(*derivation) bool) {
		for _, r := range c.problem.RulesFor(d.term.At(position).Sym) {
			if ready := c.prepare(d, position, r.Left, preparingSteps); ready != nil {
				if next := ready.fork(); next.rewrite(position, r, nil) && !yield(next) {
					return
				}
			}
		}
	}
}

// prepare rewrites the arguments at the position until they match those of wanted, or returns nil.
func (c *copier) prepare(d *derivation, position []int, wanted *trs.Term, steps int) *derivation {
	for i := 0; i < len(wanted.Args) && d != nil; i++ {
		d = c.toward(d, append(slices.Clip(position), i), wanted.Args[i], steps)
	}
	return d
}

// toward rewrites at the position until wanted matches, or returns nil. Only a test may take more than so many steps,
// and it is left as a lemma without a proof.
func (c *copier) toward(d *derivation, position []int, wanted *trs.Term, steps int) *derivation {
	t := d.term.At(position)
	switch {
	case !c.spend(matchWork) || c.workLeft() < c.floor:
		return nil
	case wanted.IsVar() || t.Equal(wanted):
		return d
	case t.Sym == wanted.Sym && !isPower(t):
		return c.prepare(d, position, wanted, steps)
	case steps == 0 || !c.problem.IsDefined(t.Sym):
		return nil
	}
	for next := range c.reducts(d, position, steps-1) {
		if done := c.toward(next, position, wanted, steps-1); done != nil {
			return done
		}
	}
	isTest := steps == maxPreparingSteps && !c.hasCall(wanted) && variableBound(wanted) == 0
	if isTest && c.seemsToGive(t, wanted) {
		if tested := d.fork(); tested.apply(position, &lemma{left: t, right: wanted}, &instance{}) {
			return tested
		}
	}
	return nil
}

// callsBelow lists the positions of the calls that are less than so far from the loop's function.
func (c *copier) callsBelow(d *derivation, position []int, limit int) [][]int {
	var calls [][]int
	walk(d.term.At(position), slices.Clone(position), func(t *trs.Term, at []int) bool {
		c.charge(1)
		if distance, leads := c.distances[t.Sym]; leads && distance < limit && t.Any(isPower) {
			calls = append(calls, slices.Clone(at))
		}
		return true
	})
	return calls
}

// returnOnce leads from the call at the position to a use of the hypothesis, or returns nil.
func (c *copier) returnOnce(d *derivation, position []int) *derivation {
	distance := c.distances[d.term.At(position).Sym]
	if distance == 0 {
		if ready := c.prepare(d, position, c.loop.left, maxPreparingSteps); ready != nil {
			if done := ready.fork(); done.use(position, c.loop, nil) {
				return done
			}
		}
		return nil
	}
	for next := range c.reducts(d, position, maxPreparingSteps) {
		for _, call := range c.callsBelow(next, position, distance) {
			if done := c.returnOnce(next, call); done != nil {
				return done
			}
		}
	}
	return nil
}

// returnTwice leads from the root, by a step that puts a call below one that copies it, to two uses of the hypothesis.
// It is nil if it cannot.
func (c *copier) returnTwice(d *derivation) *derivation {
	for next := range c.reducts(d, nil, maxPreparingSteps) {
		for _, call := range c.callsBelow(next, nil, maxDistance) {
			for depth := range call {
				done, copies := c.copyCall(next, call[:depth], next.term.At(call), maxCopyingSteps)
				for i := 0; i < 2 && done != nil; i++ {
					done = c.returnOnce(done, copies[i])
				}
				if done != nil {
					return done
				}
			}
		}
	}
	return nil
}

// copyCall rewrites at the position until there are several copies of the call, and lists them. It is nil if it cannot.
func (c *copier) copyCall(d *derivation, position []int, call *trs.Term, steps int) (*derivation, [][]int) {
	for next := range c.reducts(d, position, maxPreparingSteps) {
		isOther := func(at []int) bool { return !next.term.At(at).Equal(call) }
		copies := slices.DeleteFunc(c.callsBelow(next, position, maxDistance), isOther)
		if len(copies) > 1 {
			return next, copies
		}
		if len(copies) == 1 && len(copies[0]) > len(position) && steps > 1 {
			if later, copies := c.copyCall(next, position, call, steps-1); later != nil {
				return later, copies
			}
		}
	}
	return nil, nil
}
