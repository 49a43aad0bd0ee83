package lower

// Under full rewriting a rule may copy a call, which breeding never sees: it evaluates innermost. This file chooses the
// loops and the families on which to look for that.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// copyParts says that the search gets one part in so many of the work of breeding, on top of that.
	copyParts     = 4
	candidateWork = 1000
	minCandidates = 16
	maxCandidates = 4000
	// A guess gets guessWork, and promisingWork once a part of it has held.
	guessWork     = 100_000
	promisingWork = 500_000
)

// findCopies gives half of the work to each way in which a loop may copy a call.
func (b *breeder) findCopies() {
	builders, copied := b.copyingLoops()
	findCopiedCalls := func() {
		for _, family := range b.candidates(copied) {
			if b.goOn() {
				b.proveCopiedCall(atSuccessor.apply(family.term))
			}
		}
	}
	b.withShare(2, findCopiedCalls)
	b.findTowers(builders)
}

// candidates lists about as many families as the work may last for.
func (b *breeder) candidates(roots []*trs.Symbol) []sized {
	return b.prover.demands.plainFamilies(roots, min(max(b.workLeft()/candidateWork, minCandidates), maxCandidates))
}

func compareArity(f, g *trs.Symbol) int { return f.Arity - g.Arity }

// copyingLoops finds the recursions that have a call that may copy in an argument, and those that stand in an argument
// of such a call. Of the caller and the callee it takes, for a builder, the one with fewer arguments to guess.
func (b *breeder) copyingLoops() (builders, copied []*trs.Symbol) {
	calls, copying := b.prover.calls, b.problem.All.Filter((*trs.Rule).Duplicating).Lefts()
	mayCopy := func(t *trs.Term) bool {
		return b.problem.IsDefined(t.Sym) && b.spend(len(copying)) && slices.ContainsFunc(copying,
			func(left *trs.Term) bool { return left.Sym == t.Sym || calls.calleesOf(t.Sym)[left.Sym] })
	}
	inArguments := func(t *trs.Term, test func(*trs.Term) bool) bool {
		return slices.ContainsFunc(t.Args, func(arg *trs.Term) bool { return arg.Any(test) })
	}
	for _, r := range b.problem.All {
		recurs := func(t *trs.Term) bool {
			return b.spend(1) && b.problem.IsDefined(t.Sym) && calls.calleesOf(t.Sym)[r.Left.Sym]
		}
		for t := range r.Right.Subterms {
			if recurs(t) && inArguments(t, mayCopy) {
				builders = appendNew(builders, slices.MinFunc([]*trs.Symbol{t.Sym, r.Left.Sym}, compareArity))
			}
			for i, arg := range t.Args {
				if recurs(arg) && !b.givesBack(arg.Sym) && b.copiesWhole(slot{t.Sym, i}, maxCopyingSteps) {
					copied = appendNew(copied, r.Left.Sym)
				}
			}
		}
	}
	return builders, copied
}

// givesBack reports whether f has the rule f(x) -> x. Such a call mostly stands for its argument, and is no lap.
func (s *search) givesBack(f *trs.Symbol) bool {
	return f.Arity == 1 && slices.ContainsFunc(s.problem.RulesFor(f), func(r *trs.Rule) bool {
		return r.Right.Equal(r.Left.Args[0])
	})
}

// copiesWhole reports whether so many steps may copy an argument without looking at it.
func (s *search) copiesWhole(at slot, steps int) bool {
	for _, r := range s.problem.RulesFor(at.symbol) {
		v := r.Left.Args[at.index]
		if !v.IsVar() || !s.spend(r.Right.Size()) {
			continue
		}
		next := slices.IndexFunc(r.Right.Args, v.Equal)
		isHandedOn := next >= 0 && steps > 1
		if occurrences(v.Var, r.Right) > 1 || isHandedOn && s.copiesWhole(slot{r.Right.Sym, next}, steps-1) {
			return true
		}
	}
	return false
}
