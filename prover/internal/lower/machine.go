package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxTailCalls     = 40
	maxPhases        = 12
	maxMachineStates = 200
	maxStride        = 4
)

// machine searches the calls that follow each other by tail calls alone, as when f(x, y) moves symbols between two
// stacks. Where its rules overlap, the slow way may pass by a hypothesis that fits, or leave a loop before its
// end. A [run] does neither.
type machine struct {
	*search
	// rules has the tail calls, and phases the lemmas that run one of their loops to its last call.
	rules  map[*trs.Symbol][]*trs.Rule
	phases []*lemma
}

// runMachine takes each loop of tail calls, and each two of them together, for the left side of an outer loop.
func (s *search) runMachine() {
	m := &machine{search: s, rules: map[*trs.Symbol][]*trs.Rule{}}
	m.findPhases()
	for _, phase := range m.phases {
		m.proveReturns(phase.left)
		for stride := 1; stride <= maxStride; stride++ {
			m.proveLaps(atCount(stride, 0).apply(phase.left))
		}
	}
	for _, outer := range m.phases {
		for _, inner := range m.phases {
			if left := together(outer.left, inner.left); left != nil && m.bestDegree < exponential {
				m.proveLaps(left)
			}
		}
	}
}

// together is a common instance of two left sides in which the second has a counter of its own, or nil.
func together(outer, inner *trs.Term) *trs.Term {
	renamed := &instance{}
	renamed.counts[inductionCounter] = (inductionCounter + 1).sum()
	var unifier trs.Subst
	if !unifier.Unify(outer, renamed.apply(inner).Shift(variableBound(outer))) {
		return nil
	}
	both := unifier.Resolve(outer)
	return renumbering(both, variableBound(both), func(int) bool { return true }, blank).apply(both)
}

// findPhases looks for laps of one or two steps, if some tail calls overlap.
func (m *machine) findPhases() {
	tailCalls := m.problem.All.Filter(func(r *trs.Rule) bool {
		return m.spend(r.Right.Size()) && m.problem.IsDefined(r.Right.Sym) &&
			!slices.ContainsFunc(r.Right.Args, m.hasCall)
	})
	if len(tailCalls) > maxTailCalls {
		return
	}
	overlapping := false
	for _, r := range tailCalls {
		overlaps := func(other *trs.Rule) bool { return !trs.Clash(r.Left, other.Left) }
		overlapping = overlapping || slices.ContainsFunc(m.rules[r.Left.Sym], overlaps)
		m.rules[r.Left.Sym] = append(m.rules[r.Left.Sym], r)
	}
	if !overlapping {
		return
	}
	for _, r := range tailCalls {
		m.addPhase(r)
	}
	for _, r := range tailCalls {
		for _, next := range m.rules[r.Right.Sym] {
			if next != r && feeds(r, next) {
				m.addPhase(r, next)
			}
		}
	}
}

// feeds reports whether the second rule looks at a symbol that the first has made, or leads to another function.
// Otherwise a lap of both only takes turns between two loops.
func feeds(first, second *trs.Rule) bool {
	for i, arg := range first.Right.Args {
		if !arg.IsVar() && !second.Left.Args[i].IsVar() {
			return true
		}
	}
	return first.Left.Sym != first.Right.Sym
}

func (m *machine) addPhase(lap ...*trs.Rule) {
	if len(m.phases) == maxPhases || lap[0].Left.Sym != lap[len(lap)-1].Right.Sym {
		return
	}
	var actions []action
	for _, r := range lap {
		actions = append(actions, action{rule: r})
	}
	if loop := m.proveLoop(append(actions, action{})); loop != nil && loop.left.Any(isPower) {
		if l := m.accelerate(loop); l != nil {
			m.phases = append(m.phases, l)
		}
	}
}

// proveLaps tries each way from the left side for n + 1 to the one for n.
func (m *machine) proveLaps(left *trs.Term) {
	loop := &lemma{left: left}
	m.explore(m.deriveStep(loop), m.phases, func(d *derivation) bool {
		if d = d.fork(); len(d.moves) > 0 && hasPowersOf(left, d.term) && d.use(nil, loop, nil) {
			l := &lemma{left: left, step: d.moves}
			l.step[len(l.step)-1].lemma = l
			m.findCost(l)
			m.offerLemma(l)
		}
		return true
	})
}

// proveReturns guesses the call at which the left side stops, and looks for a step that gets there by using the
// hypothesis twice.
func (m *machine) proveReturns(left *trs.Term) {
	var stops []*trs.Term
	for n := range samples {
		var last *trs.Term
		m.explore(m.derive(left, atCount(0, n)), nil, func(d *derivation) bool {
			last = d.term
			return true
		})
		if last == nil {
			return
		}
		stops = append(stops, last)
	}
	for _, right := range m.periodicGuesses(stops) {
		if right.Any(isOpaque) || right.Any(isOpen) {
			continue
		}
		l := &lemma{left: left, right: right}
		m.explore(m.deriveStep(l), []*lemma{l}, func(d *derivation) bool {
			if _, uses := m.account(d.moves, l); len(uses) < 2 || d.fork().concludeWithBase() == nil {
				return true
			}
			m.offerLemma(l)
			return false
		})
	}
}

// explore visits the continuations of a derivation, the shortest first, until visit returns false.
func (m *machine) explore(start *derivation, lemmas []*lemma, visit func(*derivation) bool) {
	queue, seen := []*derivation{start}, map[uint64]bool{fingerprint(start.term): true}
	keep := func(next *derivation) {
		// A way through a loop costs more than another way to the same call.
		key := fingerprint(next.term)
		if slices.ContainsFunc(next.moves, func(made move) bool { return made.kind == applying }) {
			key++
		}
		if !seen[key] && len(seen) < maxMachineStates {
			seen[key], queue = true, append(queue, next)
		}
	}
	for ; len(queue) > 0 && m.spend(moveWork) && visit(queue[0]); queue = queue[1:] {
		from := queue[0]
		for _, r := range m.rules[from.term.Sym] {
			if next := from.fork(); m.spend(2) && next.rewrite(nil, r, nil) {
				keep(next)
			}
		}
		for _, l := range lemmas {
			if next := from.fork(); hasPowersOf(l.left, from.term) && next.use(nil, l, nil) {
				keep(next)
			}
		}
	}
}

// hasPowersOf reports whether t has the symbols of left, and a power somewhere in the place of each of its powers. A
// constant number of laps is left to the rules.
func hasPowersOf(left, t *trs.Term) bool {
	if isPower(left) {
		return t.Any(func(sub *trs.Term) bool { return isPower(sub) && sub.Args[0].Size() == left.Args[0].Size() })
	}
	return left.IsVar() || left.Sym == t.Sym && slices.EqualFunc(left.Args, t.Args, hasPowersOf)
}
