// Package paths runs rules on terms with variables. It turns the calls of a contract into the tree of ways in which
// they can be evaluated, down to the calls that other contracts must speak for.
package paths

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Rule is a rule with its place in the problem and the cost of a step.
type Rule struct {
	cpf.Rule
	Index int
	Price poly.Number
}

// Rules holds the rules of each function.
type Rules map[cpf.Symbol][]*Rule

// Function is a defined symbol and its place in the call graph.
type Function struct {
	Symbol cpf.Symbol
	Rules  []*Rule
	// Group is the same for functions that call each other, and Recursive says that the group has a cycle.
	Group     int
	Recursive bool
	// Free says that no call of it costs anything.
	Free bool
	// loops marks the functions that get contracts. Each cycle has one, and the others are unfolded into them.
	loops bool
	// reachesLoop says that it is recursive, or leads to a function that is.
	reachesLoop bool
	callees     []int
	// callers counts the calls of it in right sides.
	// Of these, awaited counts the ones within its own recursion whose result is worked on.
	callers, awaited int
}

// Program is the rules that some functions can reach.
type Program struct {
	// Functions begins with those.
	Functions []*Function
	meter     *work.Meter
	numbers   map[cpf.Symbol]int
	// groups lists the functions that call each other, callees first.
	groups [][]int
	// matchers has the functions whose left sides hold a constructor.
	matchers map[cpf.Symbol][]*Function
	// built has the constructors of the right sides.
	built    map[cpf.Symbol]bool
	rivalled map[cpf.Symbol]bool
	families []*Family
	heads    map[string]*Head
	fresh    int
}

// NewProgram slices rules. Known lists recursive structures that need not be inferred.
func NewProgram(meter *work.Meter, rules Rules, entries []cpf.Symbol, known []*Family) *Program {
	p := &Program{meter: meter, numbers: map[cpf.Symbol]int{}, matchers: map[cpf.Symbol][]*Function{},
		built: map[cpf.Symbol]bool{}, rivalled: map[cpf.Symbol]bool{}, heads: map[string]*Head{}}
	for _, f := range entries {
		p.add(rules, f)
	}
	for i := 0; i < len(p.Functions); i++ {
		p.readRules(rules, p.Functions[i])
	}
	p.findGroups()
	p.findFamilies(known)
	return p
}

// Function is nil for a constructor.
func (p *Program) Function(f cpf.Symbol) *Function {
	if number, defined := p.numbers[f]; defined {
		return p.Functions[number]
	}
	return nil
}

// Group lists the functions that call each other with f.
func (p *Program) Group(f *Function) (functions []cpf.Symbol) {
	for _, number := range p.groups[f.Group] {
		functions = append(functions, p.Functions[number].Symbol)
	}
	return functions
}

func (p *Program) add(rules Rules, f cpf.Symbol) int {
	if _, known := p.numbers[f]; !known {
		p.numbers[f] = len(p.Functions)
		p.Functions = append(p.Functions, &Function{Symbol: f, Rules: rules[f]})
	}
	return p.numbers[f]
}

func (p *Program) readRules(rules Rules, f *Function) {
	for _, r := range f.Rules {
		Walk(r.Right, func(t cpf.Term) {
			if p.built[t.Symbol] = true; !t.IsVar() && rules[t.Symbol] != nil {
				f.callees = append(f.callees, p.add(rules, t.Symbol))
			}
		})
		Walk(r.Left, func(t cpf.Term) {
			if matchers := p.matchers[t.Symbol]; !t.IsVar() && (matchers == nil || matchers[len(matchers)-1] != f) {
				p.matchers[t.Symbol] = append(matchers, f)
			}
		})
	}
}

func (p *Program) callGraph() digraph.Graph {
	calls := make(digraph.Graph, len(p.Functions))
	for i, f := range p.Functions {
		calls[i] = f.callees
	}
	return calls
}

func (p *Program) findGroups() {
	calls := p.callGraph()
	p.groups = calls.Components()
	slices.Reverse(p.groups)
	for number, group := range p.groups {
		free := !slices.ContainsFunc(group, func(i int) bool { return p.mayCost(p.Functions[i], group) })
		for _, i := range group {
			f := p.Functions[i]
			f.Group, f.Recursive, f.Free = number, calls.Cyclic(group), free
			leadsThere := func(callee int) bool { return p.Functions[callee].reachesLoop }
			f.reachesLoop = f.Recursive || slices.ContainsFunc(f.callees, leadsThere)
		}
	}
	for _, f := range p.Functions {
		for _, i := range f.callees {
			callee := p.Functions[i]
			callee.callers++
			callee.loops = callee.loops || callee.Recursive && (callee == f || callee.Group != f.Group)
		}
	}
	for _, f := range p.Functions {
		p.markAwaited(f)
	}
	for _, group := range p.groups {
		p.cutCycles(group)
	}
}

// markAwaited gives contracts to the functions that f calls twice, or that several call, with more to do afterwards.
// Unfolding them would multiply the leaves.
func (p *Program) markAwaited(f *Function) {
	for _, r := range f.Rules {
		for _, arg := range r.Right.Args {
			Walk(arg, func(t cpf.Term) {
				if callee := p.Function(t.Symbol); callee != nil && callee.Group == f.Group {
					callee.awaited++
					callee.loops = callee.loops || callee.awaited > 1
				}
			})
		}
	}
}

func (p *Program) mayCost(f *Function, group []int) bool {
	for _, i := range f.callees {
		if _, inGroup := slices.BinarySearch(group, i); !inGroup && !p.Functions[i].Free {
			return true
		}
	}
	return slices.ContainsFunc(f.Rules, func(r *Rule) bool { return r.Price.Sign() > 0 || inventsVariable(r.Rule) })
}

// cutCycles marks functions until each cycle of the group has one. A helper carries more arguments than the function
// that it serves, so those with few come first.
func (p *Program) cutCycles(group []int) {
	for len(group) > 1 && !p.meter.Exhausted() {
		p.meter.Spend(500 * len(group))
		calls := make(digraph.Graph, len(group))
		for from, i := range group {
			for _, callee := range p.Functions[i].callees {
				if to, inGroup := slices.BinarySearch(group, callee); inGroup && !p.Functions[callee].loops {
					calls[from] = append(calls[from], to)
				}
			}
		}
		cycles := slices.DeleteFunc(calls.Components(), func(c []int) bool { return !calls.Cyclic(c) })
		if len(cycles) == 0 {
			return
		}
		for _, cycle := range cycles {
			fewest := slices.MinFunc(cycle, func(a, b int) int {
				return cmp.Compare(p.Functions[group[a]].Symbol.Arity, p.Functions[group[b]].Symbol.Arity)
			})
			p.Functions[group[fewest]].loops = true
		}
	}
}

// WithCallees lists the functions, and all that they can reach.
func (p *Program) WithCallees(functions []cpf.Symbol) (reached []cpf.Symbol) {
	var from []int
	for _, f := range functions {
		from = append(from, p.numbers[f])
	}
	for i, isReached := range p.callGraph().Reach(from) {
		if isReached {
			reached = append(reached, p.Functions[i].Symbol)
		}
	}
	return reached
}

// Matches reports whether a left side has the constructor.
func (p *Program) Matches(c cpf.Symbol) bool { return p.matchers[c] != nil }

// HasRival reports whether two rules of a function have c and another constructor at the same position, so that c is
// more than a tuple.
func (p *Program) HasRival(c cpf.Symbol) bool {
	if _, known := p.rivalled[c]; !known {
		p.rivalled[c] = p.findRival(c)
	}
	return p.rivalled[c]
}

func (p *Program) findRival(c cpf.Symbol) bool {
	var differ func(s, t cpf.Term) bool
	differ = func(s, t cpf.Term) bool {
		if s.IsVar() || t.IsVar() || s.Symbol != t.Symbol {
			return !s.IsVar() && !t.IsVar() && s.Symbol == c
		}
		return !slices.EqualFunc(s.Args, t.Args, func(x, y cpf.Term) bool { return !differ(x, y) })
	}
	return slices.ContainsFunc(p.matchers[c], func(f *Function) bool {
		p.meter.Spend(50 * len(f.Rules) * len(f.Rules))
		return slices.ContainsFunc(f.Rules, func(r *Rule) bool {
			return slices.ContainsFunc(f.Rules, func(other *Rule) bool { return differ(r.Left, other.Left) })
		})
	})
}
