package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// application is a lemma and the instance that maps its left side to a call.
type application struct {
	lemma    *lemma
	instance *instance
}

func (a application) isFinal() bool { return a.lemma.isExact() || a.lemma.degree == exponential }

// lemmasFor finds lemmas that apply to a call. If no rule can go on, a lemma may just tell 0 from the other counts.
func (p *prover) lemmasFor(call *trs.Term, blocked bool) []application {
	endless := p.endless && len(p.open) == 0 && !blocked
	if !endless && !call.Any(isPower) && !hasLongRun(call) || !p.mayOpen(call) {
		return nil
	}
	a := p.abstract(call)
	if a == nil {
		return nil
	}
	// The caller keeps some of the work, since it may get on without a lemma.
	defer func(floor int) { p.floor = floor }(p.floor)
	p.floor += (p.workLeft() - p.floor) / 4
	if endless {
		if found := p.applications(a.endless(), call, byLoop); found != nil {
			return found
		}
	}
	found := p.bestApplications(a, call, byLoop)
	if found != nil || !call.Any(isPower) {
		return found
	}
	seeksResult := func(a *attempt) bool { return a.reentrant && !a.nesting }
	if (blocked || len(p.open) == 0) && !slices.ContainsFunc(p.open, seeksResult) {
		found = p.bestApplications(a, call, byNestedLoops)
	}
	if blocked && found == nil {
		found = p.bestApplications(a, call, byCases)
	}
	return found
}

// bestApplications stops at the first conjecture that gives an exact result.
func (p *prover) bestApplications(a *abstraction, call *trs.Term, how method) []application {
	var found []application
	var tried []*trs.Term
	isLast := func(c conjecture) bool {
		if slices.ContainsFunc(tried, c.left.Equal) {
			return false
		}
		tried = append(tried, c.left)
		more := p.applications(c, call, how)
		if slices.ContainsFunc(more, application.isFinal) {
			found = slices.DeleteFunc(found, func(m application) bool { return m.lemma.degree <= highestDegree(more) })
			found = append(more, found...)
			return true
		}
		found = append(found, more...)
		return !p.goOn()
	}
	for i := range a.chains {
		if isLast(a.independent(i)) {
			return found
		}
	}
	widest := maxInductionWidth
	for c := range a.relatedConjectures {
		if c.width > widest {
			break
		}
		before := len(found)
		if isLast(c) {
			return found
		}
		if slices.ContainsFunc(found[before:], func(m application) bool { return m.lemma.right != nil }) {
			// Two laps at once may make a result double.
			widest = min(widest, max(c.width, 1)+1)
		}
	}
	// Of equal lemmas the later ones have kept more of the call.
	slices.Reverse(found)
	slices.SortStableFunc(found, func(a, b application) int { return b.lemma.degree - a.lemma.degree })
	return found[:min(len(found), maxInexactLemmas)]
}

func highestDegree(found []application) int {
	degree := noDegree
	for _, a := range found {
		degree = max(degree, a.lemma.degree)
	}
	return degree
}

// learn leaves some of the work to other conjectures.
func (p *prover) learn(key lemmaKey, left *trs.Term, how method) []*lemma {
	floor, refusals := p.floor, p.refusals
	p.floor += (p.workLeft() - floor) / 5
	p.known[key], p.provisional[key] = nil, true
	lemmas := p.induct(left, how)
	for _, l := range p.earlier[key] {
		if !slices.ContainsFunc(lemmas, func(other *lemma) bool { return other.degree >= l.degree }) {
			lemmas = append(lemmas, l)
		}
	}
	p.known[key] = lemmas
	if !p.goOn() {
		p.refusals++
	}
	if p.refusals == refusals || slices.ContainsFunc(lemmas, (*lemma).isExact) && p.goOn() {
		delete(p.provisional, key)
	}
	p.floor = floor
	return lemmas
}

func (p *prover) applications(c conjecture, call *trs.Term, how method) []application {
	p.charge(moveWork + 6*c.left.Size())
	if c.left.Any(isOpaque) {
		return nil
	}
	callees := p.calls.calleesOf(call.Sym)
	hinders := func(a *attempt) bool { return !a.reentrant && callees[a.root] }
	key := lemmaKey{left: fingerprint(c.left), how: how, hindered: slices.ContainsFunc(p.open, hinders)}
	lemmas, tried := p.known[key]
	if !tried {
		lemmas = p.learn(key, c.left, how)
	} else if p.provisional[key] {
		p.refusals++
	}
	var found []application
	for _, l := range lemmas {
		// The lemma may be more general than the conjecture. Its further counters are tried as 0, and then left to
		// matching, and at last all counters are.
		padded := c.instance.clone()
		for more := counterBound(c.left); more < counterBound(l.left); more++ {
			padded.counts[more] = number(0)
		}
		for _, known := range []*instance{padded, c.instance, {terms: padded.terms}} {
			if in := p.fit(l.left, call, known); in != nil {
				found = append(found, application{l, in})
				break
			}
		}
	}
	return found
}
