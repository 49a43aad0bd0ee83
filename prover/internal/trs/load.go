package trs

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

var errNoCategory = errors.New("the prover takes only the five categories: " +
	"build the problem with cpf.Category.Problem or problem.File.Problem")

// Load converts a problem of one of the categories, with or without an entry. It orders rules and symbols by
// their structure, so that the search does not depend on the order or the names in the file.
func Load(input cpf.Problem) (*Problem, error) {
	if s := input.Strategy; len(s.NormalFor) > 0 || s.Parallel && (!s.Innermost || !input.Start.Runtime) {
		return nil, errNoCategory
	}
	listed := slices.Concat(input.Strict, input.Weak)
	for _, r := range listed {
		if r.Left.IsVar() {
			return nil, fmt.Errorf("the left side of the rule %s is a variable", r)
		}
	}
	store := NewStore()
	var strict, weak []*Rule
	for _, i := range structuralOrder(listed, len(input.Strict)) {
		if r := store.ImportRule(listed[i]); i < len(input.Strict) {
			strict = append(strict, r)
		} else {
			weak = append(weak, r)
		}
	}
	all := SetOf(slices.Concat(strict, weak)...)

	roots := map[*Symbol]bool{}
	for _, r := range all {
		roots[r.Left.Sym] = true
	}
	setting := Setting{Runtime: input.Start.Runtime}
	for _, f := range all.Symbols() {
		if setting.Runtime && roots[f] {
			setting.Defined = append(setting.Defined, f)
		} else {
			setting.Constructors = append(setting.Constructors, f)
		}
	}
	if input.Start.Entry {
		if err := setting.enter(store, input); err != nil {
			return nil, err
		}
	} else if !input.Start.Derived {
		if err := setting.declare(store, input.Start); err != nil {
			return nil, err
		}
	}
	var normalFor []*Term
	if input.Strategy.Innermost {
		normalFor = all.Lefts()
	}
	return (&Setting{Store: store}).Derive(setting, normalFor).Problem(SetOf(strict...), SetOf(weak...)), nil
}

// enter makes the entry of input the only root of start terms.
func (s *Setting) enter(store *Store, input cpf.Problem) error {
	whole := input.Start
	whole.Defined = input.Functions()
	if !whole.Runtime || len(input.Start.Defined) != 1 || !slices.Contains(whole.Defined, input.Start.Defined[0]) {
		return errNoCategory
	}
	// A problem with tagged calls has a symbol that is neither defined nor in start terms.
	listed := map[cpf.Symbol]bool{}
	for _, f := range whole.Constructors {
		listed[f] = true
	}
	s.Constructors = slices.DeleteFunc(s.Constructors, func(f *Symbol) bool { return !listed[f.Symbol] })
	if err := s.declare(store, whole); err != nil {
		return err
	}
	s.Defined = []*Symbol{store.Symbol(input.Start.Defined[0])}
	return nil
}

// declare adds the constructors that start lists beyond those of s. In all else the two must agree.
func (s *Setting) declare(store *Store, start cpf.StartTerms) error {
	defined, constructors := []cpf.Symbol(nil), start.Symbols
	if start.Runtime {
		defined, constructors = start.Defined, start.Constructors
	}
	roots, known := symbolSet(s.Defined), symbolSet(s.Constructors)
	// Arity is all that tells unused symbols apart, so names and order play no part.
	for _, f := range slices.SortedStableFunc(slices.Values(constructors), func(f, g cpf.Symbol) int { return f.Arity - g.Arity }) {
		if symbol := store.Symbol(f); roots[symbol] {
			return errNoCategory
		} else if !known[symbol] {
			known[symbol] = true
			s.Constructors = append(s.Constructors, symbol)
		}
	}
	setOf := func(symbols []cpf.Symbol) map[*Symbol]bool {
		set := map[*Symbol]bool{}
		for _, f := range symbols {
			set[store.Symbol(f)] = true
		}
		return set
	}
	if !maps.Equal(setOf(defined), roots) || !maps.Equal(setOf(constructors), known) {
		return errNoCategory
	}
	return nil
}

const refinementRounds = 4

// structuralOrder sorts the indexes of rules by size, then by colour refinement: a symbol's colour sums up
// where it occurs, and a rule's colour hashes the colours of its symbols.
func structuralOrder(listed []cpf.Rule, strictCount int) []int {
	scratch := NewStore()
	rules, sizes, order := make([]*Rule, len(listed)), make([]int, len(listed)), make([]int, len(listed))
	for i, r := range listed {
		rules[i], order[i] = scratch.ImportRule(r), i
		sizes[i] = rules[i].Left.Size() + rules[i].Right.Size()
	}
	symbolColour, ruleColour := make([]uint64, len(scratch.symbols)), make([]uint64, len(rules))
	for range refinementRounds {
		next := make([]uint64, len(symbolColour))
		for i, r := range rules {
			whole := App(&Symbol{ID: -1}, r.Left, r.Right)
			colour := uint64(min(i/max(strictCount, 1), 1))
			for t := range whole.Subterms {
				if t.IsVar() {
					colour = mix(colour, ^uint64(t.Var))
				} else if t != whole {
					colour = mix(mix(colour, symbolColour[t.Sym.ID]), uint64(len(t.Args)))
				}
			}
			ruleColour[i] = colour
			for t := range whole.Subterms {
				colour = mix(colour, 1)
				if t != whole && !t.IsVar() {
					next[t.Sym.ID] += colour
				}
			}
		}
		symbolColour = next
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(sizes[a]-sizes[b], cmp.Compare(ruleColour[a], ruleColour[b]))
	})
	return order
}

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}
