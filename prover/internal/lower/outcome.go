package lower

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxOutcomes = 5

// outcome is one way in which a pattern evaluates.
type outcome struct {
	term *trs.Term
	// normal says that term is surely normal.
	normal bool
	trail  *trail
	// The gain is estimated by the uses of the hypothesis, the highest degree of another lemma, and the steps.
	recursions, degree, steps int
}

// trail is a list of moves that outcomes can share: a single move, or first and then second.
type trail struct {
	move          *move
	first, second *trail
	// below is the argument in which second takes place, or here.
	below int
}

const here = -1

// then continues o by the moves of next, at its root or in one argument.
func (o outcome) then(below int, next outcome) outcome {
	if next.trail != nil && (o.trail != nil || below != here) {
		next.trail = &trail{first: o.trail, second: next.trail, below: below}
	} else if o.trail != nil {
		next.trail = o.trail
	}
	next.recursions += o.recursions
	next.degree = max(o.degree, next.degree)
	next.steps += o.steps
	return next
}

func (o outcome) moves() []move { return o.trail.appendTo(nil, nil) }

func (t *trail) appendTo(moves []move, position []int) []move {
	switch {
	case t == nil:
		return moves
	case t.move != nil:
		m := *t.move
		m.position = slices.Concat(position, m.position)
		return append(moves, m)
	}
	moves = t.first.appendTo(moves, position)
	if t.below != here {
		position = append(position, t.below)
	}
	return t.second.appendTo(moves, position)
}

// compareGain puts the outcomes first that promise the highest cost.
func compareGain(a, b outcome) int {
	return cmp.Or(
		cmp.Compare(min(b.recursions, 2), min(a.recursions, 2)),
		cmp.Compare(b.degree, a.degree),
		cmp.Compare(b.steps, a.steps),
	)
}

// prune keeps the best way to each term, for the first term and the best few others.
func prune(outcomes []outcome) []outcome {
	if len(outcomes) < 2 {
		return outcomes
	}
	kept := append(make([]outcome, 0, maxOutcomes), outcomes[0])
	slices.SortStableFunc(outcomes, compareGain)
	for _, o := range outcomes {
		switch i := slices.IndexFunc(kept, func(other outcome) bool { return sameUpToResults(o.term, other.term) }); {
		case i < 0 && len(kept) < maxOutcomes:
			kept = append(kept, o)
		case i == 0 && compareGain(o, kept[0]) < 0:
			kept[0] = o
		}
	}
	return kept
}

func sameUpToResults(a, b *trs.Term) bool {
	return a == b || a.Sym == b.Sym && (a.Var == b.Var || min(a.Var, b.Var) >= firstResult) &&
		slices.EqualFunc(a.Args, b.Args, sameUpToResults)
}

// echoes reports whether a call has only given back what it was given. Such a result is cheap, but it keeps all
// the work in the arguments for later.
func echoes(call, result *trs.Term) bool {
	return len(call.Args) == 1 && call.Args[0].Equal(result) ||
		slices.EqualFunc(call.Args, result.Args, (*trs.Term).Equal)
}

// moveToFront swaps the first item that passes the test with the first of all.
func moveToFront[T any](items []T, test func(T) bool) {
	if i := slices.IndexFunc(items, test); i > 0 {
		items[0], items[i] = items[i], items[0]
	}
}
