package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	noDegree       = -1
	maxPatternSize = 3000
)

// derivation rewrites a definite pattern where it is told to, by legal moves only, and records them. A move that
// fails may leave it with some arguments normalised.
type derivation struct {
	*search
	term  *trs.Term
	moves []move
	// hypothesis is the lemma whose step this is.
	hypothesis *lemma
	nextVar    int
	arbitrary  []int
}

// derive starts from the pattern under an instance of its counters.
func (s *search) derive(pattern *trs.Term, counts *instance) *derivation {
	s.charge(moveWork + 4*pattern.Size())
	return &derivation{search: s, term: counts.apply(pattern), nextVar: variableBound(pattern)}
}

func (s *search) deriveStep(l *lemma) *derivation {
	d := s.derive(l.left, atSuccessor)
	d.hypothesis = l
	return d
}

// conclude makes d the step of its hypothesis.
func (d *derivation) conclude() {
	d.hypothesis.step = d.moves
	d.findCost(d.hypothesis)
}

func (d *derivation) normal(t *trs.Term) bool { return d.surelyNormal(t, d.arbitrary) }

func (d *derivation) record(m move, replacement *trs.Term) bool {
	next := d.term.Replace(m.position, replacement)
	size := sizeUpTo(next, d.roomFor(maxPatternSize))
	if !d.spend(size+moveWork) || size > d.roomFor(maxPatternSize) {
		return false
	}
	m.position = slices.Clone(m.position)
	d.term, d.moves = next, append(d.moves, m)
	return true
}

func (d *derivation) normalize(position []int) bool {
	sub := subpattern(d.term, position)
	if sub == nil || !d.canNormalize {
		return false
	}
	m := move{kind: normalizing, position: position, result: d.nextVar, reducible: d.surelyReducible(sub)}
	d.nextVar++
	return d.record(m, trs.Var(m.result))
}

// normalizeBelow normalises what stands, below the position, in the places of the variables of left.
func (d *derivation) normalizeBelow(position []int, left *trs.Term) bool {
	return d.problem.FullRewriting() || walk(left, slices.Clone(position), func(sub *trs.Term, at []int) bool {
		if !sub.IsVar() {
			return true
		}
		image := subpattern(d.term, at)
		return image != nil && (d.normal(image) || d.normalize(at))
	})
}

// rewrite applies a rule. The fresh variables that chosen does not bind become blanks.
func (d *derivation) rewrite(position []int, r *trs.Rule, chosen trs.Subst) bool {
	redex := subpattern(d.term, position)
	if redex == nil || !trs.Matches(r.Left, redex) || !d.normalizeBelow(position, r.Left) {
		return false
	}
	redex = d.term.At(position)
	in := &instance{}
	if !in.terms.Match(r.Left, redex) ||
		slices.ContainsFunc(redex.Args, func(t *trs.Term) bool { return !d.normal(t) }) {
		return false
	}
	for v := len(in.terms); v < len(r.Names); v++ {
		value := chosen.Get(v)
		if value == nil {
			value = blank
		}
		if !d.normal(value) {
			return false
		}
		in.bind(v, value)
	}
	return d.record(move{kind: rewriting, position: position, rule: r, instance: in}, in.apply(r.Right))
}

// fitAt returns the instance of the lemma's left side that stands at the position, or nil. It extends known.
func (d *derivation) fitAt(position []int, l *lemma, known trs.Subst) *instance {
	sub, in := subpattern(d.term, position), &instance{terms: known}
	if sub == nil {
		return nil
	}
	if l == d.hypothesis {
		in.counts = atItself.counts
	}
	return d.fit(l.left, sub, in)
}

// use applies a lemma.
func (d *derivation) use(position []int, l *lemma, known trs.Subst) bool {
	in := d.fitAt(position, l, known)
	if in == nil {
		return false
	}
	if !d.normalImages(l, in) {
		if !d.normalizeBelow(position, l.left) {
			return false
		}
		in = d.fitAt(position, l, nil)
		if in == nil || !d.normalImages(l, in) {
			return false
		}
	}
	return d.apply(position, l, in)
}

// useWith applies a lemma for some given counts. It normalises nothing.
func (d *derivation) useWith(position []int, l *lemma, counts *instance) bool {
	sub := subpattern(d.term, position)
	if sub == nil {
		return false
	}
	in := d.fit(l.left, sub, counts)
	return in != nil && d.normalImages(l, in) && d.apply(position, l, in)
}

func (d *derivation) apply(position []int, l *lemma, in *instance) bool {
	m := move{kind: applying, position: position, lemma: l, instance: in, result: d.nextVar}
	if l.right != nil {
		return d.record(m, in.apply(l.right))
	}
	d.arbitrary = append(d.arbitrary, d.nextVar)
	d.nextVar++
	return d.record(m, trs.Var(m.result))
}

func (d *derivation) normalImages(l *lemma, in *instance) bool {
	return !l.left.Any(func(t *trs.Term) bool { return t.IsVar() && !d.normal(in.apply(t)) })
}
