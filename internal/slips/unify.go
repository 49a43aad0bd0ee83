package slips

import "github.com/trsbound/trsbound/cpf"

// criticalPair is the most general term to which two rules apply, the inner one at or below its root, and what each
// makes of it.
type criticalPair struct{ peak, byOuter, byInner cpf.Term }

// criticalPair overlaps inner's left side with a part of outer's. It finds nothing if the terms get too large.
func (p *program) criticalPair(outer *rule, part *cpf.Term, inner *rule) (pair criticalPair, found bool) {
	u := unifier{program: p, bound: map[variable]owned{}, names: map[variable]string{}, taken: map[string]bool{}}
	if !u.unify(owned{&inner.Left, true}, owned{part, false}) {
		return pair, false
	}
	pair.peak, pair.byOuter = u.instance(owned{&outer.Left, false}), u.instance(owned{&outer.Right, false})
	u.redex, u.reduct = part, u.instance(owned{&inner.Right, true})
	pair.byInner = u.around(&outer.Left)
	return pair, !u.exhausted()
}

// owned is a term of the inner or the outer rule, whose variables are thereby kept apart.
type owned struct {
	*cpf.Term
	inner bool
}

type variable struct {
	name  string
	inner bool
}

func (t owned) variable() variable { return variable{t.Var, t.inner} }

func (t owned) arg(i int) owned { return owned{&t.Args[i], t.inner} }

type unifier struct {
	*program
	bound map[variable]owned
	// names has what each free variable is called in instances, and taken those names.
	names map[variable]string
	taken map[string]bool
	// redex is the part of the outer rule in whose place [unifier.around] puts reduct.
	redex  *cpf.Term
	reduct cpf.Term
	work   int
}

// pairWork bounds the work on one pair, since a unifier can be exponentially large.
const pairWork = 10_000

func (u *unifier) exhausted() bool {
	u.work++
	return !u.spend() || u.work > pairWork
}

func (u *unifier) resolve(t owned) owned {
	for t.IsVar() && u.bound[t.variable()].Term != nil && !u.exhausted() {
		t = u.bound[t.variable()]
	}
	return t
}

func (u *unifier) unify(s, t owned) bool {
	switch s, t = u.resolve(s), u.resolve(t); {
	case u.exhausted():
		return false
	case s.IsVar() && t.IsVar() && s.variable() == t.variable():
		return true
	case s.IsVar():
		if u.mayOccur(s.variable(), t) {
			return false
		}
		u.bound[s.variable()] = t
		return true
	case t.IsVar():
		return u.unify(t, s)
	case s.Symbol != t.Symbol:
		return false
	}
	for i := range s.Args {
		if !u.unify(s.arg(i), t.arg(i)) {
			return false
		}
	}
	return true
}

func (u *unifier) mayOccur(x variable, t owned) bool {
	if t = u.resolve(t); u.exhausted() || t.IsVar() && t.variable() == x {
		return true
	}
	for i := range t.Args {
		if u.mayOccur(x, t.arg(i)) {
			return true
		}
	}
	return false
}

func (u *unifier) instance(t owned) cpf.Term {
	if t = u.resolve(t); u.exhausted() {
		return cpf.Term{}
	}
	if t.IsVar() {
		return cpf.Term{Var: u.nameOf(t.variable())}
	}
	instance := cpf.Term{Symbol: t.Symbol}
	for i := range t.Args {
		instance.Args = append(instance.Args, u.instance(t.arg(i)))
	}
	return instance
}

// around is the instance of a term of the outer rule, after the step by the inner one.
func (u *unifier) around(t *cpf.Term) cpf.Term {
	if t == u.redex {
		return u.reduct
	}
	if t.IsVar() || u.exhausted() {
		return u.instance(owned{t, false})
	}
	instance := cpf.Term{Symbol: t.Symbol}
	for i := range t.Args {
		instance.Args = append(instance.Args, u.around(&t.Args[i]))
	}
	return instance
}

func (u *unifier) nameOf(x variable) string {
	if u.names[x] == "" {
		name := x.name
		for u.taken[name] {
			name += "'"
		}
		u.names[x], u.taken[name] = name, true
	}
	return u.names[x]
}
