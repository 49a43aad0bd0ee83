package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// surelyNormal reports whether all instances of t are normal, given that all variables but the arbitrary
// ones are.
func (s *search) surelyNormal(t *trs.Term, arbitrary []int) bool {
	return s.problem.FullRewriting() || !t.Any(func(sub *trs.Term) bool {
		if sub.IsVar() {
			return slices.Contains(arbitrary, sub.Var)
		}
		return sub.Sym.ID >= 0 && slices.ContainsFunc(s.problem.RulesFor(sub.Sym), func(r *trs.Rule) bool {
			s.charge(1)
			return mayMatch(r, sub)
		})
	})
}

// mayMatch reports whether the left side of r unifies with t once powers, holes and unknown results are
// variables.
func mayMatch(r *trs.Rule, t *trs.Term) bool {
	if clashes(r.Left, t) {
		return false
	}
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

func clashes(left, t *trs.Term) bool {
	if left.IsVar() || t.IsVar() || isUnknown(t) {
		return false
	}
	if left.Sym != t.Sym {
		return true
	}
	for i, arg := range left.Args {
		if clashes(arg, t.Args[i]) {
			return true
		}
	}
	return false
}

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
