package prover

// This file keeps the search for a lower bound from getting lost in a large program.

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/reach"
	"github.com/trsbound/trsbound/prover/internal/lower"
	"github.com/trsbound/trsbound/prover/internal/strategy"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// manyFunctions is from where on a program is large.
	manyFunctions = 60
	// maxPartRules is the most rules of a part.
	maxPartRules = 60
	// partsPerRound is how many different parts the first round tries. Each later one tries as many more.
	partsPerRound = 4
)

// parts offers the calls of single functions of a large program, each with just the rules that it can reach. Their
// derivations are derivations of the whole, so a lower bound for one of them holds for the whole. Where rounds are
// counted, the program is the thin rules.
type parts struct {
	calls cpf.Problem
	index *reach.Index
	// waiting is the functions that have not been looked at, and loaded the parts of the others, one of each shape.
	waiting []cpf.Symbol
	loaded  []*trs.Problem
	shapes  map[string]bool
}

// partsOf is nil unless p is a large program.
func partsOf(p *trs.Problem) *parts {
	if !p.Runtime || len(p.Defined) < manyFunctions {
		return nil
	}
	calls := cpf.Problem{Strict: p.Strict.CPF(), Weak: p.Weak.CPF(), Strategy: cpf.Strategy{Innermost: p.Innermost()},
		Start: cpf.StartTerms{Runtime: true, Entry: true}}
	for _, f := range p.Constructors {
		calls.Start.Constructors = append(calls.Start.Constructors, f.Symbol)
	}
	return &parts{calls: calls, index: reach.NewIndex(calls), waiting: promising(p), shapes: map[string]bool{}}
}

// promising lists the functions that reach a recursion and few rules, those first that nest the most recursions.
func promising(p *trs.Problem) (functions []cpf.Symbol) {
	symbols, calls := p.CallGraph()
	// reached lists the functions below each, or is nil where they have too many rules.
	reached, nesting := make([][]int, len(calls)), make([]int, len(calls))
	var small []int
	for _, component := range slices.Backward(calls.Components()) {
		all, depth, rules := slices.Clone(component), 0, 0
		for _, f := range component {
			for _, callee := range calls[f] {
				if _, within := slices.BinarySearch(component, callee); !within && reached[callee] == nil {
					rules = maxPartRules
				}
				all, depth = append(all, reached[callee]...), max(depth, nesting[callee])
			}
		}
		all = slices.Compact(slices.Sorted(slices.Values(all)))
		for _, f := range all {
			rules += len(p.RulesFor(symbols[f]))
		}
		if calls.Cyclic(component) {
			depth++
		}
		for i := 0; rules <= maxPartRules && i < len(component); i++ {
			reached[component[i]], nesting[component[i]] = all, depth
			if depth > 0 {
				small = append(small, component[i])
			}
		}
	}
	slices.SortStableFunc(small, func(f, g int) int { return cmp.Compare(nesting[g], nesting[f]) })
	for _, f := range small {
		functions = append(functions, symbols[f].Symbol)
	}
	return functions
}

// first returns so many parts that differ in more than their names, or all that there are.
func (s *parts) first(ctx context.Context, count int) []*trs.Problem {
	for ; len(s.loaded) < count && len(s.waiting) > 0 && ctx.Err() == nil; s.waiting = s.waiting[1:] {
		s.calls.Start.Defined = s.waiting[:1]
		part := s.index.Part(s.calls)
		if len(part.Strict)+len(part.Weak) > 2*maxPartRules {
			s.waiting = nil // Something keeps the program from being cut.
			break
		}
		if p, err := trs.Load(part); err == nil && !s.shapes[p.Shape()] {
			s.loaded, s.shapes[p.Shape()] = append(s.loaded, p), true
		}
	}
	return s.loaded
}

// raiseLowerBoundByParts shares one more budget of the round among the parts.
func (s *search) raiseLowerBoundByParts(ctx context.Context, effort int) {
	count := partsPerRound * (effort + 1)
	budget := max(strategy.Budget(0), strategy.Budget(effort)/time.Duration(count))
	for _, part := range s.parts.first(ctx, count) {
		if s.lower < s.upper && ctx.Err() == nil {
			found := lower.Search(ctx, part, budget, s.lower, s.upper)
			if found != nil && s.rounds != nil {
				found = s.rounds.thin.Conclude(found)
			}
			s.offerLower(found)
		}
	}
}
