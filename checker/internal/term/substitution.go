package term

import "github.com/trsbound/trsbound/checker/internal/limit"

// Substitution replaces variables, all at once. It leaves those alone that it does not list.
type Substitution map[Var]*Term

// Apply is the instance of t.
func (s Substitution) Apply(t *Term) *Term {
	return t.MapVars(func(x *Term) *Term {
		if u, bound := s[x.Var]; bound {
			return u
		}
		return x
	})
}

// MapVars replaces each occurrence of a variable, from left to right.
func (t *Term) MapVars(replace func(*Term) *Term) *Term {
	if t.IsVar() {
		return replace(t)
	}
	if len(t.Args) == 0 {
		return t
	}
	return Apply(t.Symbol, Map(t.Args, func(arg *Term) *Term { return arg.MapVars(replace) })...)
}

// Renamed is t, a term of a certificate, with its variables moved to the given Copy.
func (t *Term) Renamed(copyNumber int) *Term {
	return t.MapVars(func(x *Term) *Term { return Variable(Var{x.Var.Name, copyNumber}) })
}

// Match finds the substitution that turns pattern into t. The two may share variables.
func Match(pattern, t *Term) (Substitution, bool) {
	if pattern.size > t.size || Clash(pattern, t) {
		return nil, false
	}
	s := Substitution{}
	return s, s.match(pattern, t)
}

func (s Substitution) match(pattern, t *Term) bool {
	if pattern.IsVar() {
		if earlier, bound := s[pattern.Var]; bound {
			return earlier.Equal(t)
		}
		s[pattern.Var] = t
		return true
	}
	if pattern.Symbol != t.Symbol {
		return false
	}
	for i, arg := range pattern.Args {
		if !s.match(arg, t.Args[i]) {
			return false
		}
	}
	return true
}

// Clash reports whether s and t have different symbols at some position. It is a cheap reason why they do
// not unify.
func Clash(s, t *Term) bool {
	if s.IsVar() || t.IsVar() {
		return false
	}
	if s.Symbol != t.Symbol {
		return true
	}
	for i, arg := range s.Args {
		if Clash(arg, t.Args[i]) {
			return true
		}
	}
	return false
}

// Unify finds a most general unifier of s and t.
func Unify(s, t *Term) (Substitution, bool) {
	if Clash(s, t) {
		return nil, false
	}
	u := unifier{Substitution{}, limit.NewBudget("the work on a unifier", limit.Unification)}
	if !u.unify(s, t) {
		return nil, false
	}
	solved := make(Substitution, len(u.bound))
	for x := range u.bound {
		u.solve(Variable(x), solved)
	}
	return solved, true
}

// unifier binds variables to terms that may contain bound variables, but never in a cycle.
type unifier struct {
	bound  Substitution
	budget *limit.Budget
}

// root follows bindings until it meets a symbol or a free variable.
func (u unifier) root(t *Term) *Term {
	u.budget.Spend(1)
	if t.IsVar() && u.bound[t.Var] != nil {
		return u.root(u.bound[t.Var])
	}
	return t
}

func (u unifier) unify(s, t *Term) bool {
	s, t = u.root(s), u.root(t)
	if t.IsVar() {
		s, t = t, s
	}
	switch {
	case s.IsVar() && s.Equal(t):
		return true
	case s.IsVar():
		if u.occurs(s.Var, t) {
			return false
		}
		u.bound[s.Var] = t
		return true
	case s.Symbol != t.Symbol:
		return false
	}
	for i, arg := range s.Args {
		if !u.unify(arg, t.Args[i]) {
			return false
		}
	}
	return true
}

func (u unifier) occurs(x Var, t *Term) bool {
	t = u.root(t)
	for _, arg := range t.Args {
		if u.occurs(x, arg) {
			return true
		}
	}
	return t.IsVar() && t.Var == x
}

// solve replaces the bound variables of t until none is left, and remembers their images in solved.
func (u unifier) solve(t *Term, solved Substitution) *Term {
	u.budget.Spend(t.size)
	return t.MapVars(func(x *Term) *Term {
		if u.bound[x.Var] == nil {
			return x
		}
		if solved[x.Var] == nil {
			solved[x.Var] = u.solve(u.bound[x.Var], solved)
		}
		return solved[x.Var]
	})
}
