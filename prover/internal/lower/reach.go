package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxArrivalsPerSymbol = 200
	maxWaitingPerSymbol  = 20
)

// meetings brings together, by root symbol, the loops that do not begin at a start term and the terms that
// start terms reach. With fresh variables any loop may gain from being reached.
type meetings struct {
	waiting  map[*trs.Symbol][]*lemma
	arrivals map[*trs.Symbol][]*node
}

func newMeetings() meetings {
	return meetings{waiting: map[*trs.Symbol][]*lemma{}, arrivals: map[*trs.Symbol][]*node{}}
}

func (n *narrower) await(l *lemma) {
	f := l.left.Sym
	known := n.meetings.waiting[f]
	rivals := 0
	for _, other := range known {
		if strength(other) >= strength(l) {
			rivals++
			if rivals >= maxWaitingPerSymbol || other.left.Equal(l.left) {
				return
			}
		}
	}
	n.meetings.waiting[f] = append(known, l)
	for _, v := range n.meetings.arrivals[f] {
		n.connect(v, l)
	}
}

// strength ranks a loop that never ends with the exponential ones.
func strength(l *lemma) int {
	if l.degree == 1 && l.left.Any(isPower) {
		return 1
	}
	return 2
}

func (n *narrower) arrive(v *node) {
	if !v.fromStart || !n.hasFresh && n.isStart(v.focus) {
		return
	}
	f := v.focus.Sym
	if len(n.meetings.arrivals[f]) < maxArrivalsPerSymbol {
		n.meetings.arrivals[f] = append(n.meetings.arrivals[f], v)
	}
	for _, l := range n.meetings.waiting[f] {
		n.connect(v, l)
	}
}

// connect tries to reach the lemma's left side from a start term along the path of v.
func (n *narrower) connect(v *node, l *lemma) {
	if !n.spend(2) || n.bestDegree > 0 && !n.hasFresh && strength(l) == 1 || trs.Clash(v.focus, l.left) {
		return
	}
	p := n.newPlan(v.path(nil, nil))
	if p == nil || !p.unifier.Unify(p.calls[0], l.left.Shift(p.variables)) {
		return
	}
	origin, parameters := p.resolve(p.origin), variableBound(l.left)
	blanks := &instance{terms: slices.Repeat(trs.Subst{blank}, p.variables+parameters)}
	start := blanks.apply(origin)
	if !n.isStart(start) {
		return
	}
	// Matching cannot find the variables of contexts.
	known := make(trs.Subst, parameters)
	for t := range l.left.Subterms {
		for parameter := range known {
			if isPower(t) && occurrences(parameter, t.Args[0]) > 0 {
				known[parameter] = blanks.apply(p.resolve(trs.Var(p.variables + parameter)))
			}
		}
	}
	d := n.derive(start, &instance{})
	if p.follow(d, blanks.apply, func(position []int) bool { return d.use(position, l, known) }) {
		earned, _ := n.account(d.moves, nil)
		n.offer(start, d.moves, earned)
	}
}
