package cost

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/poly"
)

// preconditions lists conditions on the integers among the arguments, under which a recursion may end that otherwise
// does not. One that counts n down and tests for 0 needs n >= 0. One that cuts n elements off a list may need that the
// list has them.
func (a *analysis) preconditions(q question) (candidates [][]poly.Polynomial) {
	if !a.program.Matches(a.integers.Pair) || !q.head.Main.Recursive && q.kind != ofCost {
		return nil
	}
	p := a.newPlan(q, linear1, 0, false)
	if !p.build() {
		return nil
	}
	values, others := a.integerValues(p.root.frame.inputs)
	var bottoms []poly.Polynomial
	for _, v := range values {
		bottoms = append(bottoms, v.Minus(poly.Term(p.lastValue(v))))
		candidates = append(candidates, bottoms[len(bottoms)-1:len(bottoms):len(bottoms)])
	}
	for i, v := range values {
		for j, w := range values {
			if i != j {
				candidates = append(candidates, []poly.Polynomial{w.Minus(v)})
			}
		}
	}
	if len(values) > 1 {
		candidates = append(candidates, bottoms)
	}
	for _, m := range others {
		for i, v := range values {
			if q.kind == ofCost && !m.measure.OverElements() && m.measure.Additive() {
				candidates = append(candidates, []poly.Polynomial{bottoms[i], a.measured(m).Minus(v)})
			}
		}
	}
	return candidates
}

// lastValue is the least constant that the recursion compares v with in order to end, and 0 if there is none.
func (p *plan) lastValue(v poly.Polynomial) (least poly.Number) {
	found := false
	for _, l := range p.root.leaves {
		if l.Recurs || l.situation.Argument.Absurd {
			continue
		}
		below, _, boundedBelow := l.situation.Shortfall(l.at.Of(v))
		highest, _, boundedAbove := l.situation.Shortfall(poly.Polynomial{}.Minus(l.at.Of(v)))
		if boundedBelow && boundedAbove && below.Plus(highest).Sign() == 0 && (!found || highest.Cmp(least) < 0) {
			least, found = highest, true
		}
	}
	return least
}

// vacuous reports whether the preconditions of a plan leave no recursive call.
func (p *plan) vacuous() bool {
	return len(p.question.given) > 0 && p.question.head.Main.Recursive &&
		!slices.ContainsFunc(p.root.leaves, func(l *leaf) bool { return l.Recurs && len(l.cases) > 0 })
}
