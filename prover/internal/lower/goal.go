package lower

// This file leads a derivation to a right side that is known beforehand.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxBaseTerms = 40

// useBelow applies the lemma as far below the position as it can. It reports whether it could.
func (d *derivation) useBelow(position []int, l *lemma) bool {
	sub := subpattern(d.term, position)
	if sub == nil {
		return false
	}
	var places [][]int
	walk(sub, slices.Clone(position), func(t *trs.Term, at []int) bool {
		if t != sub && t.Sym == l.left.Sym {
			places = append(places, slices.Clone(at))
		}
		return true
	})
	slices.Reverse(places)
	return slices.ContainsFunc(places, func(at []int) bool { return d.fitAt(at, l, nil) != nil && d.use(at, l, nil) })
}

// name gives a counter to the first open power.
func (d *derivation) name(c counter) bool {
	return !walk(d.term, nil, func(sub *trs.Term, position []int) bool {
		named := withNamedExcess(sub, c)
		return named == nil || !d.record(move{kind: naming, position: position, name: c}, named)
	})
}

// concludeWithBase ends d in the right side of its hypothesis, and finds a base for that. It returns nil if it cannot.
func (d *derivation) concludeWithBase() *lemma {
	l := d.hypothesis
	if !d.endIn(atSuccessor.apply(l.right)) {
		return nil
	}
	base := d.derive(l.left, atZero).leadTo(atZero.apply(l.right))
	if base == nil {
		return nil
	}
	l.base = base.moves
	d.conclude()
	return l
}

// leadTo tries the first few continuations of d, and returns one that ends in the goal, or nil.
func (d *derivation) leadTo(goal *trs.Term) *derivation {
	seen := map[uint64]bool{}
	for queue := []*derivation{d}; len(queue) > 0 && len(seen) < maxBaseTerms; queue = queue[1:] {
		from := queue[0]
		if ended := from.fork(); ended.endIn(goal) {
			return ended
		}
		walk(from.term, nil, func(sub *trs.Term, position []int) bool {
			for _, r := range d.problem.RulesFor(sub.Sym) {
				if !d.spend(1) || !trs.Matches(r.Left, sub) {
					continue
				}
				if next := from.fork(); next.rewrite(position, r, nil) && !seen[fingerprint(next.term)] {
					seen[fingerprint(next.term)], queue = true, append(queue, next)
				}
			}
			return true
		})
	}
	return nil
}

func (d *derivation) fork() *derivation {
	forked := *d
	forked.moves, forked.arbitrary = slices.Clip(d.moves), slices.Clip(d.arbitrary)
	return &forked
}

// endIn normalises what the goal has wildcards for, and widens the pattern to the goal.
func (d *derivation) endIn(goal *trs.Term) bool {
	walk(goal, nil, func(sub *trs.Term, position []int) bool {
		image := subpattern(d.term, position)
		return image != nil && (sub != wildcard || d.normal(image) || d.normalize(position))
	})
	return d.widen(nil, goal)
}

func (d *derivation) widen(position []int, goal *trs.Term) bool {
	if d.term.At(position).Equal(goal) {
		return true
	}
	a := d.align(d.term.At(position), goal)
	return a != nil && d.record(move{kind: widening, position: position, alignment: a}, goal)
}
