package paths

// This file chooses the calls that are unfolded. The others are left to contracts.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Each unfolding adds leaves, and each leaf adds to the linear program. Helpers within a recursion matter most.
const (
	maxLeaves            = 300
	maxLeavesForOutside  = 48
	maxPendingForOutside = 32
	maxClosureSteps      = 12
	// Each call that is unfolded beside others doubles the leaves, since it may give up. One that only passes its
	// arguments on is as well served by a contract.
	maxSideBySide = 2
)

// nextCall picks a call to unfold, or -1. One that consumes a result comes before the one that produces it, so that
// the producer is known to return what the consumer matched.
func (p *Program) nextCall(h *Head, s *state, leaves int) int {
	var candidates []int
	for i, call := range s.pending {
		if leaves < maxLeaves && p.worthUnfolding(h, s, call.Call, leaves) {
			candidates = append(candidates, i)
		}
	}
	for _, i := range slices.Backward(candidates) {
		consumes := func(j int) bool { return j != i && Shares(s.pending[i].Result, s.pending[j].Term) }
		if !slices.ContainsFunc(candidates, consumes) {
			if p.Function(s.pending[i].Term.Symbol).loops {
				s.closureSteps++
			}
			return i
		}
	}
	return -1
}

func (p *Program) worthUnfolding(h *Head, s *state, call cpf.Call, leaves int) bool {
	f := p.Function(call.Term.Symbol)
	switch {
	case s.steps > maxLeaves:
		return false
	case f.loops:
		return s.closureSteps < maxClosureSteps && p.appliesClosure(f, call.Term)
	case f.Recursive:
		return p.InRecursion(h, f)
	case !f.Free && f.callers == 1 && h.Main.Recursive && equal(s.own[0].Result, call.Result): // The rest of a body.
		return true
	case leaves >= maxLeavesForOutside || len(s.pending) > maxPendingForOutside:
		return false
	case f.Free && f.reachesLoop:
		return p.tells(s, call.Term)
	case f.Free && f.Symbol.Arity == 0: // A constant, or a free choice.
		return len(f.Rules) == 1 && len(f.callees) == 0
	case f.Free && !p.dependsOnArguments(s, call.Term):
		return false
	case isTable(f):
		return slices.ContainsFunc(s.pending, func(c pending) bool { return Shares(c.Result, call.Term) })
	case len(f.Rules) == 1 && p.Function(f.Rules[0].Right.Symbol) != nil && !slices.ContainsFunc(f.Rules[0].Left.Args, isPattern):
		return p.costlyCalls(s) <= maxSideBySide || h.Main.Recursive && p.sharesList(h, s, call)
	}
	return true
}

func isPattern(t cpf.Term) bool { return !t.IsVar() }

// tells reports whether a call depends on the contract's arguments, and neither on an element of a list or a tree nor
// on a recursive result. How those compare seldom bears on a cost, except where two loops test the same element.
func (p *Program) tells(s *state, call cpf.Term) (tells bool) {
	if len(s.own) > 1 {
		return true
	}
	group, seen := p.Function(s.own[0].Term.Symbol).Group, make([]bool, len(s.pending))
	for open := []cpf.Term{call}; len(open) > 0; open = open[1:] {
		p.meter.Spend(500 * (1 + len(s.pending)))
		for _, own := range s.own {
			if p.holdsAsElement(own.Term, open[0], false) {
				return false
			}
			tells = tells || Shares(open[0], own.Term)
		}
		for i, c := range s.pending {
			if seen[i] || !Shares(c.Result, open[0]) {
				continue
			}
			if p.Function(c.Term.Symbol).Group == group || p.holdsAsElement(c.Result, open[0], false) {
				return false
			}
			seen[i], open = true, append(open, c.Term)
		}
	}
	return tells
}

// dependsOnArguments reports whether a call is more than a part of a constant, such as a large number.
func (p *Program) dependsOnArguments(s *state, call cpf.Term) bool {
	return slices.ContainsFunc(s.own, func(own cpf.Call) bool { return Shares(call, own.Term) }) ||
		slices.ContainsFunc(s.pending, func(c pending) bool {
			f := p.Function(c.Term.Symbol)
			return Shares(c.Result, call) && (f.reachesLoop || !f.Free || Shares(c.Term, s.own[0].Term))
		})
}

// holdsAsElement reports whether a variable of the call lies within an element in t.
func (p *Program) holdsAsElement(t, call cpf.Term, isElement bool) bool {
	if t.IsVar() {
		return isElement && Occurs(t.Var, call)
	}
	for i, arg := range t.Args {
		holds := func(f *Family) bool { return f.Roles(t.Symbol) != nil && f.Roles(t.Symbol)[i] != cpf.RestOfCell }
		if p.holdsAsElement(arg, call, isElement || slices.ContainsFunc(p.families, holds)) {
			return true
		}
	}
	return false
}

// sharesList reports whether the recursion goes on with the results of call and of another on the same argument, as
// quicksort does with two filters. Only their loops can be bounded together.
func (p *Program) sharesList(h *Head, s *state, call cpf.Call) bool {
	feeds := func(c cpf.Call) bool {
		return slices.ContainsFunc(s.pending, func(next pending) bool {
			return p.InRecursion(h, p.Function(next.Term.Symbol)) && Shares(c.Result, next.Term)
		})
	}
	return feeds(call) && slices.ContainsFunc(s.pending, func(other pending) bool {
		return !equal(other.Result, call.Result) && feeds(other.Call) && Shares(call.Term, other.Term)
	})
}

func (p *Program) costlyCalls(s *state) (count int) {
	for _, c := range s.pending {
		if !p.Function(c.Term.Symbol).Free {
			count++
		}
	}
	return count
}

// isTable reports whether f has many rules, and only constants in them, as an equality of letters has. Which rule it
// takes says nothing of sizes.
func isTable(f *Function) bool {
	hasArguments := func(t cpf.Term) bool { return len(t.Args) > 0 }
	return f.Symbol.Arity > 1 && len(f.Rules) > 3 && !slices.ContainsFunc(f.Rules, func(r *Rule) bool {
		return hasArguments(r.Right) || slices.ContainsFunc(r.Left.Args, hasArguments)
	})
}

// appliesClosure reports whether a known closure decides the rule for a call, as in apply(Succ, x). A call that is
// stuck in that place decides that no rule applies.
func (p *Program) appliesClosure(f *Function, call cpf.Term) bool {
	for i, arg := range call.Args {
		known := p.Function(arg.Symbol) != nil || p.isClosure(arg.Symbol) && p.matchers[arg.Symbol][0] == f
		if known && !slices.ContainsFunc(f.Rules, func(r *Rule) bool { return r.Left.Args[i].IsVar() }) {
			return true
		}
	}
	return false
}
