package summary

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Two calls that take the same data apart, such as the halves of a list, have a joint summary. It bounds the sum of
// their results, which their own summaries cannot.

// maxJoints caps the joint summaries of one analysis, since each may call for others.
const maxJoints = 16

// JointUse is a joint summary that fits two evaluations.
type JointUse struct {
	summary       *summary
	first, second int
}

// JointsAmong finds the joint summaries for the pairs of evaluations that pass the test.
func (a *Analysis) JointsAmong(evaluations []Evaluation, test func(first, second int) bool) []JointUse {
	return a.jointsAmong(evaluations, test, false)
}

// jointsAmong takes all twins if the evaluations are those of twins, and else the ones that are set against each other.
func (a *Analysis) jointsAmong(evaluations []Evaluation, test func(first, second int) bool, ofTwins bool) []JointUse {
	var uses []JointUse
	for j := 0; a.Thorough && j < len(evaluations); j++ {
		for i := range j {
			if !test(i, j) {
				continue
			}
			t, u := evaluations[i].call, evaluations[j].call
			shared := a.twinArguments(t, u)
			twins := shared != nil && (ofTwins || setsAgainst(evaluations, t, u))
			if !twins {
				shared = a.sharedArguments(t, u)
			}
			if s := a.jointFor(t, u, shared, twins); s != nil {
				uses = append(uses, JointUse{s, i, j})
			}
		}
	}
	return uses
}

// JointDivisions divides by the cases of those joint summaries that say anything.
func (a *Analysis) JointDivisions(uses []JointUse, evaluations []Evaluation, space int) []*Division {
	var all []*Division
	for _, use := range uses {
		if !use.summary.trivial {
			all = append(all, a.split(use.summary, evaluations, space, use.first, use.second))
		}
	}
	return all
}

// sharedArguments lists the arguments that two calls have in common, if their results may divide one of those.
func (a *Analysis) sharedArguments(t, u *trs.Term) [][2]int {
	result := a.Norms.Result(t.Sym)
	if t.Equal(u) || result != a.Norms.Result(u.Sym) || result.IsTag() || !a.summaries[t.Sym].settled ||
		!a.summaries[u.Sym].settled {
		return nil
	}
	var shared [][2]int
	divided := false
	for i, arg := range t.Args {
		j := slices.IndexFunc(u.Args, arg.Equal)
		if j >= 0 && a.canShare(arg) {
			shared = append(shared, [2]int{i, len(t.Args) + j})
			divided = divided || a.Norms.Arguments(t.Sym)[i] == result
		}
	}
	if !divided {
		return nil
	}
	return shared
}

func (a *Analysis) canShare(arg *trs.Term) bool {
	return arg.Any((*trs.Term).IsVar) && !arg.Any(func(v *trs.Term) bool { return a.p.IsDefined(v.Sym) })
}

// jointFor returns the summary of two calls together, or nil. While other joint summaries are being set up it may
// still be empty: they are all saturated at the end.
func (a *Analysis) jointFor(t, u *trs.Term, shared [][2]int, twins bool) *summary {
	key := fmt.Sprint(t.Sym.ID, u.Sym.ID, shared, twins)
	if shared == nil || a.joints[key] != nil || len(a.joints) >= maxJoints {
		return a.joints[key]
	}
	s := a.newSummary(t.Sym, u.Sym)
	s.shared, a.joints[key] = shared, s
	if twins {
		s.compareTwins()
	} else {
		s.directions = s.jointDirections()
	}
	outermost := len(a.unsettledJoints) == 0
	a.unsettledJoints = append(a.unsettledJoints, s)
	for _, first := range append(trs.Rules{nil}, a.p.RulesFor(t.Sym)...) {
		for _, second := range append(trs.Rules{nil}, a.p.RulesFor(u.Sym)...) {
			if o := a.outcomeOf(s, first, second); o != nil {
				own := a.countEvaluations(first)
				o.joints = a.jointsAmong(o.Evaluations, func(i, j int) bool { return i < own && own <= j }, twins)
				s.outcomes = append(s.outcomes, o)
			}
		}
	}
	if outermost {
		a.saturate(a.unsettledJoints)
		a.settle(a.unsettledJoints)
		a.unsettledJoints = nil
	}
	return s
}

func (a *Analysis) countEvaluations(r *trs.Rule) int {
	count := 0
	if r != nil {
		for t := range r.Right.Subterms {
			if a.p.IsDefined(t.Sym) {
				count++
			}
		}
	}
	return count
}

// isCopy reports whether a column belongs to an argument of the second call that the first has too.
func (s *summary) isCopy(c norm.Column) bool {
	return slices.ContainsFunc(s.shared, func(same [2]int) bool { return same[1] == c.Term })
}

func (s *summary) jointDirections() []linear.Form {
	var all []linear.Form
	size, width := len(s.columns), (len(s.columns)-s.arguments)/2
	for i, c := range s.columns[:s.arguments] {
		if c.IsFlag() {
			all = append(all, linear.Difference(size, []int{i}), linear.Difference(size, nil, i))
		}
	}
	for _, rivals := range s.rivals() {
		all = append(all, linear.Difference(size, rivals[:1], rivals[1]), linear.Difference(size, rivals[1:], rivals[0]))
	}
	for result := s.arguments; result < s.arguments+width; result++ {
		if q := s.columns[result].Quantity(); q != norm.TermLength && q != norm.TermWeight {
			continue
		}
		var sources []int
		for i, c := range s.columns[:s.arguments] {
			if !c.IsFlag() && !s.isCopy(c) && (c.Quantity() == s.columns[result].Quantity() || len(c.Sort.Sizes) == 1) {
				sources = append(sources, i)
			}
		}
		for k, i := range sources {
			all = append(all, linear.Difference(size, []int{i}, result, result+width))
			for _, j := range sources[:k] {
				all = append(all, linear.Difference(size, []int{i, j}, result, result+width))
			}
		}
	}
	return all
}

// rivals lists the columns that stand at one place in both calls without being shared, such as two pivots.
func (s *summary) rivals() [][2]int {
	var pairs [][2]int
	for j, d := range s.columns[:s.arguments] {
		for i, c := range s.columns[:j] {
			if c.Term+s.symbols[0].Arity == d.Term && c.Sort == d.Sort && c.Slot+d.Slot == 0 && !c.IsFlag() && !s.isCopy(d) {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

func (s *summary) unsharedOrders(facts *norm.Signature) {
	for _, rivals := range s.rivals() {
		facts.Order(rivals[0], rivals[1])
	}
}
