package paths

import (
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Head is the calls that a contract speaks of, such as le(x, y) = true. Most have one.
type Head struct {
	Calls []cpf.Call
	// Places is the arguments of all calls, and then their results. The search measures these, not the variables,
	// so that heads of one function share their measures.
	Places []cpf.Term
	// Functions is the same for heads that differ only in their patterns.
	Functions string
	// Main is the function of the first call.
	Main   *Function
	tree   *Tree
	leaves []*Leaf
	fault  Fault
}

// Inputs is the number of places that are arguments.
func (h *Head) Inputs() int { return len(h.Places) - len(h.Calls) }

// ForPeople has the calls with variables x0, x1 and so on, since a variable named 0 reads as a number.
func (h *Head) ForPeople() []cpf.Call {
	names := newRenaming(0)
	names.prefix = "x"
	return renamed(names, h.Calls)
}

// Leaf is one way in which the calls of a head go on. Its variables have the numbers that the checker gives them.
type Leaf struct {
	// Places is what those of the head have become.
	Places []cpf.Term
	Paid   poly.Number
	// Uses begins with one for each pending call.
	Uses []*Use
	// Recurs says that one of them belongs to the recursion of the head.
	Recurs bool
}

// Use is pending calls, and the head of which they are an instance.
type Use struct {
	Calls  []int
	Head   *Head
	Places []cpf.Term
	Site   Site
	// Telling says that the result of the call may tell something about the sizes of the leaf's arguments.
	Telling bool
}

// Results is the places of u that are no arguments.
func (u *Use) Results() []cpf.Term { return u.Places[u.Head.Inputs():] }

// Entry is the head of any call of f.
func (p *Program) Entry(f cpf.Symbol) *Head {
	call := cpf.Term{Symbol: f}
	for range f.Arity {
		call.Args = append(call.Args, p.freshVariable())
	}
	return p.head(cpf.Call{Term: call, Result: p.freshVariable()})
}

// AnyResult is h without what it knows of its result.
func (p *Program) AnyResult(h *Head) *Head {
	return p.head(cpf.Call{Term: h.Calls[0].Term, Result: p.freshVariable()})
}

// Unfold returns the ways in which the calls of h go on, or a fault.
func (p *Program) Unfold(h *Head) (*Tree, []*Leaf, Fault) {
	if h.tree == nil {
		p.unfoldHead(h)
	}
	return h.tree, h.leaves, h.fault
}

// InRecursion reports whether f and a function of h call each other, or are the same.
func (p *Program) InRecursion(h *Head, f *Function) bool {
	return h.Main.Group == f.Group || len(h.Calls) > 1 && p.Function(h.Calls[1].Term.Symbol).Group == f.Group
}

func (p *Program) head(calls ...cpf.Call) *Head {
	calls = renamed(newRenaming(0), calls)
	var key, functions strings.Builder
	for _, call := range calls {
		functions.WriteString(strconv.Itoa(p.numbers[call.Term.Symbol]) + " ")
		for _, part := range []cpf.Term{call.Term, call.Result} {
			Walk(part, func(t cpf.Term) {
				key.WriteString(t.Var + strconv.Quote(t.Symbol.Name) + t.Symbol.Marks + strconv.Itoa(len(t.Args)) + " ")
			})
		}
	}
	if p.heads[key.String()] == nil {
		p.heads[key.String()] = &Head{Calls: calls, Places: places(calls...), Functions: functions.String(),
			Main: p.Function(calls[0].Term.Symbol)}
	}
	return p.heads[key.String()]
}

func renamed(names *renaming, calls []cpf.Call) (result []cpf.Call) {
	for _, call := range calls {
		result = append(result, cpf.Call{Term: names.of(call.Term), Result: names.of(call.Result)})
	}
	return result
}

func places(calls ...cpf.Call) (terms []cpf.Term) {
	for _, call := range calls {
		terms = append(terms, call.Term.Args...)
	}
	for _, call := range calls {
		terms = append(terms, call.Result)
	}
	return terms
}

func (p *Program) newLeaf(h *Head, s state) *Leaf {
	names := newRenaming(0)
	leaf := &Leaf{Places: places(renamed(names, s.own)...), Paid: s.paid}
	var calls []cpf.Call
	for _, call := range s.pending {
		calls = append(calls, call.Call)
	}
	calls = renamed(names, calls)
	p.meter.Spend(4000 * (1 + len(calls)))
	for i, call := range calls {
		leaf.Uses = append(leaf.Uses, &Use{Calls: []int{i}, Head: p.head(p.generalise(h, call)), Places: places(call),
			Site: s.pending[i].site, Telling: len(calls) <= maxPendingForOutside && p.tells(&s, s.pending[i].Term)})
	}
	leaf.Recurs = slices.ContainsFunc(leaf.Uses, func(u *Use) bool { return p.InRecursion(h, u.Head.Main) })
	for j := 0; leaf.Recurs && j < min(len(calls), maxPaired); j++ {
		for i := range j {
			if use := p.pair(h, calls, i, j); use != nil {
				leaf.Uses = append(leaf.Uses, use)
			}
		}
	}
	return leaf
}

// maxPaired limits the pending calls that are tried in pairs.
const maxPaired = 8

// pair is a use of two loops over the same data, such as evens(xs) and odds(xs), whose results may together be no
// larger than that. It is nil for other calls.
func (p *Program) pair(h *Head, calls []cpf.Call, i, j int) *Use {
	if p.numbers[calls[i].Term.Symbol] > p.numbers[calls[j].Term.Symbol] {
		i, j = j, i
	}
	a, b := calls[i], calls[j]
	for _, call := range []cpf.Call{a, b} {
		f := p.Function(call.Term.Symbol)
		if !f.loops || !call.Result.IsVar() || len(h.Calls) == 1 && p.InRecursion(h, f) {
			return nil
		}
	}
	var parts, variables []cpf.Term
	variableFor := func(part cpf.Term) cpf.Term {
		at := slices.IndexFunc(parts, func(other cpf.Term) bool { return equal(part, other) })
		if at < 0 {
			at, parts, variables = len(parts), append(parts, part), append(variables, p.freshVariable())
		}
		return variables[at]
	}
	first, second := p.closures(h, a.Term, variableFor), p.closures(h, b.Term, variableFor)
	differ := func(s, t cpf.Term) bool { return !s.IsVar() && !t.IsVar() && s.Symbol != t.Symbol }
	sameLoop := first.Symbol == second.Symbol &&
		slices.EqualFunc(first.Args, second.Args, func(s, t cpf.Term) bool { return !differ(s, t) })
	if sameLoop || !slices.ContainsFunc(first.Args, func(arg cpf.Term) bool { return Shares(arg, second) }) {
		return nil
	}
	head := p.head(cpf.Call{Term: first, Result: p.freshVariable()}, cpf.Call{Term: second, Result: p.freshVariable()})
	return &Use{Calls: []int{i, j}, Head: head, Places: places(a, b)}
}

// How deep the patterns of a head go.
const maxClosureDepth, maxResultDepth = 5, 3

// closures keeps of a call the closures among its arguments, and puts variables for the other parts.
func (p *Program) closures(caller *Head, call cpf.Term, variableFor func(cpf.Term) cpf.Term) cpf.Term {
	recursive := p.InRecursion(caller, p.Function(call.Symbol))
	var closure func(t cpf.Term, depth int) cpf.Term
	closure = func(t cpf.Term, depth int) cpf.Term {
		if t.IsVar() || depth == maxClosureDepth || !p.isClosure(t.Symbol) ||
			recursive && p.builds(t.Symbol) && !mentions(caller.Places[:caller.Inputs()], t.Symbol) {
			return variableFor(t)
		}
		return mapArgs(t, func(arg cpf.Term) cpf.Term { return closure(arg, depth+1) })
	}
	return mapArgs(call, func(arg cpf.Term) cpf.Term { return closure(arg, 0) })
}

// generalise keeps of a call its closures, that a stride is at least 2, what makes it the last of its recursion, and
// the outside of its result.
func (p *Program) generalise(caller *Head, call cpf.Call) cpf.Call {
	var outside func(t cpf.Term, depth int) cpf.Term
	outside = func(t cpf.Term, depth int) cpf.Term {
		if t.IsVar() || depth >= maxResultDepth || p.Function(t.Symbol) != nil {
			return p.freshVariable()
		}
		if p.builds(t.Symbol) {
			depth = maxResultDepth
		}
		return mapArgs(t, func(arg cpf.Term) cpf.Term { return outside(arg, depth+1) })
	}
	general := p.closures(caller, call.Term, func(cpf.Term) cpf.Term { return p.freshVariable() })
	for i, arg := range call.Term.Args {
		if p.atLeastTwo(arg) && p.keepsStride(caller, call.Term.Symbol, i) {
			general.Args[i] = mapArgs(arg, func(inner cpf.Term) cpf.Term {
				return mapArgs(inner, func(cpf.Term) cpf.Term { return p.freshVariable() })
			})
		}
	}
	if last, isLast := p.lastRound(caller, call.Term, general); isLast {
		general = last
	}
	return cpf.Call{Term: general, Result: outside(call.Result, 0)}
}

func mentions(terms []cpf.Term, c cpf.Symbol) bool {
	return slices.ContainsFunc(terms, func(t cpf.Term) bool { return t.Symbol == c || mentions(t.Args, c) })
}

// isClosure guesses that a constructor stands for a function: only one function looks at it, which tells it from
// others, the program builds it, and it is no part of a list or a number.
func (p *Program) isClosure(c cpf.Symbol) bool {
	if len(p.matchers[c]) != 1 || !p.built[c] || p.Function(c) != nil ||
		slices.ContainsFunc(p.Families(c), func(f *Family) bool { return f.Number || len(f.Cells)+len(f.Ends) <= 2 }) {
		return false
	}
	return p.HasRival(c) && slices.ContainsFunc(p.matchers[c][0].Rules, func(r *Rule) bool {
		return slices.ContainsFunc(r.Left.Args, func(arg cpf.Term) bool { return !arg.IsVar() && arg.Symbol == c })
	})
}
