package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxGeneralizations is how often in a row a left side may be made more general.
const maxGeneralizations = 2

// method says how the step of a lemma gets to the hypothesis.
type method int

const (
	// byLoop needs no other lemma about the same function on the way, and byNestedLoops may use some.
	byLoop method = iota
	byNestedLoops
	// byCases does without the hypothesis.
	byCases
)

// induction is the search for lemmas with one left side.
type induction struct {
	*search
	prover *prover
	// attempt is this search's entry among the prover's open ones.
	attempt *attempt
	left    *trs.Term
	// counters is above those of left.
	counters counter
	// bases is the outcomes for 0, and results has the normal terms for the first values of the induction counter.
	bases   []outcome
	results [samples][]*trs.Term
	// guessed is the right sides that have been tried.
	guessed []*trs.Term
	proved  []*lemma
	// inert says that the first terms of the left side stay as they are.
	inert bool
}

func (p *prover) newInduction(left *trs.Term, a *attempt) *induction {
	return &induction{search: p.search, prover: p, attempt: a, left: left, counters: counterBound(left)}
}

// outcomesFor evaluates the left side for one value of the induction counter.
func (in *induction) outcomesFor(count int) []outcome {
	return in.prover.outcomes(in.left, atCount(0, count), in.counters, nil)
}

// steps evaluates the left side for n + 1, with what the step may assume, which may be nil.
func (in *induction) steps(step *inductionStep) []outcome {
	return in.prover.outcomes(in.left, atSuccessor, in.counters, step)
}

// induct finds lemmas whose left side is this one, or one that the loop shows to be more apt.
func (p *prover) induct(left *trs.Term, how method) []*lemma {
	a := &attempt{root: rootOf(left), left: left, reentrant: how == byNestedLoops, nesting: how == byNestedLoops}
	p.open = append(p.open, a)
	defer func() { p.open = p.open[:len(p.open)-1] }()
	switch in := p.newInduction(left, a); {
	case how == byCases:
		return in.findCases()
	case how == byLoop:
		return in.findLoop(maxGeneralizations)
	case p.recurs[fingerprint(left)]:
		return in.findLoop(1)
	}
	return nil
}

// findCases finds lemmas that only tell 0 from the other counts.
func (in *induction) findCases() []*lemma {
	// isKnown says that steps lead to something else than a variable for an unknown result.
	isKnown := func(o outcome) bool { return o.trail != nil && o.term.Var < firstResult }
	if slices.ContainsFunc(in.steps(nil), isKnown) && in.sample() {
		in.proveExactResults()
		in.proveRoughResult()
	}
	return in.proved
}

// findLoop evaluates the left side for n + 1, in the hope of meeting it for n. Where it meets other calls of the same
// function, it goes on with left sides that cover those too.
func (in *induction) findLoop(generalizations int) []*lemma {
	loop := &lemma{left: in.left}
	step := &inductionStep{hypothesis: loop}
	best := slices.MinFunc(in.steps(step), compareGain)
	if best.recursions == 0 {
		if len(step.missed) > 0 && !in.attempt.nesting {
			in.prover.recurs[fingerprint(in.left)] = true
		}
		return in.findGeneralLoop(step.missed, generalizations)
	}
	in.conclude(loop, outcome{}, best)
	lemmas := in.improve(loop)
	if !in.prover.overlapping || len(in.prover.open) > 1 || in.bestDegree >= exponential {
		return lemmas
	}
	// Another of the overlapping rules may lead to a more general loop, and a slower one.
	missed := slices.DeleteFunc(step.missed, func(call *trs.Term) bool { return !in.isOneLapOn(call) })
	return append(lemmas, in.findGeneralLoop(missed, generalizations)...)
}

// isOneLapOn reports whether a call has used up just what the step from n to n + 1 has added.
func (in *induction) isOneLapOn(call *trs.Term) bool {
	return inductionChains(call) == inductionChains(in.left)
}

// findGeneralLoop tries to make a hypothesis of each call that the left side has missed, the likeliest first.
func (in *induction) findGeneralLoop(missed []*trs.Term, generalizations int) []*lemma {
	if generalizations == 0 {
		return nil
	}
	moveToFront(missed, in.isOneLapOn)
	var tried []*trs.Term
	for _, call := range missed {
		general := in.generalize(in.left, call)
		if general == nil || slices.ContainsFunc(tried, general.Equal) || !in.prover.goOn() {
			continue
		}
		tried = append(tried, general)
		if lemmas := in.prover.newInduction(general, in.attempt).findLoop(generalizations - 1); lemmas != nil {
			return lemmas
		}
		generalizations = 1 // Only the likeliest call is worth a second generalization.
	}
	return nil
}

// prove returns the lemma with this right side, which may be nil, if it can prove it.
func (in *induction) prove(right *trs.Term) *lemma {
	l := &lemma{left: in.left, right: right}
	base, ok := in.reach(in.bases, right, atZero)
	if !ok && right != nil {
		return nil
	}
	outcomes := in.steps(&inductionStep{hypothesis: l, siblings: in.proved})
	step, ok := in.reach(outcomes, right, atSuccessor)
	if !ok {
		return nil
	}
	in.conclude(l, base, step)
	return l
}

// reach picks the best outcome that is within an instance of right, and ends it there.
func (in *induction) reach(outcomes []outcome, right *trs.Term, counts *instance) (best outcome, found bool) {
	var target *trs.Term
	if right != nil {
		target = counts.apply(right)
		if target.Any(isOpaque) {
			return best, false
		}
	}
	for _, o := range outcomes {
		if found && compareGain(o, best) >= 0 {
			continue
		}
		if target != nil && !o.term.Equal(target) {
			if !o.normal || sizeUpTo(o.term, in.roomFor(maxPatternSize)) > in.roomFor(maxPatternSize) {
				continue
			}
			a := in.align(o.term, target)
			if a == nil {
				continue
			}
			o = o.then(here, outcome{term: target, trail: &trail{move: &move{kind: widening, alignment: a}}})
		}
		best, found = o, true
	}
	return best, found
}

func (in *induction) conclude(l *lemma, base, step outcome) {
	l.base, l.step = base.moves(), step.moves()
	in.findCost(l)
	in.offerLemma(l)
}
