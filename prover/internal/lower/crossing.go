package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// crossing is a derivation U V S x ->+ V^c U^d S x, in which one context passes through another. Both U S and V S
// begin with S, which most often is empty. The rule a(b(x)) -> b(a(a(x))) is one, with c = 1 and d = 2.
type crossing struct {
	upper, lower, tail *trs.Term
	// lowers is c, and uppers is d.
	lowers, uppers int
	actions        []action
}

// otherCounter is the m of a lemma that has two counters.
const otherCounter = inductionCounter + 1

// degree is that of U^n V^n, where each U has to pass each V.
func (x crossing) degree() int {
	if x.lowers*x.uppers > 1 {
		return exponential
	}
	return 2
}

// stacked is V^count S around the base.
func (x crossing) stacked(count *sum, base *trs.Term) *trs.Term {
	return repeat(count, x.lower, plug(x.tail, base))
}

func (s *search) proveCrossing(x crossing) {
	l := s.sweepLemma(x)
	if l != nil && x.uppers == 1 {
		l = s.sweepsLemma(x, l)
	}
	if l != nil {
		s.offerLemma(l)
	}
}

// sweepLemma says that U V^n S x rewrites to V^(cn) S and some term. The step uses the hypothesis d times, and if that
// is more than once, it keeps only n copies of V.
func (s *search) sweepLemma(x crossing) *lemma {
	count, kept := inductionCounter.sum(), inductionCounter.sum()
	if x.uppers == 1 {
		kept = count.times(number(x.lowers))
	}
	l := &lemma{left: plug(x.upper, x.stacked(count, trs.Var(0))), right: x.stacked(kept, wildcard)}
	step := s.deriveStep(l)
	if !step.replay(x.actions) {
		return nil
	}
	passed := slices.Repeat(holePosition(x.lower), x.lowers)
	for above := x.uppers - 1; above >= 0; above-- {
		if !step.use(slices.Concat(passed, slices.Repeat(holePosition(x.upper), above)), l, nil) {
			return nil
		}
	}
	return step.concludeWidened()
}

// sweepsLemma says that U^n V^m S x rewrites to V^(2^n m) S and some term, or to V^m S if V does not multiply.
func (s *search) sweepsLemma(x crossing, sweep *lemma) *lemma {
	count := otherCounter.sum()
	kept := count
	if x.lowers > 1 {
		kept = count.times(inductionCounter.exponential().monomial().sum().plus(number(1)))
	}
	l := &lemma{
		left:  repeat(inductionCounter.sum(), x.upper, x.stacked(count, trs.Var(0))),
		right: x.stacked(kept, wildcard),
	}
	step := s.deriveStep(l)
	if !step.use(holePosition(x.upper), l, nil) || !step.use(nil, sweep, nil) {
		return nil
	}
	return step.concludeWidened()
}

// concludeWidened makes d the step of its hypothesis, and gives that a base without steps. Both end by forgetting what
// stands in the place of the right side's wildcard.
func (d *derivation) concludeWidened() *lemma {
	l := d.hypothesis
	base := d.derive(l.left, atZero)
	if !base.widen(atZero.apply(l.right)) || !d.widen(atSuccessor.apply(l.right)) {
		return nil
	}
	l.base = base.moves
	d.conclude()
	return l
}

// widen goes on with a pattern that has one wildcard, and is the present one above that.
func (d *derivation) widen(wide *trs.Term) bool {
	var open func(t *trs.Term) *trs.Term
	open = func(t *trs.Term) *trs.Term {
		if t == wildcard {
			return trs.Var(0)
		}
		return mapArgs(t, open)
	}
	same := &instance{}
	for c := range counterBound(wide) {
		same.counts[c] = c.sum()
	}
	in := d.fit(open(wide), d.term, same)
	return in != nil && d.record(move{kind: widening, alignment: alignAbove(wide, in.terms[0])}, wide)
}

// alignAbove aligns a pattern that has a wildcard with itself, where it has the given term instead.
func alignAbove(wide, forgotten *trs.Term) *alignment {
	if wide == wildcard {
		return &alignment{narrow: forgotten, wide: wide}
	}
	if isDefinite(wide) {
		return &alignment{narrow: wide, wide: wide}
	}
	a := &alignment{symbol: wide.Sym}
	if isPower(wide) {
		a = &alignment{narrowCount: exponentOf(wide).sum(), wideCount: exponentOf(wide).sum()}
	}
	for _, arg := range wide.Args {
		a.args = append(a.args, alignAbove(arg, forgotten))
	}
	return a
}
