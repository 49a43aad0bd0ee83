package paths

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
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

// Tree is the unfolding of the pending call with the number Call, or else a Leaf.
type Tree struct {
	Call     int
	Branches []Branch
	Leaf     *Leaf
}

// Branch is one way for a call to go on. Rule is nil if the call gives up.
type Branch struct {
	Rule *Rule
	Tree *Tree
}

// Site is a call in the right side of a rule.
type Site struct{ Rule, Position int }

type pending struct {
	cpf.Call
	site Site
}

// state is the calls of a contract after some steps.
type state struct {
	own          []cpf.Call
	pending      []pending
	paid         poly.Number
	steps        int
	closureSteps int
	tree         *Tree
}

// Fault says why the calls of a contract cannot be unfolded.
type Fault string

// The faults.
const (
	InventedVariable Fault = "a rule has a variable only on its right side"
	TooLarge         Fault = "its terms grow too large"
)

func (p *Program) unfoldHead(h *Head) {
	start := state{own: h.Calls, tree: &Tree{}}
	for _, call := range h.Calls {
		start.pending = append(start.pending, pending{Call: call})
	}
	h.tree = start.tree
	for queue := []state{start}; len(queue) > 0; {
		s := queue[0]
		queue = queue[1:]
		call := 0 // The contract's own calls come first, and stay in front.
		if s.steps >= len(h.Calls) {
			call = p.nextCall(h, &s, len(h.leaves)+len(queue))
		}
		if call >= 0 {
			next, fault := p.unfold(s, call)
			if fault == "" {
				queue = append(queue, next...)
				continue
			}
			if s.steps < len(h.Calls) {
				h.fault = fault
				return
			}
		}
		*s.tree = Tree{Leaf: p.newLeaf(h, s)}
		h.leaves = append(h.leaves, s.tree.Leaf)
	}
}

// nextCall picks a call to unfold, or -1. One that consumes a result comes before the one that produces it, so that
// the producer is known to return what the consumer matched.
func (p *Program) nextCall(h *Head, s *state, leaves int) int {
	var candidates []int
	for i, call := range s.pending {
		if leaves < maxLeaves && !p.meter.Exhausted() && p.worthUnfolding(h, s, call.Call, leaves) {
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
	case f.loops:
		return s.closureSteps < maxClosureSteps && p.appliesClosure(f, call.Term)
	case f.Recursive:
		return p.InRecursion(h, f)
	case f.callers == 1 && h.Main.Recursive && f.Symbol.Arity > 0 && s.continuesWith(call):
		return true
	case leaves >= maxLeavesForOutside || len(s.pending) > maxPendingForOutside:
		return false
	case f.Free && !p.dependsOnArguments(s, call.Term): // A constant or a free choice.
		return len(f.Rules) == 1 && len(f.callees) == 0
	case f.Free && len(f.callees) > 0 && !p.tells(s, call.Term) && p.endsInTests(s, call):
		return false
	case isTable(f):
		return slices.ContainsFunc(s.pending, func(c pending) bool { return Shares(c.Result, call.Term) })
	case !f.Free && len(f.callees) > 0 && len(f.Rules) == 1 && !slices.ContainsFunc(f.Rules[0].Left.Args, isPattern):
		return p.costlyCalls(s) <= maxSideBySide
	}
	return true
}

// continuesWith reports whether the contract's result is that of the call, as it is for the rest of a function's body.
func (s *state) continuesWith(call cpf.Call) bool { return equal(s.own[0].Result, call.Result) }

func isPattern(t cpf.Term) bool { return !t.IsVar() }

// dependsOnArguments reports whether t has a variable of the contract's calls, or the result of a call that does.
func (p *Program) dependsOnArguments(s *state, t cpf.Term) bool {
	seen := make([]bool, len(s.pending))
	for open := []cpf.Term{t}; len(open) > 0; open = open[1:] {
		if slices.ContainsFunc(s.own, func(own cpf.Call) bool { return Shares(open[0], own.Term) }) {
			return true
		}
		for i, c := range s.pending {
			if !seen[i] && Shares(c.Result, open[0]) {
				seen[i], open = true, append(open, c.Term)
			}
		}
	}
	return false
}

// tells reports whether a call depends on the contract's arguments, and not on an element of a list or a tree. How
// elements compare seldom bears on a cost.
func (p *Program) tells(s *state, call cpf.Term) bool {
	var hasElement func(t cpf.Term, isElement bool) bool
	hasElement = func(t cpf.Term, isElement bool) bool {
		if t.IsVar() {
			return isElement && Occurs(t.Var, call)
		}
		for i, arg := range t.Args {
			holds := func(f *Family) bool { return f.Roles(t.Symbol) != nil && f.Roles(t.Symbol)[i] != cpf.RestOfCell }
			if Shares(call, arg) && hasElement(arg, isElement || slices.ContainsFunc(p.families, holds)) {
				return true
			}
		}
		return false
	}
	return !slices.ContainsFunc(s.own, func(own cpf.Call) bool { return hasElement(own.Term, false) }) &&
		!slices.ContainsFunc(s.pending, func(c pending) bool { return hasElement(c.Result, false) }) &&
		p.dependsOnArguments(s, call)
}

// endsInTests reports whether only free calls take the result of a call, and it is no part of the contract's result.
func (p *Program) endsInTests(s *state, call cpf.Call) bool {
	return !slices.ContainsFunc(s.own, func(own cpf.Call) bool { return Shares(call.Result, own.Result) }) &&
		!slices.ContainsFunc(s.pending, func(c pending) bool {
			f := p.Function(c.Term.Symbol)
			return Shares(call.Result, c.Term) && (!f.Free || len(c.Result.Args) > 0 || c.Result.IsVar())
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
	return f.Symbol.Arity > 1 && len(f.Rules) > 3 && !slices.ContainsFunc(f.Rules, func(r *Rule) bool {
		return slices.ContainsFunc(append([]cpf.Term{r.Right}, r.Left.Args...), func(t cpf.Term) bool { return len(t.Args) > 0 })
	})
}

// appliesClosure reports whether a known closure decides the rule for a call, as in apply(Succ, x).
func (p *Program) appliesClosure(f *Function, call cpf.Term) bool {
	for i, arg := range call.Args {
		if arg.IsVar() || p.Function(arg.Symbol) == nil && !(p.isClosure(arg.Symbol) && p.matchers[arg.Symbol][0] == f) {
			continue
		}
		if !slices.ContainsFunc(f.Rules, func(r *Rule) bool { return r.Left.Args[i].IsVar() }) {
			return true
		}
	}
	return false
}

// unfold fills the tree of s, and returns the states of its branches.
func (p *Program) unfold(s state, number int) (next []state, fault Fault) {
	call, others := s.pending[number], slices.Delete(slices.Clone(s.pending), number, number+1)
	*s.tree = Tree{Call: number}
	for _, r := range append([]*Rule{nil}, p.Function(call.Term.Symbol).Rules...) {
		left, value, calls, price := call.Term, call.Term, []pending(nil), poly.Number{}
		if r != nil {
			left, value, calls = p.renameApart(r)
			price = r.Price
		}
		u := &unifier{bound: map[string]cpf.Term{}}
		applies := u.unify(call.Term, left)
		if applies && r != nil && inventsVariable(r.Rule) {
			return nil, InventedVariable
		}
		if !applies || !u.unify(call.Result, value) {
			p.meter.Spend(100 * u.work)
			continue
		}
		after := state{paid: s.paid.Plus(price), steps: s.steps + 1, closureSteps: s.closureSteps, tree: &Tree{}}
		for _, own := range s.own {
			after.own = append(after.own, cpf.Call{Term: u.of(own.Term), Result: u.of(own.Result)})
		}
		for _, c := range slices.Concat(others, calls) {
			after.pending = append(after.pending, pending{cpf.Call{Term: u.of(c.Term), Result: u.of(c.Result)}, c.site})
		}
		if p.meter.Spend(2000 + 300*u.work); u.tooLarge() {
			return nil, TooLarge
		}
		s.tree.Branches, next = append(s.tree.Branches, Branch{r, after.tree}), append(next, after)
	}
	return next, ""
}

// renameApart gives r new variables, and takes the calls out of its right side: f(x) -> s(f(g(x))) has the value
// s(b), and the calls g(x) = a and f(a) = b.
func (p *Program) renameApart(r *Rule) (left, value cpf.Term, calls []pending) {
	names := newRenaming(firstFresh + p.fresh)
	left, right := names.of(r.Left), names.of(r.Right)
	p.fresh += len(names.names)
	var withoutCalls func(t cpf.Term) cpf.Term
	withoutCalls = func(t cpf.Term) cpf.Term {
		if t.IsVar() {
			return t
		}
		if t = mapArgs(t, withoutCalls); p.Function(t.Symbol) == nil {
			return t
		}
		result := p.freshVariable()
		calls = append(calls, pending{cpf.Call{Term: t, Result: result}, Site{r.Index, len(calls)}})
		return result
	}
	value = withoutCalls(right)
	return left, value, calls
}

// firstFresh is above the numbers of the variables of any head.
const firstFresh = 1_000_000

func (p *Program) freshVariable() cpf.Term {
	p.fresh++
	return cpf.Term{Var: strconv.Itoa(firstFresh + p.fresh - 1)}
}
