package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxFamiliesPerSymbol = 5
	maxLoopsPerBranch    = 6
)

// branch is a loop, and the node of a narrowing step through which its path leads.
type branch struct {
	through, loop *node
}

// tryLoop looks whether the focus of v is a recursive call of its origin.
func (n *narrower) tryLoop(v *node) {
	if !v.strict || trs.Clash(v.origin, v.focus) {
		return
	}
	pumps := n.findPumps(&plan{origin: v.origin, calls: []*trs.Term{v.focus}, room: n.roomFor(maxNarrowedSize)})
	if pumps == nil {
		return
	}
	endless := len(pumps.pumps) == 0
	v.laps++
	suggests := v.laps == 1 && v.fromStart && n.suggested[v.origin.Sym] < maxFamiliesPerSymbol
	if endless || n.hasFresh || n.bestDegree == 0 || suggests {
		l := n.followLoop(v.path(nil, nil))
		if suggests {
			n.suggested[v.origin.Sym]++
		}
		if l != nil && suggests && n.isStart(l.left) && !slices.ContainsFunc(n.families, l.left.Equal) {
			n.families = append(n.families, l.left)
		}
	}
	if !endless && n.atMost == infinite && n.bestDegree < exponential {
		n.pairWithDropped(v)
		n.pairUp(v)
	}
}

// pairUp combines a loop with the known ones that share some first steps with it and then go to another call.
func (n *narrower) pairUp(loop *node) {
	for through := loop; through.step != nil; through = through.step.from {
		mine, known := branch{through, loop}, 0
		for _, other := range through.step.loops {
			if !n.spend(1) {
				return
			}
			if other.through == through {
				known++
			} else {
				n.followLoop(forkedPath(mine, other))
			}
		}
		if known >= maxLoopsPerBranch {
			return
		}
		through.step.loops = append(through.step.loops, mine)
	}
}

// forkedPath runs the deeper branch first, since it may lie inside the other. The other may then have the same steps.
func forkedPath(a, b branch) []action {
	if len(a.through.at) < len(b.through.at) {
		a, b = b, a
	}
	toFork := b.through.path(nil, nil)
	first, second := a.loop.path(nil, nil), b.loop.path(b.through, toFork[len(toFork)-1].position)
	for _, made := range first[len(toFork)-1:] {
		same := func(other action) bool { return other.rule == made.rule && slices.Equal(other.position, made.position) }
		if i := slices.IndexFunc(second, same); i >= 0 && made.rule != nil && !movesPlace(second[:i], made.position) {
			second = slices.Delete(second, i, i+1)
		}
	}
	return append(first, second...)
}

// movesPlace reports whether one of the actions is made at the position or above it.
func movesPlace(actions []action, position []int) bool {
	return slices.ContainsFunc(actions, func(a action) bool {
		return len(a.position) <= len(position) && slices.Equal(a.position, position[:len(a.position)])
	})
}

// followLoop proves a loop, and lets it wait for the start terms that reach it.
func (n *narrower) followLoop(actions []action) *lemma {
	l := n.proveLoop(actions)
	if l != nil && (!n.isStart(l.left) || n.hasFresh) {
		n.await(l)
	}
	return l
}

// proveLoop offers the lemma for a list of actions, or returns nil.
func (s *search) proveLoop(actions []action) *lemma {
	p := s.newPlan(actions)
	if p == nil {
		return nil
	}
	pumps := s.findPumps(p)
	if pumps == nil {
		return nil
	}
	var l *lemma
	if e := s.echoIn(actions); e != nil {
		l = s.loopLemma(p, pumps, pumps.changes, e.constant)
	} else if l = s.loopLemma(p, pumps, func(int) bool { return true }, blank); l == nil && !s.problem.FullRewriting() {
		// Fewer terms are reducible when the variables that the loop leaves alone are blanks.
		l = s.loopLemma(p, pumps, pumps.changes, blank)
	}
	if l != nil {
		s.offerLemma(l)
	}
	return l
}

// loopLemma replays a plan as the step of an induction. Variables that are not general become the filler.
func (s *search) loopLemma(p *plan, pumps *pumping, general func(variable int) bool, filler *trs.Term) *lemma {
	origin := p.resolve(p.origin)
	powers, renamed := pumps.powers(), renumbering(origin, p.variables, general, filler)
	pattern := func(t *trs.Term) *trs.Term { return renamed.apply(powers.apply(t)) }
	l := &lemma{left: pattern(origin)}
	d := s.deriveStep(l)
	inStep := func(t *trs.Term) *trs.Term { return atSuccessor.apply(pattern(t)) }
	if !p.follow(d, inStep, func(position []int) bool { return d.use(position, l, nil) }) {
		return nil
	}
	d.conclude()
	if l.degree == noDegree {
		return nil
	}
	return l
}
