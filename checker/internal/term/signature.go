package term

import "github.com/trsbound/trsbound/cpf"

// Signature is a set of symbols that keeps their order, so that messages do not vary between runs.
type Signature struct {
	List []Symbol
	has  map[Symbol]bool
}

// NewSignature is the set of the symbols in all the lists.
func NewSignature(lists ...[]Symbol) *Signature {
	s := &Signature{has: map[Symbol]bool{}}
	for _, list := range lists {
		for _, f := range list {
			s.Add(f)
		}
	}
	return s
}

// Has reports whether f is in s.
func (s *Signature) Has(f Symbol) bool { return s.has[f] }

// HasRoot reports whether t is no variable and has its root in s.
func (s *Signature) HasRoot(t *Term) bool { return s.has[t.Symbol] }

// HasAll reports whether every symbol of the terms is in s.
func (s *Signature) HasAll(terms ...*Term) bool {
	for _, t := range terms {
		if t.Any(func(u *Term) bool { return !u.IsVar() && !s.has[u.Symbol] }) {
			return false
		}
	}
	return true
}

// Add puts f into s, which its caller must still be building.
func (s *Signature) Add(f Symbol) {
	if !s.has[f] {
		s.has[f] = true
		s.List = append(s.List, f)
	}
}

// AddAll adds every symbol of the terms.
func (s *Signature) AddAll(terms ...*Term) {
	for _, t := range terms {
		if !t.IsVar() {
			s.Add(t.Symbol)
			s.AddAll(t.Args...)
		}
	}
}

// Within lists the symbols of s that are in other.
func (s *Signature) Within(other *Signature) []Symbol {
	return Filter(s.List, other.Has)
}

// Outside lists the symbols of s that are not in other.
func (s *Signature) Outside(other *Signature) []Symbol {
	return Filter(s.List, func(f Symbol) bool { return !other.Has(f) })
}

// CPF lists s as a certificate does.
func (s *Signature) CPF() []cpf.Symbol { return Map(s.List, Symbol.CPF) }

// Filter lists the items that pass test.
func Filter[T any](items []T, test func(T) bool) []T {
	var passed []T
	for _, item := range items {
		if test(item) {
			passed = append(passed, item)
		}
	}
	return passed
}
