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

const (
	maxGuardCopies = 2
	maxHints       = 8
)

// The counters of the lemmas about a crossing, besides the induction counter.
const (
	lowersCounter = inductionCounter + 1 + iota
	passedCounter
	excessCounter
)

// degree is that of U^n V^n, where each U has to pass each V.
func (x crossing) degree() int {
	if x.lowers*x.uppers > 1 {
		return exponential
	}
	return 2
}

// ending is what follows the copies of V.
type ending struct {
	before *trs.Term
	// after is what follows them once so many U have passed. Its terms are those of before, for other values.
	after func(passed *sum) *trs.Term
}

// endings lists the ways to end V^n. Under the innermost strategy the copies must be surely normal, which may take
// some known letters after them, or all.
func (s *search) endings(x crossing) []ending {
	guarded := func(guard *trs.Term) ending {
		return ending{plug(guard, trs.Var(0)), func(*sum) *trs.Term { return plug(guard, wildcard) }}
	}
	endings := []ending{guarded(x.tail)}
	if s.problem.FullRewriting() {
		return endings
	}
	longest := plug(x.lower, x.tail)
	position := holePosition(longest)
	for depth := len(holePosition(x.tail)) + 1; depth <= len(position); depth++ {
		endings = append(endings, guarded(longest.Replace(position[:depth], hole)))
	}
	for copies := range maxGuardCopies + 1 {
		guard, end := repeat(number(copies), x.lower, hole), plug(x.tail, blank)
		piled := func(count *sum) *trs.Term { return plug(guard, repeat(passedCounter.sum().plus(count), x.upper, end)) }
		empty := plug(guard, end)
		endings = append(endings, ending{empty, func(*sum) *trs.Term { return empty }}, ending{piled(number(0)), piled})
	}
	return slices.DeleteFunc(endings, func(e ending) bool {
		return !s.surelyNormal(repeat(inductionCounter.sum(), x.lower, e.before), nil)
	})
}

func (s *search) proveCrossing(x crossing) {
	for _, e := range s.endings(x) {
		l := s.sweepLemma(x, e)
		if l != nil && x.uppers == 1 {
			l = s.sweepsLemma(x, e, l)
		}
		if l != nil {
			s.offerLemma(l)
			return
		}
	}
	if len(s.hints) < maxHints {
		n, end := inductionCounter.sum(), plug(x.tail, blank)
		s.hints = append(s.hints, plug(x.upper, repeat(n, x.lower, end)), repeat(n, x.upper, plug(x.lower, end)))
	}
}

// sweepLemma says that U V^n rewrites to V^(cn). The step uses the hypothesis d times, and if that is more than once,
// it keeps only n copies of V.
func (s *search) sweepLemma(x crossing, e ending) *lemma {
	count := inductionCounter.sum()
	kept, passed := count.times(number(x.lowers)), number(1)
	if x.uppers > 1 {
		kept, passed = count, doubled(passed)
	}
	l := &lemma{left: plug(x.upper, repeat(count, x.lower, e.before)), right: repeat(kept, x.lower, e.after(passed))}
	step := s.deriveStep(l)
	for _, a := range x.actions {
		// An innermost step has to wait until each U below it has passed the other copies.
		for !s.problem.FullRewriting() && step.useBelow(a.position, l) {
		}
		if !step.rewrite(a.position, a.rule, nil) {
			return nil
		}
	}
	for step.useBelow(nil, l) {
	}
	return step.concludeWithBase()
}

// doubled is 2^n times the count.
func doubled(count *sum) *sum {
	return count.times(inductionCounter.exponential().monomial().sum().plus(number(1)))
}

// sweepsLemma says that U^n V^m rewrites to at least V^(2^n m), or to V^m if V does not multiply.
func (s *search) sweepsLemma(x crossing, e ending, sweep *lemma) *lemma {
	count, after := lowersCounter.sum(), e.after(inductionCounter.sum())
	kept := count
	if x.lowers > 1 {
		kept = doubled(count)
	}
	if x.lowers > 2 && isDefinite(after) {
		kept = kept.opened()
	}
	l := &lemma{
		left:  repeat(inductionCounter.sum(), x.upper, repeat(count, x.lower, e.before)),
		right: repeat(kept, x.lower, after),
	}
	step := s.deriveStep(l)
	if !step.use(holePosition(x.upper), l, nil) || kept.isOpen() && !step.name(excessCounter) ||
		!step.use(nil, sweep, nil) {
		return nil
	}
	return step.concludeWithBase()
}
