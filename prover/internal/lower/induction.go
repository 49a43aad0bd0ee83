package lower

import (
	"math/bits"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxPowers          = 6
	maxInductionPowers = 3
	maxContextDepth    = 12
	maxCallSize        = 200
	maxReentrantPowers = 2
)

// lemmaFor finds a lemma whose left side has call as an instance, or nil. It tries induction on each small
// set of powers that have the same counter.
func (e *evaluator) lemmaFor(call *trs.Term) *lemma {
	if sizeUpTo(call, maxCallSize) > maxCallSize {
		return nil
	}
	call = e.abstractStuck(call)
	key := fingerprint(0, call)
	if l, tried := e.known[key]; tried {
		return l
	}
	counters := outerCounters(call, nil)
	var best *lemma
	var tried []*trs.Term
	for size := 1; size <= maxInductionPowers && len(counters) <= maxPowers; size++ {
		for chosen := uint(1); chosen < 1<<len(counters) && (best == nil || best.right == nil); chosen++ {
			if bits.OnesCount(chosen) != size || !sameCounter(counters, chosen) {
				continue
			}
			// Choices among adjacent powers come to the same.
			left, origin := recount(call, chosen, false)
			if e.spend(4 * call.Size()); left == nil || slices.ContainsFunc(tried, left.Equal) {
				continue
			}
			tried = append(tried, left)
			if l := e.induct(call, chosen, left, origin); l != nil && (best == nil || l.right != nil || l.degree > best.degree) {
				best = l
			}
		}
	}
	if e.goOn() {
		e.known[key] = best
	}
	return best
}

// abstractStuck numbers the variables of a call from 0, and has new ones for the calls stuck below it.
func (e *evaluator) abstractStuck(call *trs.Term) *trs.Term {
	next := variableBound(call)
	var abstract func(*trs.Term) *trs.Term
	abstract = func(t *trs.Term) *trs.Term {
		if isPower(t) {
			return t
		}
		if e.Runtime && e.IsDefined(t.Sym) {
			next++
			return trs.Var(next - 1)
		}
		return mapArgs(t, abstract)
	}
	call = mapArgs(call, abstract)
	e.spend(4 * call.Size())
	return renumbering(call, next, func(int) bool { return true }).apply(call)
}

// outerCounters lists the counters of the powers that are in no context, in pre-order.
func outerCounters(t *trs.Term, counters []counter) []counter {
	if isPower(t) {
		return outerCounters(t.Args[1], append(counters, counterOf(t)))
	}
	for _, arg := range t.Args {
		counters = outerCounters(arg, counters)
	}
	return counters
}

func sameCounter(counters []counter, chosen uint) bool {
	for i, c := range counters {
		if chosen>>i&1 == 1 && c != counters[bits.TrailingZeros(chosen)] {
			return false
		}
	}
	return true
}

// recount gives the chosen outer powers the induction counter. The others keep apart from them, and if
// separate is set from each other too. Powers in contexts have counters of their own. It also returns what
// the new counters stand for. The pattern is nil if they run out.
func recount(call *trs.Term, chosen uint, separate bool) (left *trs.Term, origin [maxCounters]*sum) {
	var renamed []counter
	rename := func(c counter) counter {
		i := slices.Index(renamed, c)
		if i < 0 || separate {
			i, renamed = len(renamed), append(renamed, c)
		}
		return min(counter(i+1), maxCounters-1)
	}
	var convert func(t *trs.Term, outer bool) *trs.Term
	convert = func(t *trs.Term, outer bool) *trs.Term {
		if !isPower(t) {
			return mapArgs(t, func(arg *trs.Term) *trs.Term { return convert(arg, outer) })
		}
		c := inductionCounter
		if !outer || chosen&1 == 0 {
			c = rename(counterOf(t))
		}
		origin[c] = &sum{counters: []counter{counterOf(t)}}
		if outer {
			chosen >>= 1
		}
		return power(c, convert(t.Args[0], false), convert(t.Args[1], outer))
	}
	if left = convert(call, true); len(renamed) >= maxCounters {
		left = nil
	}
	return left, origin
}

// induct tries the call as it is, then with what its recursive call changes generalised, and then with a
// second lemma for that recursive call.
func (e *evaluator) induct(call *trs.Term, chosen uint, left *trs.Term, origin [maxCounters]*sum) *lemma {
	first := &attempt{root: call.Sym}
	l := e.prove(left, first)
	if l == nil && first.missed != nil {
		if general := e.inductGenerally(call, chosen, left, first.missed); general != nil {
			return general
		}
		if len(outerCounters(call, nil)) <= maxReentrantPowers && !slices.ContainsFunc(e.open, func(a *attempt) bool { return a.reentrant }) {
			l = e.prove(left, &attempt{root: call.Sym, reentrant: true})
		}
	}
	if l != nil {
		l.origin = origin
	}
	return l
}

func (e *evaluator) inductGenerally(call *trs.Term, chosen uint, tried, missed *trs.Term) *lemma {
	left, origin := recount(call, chosen, true)
	if left == nil {
		return nil
	}
	next := variableBound(left)
	if left = generalize(left, missed, &next); left.Equal(tried) {
		return nil
	}
	l := e.prove(left, &attempt{root: call.Sym})
	if l != nil {
		l.origin = origin
	}
	return l
}

// generalize has variables for the parts of left that do not match call and take no part in the induction.
func generalize(left, call *trs.Term, nextVar *int) *trs.Term {
	switch {
	case !left.Any(func(t *trs.Term) bool { return t.Sym == powerSymbols[inductionCounter] }):
		if (&instance{}).match(left, call) {
			return left
		}
		*nextVar++
		return trs.Var(*nextVar - 1)
	case isPower(left) || left.Sym != call.Sym:
		return left
	}
	args := make([]*trs.Term, len(left.Args))
	for i, arg := range left.Args {
		args[i] = generalize(arg, call.Args[i], nextVar)
	}
	return trs.App(left.Sym, args...)
}

// prove finds a lemma with this left side, with a right side if it can, or nil.
func (e *evaluator) prove(left *trs.Term, a *attempt) *lemma {
	e.open = append(e.open, a)
	defer func() { e.open = e.open[:len(e.open)-1] }()
	l := &lemma{left: left}
	if e.proveStep(l); !slices.ContainsFunc(l.step, func(m move) bool { return m.lemma == l }) {
		return nil
	}
	e.offerLemma(l)
	if exact := e.withRight(left); exact != nil {
		e.offerLemma(exact)
		return exact
	}
	if l.degree == noDegree {
		return nil
	}
	return l
}

func (e *evaluator) proveStep(l *lemma) (end *trs.Term) {
	d := e.deriveStep(l)
	e.evaluate(d, nil)
	d.conclude()
	return d.term
}

// withRight guesses the right side from the results for 0 and 1.
func (e *evaluator) withRight(left *trs.Term) *lemma {
	var samples [2]*derivation
	for n := range samples {
		samples[n] = e.derive(left, atCount(n))
		if e.evaluate(samples[n], nil); variableBound(samples[n].term) > variableBound(left) ||
			sizeUpTo(samples[n].term, maxCallSize) > maxCallSize {
			return nil
		}
	}
	l := &lemma{left: left, right: extrapolate(samples[0].term, samples[1].term), base: samples[0].moves}
	if l.right == nil || l.right.Equal(left) || !atCount(0).apply(l.right).Equal(samples[0].term) ||
		!e.proveStep(l).Equal(atCount(1, inductionCounter).apply(l.right)) {
		return nil
	}
	return l
}

// extrapolate finds a pattern that is first for 0 and second for 1, or nil.
func extrapolate(first, second *trs.Term) *trs.Term {
	if first.Equal(second) {
		return first
	}
	if first.Sym == second.Sym && !first.IsVar() && (!isPower(first) || first.Args[0].Equal(second.Args[0])) {
		args := make([]*trs.Term, len(first.Args))
		for i, arg := range first.Args {
			args[i] = extrapolate(arg, second.Args[i])
		}
		if !slices.Contains(args, nil) {
			return (&instance{}).apply(trs.App(first.Sym, args...))
		}
	}
	var last []int // The last occurrence is the best guess, since lists grow to the right.
	walk(second, nil, func(sub *trs.Term, position []int) bool {
		if sub.Equal(first) {
			last = slices.Clone(position)
		}
		return len(position) < maxContextDepth
	})
	if len(last) == 0 {
		return nil
	}
	return primitivePower(inductionCounter, second.Replace(last, hole), first)
}
