package automata

import (
	"encoding/binary"

	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// pattern is a subterm of a left side without the names of its variables. Equal subterms share one
// pattern, so for strings the patterns form a trie of suffixes.
type pattern struct {
	id int32
	// symbol is nil for a variable.
	symbol *trs.Symbol
	args   []*pattern
	// bound counts the variables in the pattern that the right side needs.
	bound int
	// firstInner is the first argument that is no variable, or -1.
	firstInner int
	parents    []parent
	// joined says that some parent has another argument that is no variable.
	joined bool
	// rules indexes the rules with this left side.
	rules []int32
}

type parent struct {
	slot    slot
	pattern *pattern
}

// system is a set of rules, prepared for matching.
type system struct {
	start    *trs.Setting
	rules    trs.Rules
	patterns []*pattern
	// shallow lists by symbol the patterns whose arguments are all variables.
	shallow map[*trs.Symbol][]*pattern
	// lefts and needed give each rule's left side, and the variables that it binds, in order.
	lefts  []*pattern
	needed [][]int
	rights []*shared
	// repeats marks the rules that bind a variable more than once.
	repeats []bool

	byKey map[string]*pattern
}

const (
	ignoredVariable = iota
	neededVariable
)

// newSystem prepares the rules of p; the result is unfinished if work runs out. Of a repeated variable, all
// occurrences are bound if compareRepeats is set, and otherwise only the leftmost.
func newSystem(p *trs.Problem, compareRepeats bool, meter *work.Meter) *system {
	s := &system{
		start:    p.Setting,
		rules:    p.All,
		patterns: []*pattern{ignoredVariable: {id: ignoredVariable}, neededVariable: {id: neededVariable, bound: 1}},
		shallow:  map[*trs.Symbol][]*pattern{},
		byKey:    map[string]*pattern{},
	}
	subterms := tuples{ids: map[[2]int32]int32{}}
	for i, r := range s.rules {
		meter.Spend(8 * lookupCost * (r.Left.Size() + r.Right.Size()))
		if meter.Exhausted() {
			break
		}
		var needed []int
		onLeft, onRight := r.Occurrences(r.Left), r.Occurrences(r.Right)
		left := s.intern(r.Left, func(variable int) *pattern {
			if onRight[variable] == 0 && (!compareRepeats || onLeft[variable] == 1) {
				return s.patterns[ignoredVariable]
			}
			onRight[variable] = 0
			needed = append(needed, variable)
			return s.patterns[neededVariable]
		})
		left.rules = append(left.rules, int32(i))
		s.lefts, s.needed = append(s.lefts, left), append(s.needed, needed)
		s.rights = append(s.rights, share(r.Right, &subterms))
		s.repeats = append(s.repeats, compareRepeats && !r.LeftLinear())
	}
	return s
}

func (s *system) intern(t *trs.Term, variable func(int) *pattern) *pattern {
	if t.IsVar() {
		return variable(t.Var)
	}
	p := &pattern{symbol: t.Sym, firstInner: -1}
	key := binary.AppendVarint(nil, int64(t.Sym.ID))
	for _, arg := range t.Args {
		child := s.intern(arg, variable)
		p.args, p.bound = append(p.args, child), p.bound+child.bound
		key = binary.AppendVarint(key, int64(child.id))
	}
	if known := s.byKey[string(key)]; known != nil {
		return known
	}
	p.id = int32(len(s.patterns))
	s.byKey[string(key)], s.patterns = p, append(s.patterns, p)
	for i, child := range p.args {
		if child.symbol == nil {
			continue
		}
		child.parents = append(child.parents, parent{slotOf(p.symbol, i), p})
		if p.firstInner < 0 {
			p.firstInner = i
		} else {
			child.joined, p.args[p.firstInner].joined = true, true
		}
	}
	if p.firstInner < 0 {
		s.shallow[p.symbol] = append(s.shallow[p.symbol], p)
	}
	return p
}
