package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// reduce evaluates a call with normal arguments, or a power.
func (r *run) reduce(call *trs.Term) []outcome {
	size := sizeUpTo(call, maxCallSize)
	r.calls++
	hasWork := r.spend(size+moveWork) && r.workLeft() >= r.prover.floor
	if !hasWork || size > maxCallSize || r.calls > maxCalls || r.depth > maxCallDepth {
		return r.stuck(call)
	}
	r.depth++
	defer func() { r.depth-- }()
	// The step of a lemma begins with a rule.
	isStart := r.step != nil && call == r.start && r.depth == 1
	if r.step != nil && !isStart {
		if results := r.byHypothesis(call); results != nil {
			return results
		}
		if r.isAnotherLap(call, size) {
			r.laps++
			defer func() { r.laps-- }()
			if r.laps > maxLaps {
				return r.bestOf(call, r.byLemmas(call, true))
			}
		}
	}
	// A rule would use up a constant, such as the true in loop(true, x), that the lemma needs.
	if r.prover.entersRecursion(call) || call != r.start && hasLongRun(call) && r.prover.isRecursive(call.Sym) {
		if results := r.byEarlyLemmas(call); results != nil {
			return r.bestOf(call, results)
		}
	}
	results, blocked := r.byRules(call)
	if (blocked || isPower(call)) && !isStart {
		results = append(results, r.byLemmas(call, true)...)
		if r.problem.FullRewriting() && !r.problem.Runtime && results != nil {
			// The redexes around the call may need it as it is.
			results = append(results, r.stuck(call)...)
		}
	}
	return r.bestOf(call, results)
}

// bestOf keeps an echo and the costliest few other results of a call, or the call itself if there is none.
func (r *run) bestOf(call *trs.Term, results []outcome) []outcome {
	if results == nil {
		return r.stuck(call)
	}
	if len(results) > 1 {
		r.charge(len(results) * nodeWork)
		moveToFront(results, func(o outcome) bool { return echoes(call, o.term) })
	}
	return prune(results)
}

func (r *run) stuck(call *trs.Term) []outcome {
	small := sizeUpTo(call, maxCallSize) <= maxCallSize
	if !small && r.problem.FullRewriting() {
		r.calls = maxCalls
	}
	return []outcome{{term: call, normal: r.problem.FullRewriting() || small && r.surelyNormal(call, nil)}}
}

// isAnotherLap notes a call that the hypothesis has missed, and reports whether it has not got smaller.
func (r *run) isAnotherLap(call *trs.Term, size int) bool {
	left := r.step.hypothesis.left
	if rootOf(call) != rootOf(left) || hasOtherTag(call, left) ||
		mentions(left, isInductionCounter) && !mentions(call, isInductionCounter) {
		return false
	}
	if len(r.step.missed) < maxMissed {
		r.step.missed = append(r.step.missed, call)
	}
	return size >= r.start.Size()
}

// hasOtherTag reports whether two calls of a function have different constants for their first argument. That may
// choose among several functions, as in apply(plus, x, y) and apply(pred, x, y).
func hasOtherTag(call, other *trs.Term) bool {
	return len(call.Args) > 0 && isConstant(call.Args[0]) && isConstant(other.Args[0]) &&
		call.Args[0].Sym != other.Args[0].Sym
}

// byRules also reports whether some rule applies to only some terms of the call.
func (r *run) byRules(call *trs.Term) (results []outcome, blocked bool) {
	for _, rule := range r.problem.RulesFor(call.Sym) {
		r.charge(2)
		if !r.mayBegin(rule.Left, call, nil) {
			continue
		}
		in := &instance{terms: make(trs.Subst, len(rule.Names))}
		if !in.terms.Match(rule.Left, call) || r.prover.nonLinear[rule] && !in.respectsCopies(rule.Left) {
			blocked = true
			continue
		}
		for v, value := range in.terms {
			if value == nil {
				in.terms[v] = blank
			}
		}
		step := outcome{trail: &trail{move: &move{kind: rewriting, rule: rule, instance: in}}}
		if r.problem.Strict.Has(rule) {
			step.steps = 1
		}
		r.charge(moveWork)
		results = append(results, r.after(step, r.evaluate(rule.Right, in.terms))...)
	}
	return results, blocked
}

func (r *run) byHypothesis(call *trs.Term) []outcome {
	in := r.fit(r.step.hypothesis.left, call, atItself)
	if in == nil {
		return nil
	}
	var results []outcome
	for _, l := range r.step.siblings {
		results = append(results, r.use(l, in)...)
	}
	return prune(append(results, r.use(r.step.hypothesis, in)...))
}

// byEarlyLemmas does not try again for a call that has only lost some copies on top of its powers.
func (r *run) byEarlyLemmas(call *trs.Term) []outcome {
	shape := fingerprint(withoutConstants(call))
	r.charge(3 * call.Size())
	if slices.Contains(r.hopeless, shape) {
		return nil
	}
	results := r.byLemmas(call, false)
	if results == nil {
		r.hopeless = append(r.hopeless, shape)
	}
	return results
}

func withoutConstants(t *trs.Term) *trs.Term {
	if context := chainContext(t); context != nil {
		count, base := stripAll(t, context)
		return repeat(&sum{terms: count.terms}, context, base)
	}
	return mapArgs(t, withoutConstants)
}

func (r *run) byLemmas(call *trs.Term, blocked bool) []outcome {
	var results []outcome
	for _, found := range r.prover.lemmasFor(call, blocked) {
		results = append(results, r.use(found.lemma, found.instance)...)
	}
	return results
}

// use applies a lemma whose left side the instance maps to the call, and evaluates on.
func (r *run) use(l *lemma, in *instance) []outcome {
	mayBeReducible := func(value *trs.Term) bool { return value != nil && !r.surelyNormal(value, nil) }
	if slices.ContainsFunc(in.terms, mayBeReducible) || !l.cost.allows(in) {
		return nil
	}
	m := &move{kind: applying, lemma: l, instance: in}
	o := outcome{trail: &trail{move: m}, normal: r.problem.FullRewriting()}
	if r.step != nil && l == r.step.hypothesis {
		o.recursions = 1
	} else {
		o.degree = l.degree
	}
	if l.right == nil {
		o.term = r.newResult()
		m.result = o.term.Var
		return []outcome{o}
	}
	o.term = in.apply(l.right)
	room := r.roomFor(maxPatternSize)
	if size := sizeUpTo(o.term, room); !r.spend(3*size) || size > room || o.term.Any(isOpaque) {
		return nil
	}
	o = r.name(o)
	return r.after(o, r.evaluate(o.term, nil))
}
