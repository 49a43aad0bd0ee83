package paths

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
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
