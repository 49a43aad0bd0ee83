package rewrite

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Term converts t, which may have symbols and variables that the rules lack.
func (s *System) Term(t cpf.Term) *Term {
	if t.IsVar() {
		return apply(s.variable(t.Var), nil)
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = s.Term(arg)
	}
	return apply(s.symbol(t.Symbol), args)
}

// Plain converts t back. Subterms that t shares are shared in the result too.
func (t *Term) Plain() cpf.Term {
	done := map[*Term]cpf.Term{}
	isOpen := func(t *Term) bool { _, converted := done[t]; return !converted }
	for todo := []*Term{t}; len(todo) > 0; {
		next := todo[len(todo)-1]
		if slices.ContainsFunc(next.args, isOpen) {
			todo = append(todo, next.args...)
			continue
		}
		plain := cpf.Term{Symbol: next.symbol.Symbol}
		if next.symbol.variable {
			plain = cpf.Term{Var: next.symbol.Name}
		}
		for _, arg := range next.args {
			plain.Args = append(plain.Args, done[arg])
		}
		done[next], todo = plain, todo[:len(todo)-1]
	}
	return done[t]
}
