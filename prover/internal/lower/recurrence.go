package lower

import (
	"maps"
	"slices"
)

const (
	maxCostRounds  = 3
	maxCostTerms   = 24
	maxCoefficient = 9
)

// recurrence bounds the cost c of a lemma: c for 0 is at most base, and c for n + 1 is at most earned plus
// the instance of c for each call of the hypothesis.
type recurrence struct {
	*search
	base, earned cost
	calls        []*instance
	// counters bounds those that c may have.
	counters counter
}

// solve finds a solution of high degree. It sums up what the step has to spare, and does so again if that
// grows from call to call.
func (r recurrence) solve() cost {
	if c := r.exponentialSolution(); c != nil {
		return c
	}
	if len(r.calls) == 0 {
		return r.byCases()
	}
	n := inductionCounter.plain()
	c, slack := r.repair(r.trim(r.base))
	for range maxCostRounds {
		next := maps.Clone(c)
		for b, spare := range slack {
			if above := b.with(n, b[n]+1); b[inductionCounter.exponential()] == 0 && c[above] == 0 {
				next[above] = spare
			}
		}
		next = r.trim(next)
		if maps.Equal(next, c) {
			break
		}
		repaired, left := r.repair(next)
		if repaired.degree() < c.degree() || maps.Equal(repaired, c) {
			break
		}
		c, slack = repaired, left
	}
	return c
}

// trim keeps the highest terms that the cost may have, with small coefficients.
func (r recurrence) trim(c cost) cost {
	trimmed := cost{}
	r.charge(termWork * len(c))
	for _, b := range c.terms() {
		if len(trimmed) < maxCostTerms && c[b] > 0 && b.below(r.counters) && b.factors() <= maxCostFactors &&
			!slices.ContainsFunc(r.calls, func(call *instance) bool { return !b.allows(call) }) {
			trimmed[b] = min(c[b], maxCoefficient)
		}
	}
	return trimmed
}

// exponentialSolution tries 2^n - 1 times each term that a step earns, and times all of them, and 2^n times each term
// of the base.
func (r recurrence) exponentialSolution() cost {
	if len(r.calls) < 2 && r.earned.degree() < exponential && !slices.ContainsFunc(r.calls, mayDouble) {
		return nil
	}
	doubling, all := atomCost(inductionCounter.exponential()), cost{}
	for _, b := range slices.Backward(r.trim(r.earned).terms()) {
		if b.has(inductionCounter) {
			continue
		}
		if c := doubling.times(cost{b: 1}); r.holds(c) {
			return c
		}
		if b.degree() == 1 {
			all[b] = 1
		}
	}
	if c := doubling.times(all); len(all) > 1 && r.holds(c) {
		return c
	}
	// The steps may all be weak, and only multiply what the base earns.
	for _, b := range slices.Backward(r.trim(r.base).terms()) {
		if c := doubling.times(cost{b: 1}).add(cost{b: 1}, 1); r.holds(c) {
			return c
		}
	}
	return nil
}

func mayDouble(call *instance) bool {
	return slices.ContainsFunc(call.counts[:], func(count *sum) bool {
		return count != nil && (len(count.terms) > 1 || !count.isLinear())
	})
}

// byCases finds the cost of a lemma whose step does not use the hypothesis.
func (r recurrence) byCases() cost {
	c, slack := cost{}, maps.Clone(r.earned)
	for _, b := range r.trim(r.earned).terms() {
		if !b.has(inductionCounter) && r.base[b] <= 0 {
			continue
		}
		if rest := maps.Clone(slack).add(r.termUnder(b, atSuccessor), -1); len(negative(rest)) == 0 {
			c[b], slack = 1, rest
		}
	}
	return c
}

func (r recurrence) holds(c cost) bool { return len(negative(r.slack(c))) == 0 }

// slack is by how much the step earns more than c asks for.
func (r recurrence) slack(c cost) cost {
	slack := cost{}.add(r.earned, 1)
	for b, coefficient := range c {
		next := r.termUnder(b, atSuccessor)
		if next == nil {
			return constantCost(-1)
		}
		slack.add(next, -coefficient)
	}
	for _, call := range r.calls {
		slack.add(r.costUnder(c, call), 1)
	}
	return slack
}

func negative(c cost) cost { return c.filter(func(b binomials) bool { return c[b] < 0 }) }

// repair lowers or drops terms of c until the step pays for the others.
func (r recurrence) repair(c cost) (solution, slack cost) {
	for n := inductionCounter.plain(); ; {
		slack = r.slack(c)
		unpaid, changed := negative(slack), false
		if len(unpaid) == 0 || len(c) == 0 {
			return c, slack
		}
		for _, b := range unpaid.terms() {
			if above := b.with(n, b[n]+1); c[above] > 0 {
				b = above
			}
			if c[b] > 0 {
				c.addTerm(b, -max(c[b]-1, 1))
				changed = true
			}
		}
		if !changed {
			clear(c)
		}
	}
}
