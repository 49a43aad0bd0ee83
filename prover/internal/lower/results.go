package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxExactLemmas = 3
	samples        = 3
)

// sample evaluates the left side for the first counts, and reports whether each has a result.
func (in *induction) sample() bool {
	for n := range in.results {
		outcomes := in.outcomesFor(n)
		if n == 0 {
			in.bases = outcomes
		}
		for _, o := range outcomes {
			if size := sizeUpTo(o.term, maxCallSize); in.spend(4*size) && size <= maxCallSize && o.normal {
				in.results[n] = append(in.results[n], in.forget(o.term))
			}
		}
		if len(in.results[n]) == 0 || !in.prover.goOn() {
			return false
		}
	}
	return true
}

// forget has wildcards and open powers for what only one derivation has a name for.
func (in *induction) forget(t *trs.Term) *trs.Term {
	switch {
	case t.IsVar() && t.Var >= firstResult, in.problem.Runtime && in.problem.IsDefined(t.Sym):
		return wildcard
	case !isPower(t):
		return mapArgs(t, in.forget)
	}
	context := in.forget(t.Args[0])
	if !hasHole(context) {
		// A call above the hole has taken it along, so nothing is left to repeat.
		return wildcard
	}
	m := exponentOf(t)
	if m.mentions(func(c counter) bool { return c >= in.counters }) {
		m = excess
	}
	return power(m, context, in.forget(t.Args[1]))
}

func (in *induction) isAmbiguous() bool { return len(in.results[samples-1]) > 1 }

var atLastSample = atCount(0, samples-1)

// proveExactResults tries the patterns that the results for 0 and 1 suggest, and one for 2 bears out.
func (in *induction) proveExactResults() {
	for _, second := range in.results[1] {
		for _, first := range in.results[0] {
			in.charge(moveWork + 6*second.Size())
			right := extrapolate(first, second)
			if right == nil || !slices.ContainsFunc(in.results[samples-1], atLastSample.apply(right).Equal) {
				continue
			}
			in.inert = in.inert || right.Equal(in.left)
			if len(in.proved) < maxExactLemmas {
				in.guess(right)
			}
		}
	}
}

// proveRoughResult approximates the costliest results, unless a lemma has them already.
func (in *induction) proveRoughResult() {
	var costliest []*trs.Term
	for _, terms := range in.results {
		// The first of several results is kept for being an echo.
		costliest = append(costliest, terms[min(1, len(terms)-1)])
	}
	last := costliest[samples-1]
	hasLast := func(l *lemma) bool {
		return atLastSample.apply(l.right).Equal(last) && !l.right.Any(alternates)
	}
	if in.inert || slices.ContainsFunc(in.proved, hasLast) {
		return
	}
	in.charge(40 * last.Size())
	var largest []*trs.Term
	for _, terms := range in.results {
		largest = append(largest, slices.MaxFunc(terms, func(s, t *trs.Term) int { return s.Size() - t.Size() }))
	}
	guesses := slices.Concat(approximations(costliest), in.periodicGuesses(costliest))
	if in.isAmbiguous() {
		guesses = append(guesses, in.periodicGuesses(largest)...)
	}
	// A result that doubles is worth more than a detailed one.
	rank := func(right *trs.Term) int {
		if right.Any(isExponential) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(guesses, func(a, b *trs.Term) int { return rank(a) - rank(b) })
	for _, right := range guesses {
		if in.guess(right) {
			return
		}
	}
}

// alternates reports whether t is a list of several kinds of elements in turn, such as cons(a, cons(b, _))^n. That lies
// within no list of one kind, so a caller may need a rougher result as well.
func alternates(t *trs.Term) bool {
	if !isPower(t) {
		return false
	}
	context := t.Args[0]
	return context.Sym.Arity > 1 && context.Args[holeIndex(context)].Sym == context.Sym
}

// guess reports whether it has proved a new right side.
func (in *induction) guess(right *trs.Term) bool {
	// Normalising gives an unknown result without a lemma.
	tellsNothing := right.Equal(in.left) || right.Any(isOpaque) || right == wildcard && in.canNormalize
	if tellsNothing || slices.ContainsFunc(in.guessed, right.Equal) || !in.prover.goOn() {
		return false
	}
	in.guessed = append(in.guessed, right)
	l := in.prove(right)
	// In a derivational problem what is left of the term may still be rewritten, so it is not given up for nothing.
	if l != nil && (in.problem.Runtime || l.isExact() || l.degree > 0) {
		in.proved = append(in.proved, l)
	}
	return l != nil
}
