package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// surelyNormal reports whether all instances of t are normal, given that all variables but the arbitrary
// ones are.
func (s *search) surelyNormal(t *trs.Term, arbitrary []int) bool {
	occurs := func(variable int) bool { return occurrences(variable, t) > 0 }
	return s.problem.FullRewriting() || !slices.ContainsFunc(arbitrary, occurs) && !s.mayHaveRedex(t, nil)
}

// mayHaveRedex takes variables and wildcards as normal. Within a context, inHole is the power that has it.
func (s *search) mayHaveRedex(t, inHole *trs.Term) bool {
	switch {
	case t.IsVar():
		return false
	case isPower(t):
		return s.mayHaveRedex(t.Args[0], t) || s.mayHaveRedex(t.Args[1], nil)
	}
	return slices.ContainsFunc(s.problem.RulesFor(t.Sym), func(r *trs.Rule) bool {
		s.charge(1)
		return s.mayBegin(r.Left, t, inHole) && mayMatch(r, t)
	}) || slices.ContainsFunc(t.Args, func(arg *trs.Term) bool { return s.mayHaveRedex(arg, inHole) })
}

// mayBegin reports whether some term of t has the symbols of left, with any number of copies for each power.
func (s *search) mayBegin(left, t, inHole *trs.Term) bool {
	switch {
	case left.IsVar(), t.IsVar(), t == wildcard, t == opaque, t == hole && inHole == nil:
		return true
	case t == hole:
		return s.mayBegin(left, inHole, nil)
	case isPower(t):
		return !s.spend(1) || s.mayBegin(left, t.Args[0], t) || s.mayBegin(left, t.Args[1], nil)
	}
	return left.Sym == t.Sym &&
		slices.EqualFunc(left.Args, t.Args, func(l, arg *trs.Term) bool { return s.mayBegin(l, arg, inHole) })
}

// mayMatch reports whether the left side of r unifies with t once powers, holes and unknown results are
// variables.
func mayMatch(r *trs.Rule, t *trs.Term) bool {
	next := len(r.Names) + variableBound(t)
	var abstract func(*trs.Term) *trs.Term
	abstract = func(sub *trs.Term) *trs.Term {
		switch {
		case sub.IsVar():
			return trs.Var(len(r.Names) + sub.Var)
		case isUnknown(sub):
			next++
			return trs.Var(next)
		}
		return mapArgs(sub, abstract)
	}
	var unifier trs.Subst
	return unifier.Unify(r.Left, abstract(t))
}

func isUnknown(t *trs.Term) bool { return t == hole || t == wildcard || t == opaque || isPower(t) }

func mapArgs(t *trs.Term, convert func(*trs.Term) *trs.Term) *trs.Term {
	if len(t.Args) == 0 {
		return t
	}
	args := make([]*trs.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = convert(arg)
	}
	return trs.App(t.Sym, args...)
}

func (s *search) surelyReducible(t *trs.Term) bool {
	return !s.problem.FullRewriting() && !walk(t, nil, func(sub *trs.Term, _ []int) bool {
		applies := func(r *trs.Rule) bool { return trs.Matches(r.Left, sub) }
		return !slices.ContainsFunc(s.problem.RulesFor(sub.Sym), applies)
	})
}

func (s *search) hasCall(t *trs.Term) bool {
	return t.Any(func(sub *trs.Term) bool { return s.problem.IsDefined(sub.Sym) })
}

// isStart reports whether the instances of t are start terms of linear size.
func (s *search) isStart(t *trs.Term) bool {
	if s.problem.Runtime && !s.problem.IsStartRoot(t.Sym) {
		return false
	}
	return !t.Any(func(sub *trs.Term) bool {
		switch {
		case sub.IsVar(), sub == hole, sub == blank, sub == t && s.problem.Runtime:
			return false
		case isPower(sub):
			return !exponentOf(sub).isCounter() || sub.Args[0].Any(isPower)
		}
		return !s.problem.IsConstructor(sub.Sym)
	})
}
