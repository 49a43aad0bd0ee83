package lower

// This file says in which order narrowing goes on. A node with a lower priority comes first, and each of its symbols
// counts 1.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	depthPriority    = 3
	lapPriority      = 8
	foreignPriority  = 6
	indirectPriority = 4
	copyingPriority  = 6
	needlessPriority = 12
)

// promise is what the steps of a path add to its priority.
type promise struct {
	detours int
	// copied says that the path has been favoured for a rule that copies, which happens once.
	copied bool
}

func (n *narrower) enqueue(v *node, size int) {
	if v.step != nil && (v.repeatsCall() || n.echoes[v.focus.Sym] != nil && isFlat(v.focus) && v.laps > 0) {
		v.detours += needlessPriority
	}
	priority := depthPriority*v.depth + lapPriority*v.laps + v.detours + size
	if !v.fromStart {
		priority += foreignPriority + v.depth
	}
	n.queue.push(v, max(priority, 0))
}

// promiseOf rates the last step of a path, which has put the reduct in the place of its redex.
func (n *narrower) promiseOf(v *node, reduct *trs.Term) promise {
	from, r := v.step.from, v.step.rule
	p := from.promise
	if isShortcut(r) {
		// It only keeps what would be lost.
		p.detours -= depthPriority
		return p
	}
	if v.mirrors() {
		// The two count as one step without a detour, or the other orders of such steps would hide this one.
		p.detours = from.step.from.detours - depthPriority
		return p
	}
	// An endless loop of words may wander far from the root.
	if n.widest > 1 || n.bestDegree < exponential {
		p.detours += n.detour(from.focus, v.step.position, reduct)
	}
	if len(n.echoes) == 0 {
		return p
	}
	// Behind an echo two calls are many steps apart, most of which ask nothing of the origin.
	if v.origin.Size() == from.origin.Size() {
		p.detours -= depthPriority - 1
	}
	if !p.copied && r.Duplicating() {
		p.detours, p.copied = p.detours-copyingPriority, true
	}
	// Their loops pass through the echo, and need not be found from elsewhere too.
	if from.step == nil && n.echoes[from.origin.Sym] == nil {
		p.detours += needlessPriority
	}
	return p
}

// mirrors reports whether the last step does in one argument what the step before it has done in an earlier one, as
// the recursion of an equality test needs.
func (v *node) mirrors() bool {
	last, before := v.step, v.step.from.step
	return before != nil && last.rule == before.rule && len(last.position) > 0 && len(before.position) > 0 &&
		before.position[0] < last.position[0] && slices.Equal(before.position[1:], last.position[1:])
}

// detour rates a step below the root. It is worth most if the call above it has a rule that waits for its result, and
// more so if that rule may copy a call.
func (n *narrower) detour(focus *trs.Term, position []int, reduct *trs.Term) int {
	above := len(position) - 1
	for above >= 0 && !n.problem.IsDefined(focus.At(position[:above]).Sym) {
		above--
	}
	if above < 0 {
		return 0
	}
	lost := needlessPriority
	for _, waiting := range n.problem.RulesFor(focus.At(position[:above]).Sym) {
		n.charge(1)
		switch wanted := subpattern(waiting.Left, position[above:]); {
		case wanted == nil || wanted.IsVar():
		case reduct.Sym == wanted.Sym && n.problem.FullRewriting() && waiting.Duplicating():
			return -copyingPriority
		case reduct.IsVar() || reduct.Sym == wanted.Sym:
			lost = 0
		case n.problem.IsDefined(reduct.Sym):
			lost = min(lost, indirectPriority)
		}
	}
	return lost
}

// repeatsCall reports whether the focus has only variables for arguments, as an earlier call of its function had.
// All that follows from it could have followed from that one.
func (v *node) repeatsCall() bool {
	if !isFlat(v.focus) {
		return false
	}
	for before := v.step.from; before.step != nil; before = before.step.from {
		if before.focus.Sym == v.focus.Sym && isFlat(before.focus) {
			return true
		}
	}
	return false
}
