// Package sorts infers types for untyped rules, by unification.
//
// In append(cons(x, xs), ys) -> cons(x, append(xs, ys)) the variable xs gets the sort of the whole first argument, so
// that sort is a list. Each occurrence of a constructor begins with a sort of its own, and so lists of numbers and
// lists of lists stay apart. Sorts only guide searches: no proof rests on them.
package sorts

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Sort is the terms that flow through some places of the rules. The zero value is a fresh one.
type Sort struct {
	// Cases is complete only in a [Sort.Root].
	Cases  []*Case
	sameAs *Sort
}

// Case is a constructor that the terms of a sort may have.
type Case struct {
	Constructor cpf.Symbol
	Arguments   []*Sort
	// Matched says that a left side has it.
	Matched bool
}

// Root stands for all the sorts that s has been unified with.
func (s *Sort) Root() *Sort {
	for s.sameAs != nil {
		if s.sameAs.sameAs != nil {
			s.sameAs = s.sameAs.sameAs
		}
		s = s.sameAs
	}
	return s
}

// Unify makes one sort of two. The cases of b come first in it.
func Unify(a, b *Sort) {
	if a, b = a.Root(), b.Root(); a == b {
		return
	}
	moved := a.Cases
	a.sameAs, a.Cases = b, nil
	for _, c := range moved {
		b = b.Root()
		at := slices.IndexFunc(b.Cases, func(known *Case) bool { return known.Constructor == c.Constructor })
		if at < 0 {
			b.Cases = append(b.Cases, c)
			continue
		}
		kept := b.Cases[at]
		kept.Matched = kept.Matched || c.Matched
		for i := range c.Arguments {
			Unify(c.Arguments[i], kept.Arguments[i])
		}
	}
}

// Signature has the sorts of a function's arguments, and last that of its result.
type Signature []*Sort

// NewSignature has fresh sorts.
func NewSignature(f cpf.Symbol) Signature {
	signature := make(Signature, f.Arity+1)
	for i := range signature {
		signature[i] = &Sort{}
	}
	return signature
}

// Sides gives the sorts of both sides of a rule, which the caller unifies. The arguments of each call are unified with
// the signature that signatureOf gives for it. That is nil for a constructor.
func Sides(r cpf.Rule, signatureOf func(cpf.Symbol) Signature) (left, right *Sort) {
	variables := map[string]*Sort{}
	var sortOf func(t cpf.Term, matched bool) *Sort
	sortOf = func(t cpf.Term, matched bool) *Sort {
		if t.IsVar() {
			if variables[t.Var] == nil {
				variables[t.Var] = &Sort{}
			}
			return variables[t.Var]
		}
		var arguments []*Sort
		for _, arg := range t.Args {
			arguments = append(arguments, sortOf(arg, matched))
		}
		signature := signatureOf(t.Symbol)
		if signature == nil {
			return &Sort{Cases: []*Case{{t.Symbol, arguments, matched}}}
		}
		for i, argument := range arguments {
			Unify(argument, signature[i])
		}
		return signature[len(arguments)]
	}
	return sortOf(r.Left, true), sortOf(r.Right, false)
}
