package lower

import (
	"slices"

	"github.com/trsbound/trsbound/checker/internal/term"
)

// The copies that keep the variables of Q, and those that stand for powers, apart from a certificate's.
const (
	copyOfQ = iota + 1
	firstUnknownCopy
)

// surelyNormal reports whether every instance of t is Q-normal.
func (d *derivation) surelyNormal(t *term.Term) bool {
	d.budget.Spend(t.Size())
	return len(d.Q.Terms) == 0 || d.hasNoRedex(t, nil)
}

// hasNoRedex takes the power whose context t is a part of, or nil. Its terms are what the hole may hold.
func (d *derivation) hasNoRedex(t, power *term.Term) bool {
	switch {
	case t.IsVar():
		return d.scope[t.Var] == normal
	case isPower(t):
		return d.hasNoRedex(t.Args[0], t) && d.hasNoRedex(t.Args[1], nil)
	}
	mayBeInstance := func(q *term.Term) bool {
		d.budget.Spend(t.Size() + q.Size())
		unknowns := firstUnknownCopy
		_, unifies := term.Unify(q, abstract(t, &unknowns))
		return unifies && d.mayBegin(q, t, power)
	}
	return !slices.ContainsFunc(d.qByRoot[t.Symbol], mayBeInstance) &&
		!slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return !d.hasNoRedex(arg, power) })
}

// mayBegin reports whether some term of t may have the symbols of q, with any number of copies for each power.
func (d *derivation) mayBegin(q, t, power *term.Term) bool {
	d.budget.Spend(1)
	switch {
	case q.IsVar(), t.IsVar(), t.Symbol == wildcard.Symbol:
		return true
	case t.Symbol == hole.Symbol:
		return power == nil || d.mayBegin(q, power, nil)
	case isPower(t):
		return d.mayBegin(q, t.Args[0], t) || d.mayBegin(q, t.Args[1], nil)
	}
	return q.Symbol == t.Symbol &&
		slices.EqualFunc(q.Args, t.Args, func(below, arg *term.Term) bool { return d.mayBegin(below, arg, power) })
}

// abstract replaces the outermost powers, the wildcards and the hole by fresh variables.
func abstract(t *term.Term, unknowns *int) *term.Term {
	switch {
	case t.IsVar():
		return t
	case isPower(t) || t.Symbol == hole.Symbol || t.Symbol == wildcard.Symbol:
		*unknowns++
		return term.Variable(term.Var{Copy: *unknowns})
	}
	return term.Apply(t.Symbol, term.Map(t.Args, func(arg *term.Term) *term.Term { return abstract(arg, unknowns) })...)
}

// surelyReducible reports whether t has an instance of a term of Q outside its powers, which may be empty.
func (c *checker) surelyReducible(t *term.Term) bool {
	if isPower(t) {
		return false
	}
	return slices.ContainsFunc(c.qByRoot[t.Symbol], func(q *term.Term) bool {
		c.budget.Spend(t.Size())
		values, matches := term.Match(q, t)
		return matches && !q.Any(func(x *term.Term) bool { return x.IsVar() && c.checkCopies(q, x, values.Apply(x)) != nil })
	}) || slices.ContainsFunc(t.Args, c.surelyReducible)
}
