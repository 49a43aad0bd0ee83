package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Twins are two calls of one function whose result is not linear, with an argument in common. Their difference may be
// linear all the same: times(s(x), y) exceeds times(x, y) by y. Their joint summary bounds that difference.

// twinArguments lists the places at which twins have the same argument, or is nil if the calls are none.
func (a *Analysis) twinArguments(t, u *trs.Term) (shared [][2]int) {
	if s := a.summaries[t.Sym]; t.Sym != u.Sym || !s.settled || len(s.growth) == 0 ||
		!a.Norms.IsNumber(a.Norms.Result(t.Sym)) {
		return nil
	}
	for i, arg := range t.Args {
		if arg.Equal(u.Args[i]) && a.canShare(arg) {
			shared = append(shared, [2]int{i, len(t.Args) + i})
		}
	}
	return shared
}

// setsAgainst reports whether some evaluation has t and u in different arguments. Only then can their difference count.
func setsAgainst(evaluations []Evaluation, t, u *trs.Term) bool {
	return slices.ContainsFunc(evaluations, func(e Evaluation) bool {
		first := slices.IndexFunc(e.call.Args, func(arg *trs.Term) bool { return arg.Any(t.Equal) })
		holdsSecond := func(arg *trs.Term) bool { return arg.Any(u.Equal) }
		return first >= 0 && slices.ContainsFunc(e.call.Args[first+1:], holdsSecond)
	})
}

// compareTwins makes s bound the difference of the results, also by an argument. It keeps apart the cases in which
// the arguments that differ are equal or neighbours.
func (s *summary) compareTwins() {
	size, first := len(s.columns), s.arguments
	second := first + (size-first)/2
	both := func(plus []int, minus ...int) {
		s.directions = append(s.directions,
			linear.Difference(size, plus, minus...), linear.Difference(size, minus, plus...))
	}
	both([]int{first}, second)
	for i, c := range s.columns[:s.arguments] {
		if !c.IsFlag() && !s.isCopy(c) {
			both([]int{first, i}, second)
			both([]int{second, i}, first)
		}
	}
	for _, rivals := range s.rivals() {
		both(rivals[:1], rivals[1])
		for least := int64(-1); least <= 2; least++ {
			s.addCut(s.atLeast(least, rivals[0], rivals[1]))
		}
	}
}
