package trs

import (
	"encoding/binary"
	"strconv"
	"sync"

	"github.com/trsbound/trsbound/cpf"
)

// Store interns the symbols and rules of one search. It is safe for concurrent use.
type Store struct {
	mu      sync.Mutex
	symbols map[cpf.Symbol]*Symbol
	names   map[string]bool
	fresh   map[cpf.Symbol]*Symbol
	rules   map[string]*Rule
}

// NewStore returns an empty store.
func NewStore() *Store {
	return &Store{
		symbols: map[cpf.Symbol]*Symbol{},
		names:   map[string]bool{},
		fresh:   map[cpf.Symbol]*Symbol{},
		rules:   map[string]*Rule{},
	}
}

// Symbol returns the store's copy of f.
func (s *Store) Symbol(f cpf.Symbol) *Symbol {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.intern(f)
}

func (s *Store) intern(f cpf.Symbol) *Symbol {
	if s.symbols[f] == nil {
		s.symbols[f] = &Symbol{Symbol: f, ID: len(s.symbols)}
		s.names[f.Name] = true
	}
	return s.symbols[f]
}

// Fresh returns a symbol like wish whose name no other symbol has. The same wish gives the same symbol.
func (s *Store) Fresh(wish cpf.Symbol) *Symbol {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.fresh[wish] == nil {
		f := cpf.Symbol{Name: wish.Name, Arity: wish.Arity}
		for s.names[f.Name] {
			f.Name += "'"
		}
		s.fresh[wish] = s.intern(f)
	}
	return s.fresh[wish]
}

// Compound groups calls under a compound symbol. A single call stands for itself.
func (s *Store) Compound(terms []*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return App(s.Fresh(cpf.Symbol{Name: "c_" + strconv.Itoa(len(terms)), Arity: len(terms)}), terms...)
}

// Sharp marks the root of t.
func (s *Store) Sharp(t *Term) *Term { return App(s.Symbol(t.Sym.Sharp()), t.Args...) }

// Rule returns the store's copy of left -> right, whose variables may have any numbers. Different variables
// must have different names.
func (s *Store) Rule(left, right *Term, name func(variable int) string) *Rule {
	var names []string
	renamed := map[int]*Term{}
	renumber := func(v int) *Term {
		if renamed[v] == nil {
			renamed[v] = Var(len(names))
			names = append(names, name(v))
		}
		return renamed[v]
	}
	left = left.Substitute(renumber)
	right = right.Substitute(renumber)

	key := appendKey(appendKey(nil, left), right)
	namelessLength := len(key)
	for _, n := range names {
		key = append(binary.AppendUvarint(key, uint64(len(n))), n...)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.rules[string(key)] == nil {
		named := string(key)
		s.rules[named] = newRule(len(s.rules), left, right, names, named[:namelessLength])
	}
	return s.rules[string(key)]
}

// NumberedRule is [Store.Rule] with the variables named x1, x2, ... in order, so that variants coincide.
func (s *Store) NumberedRule(left, right *Term) *Rule {
	count := 0
	return s.Rule(left, right, func(int) string {
		count++
		return "x" + strconv.Itoa(count)
	})
}

// ImportRule converts a rule from certificate syntax.
func (s *Store) ImportRule(r cpf.Rule) *Rule {
	var names []string
	variables := map[string]*Term{}
	var convert func(cpf.Term) *Term
	convert = func(t cpf.Term) *Term {
		if t.IsVar() {
			if variables[t.Var] == nil {
				variables[t.Var] = Var(len(names))
				names = append(names, t.Var)
			}
			return variables[t.Var]
		}
		out := App(s.Symbol(t.Symbol), make([]*Term, len(t.Args))...)
		for i, arg := range t.Args {
			out.Args[i] = convert(arg)
		}
		return out
	}
	return s.Rule(convert(r.Left), convert(r.Right), func(v int) string { return names[v] })
}

func appendKey(key []byte, t *Term) []byte {
	for u := range t.Subterms {
		if u.IsVar() {
			key = binary.AppendVarint(key, int64(-1-u.Var))
		} else {
			key = binary.AppendVarint(key, int64(u.Sym.ID))
		}
	}
	return key
}
