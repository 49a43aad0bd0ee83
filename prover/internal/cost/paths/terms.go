package paths

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
)

// Walk visits t and its subterms, outermost first and from left to right.
func Walk(t cpf.Term, visit func(cpf.Term)) {
	visit(t)
	for _, arg := range t.Args {
		Walk(arg, visit)
	}
}

// Occurs reports whether the variable is in t.
func Occurs(variable string, t cpf.Term) bool {
	return t.Var == variable || slices.ContainsFunc(t.Args, func(arg cpf.Term) bool { return Occurs(variable, arg) })
}

// Shares reports whether a variable of s is in t.
func Shares(s, t cpf.Term) bool {
	if s.IsVar() {
		return Occurs(s.Var, t)
	}
	return slices.ContainsFunc(s.Args, func(arg cpf.Term) bool { return Shares(arg, t) })
}

func equal(s, t cpf.Term) bool {
	return s.Var == t.Var && s.Symbol == t.Symbol && slices.EqualFunc(s.Args, t.Args, equal)
}

func inventsVariable(r cpf.Rule) (invents bool) {
	bound := map[string]bool{"": true}
	Walk(r.Left, func(t cpf.Term) { bound[t.Var] = true })
	Walk(r.Right, func(t cpf.Term) { invents = invents || !bound[t.Var] })
	return invents
}

func mapArgs(t cpf.Term, change func(cpf.Term) cpf.Term) cpf.Term {
	args := make([]cpf.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = change(arg)
	}
	return cpf.Term{Symbol: t.Symbol, Args: args}
}

// renaming numbers variables in the order in which it meets them.
type renaming struct {
	prefix string
	first  int
	names  map[string]string
}

func newRenaming(first int) *renaming { return &renaming{first: first, names: map[string]string{}} }

func (r *renaming) of(t cpf.Term) cpf.Term {
	if !t.IsVar() {
		return mapArgs(t, r.of)
	}
	if r.names[t.Var] == "" {
		r.names[t.Var] = r.prefix + strconv.Itoa(r.first+len(r.names))
	}
	return cpf.Term{Var: r.names[t.Var]}
}

// maxSymbols is how much a unifier may build, since its terms can double with each variable.
const maxSymbols = 100_000

// unifier binds variables to terms, in which further variables may be bound.
type unifier struct {
	bound map[string]cpf.Term
	work  int
}

func (u *unifier) tooLarge() bool { return u.work > maxSymbols }

func (u *unifier) root(t cpf.Term) cpf.Term {
	u.work++
	for t.IsVar() {
		value, bound := u.bound[t.Var]
		if !bound {
			break
		}
		t = value
	}
	return t
}

func (u *unifier) unify(s, t cpf.Term) bool {
	if s, t = u.root(s), u.root(t); t.IsVar() {
		s, t = t, s
	}
	switch {
	case u.tooLarge() || s.IsVar() && s.Var == t.Var:
		return true
	case s.IsVar() && u.reaches(t, s.Var):
		return false
	case s.IsVar():
		u.bound[s.Var] = t
		return true
	}
	return s.Symbol == t.Symbol && slices.EqualFunc(s.Args, t.Args, u.unify)
}

func (u *unifier) reaches(t cpf.Term, variable string) bool {
	t = u.root(t)
	return t.Var == variable ||
		!u.tooLarge() && slices.ContainsFunc(t.Args, func(arg cpf.Term) bool { return u.reaches(arg, variable) })
}

func (u *unifier) of(t cpf.Term) cpf.Term {
	if t = u.root(t); t.IsVar() || u.tooLarge() {
		return t
	}
	return mapArgs(t, u.of)
}
