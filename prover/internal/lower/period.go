package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxPeriodDepth = 8
	maxLeadDepth   = 8
	// maxGuardDepth is how much is kept of what follows the copies. That tells which redexes they cannot be part of.
	maxGuardDepth = 3
)

// repetition is a context of which each result has more copies than the one before, at the same position.
type repetition struct {
	position []int
	context  *trs.Term
	lengths  []*sum
	// rests is what follows the copies in each result.
	rests []*trs.Term
	// added is how many symbols the copies add from the first result to the last.
	added int
}

// periodicGuesses lists right sides that only keep the first repetition in the results for 0, 1 and 2. So b(*),
// b(b(a(*))) and b(b(b(b(a(a(*)))))) give b^(2^n+?)(?), whatever follows the copies of b.
func (s *search) periodicGuesses(results []*trs.Term) []*trs.Term {
	best := s.findRepetition(results, nil)
	if best == nil {
		return nil
	}
	lead := commonTop(results, maxLeadDepth+1)
	var guesses []*trs.Term
	for _, length := range []*sum{doublingLength(best.lengths), growingLength(best.lengths)} {
		if length == nil {
			continue
		}
		for _, copies := range []*trs.Term{
			repeat(length.closed(), best.context, wildcard),
			repeat(length, best.context, commonTop(best.rests, maxGuardDepth)),
			repeat(length, best.context, commonTop(best.rests[1:], maxGuardDepth)),
		} {
			guesses = append(guesses, lead.Replace(best.position, copies))
		}
	}
	return guesses
}

// findRepetition looks at and below a position, above which the results agree. It returns nil if nothing grows.
func (s *search) findRepetition(results []*trs.Term, position []int) (best *repetition) {
	keep := func(r *repetition) {
		if r != nil && (best == nil || r.added > best.added) {
			best = r
		}
	}
	last := results[len(results)-1]
	for _, context := range s.topContexts(last) {
		keep(s.repetitionOf(context, results, position))
	}
	differ := func(t *trs.Term) bool { return t.Sym != last.Sym }
	if len(position) < maxLeadDepth && !isPower(last) && !slices.ContainsFunc(results, differ) && !allEqual(results) {
		for i := range last.Args {
			keep(s.findRepetition(argumentsAt(results, i), append(slices.Clip(position), i)))
		}
	}
	return best
}

// topContexts lists the contexts that t begins with and that may follow again.
func (s *search) topContexts(t *trs.Term) []*trs.Term {
	if isPower(t) {
		return t.Args[:1]
	}
	var contexts []*trs.Term
	var descend func(sub *trs.Term, position []int)
	descend = func(sub *trs.Term, position []int) {
		s.charge(1)
		if len(position) > 0 && (sub.Sym == t.Sym || isPower(sub)) {
			contexts = append(contexts, t.Replace(position, hole))
		}
		for i := 0; i < len(sub.Args) && len(position) < maxPeriodDepth && !isPower(sub); i++ {
			descend(sub.Args[i], append(position, i))
		}
	}
	descend(t, nil)
	return contexts
}

func (s *search) repetitionOf(context *trs.Term, results []*trs.Term, position []int) *repetition {
	r := &repetition{position: position, context: context}
	s.charge(moveWork)
	for _, t := range results {
		length, rest := stripAll(t, context)
		r.lengths, r.rests = append(r.lengths, length), append(r.rests, rest)
	}
	first, second := increments(r.lengths)
	if first == nil || second == nil || first.isZero() || second.isZero() {
		return nil
	}
	added := first.plus(second)
	if added == nil {
		return nil
	}
	r.added = (added.constant + len(added.terms)) * len(holePosition(context))
	return r
}

// commonTop has wildcards where the terms differ, and from the given depth on.
func commonTop(terms []*trs.Term, depth int) *trs.Term {
	first := terms[0]
	differs := func(t *trs.Term) bool { return t.Sym != first.Sym }
	switch {
	case allEqual(terms):
		return first
	case depth == 0, first.IsVar(), isPower(first), slices.ContainsFunc(terms, differs):
		return wildcard
	}
	args := make([]*trs.Term, len(first.Args))
	for i := range args {
		args[i] = commonTop(argumentsAt(terms, i), depth-1)
	}
	return trs.App(first.Sym, args...)
}
