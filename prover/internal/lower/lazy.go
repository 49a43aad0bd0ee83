package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxLazyMoves = 60

// lazy continues a derivation under full rewriting. It evaluates a call that holds a tower only when a rule waits for
// its result, so the rules copy towers as they are. Other calls are left to the prover.
type lazy struct {
	*derivation
	prover *prover
	open   opener
	// nextCounter is the first unused name.
	nextCounter counter
	movesLeft   int
}

// opener rewrites the tower at the position to a term that begins with a constructor.
type opener func(z *lazy, position []int) bool

// isTower reports whether t is a power whose context has calls.
func (s *search) isTower(t *trs.Term) bool { return isPower(t) && s.hasCall(t.Args[0]) }

func (z *lazy) isPending(t *trs.Term) bool { return z.isTower(t) || z.problem.IsDefined(t.Sym) }

func (z *lazy) branch() *lazy {
	other := *z
	other.derivation = z.fork()
	return &other
}

func (z *lazy) goOn() bool {
	z.movesLeft--
	return z.movesLeft >= 0 && z.prover.goOn()
}

// towersBelow lists the positions of the towers at a position or below it.
func (z *lazy) towersBelow(position []int) [][]int {
	var found [][]int
	walk(z.term.At(position), slices.Clone(position), func(t *trs.Term, at []int) bool {
		z.charge(1)
		if z.isTower(t) {
			found = append(found, slices.Clone(at))
		}
		return true
	})
	return found
}

// step rewrites the call at the position, once its arguments have been exposed as far as a rule needs them. It gives
// up if that leaves no tower in them.
func (z *lazy) step(position []int) bool {
	for z.goOn() && z.towersBelow(position) != nil {
		call := z.term.At(position)
		var awaited []int
		for _, r := range z.problem.RulesFor(call.Sym) {
			z.charge(matchWork)
			if trs.Matches(r.Left, call) && (r.LeftLinear() || isDefinite(call)) {
				return z.rewrite(position, r, nil)
			}
			if awaited == nil {
				awaited = z.awaitedBy(r.Left, call)
			}
		}
		if awaited == nil || !z.expose(slices.Concat(position, awaited)) {
			return false
		}
	}
	return false
}

// awaitedBy is the first position at which a left side waits for a result. It is nil if no results make it match.
func (z *lazy) awaitedBy(left, call *trs.Term) (awaited []int) {
	mayMatch := walk(left, nil, func(wanted *trs.Term, at []int) bool {
		t := call
		for _, i := range at {
			if t != call && z.isPending(t) {
				return true
			}
			t = t.Args[i]
		}
		if wanted.IsVar() || wanted.Sym == t.Sym {
			return true
		}
		if awaited == nil {
			awaited = slices.Clone(at)
		}
		return z.isPending(t)
	})
	if !mayMatch {
		return nil
	}
	return awaited
}

// expose evaluates until the term at the position begins with no call.
func (z *lazy) expose(position []int) bool {
	for t := z.term.At(position); z.isPending(t); t = z.term.At(position) {
		switch {
		case isPower(t):
			if !z.goOn() || !z.open(z, position) {
				return false
			}
		case !z.step(position):
			return z.towersBelow(position) == nil && z.evaluateEagerly(position)
		}
	}
	return true
}

// evaluate leaves no call at the position or below it.
func (z *lazy) evaluate(position []int) bool {
	if !z.expose(position) {
		return false
	}
	t := z.term.At(position)
	for i, arg := range t.Args {
		if z.hasCall(arg) && (isPower(t) || !z.evaluate(append(slices.Clip(position), i))) {
			return false
		}
	}
	return true
}

// evaluateEagerly has the prover find the value of a call.
func (z *lazy) evaluateEagerly(position []int) bool {
	isValue := func(t *trs.Term) bool { return !z.hasCall(t) }
	result, moves, found := z.prover.findResult(z.term.At(position), position, &z.nextCounter, isValue)
	if found {
		z.term, z.moves = z.term.Replace(position, result), append(z.moves, moves...)
	}
	return found
}

// reachCall rewrites at the root, and follows the calls that hold a tower until it meets the function of the root
// again. It returns the position of that call.
func (z *lazy) reachCall() (position []int, found bool) {
	f := z.term.Sym
	for z.step(position) {
		lost := walk(z.term.At(position), slices.Clone(position), func(t *trs.Term, at []int) bool {
			if !z.problem.IsDefined(t.Sym) || !z.prover.calls.calleesOf(t.Sym)[f] || z.towersBelow(at) == nil {
				return true
			}
			position = slices.Clone(at)
			return false
		})
		if lost || z.term.At(position).Sym == f {
			return position, !lost
		}
	}
	return nil, false
}

// shapeLike evaluates the arguments at the position as far as the frame has symbols for them.
func (z *lazy) shapeLike(frame *trs.Term, position []int) bool {
	for i, arg := range frame.Args {
		at := append(slices.Clip(position), i)
		switch {
		case arg == hole, arg.IsVar():
		case !hasHole(arg):
			if !z.evaluate(at) {
				return false
			}
		case !z.expose(at) || z.term.At(at).Sym != arg.Sym || !z.shapeLike(arg, at):
			return false
		}
	}
	return true
}

// evaluateBeside evaluates what branches off the way from a position down to another.
func (z *lazy) evaluateBeside(from, to []int) bool {
	for depth := len(from); depth < len(to); depth++ {
		for i := range z.term.At(to[:depth]).Args {
			if i != to[depth] && !z.evaluate(append(slices.Clone(to[:depth]), i)) {
				return false
			}
		}
	}
	return true
}
