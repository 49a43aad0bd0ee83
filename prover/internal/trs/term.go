// Package trs holds the prover's terms, rules and complexity problems, and the estimates that the
// processors share. The checker has its own, written separately.
package trs

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Symbol is a function symbol. A [Store] keeps one copy of each, so pointers can be compared.
type Symbol struct {
	cpf.Symbol
	// ID numbers the symbols of a store densely.
	ID int
	// Exponent is set only for the symbols of powers, which package lower makes for its patterns and no store knows.
	Exponent poly.Monomial
}

// Term is Sym applied to Args or, if Sym is nil, the variable numbered Var. Terms are never changed.
type Term struct {
	Sym  *Symbol
	Var  int
	Args []*Term
}

// Var returns the variable with the given number.
func Var(number int) *Term { return &Term{Var: number} }

// App returns f applied to args.
func App(f *Symbol, args ...*Term) *Term { return &Term{Sym: f, Args: args} }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Sym == nil }

// Equal reports whether t and u are the same term.
func (t *Term) Equal(u *Term) bool {
	if t == u {
		return true
	}
	return t.Sym == u.Sym && t.Var == u.Var && slices.EqualFunc(t.Args, u.Args, (*Term).Equal)
}

// Subterms yields every subterm occurrence of t in pre-order.
func (t *Term) Subterms(yield func(*Term) bool) { t.walk(yield) }

func (t *Term) walk(yield func(*Term) bool) bool {
	if !yield(t) {
		return false
	}
	for _, arg := range t.Args {
		if !arg.walk(yield) {
			return false
		}
	}
	return true
}

// Any reports whether some subterm of t, t included, passes the test.
func (t *Term) Any(test func(*Term) bool) bool {
	return !t.walk(func(u *Term) bool { return !test(u) })
}

// Size counts the symbols and variables in t.
func (t *Term) Size() int {
	size := 1
	for _, arg := range t.Args {
		size += arg.Size()
	}
	return size
}

// Substitute replaces each variable by its image, or keeps it where the image is nil.
func (t *Term) Substitute(image func(variable int) *Term) *Term {
	if t.IsVar() {
		if u := image(t.Var); u != nil {
			return u
		}
		return t
	}
	if len(t.Args) == 0 {
		return t
	}
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = arg.Substitute(image)
	}
	return App(t.Sym, args...)
}

// Shift renames t apart by adding offset to each variable's number.
func (t *Term) Shift(offset int) *Term {
	return t.Substitute(func(v int) *Term { return Var(v + offset) })
}

// At returns the subterm at a position, whose entries count from 0.
func (t *Term) At(position []int) *Term {
	for _, i := range position {
		t = t.Args[i]
	}
	return t
}

// Replace returns t with u at the position.
func (t *Term) Replace(position []int, u *Term) *Term {
	if len(position) == 0 {
		return u
	}
	args := slices.Clone(t.Args)
	args[position[0]] = args[position[0]].Replace(position[1:], u)
	return App(t.Sym, args...)
}

// CPF converts t to certificate syntax, with the given variable names.
func (t *Term) CPF(name func(variable int) string) cpf.Term {
	if t.IsVar() {
		return cpf.Term{Var: name(t.Var)}
	}
	out := cpf.Term{Symbol: t.Sym.Symbol}
	if len(t.Args) > 0 {
		out.Args = make([]cpf.Term, len(t.Args))
	}
	for i, arg := range t.Args {
		out.Args[i] = arg.CPF(name)
	}
	return out
}
