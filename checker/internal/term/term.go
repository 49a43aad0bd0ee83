// Package term holds the checker's terms, rules and problems, with matching, unification and Q-normality.
// All its values are immutable once built.
package term

import (
	"iter"
	"slices"
	"strconv"
	"unique"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
)

// Symbol is an interned function symbol: a name, its marks and an arity.
type Symbol struct{ handle unique.Handle[cpf.Symbol] }

// NewSymbol interns s.
func NewSymbol(s cpf.Symbol) Symbol {
	limit.Check("the arity of a symbol", s.Arity, limit.Arity)
	return Symbol{unique.Make(s)}
}

// CPF is f as a certificate spells it.
func (f Symbol) CPF() cpf.Symbol { return f.handle.Value() }

// Arity is the number of f's arguments.
func (f Symbol) Arity() int { return f.CPF().Arity }

// Sharp is the marked copy of f.
func (f Symbol) Sharp() Symbol { return NewSymbol(f.CPF().Sharp()) }

func (f Symbol) String() string { return f.CPF().String() }

// Var is a variable. Those of a certificate have Copy 0, so any other Copy is apart from them all.
type Var struct {
	Name string
	Copy int
}

// Term is a variable, or Symbol applied to Args. The Symbol of a variable is the zero value.
type Term struct {
	Var    Var
	Symbol Symbol
	Args   []*Term
	size   int
}

// Variable is the term x.
func Variable(x Var) *Term { return &Term{Var: x, size: 1} }

// Apply is the term f(args). It gives up if that is larger than [limit.TermSize].
func Apply(f Symbol, args ...*Term) *Term {
	if len(args) != f.Arity() {
		panic("the symbol " + f.String() + " does not have its arity")
	}
	t := &Term{Symbol: f, Args: args, size: 1}
	for _, arg := range args {
		t.size += arg.size
		limit.Check("the size of a term", t.size, limit.TermSize)
	}
	return t
}

// New converts a certificate's term.
func New(t cpf.Term) *Term {
	if t.IsVar() {
		return Variable(Var{Name: t.Var})
	}
	return Apply(NewSymbol(t.Symbol), NewList(t.Args)...)
}

// NewList converts a list of a certificate's terms.
func NewList(terms []cpf.Term) []*Term { return Map(terms, New) }

// Map applies f to each item.
func Map[A, B any](items []A, f func(A) B) []B {
	if len(items) == 0 {
		return nil
	}
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// CPF converts t back. Only variables with Copy 0 are sure to get distinct names.
func (t *Term) CPF() cpf.Term {
	switch {
	case !t.IsVar():
		return cpf.Term{Symbol: t.Symbol.CPF(), Args: Map(t.Args, (*Term).CPF)}
	case t.Var.Copy == 0:
		return cpf.Term{Var: t.Var.Name}
	}
	return cpf.Term{Var: t.Var.Name + "'" + strconv.Itoa(t.Var.Copy)}
}

func (t *Term) String() string { return t.CPF().String() }

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Symbol == Symbol{} }

// Size counts the occurrences of symbols and variables in t.
func (t *Term) Size() int { return t.size }

// Equal compares terms literally.
func (t *Term) Equal(u *Term) bool {
	return t == u || t.size == u.size && t.Symbol == u.Symbol && t.Var == u.Var &&
		slices.EqualFunc(t.Args, u.Args, (*Term).Equal)
}

// Sharp is t, which is no variable, with its root marked.
func (t *Term) Sharp() *Term { return Apply(t.Symbol.Sharp(), t.Args...) }

// Any reports whether test holds for some subterm of t, t included. It asks in pre-order.
func (t *Term) Any(test func(*Term) bool) bool {
	if test(t) {
		return true
	}
	for _, arg := range t.Args {
		if arg.Any(test) {
			return true
		}
	}
	return false
}

// Subterms yields each occurrence of a subterm, in pre-order.
func (t *Term) Subterms() iter.Seq[*Term] {
	return func(yield func(*Term) bool) { t.Any(func(u *Term) bool { return !yield(u) }) }
}

// Outermost lists the outermost subterms that pass test, from left to right.
func (t *Term) Outermost(test func(*Term) bool) []*Term { return t.appendOutermost(nil, test) }

func (t *Term) appendOutermost(found []*Term, test func(*Term) bool) []*Term {
	if test(t) {
		return append(found, t)
	}
	for _, arg := range t.Args {
		found = arg.appendOutermost(found, test)
	}
	return found
}

// Vars counts the occurrences of each variable in t.
func (t *Term) Vars() map[Var]int {
	count := map[Var]int{}
	for u := range t.Subterms() {
		if u.IsVar() {
			count[u.Var]++
		}
	}
	return count
}

// At is the subterm at a position, whose numbers count from 1, or nil if there is none.
func (t *Term) At(position []int) *Term {
	for _, i := range position {
		if i < 1 || i > len(t.Args) {
			return nil
		}
		t = t.Args[i-1]
	}
	return t
}

// Replace is t with u at a position that t has.
func (t *Term) Replace(position []int, u *Term) *Term {
	if len(position) == 0 {
		return u
	}
	args := slices.Clone(t.Args)
	args[position[0]-1] = args[position[0]-1].Replace(position[1:], u)
	return Apply(t.Symbol, args...)
}
