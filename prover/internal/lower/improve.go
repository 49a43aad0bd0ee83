package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// improve looks for the results of a loop, and for the work that it does with them.
func (in *induction) improve(loop *lemma) []*lemma {
	if !mentions(in.left, isInductionCounter) {
		return in.improveEndless(loop)
	}
	if loop.degree == exponential {
		return []*lemma{loop}
	}
	if l := in.inLongerLaps(loop); l != nil {
		return []*lemma{l, loop}
	}
	if l := in.accelerate(loop); l != nil {
		return []*lemma{l}
	}
	before := *in.attempt
	in.attempt.reentrant, in.attempt.nesting = true, false
	defer func() { *in.attempt = before }()
	if in.needsNoResult() {
		in.bases = in.outcomesFor(0)
		return in.withCost(loop)
	}
	if !in.sample() {
		return in.withCost(loop)
	}
	in.proveExactResults()
	if len(in.proved) > 0 && in.isAmbiguous() {
		// With a cheap way to one result, the step may get to the hypothesis more often.
		in.attempt.reentrant = false
		if l := in.prove(nil); l != nil && l.degree == exponential {
			return []*lemma{l}
		}
		in.attempt.reentrant = true
	}
	in.proveRoughResult()
	return in.withCost(loop)
}

// needsNoResult reports whether no rule ever looks at the loop's result, so that its cost is all that matters.
func (in *induction) needsNoResult() bool {
	return in.prover.calls.isPassive(in.left.Sym, resultSlot) && in.mayForgetResults() && !in.prover.overlapping
}

// withCost adds a lemma without a right side to the proved ones, if its cost is higher.
func (in *induction) withCost(loop *lemma) []*lemma {
	highest := noDegree
	for _, l := range in.proved {
		highest = max(highest, l.degree)
	}
	if highest < exponential && !in.inert && (len(in.proved) == 0 || in.isAmbiguous()) {
		if l := in.prove(nil); l != nil && l.degree >= loop.degree {
			loop = l
		}
	}
	if loop.degree > max(highest, 0) {
		in.proved = append(in.proved, loop)
	}
	return in.proved
}

// inLongerLaps looks for an exponential cost where a lap adds arguments up but does not double them, as in
// f(n + 1, a, b) -> f(n, b, a + b).
func (in *induction) inLongerLaps(loop *lemma) *lemma {
	addsUp := func(m move) bool {
		return m.lemma == loop && slices.ContainsFunc(m.instance.counts[:], func(count *sum) bool {
			return count != nil && len(count.terms) > 1 && !slices.Contains(count.terms, inductionCounter.monomial())
		})
	}
	for laps := 2; laps <= maxLaps+1 && slices.ContainsFunc(loop.step, addsUp); laps++ {
		l := &lemma{left: atCount(laps, 0).apply(in.left)}
		steps := in.prover.outcomes(l.left, atSuccessor, in.counters, &inductionStep{hypothesis: l})
		in.conclude(l, outcome{}, slices.MinFunc(steps, compareGain))
		if l.degree == exponential {
			return l
		}
	}
	return nil
}

// accelerate runs a loop that ends in its recursive call up to its last call, and leaves that to the caller. The
// caller may have a hypothesis for what comes next.
//
// With the rule add(s(x), y) -> add(x, s(y)) and the left side add(s^n(0), y), a lap replaces y by s(y). The last
// call is add(0, y) after no lap and add(0, s(y)) after one, which suggests add(0, s^n(y)). That is right, since it
// is the same for n + 1 as it is for n after a lap.
func (s *search) accelerate(loop *lemma) *lemma {
	recursion := slices.IndexFunc(loop.step, func(m move) bool { return m.lemma == loop })
	if isTailCall := len(loop.step[recursion].position) == 0; !isTailCall {
		return nil
	}
	s.charge(20 * loop.left.Size())
	lap := loop.step[recursion].instance
	afterNoLap, afterOneLap := atZero.apply(loop.left), atZero.apply(lap.apply(loop.left))
	last := extrapolate(afterNoLap, afterOneLap)
	if last == nil || !mayBeRightSide(last, loop.left) {
		return nil
	}
	if byHypothesis, wanted := lap.apply(last), atSuccessor.apply(last); !byHypothesis.Equal(wanted) {
		return nil
	}
	l := &lemma{left: loop.left, right: last, step: slices.Clone(loop.step[:recursion+1])}
	l.step[recursion].lemma = l
	s.findCost(l)
	return l
}

// mayBeRightSide reports whether t is known throughout, and has none of the names that a derivation makes up.
func mayBeRightSide(t, left *trs.Term) bool {
	return !t.Any(isOpaque) && variableBound(t) <= firstResult && counterBound(t) <= counterBound(left)
}

// improveEndless turns a loop without strict steps into a source of terms of any size: from the weak
// rules gen -> 0 and gen -> s(gen) it learns that gen rewrites to s^n(0).
func (in *induction) improveEndless(loop *lemma) []*lemma {
	if loop.degree > 0 {
		return []*lemma{loop}
	}
	in.bases = in.outcomesFor(0)
	for _, base := range in.bases {
		if !base.normal {
			continue
		}
		// One lap around this result shows what each lap adds.
		once := &inductionStep{hypothesis: &lemma{left: in.left, right: in.forget(base.term)}}
		for _, next := range in.steps(once) {
			if right := extrapolate(once.hypothesis.right, in.forget(next.term)); right != nil && next.recursions > 0 {
				if l := in.prove(right); l != nil && mentions(right, isInductionCounter) {
					return []*lemma{l}
				}
			}
		}
	}
	return nil
}
