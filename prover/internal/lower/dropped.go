package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxDroppedCalls is how many dropped calls are tried with one loop.
const maxDroppedCalls = 3

// pairWithDropped combines a loop with the calls that its own path has passed by. From first(cons(f(x), y)) the path
// goes on with y, but it may run f(x) before.
func (n *narrower) pairWithDropped(loop *node) {
	tried := 0
	for v := loop; v.step != nil; v = v.step.from {
		for _, position := range n.droppedCalls(v.step, loop.origin.Sym) {
			if tried++; tried > maxDroppedCalls {
				return
			}
			toStep := v.step.from.path(nil, nil)
			last := len(toStep) - 1
			call := action{position: slices.Concat(toStep[last].position, position)}
			n.followLoop(slices.Insert(loop.path(nil, nil), last, call))
		}
	}
}

// droppedCalls lists the positions, in the focus before the step, of the calls of f that the step loses: the rule
// erases them, or the strategy has them evaluated first.
func (n *narrower) droppedCalls(step *narrowingStep, f *trs.Symbol) [][]int {
	var positions [][]int
	redex := step.from.focus.At(step.position)
	walk(step.rule.Left, nil, func(t *trs.Term, at []int) bool {
		n.charge(1)
		value := subpattern(redex, at)
		if !t.IsVar() || value == nil || n.problem.FullRewriting() && occurrences(t.Var, step.rule.Right) > 0 {
			return true
		}
		return walk(value, slices.Concat(step.position, at), func(sub *trs.Term, position []int) bool {
			if sub.Sym == f {
				positions = append(positions, slices.Clone(position))
			}
			return true
		})
	})
	return positions
}
