package cost

import (
	"slices"

	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// mayStall reports whether the facts allow the recursion to pay, and come back with all measures as they were. No
// formula of any growth then exists in these measures, and finding that out rung by rung would be slow.
func (p *plan) mayStall() bool {
	stalls := make(digraph.Graph, len(p.templates))
	var paying [][2]int
	for from, t := range p.templates {
		for _, l := range t.leaves {
			for _, c := range l.recursiveCalls() {
				if t.frame.scope.known != nil || len(l.cases) == 0 || !l.settled || !p.mayRepeat(l, c) {
					continue
				}
				to := slices.Index(p.templates, c.callee)
				if stalls[from] = append(stalls[from], to); l.Paid.Sign() > 0 {
					paying = appendNew(paying, [2]int{from, to})
				}
			}
		}
	}
	return slices.ContainsFunc(paying, func(edge [2]int) bool { return stalls.Reach([]int{edge[1]})[edge[0]] })
}

// mayRepeat reports whether c is a recursive call whose measures may be those of its caller. It leaves out one that
// takes the result of another contract, which may say more than the facts do.
func (p *plan) mayRepeat(l *leaf, c *call) bool {
	for _, earlier := range l.calls {
		if earlier != c && earlier.callee != nil && c.takesResultOf(earlier) {
			return false
		}
	}
	var equalities []poly.Polynomial
	for _, t := range p.signedInputs(l.template.frame) {
		change := l.at.Of(t.value).Minus(c.at.Of(t.value))
		if len(p.table.OuterMaxima(change)) > 0 {
			return false
		}
		equalities = append(equalities, change, poly.Polynomial{}.Minus(change))
	}
	return l.situation.Allows(equalities)
}

// doubles reports whether a leaf makes two recursive calls that are smaller only by constants, as in Fibonacci's
// recursion. No polynomial bounds that.
func (p *plan) doubles() bool {
	return p.question.kind == ofCost && slices.ContainsFunc(p.root.leaves, func(l *leaf) bool {
		large := slices.DeleteFunc(l.recursiveCalls(), func(c *call) bool {
			shrinks := func(t term) bool { return !algebra.IsConstant(l.at.Of(t.value).Minus(c.at.Of(t.value))) }
			return c.callee.frame != p.root.frame || slices.ContainsFunc(p.signedInputs(p.root.frame), shrinks)
		})
		return len(l.cases) > 0 && len(large) > 1 && (l.Paid.Sign() > 0 || len(p.root.frame.inputs) > 0)
	})
}
