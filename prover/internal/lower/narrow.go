package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxNarrowedSize = 400
	// maxStoredSize bounds the memory of the tree, in term nodes.
	maxStoredSize       = 1_000_000
	maxFamilyWork       = 300_000
	maxComparedSiblings = 16
	nodeOverhead        = 4
)

// node says that origin rewrites to a term that contains focus.
type node struct {
	// step is nil at a root of the tree, where origin and focus are a left side.
	step *narrowingStep
	// at is where focus lies in the result of the step.
	at            []int
	origin, focus *trs.Term
	variables     int
	depth         int
	// laps counts the loops on the path. Going round a loop again seldom finds anything new.
	laps int
	promise
	// strict says that a strict rule is on the path, and fromStart that origin is a start term.
	strict, fromStart bool
	// copyTag tells apart equal nodes that may run side by side.
	copyTag int
}

// nodeKey is equal for nodes of which one is enough.
type nodeKey struct {
	terms   uint64
	strict  bool
	copyTag int
	// twin admits a second such node, if it can run beside the first: together they may double a loop.
	twin bool
}

// narrowingStep applies rule at a position of the focus of from.
type narrowingStep struct {
	from     *node
	rule     *trs.Rule
	position []int
	// loops is the first loops below each of the step's nodes.
	loops []branch
}

// narrower explores narrowing sequences from left sides, small ones first.
type narrower struct {
	*search
	queue    priorityQueue[*node]
	seen     map[nodeKey]*node
	stored   int
	meetings meetings
	hasFresh bool
	// suggested counts the families for each root symbol.
	suggested map[*trs.Symbol]int
	// familyFloor is the remaining work at which to stop if loops can do no more than suggest families.
	familyFloor int
}

func (s *search) findLoops() {
	n := &narrower{search: s, seen: map[nodeKey]*node{}, hasFresh: !s.problem.WellFormed(), meetings: newMeetings()}
	s.findEchoes()
	n.suggested = map[*trs.Symbol]int{}
	n.familyFloor = s.workLeft() - min(s.workLeft()/8, maxFamilyWork)
	for _, r := range s.problem.All {
		root := &node{origin: r.Left, focus: r.Left, variables: len(r.Names), fromStart: s.isStart(r.Left)}
		if !n.goOn() {
			return
		}
		n.narrow(root, nil, r)
	}
	n.plantRights()
	for next, found := n.queue.pop(); found && n.goOn(); next, found = n.queue.pop() {
		n.expand(next)
	}
}

// plantRights also narrows from the calls in right sides that have calls in their arguments. Under full rewriting a
// loop may keep these unevaluated, and choose among their results anew in each lap.
func (n *narrower) plantRights() {
	for _, r := range n.problem.All {
		for t := range r.Right.Subterms {
			if !n.problem.FullRewriting() || !n.goOn() {
				return
			}
			if n.problem.IsDefined(t.Sym) && slices.ContainsFunc(t.Args, n.hasCall) {
				root := &node{origin: t, focus: t, variables: len(r.Names), fromStart: n.isStart(t), laps: 1}
				n.enqueue(root, 2*t.Size())
			}
		}
	}
}

func (n *narrower) goOn() bool {
	wanted := n.atMost == infinite || n.bestDegree == 0 || n.workLeft() > n.familyFloor
	return wanted && n.spend(1)
}

func (n *narrower) expand(from *node) {
	walk(from.focus, nil, func(sub *trs.Term, position []int) bool {
		if e := n.echoes[sub.Sym]; e != nil && len(position) > 0 && !n.hasCall(sub.Args[0]) && !sub.Any(isOpaque) {
			n.narrow(from, position, e.shortcut)
		}
		for _, r := range n.rulesAt(sub, from.focus) {
			if !n.spend(1) {
				return false
			}
			if !trs.Clash(sub, r.Left) {
				n.narrow(from, position, r)
			}
		}
		return true
	})
}

// rulesAt lists the rules to narrow a subterm with. If a start term may hold any redex, the copies of a variable can be
// rewritten in different ways, as in vote(yes, no, x) -> vote(x, x, x) with a call that gives yes or no.
func (n *narrower) rulesAt(sub, focus *trs.Term) trs.Rules {
	if sub.IsVar() && !n.problem.Runtime && n.problem.FullRewriting() && occurrences(sub.Var, focus) > 1 {
		return n.problem.All
	}
	return n.problem.RulesFor(sub.Sym)
}

func (n *narrower) narrow(from *node, position []int, r *trs.Rule) {
	n.charge(moveWork)
	unifier := make(trs.Subst, from.variables+len(r.Names))
	reduct := n.contract(&unifier, from.focus.At(position), r, from.variables)
	if reduct == nil {
		return
	}
	room := n.roomFor(maxNarrowedSize)
	origin := resolveWithin(unifier, from.origin, &room)
	result := resolveWithin(unifier, from.focus.Replace(position, reduct), &room)
	if !n.spend(2*(n.roomFor(maxNarrowedSize)-room)) || room < 0 || origin.Any(isOpaque) ||
		!n.problem.ArgsNormal(origin) {
		return
	}
	next := node{
		step:      &narrowingStep{from: from, rule: r, position: slices.Clone(position)},
		origin:    origin,
		variables: len(unifier),
		depth:     from.depth + 1,
		laps:      from.laps,
		strict:    from.strict || n.problem.Strict.Has(r),
		fromStart: from.fromStart && n.isStart(origin),
		copyTag:   from.copyTag,
	}
	next.promise = n.promiseOf(&next, reduct)
	var siblings []*node
	walk(result, nil, func(sub *trs.Term, at []int) bool {
		// Under full rewriting a fresh variable may become any call.
		mayBeCall := n.hasFresh && n.problem.FullRewriting() && sub.IsVar() && occurrences(sub.Var, origin) == 0
		if n.problem.IsDefined(sub.Sym) || mayBeCall {
			child := next
			child.focus, child.at = sub, slices.Clone(at)
			siblings = append(siblings, &child)
		}
		// Below the root, the subterms of the result are reached from the node that has the redex as focus.
		return len(position) == 0
	})
	tagCopies(siblings)
	for _, child := range siblings {
		n.visit(child)
	}
}

func tagCopies(siblings []*node) {
	siblings = siblings[:min(len(siblings), maxComparedSiblings)]
	for i, a := range siblings {
		for _, b := range siblings[i+1:] {
			if a.copyTag == 0 && a.focus.Equal(b.focus) {
				a.copyTag, b.copyTag = 1, 2
			}
		}
	}
}

func (n *narrower) visit(v *node) {
	size := v.origin.Size() + v.focus.Size()
	if !n.spend(2*size + moveWork) {
		return
	}
	n.tryLoop(v)
	key := nodeKey{terms: fingerprint(v.origin, v.focus), strict: v.strict, copyTag: v.copyTag}
	if first := n.seen[key]; first != nil {
		key.twin = true
		if n.seen[key] != nil || !sideBySide(first, v) {
			return
		}
	}
	n.stored += size + nodeOverhead
	if n.stored > maxStoredSize {
		return
	}
	n.seen[key] = v
	n.arrive(v)
	n.enqueue(v, size)
}

// sideBySide reports whether the paths of a and b part at two parallel subterms of one result.
func sideBySide(a, b *node) bool {
	for a.step != b.step {
		if a.depth < b.depth {
			a, b = b, a
		}
		a = a.step.from
	}
	shared := min(len(a.at), len(b.at))
	return !slices.Equal(a.at[:shared], b.at[:shared])
}
