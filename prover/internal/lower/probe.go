package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxValues       = 4
	maxCombinations = 16
	maxProbeDepth   = 700
	maxProbeNodes   = 400_000
	maxSteps        = 1 << 50
	callWork        = 2
)

// probe counts the innermost steps from plain terms. It shares equal terms and remembers each call, so that
// it can count more steps than it takes. Where rules overlap it follows a few results, as a [run] does.
type probe struct {
	*search
	terms termTable
	// rules has the rules for each symbol, by its ID.
	rules [][]probeRule
	// stack holds the values of variables and the arguments under construction.
	stack []termID
	// results holds the values of the terms under evaluation, and memory those of the finished calls.
	results, memory []value
	depth, floor    int
	failure         failure
}

type probeRule struct {
	*trs.Rule
	steps int64
}

// value is a normal form and the most strict steps found to it.
type value struct {
	term  termID
	steps int64
}

type failure int

const (
	noFailure failure = iota
	tooLong
	cyclic
)

func newProbe(s *search) *probe {
	p := &probe{search: s}
	for _, r := range s.problem.All {
		for len(p.rules) <= r.Left.Sym.ID {
			p.rules = append(p.rules, nil)
		}
		rule := probeRule{Rule: r}
		if s.problem.Strict.Has(r) {
			rule.steps = 1
		}
		p.rules[r.Left.Sym.ID] = append(p.rules[r.Left.Sym.ID], rule)
	}
	p.terms.reset()
	return p
}

// begin allows the next measurements so much work together.
func (p *probe) begin(work int) {
	if len(p.terms.nodes) > maxProbeNodes {
		p.terms.reset()
		p.memory = p.memory[:0]
	}
	p.floor, p.failure = p.workLeft()-work, noFailure
}

// steps measures the term of a family for one count. It means nothing if there is a failure.
func (p *probe) steps(family *trs.Term, count int) int64 {
	p.stack, p.results = p.stack[:0], p.results[:0]
	p.evaluateTerm(p.expand(family, count, 0))
	var most int64
	for _, v := range p.results {
		most = max(most, v.steps)
	}
	return most
}

func (p *probe) expand(pattern *trs.Term, count int, filler termID) termID {
	p.charge(1)
	switch {
	case pattern == hole:
		return filler
	case pattern.IsVar():
		return p.expand(blank, count, filler)
	case isPower(pattern):
		t := p.expand(pattern.Args[1], count, filler)
		for range count {
			t = p.expand(pattern.Args[0], count, t)
		}
		return t
	}
	mark := len(p.stack)
	for _, arg := range pattern.Args {
		t := p.expand(arg, count, filler)
		p.stack = append(p.stack, t)
	}
	t := p.build(int32(pattern.Sym.ID), p.stack[mark:])
	p.stack = p.stack[:mark]
	return t
}

func (p *probe) rulesFor(symbol int32) []probeRule {
	if uint(symbol) < uint(len(p.rules)) {
		return p.rules[symbol]
	}
	return nil
}

func (p *probe) build(symbol int32, args []termID) termID {
	return p.terms.intern(symbol, args, p.rulesFor(symbol) != nil)
}

// The evaluating methods add at least one value to the results.

func (p *probe) evaluateTerm(t termID) {
	if !p.terms.nodes[t].hasCall {
		p.results = append(p.results, value{term: t})
		return
	}
	args := p.terms.args(t)
	p.combine(p.terms.nodes[t].symbol, len(args), func(i int) { p.evaluateTerm(args[i]) })
}

// evaluateRight finds the values of the variables on the stack, from frame on.
func (p *probe) evaluateRight(t *trs.Term, frame int) {
	if t.IsVar() {
		p.results = append(p.results, value{term: p.stack[frame+t.Var]})
		return
	}
	p.combine(int32(t.Sym.ID), len(t.Args), func(i int) { p.evaluateRight(t.Args[i], frame) })
}

// combine evaluates the symbol on some combinations of the values of its arguments, the echoes first.
func (p *probe) combine(symbol int32, arity int, evaluateArgument func(i int)) {
	p.charge(1)
	var room [8]int
	first, starts := len(p.results), room[:0]
	for i := range arity {
		starts = append(starts, len(p.results))
		evaluateArgument(i)
	}
	end := len(p.results)
	starts = append(starts, end)
	combinations := 1
	for i := range arity {
		combinations = min(combinations*(starts[i+1]-starts[i]), maxCombinations)
	}
	for tried := 0; tried < combinations && (tried == 0 || p.failure == noFailure); tried++ {
		mark, rest, steps := len(p.stack), tried, int64(0)
		for i := range arity {
			choices := starts[i+1] - starts[i]
			v := p.results[starts[i]+rest%choices]
			p.stack, rest, steps = append(p.stack, v.term), rest/choices, steps+v.steps
		}
		call := p.build(symbol, p.stack[mark:])
		p.stack = p.stack[:mark]
		from := len(p.results)
		p.reduce(call)
		p.addSteps(from, steps)
	}
	p.results = append(p.results[:first], bestValues(p.results[end:])...)
}

func (p *probe) addSteps(from int, steps int64) {
	for i := from; i < len(p.results); i++ {
		p.results[i].steps = min(p.results[i].steps+steps, maxSteps)
	}
}

// bestValues keeps, in place, the first term and the costliest few others.
func bestValues(values []value) []value {
	kept := values[:1]
	for _, v := range values[1:] {
		i := slices.IndexFunc(kept, func(other value) bool { return other.term == v.term })
		if i < 0 && len(kept) < maxValues {
			i, kept = len(kept), append(kept, v)
		} else if i < 0 {
			i = len(kept) - 1
		}
		if v.steps > kept[i].steps {
			kept[i] = v
		}
		for ; i > 1 && kept[i].steps > kept[i-1].steps; i-- {
			kept[i], kept[i-1] = kept[i-1], kept[i]
		}
	}
	return kept
}

// reduce evaluates a term whose arguments are normal.
func (p *probe) reduce(call termID) {
	p.charge(1)
	n := p.terms.nodes[call]
	rules := p.rulesFor(n.symbol)
	switch {
	case n.values > 0:
		p.results = append(p.results, p.memory[n.memory:n.memory+int32(n.values)]...)
		return
	case rules == nil || p.failure != noFailure:
	case n.underWay:
		p.failure = cyclic
	case p.depth > maxProbeDepth || p.workLeft() < p.floor:
		p.failure = tooLong
	default:
		p.contract(call, rules)
		return
	}
	p.results = append(p.results, value{term: call})
}

func (p *probe) contract(call termID, rules []probeRule) {
	first := len(p.results)
	p.terms.nodes[call].underWay = true
	p.depth++
	p.charge(callWork + len(rules)/2)
	for _, r := range rules {
		frame := len(p.stack)
		for range r.Names {
			p.stack = append(p.stack, unbound)
		}
		if p.match(r.Left, call, frame) {
			from := len(p.results)
			p.evaluateRight(r.Right, frame)
			p.addSteps(from, r.steps)
		}
		p.stack = p.stack[:frame]
	}
	p.depth--
	if len(p.results) == first {
		p.results = append(p.results, value{term: call})
	}
	values := p.results[first:]
	if len(values) > 1 {
		moveToFront(values, func(v value) bool { return p.echoes(call, v.term) })
		values = bestValues(values)
		p.results = p.results[:first+len(values)]
	}
	n := &p.terms.nodes[call]
	n.underWay = false
	if p.failure == noFailure {
		n.memory, n.values = int32(len(p.memory)), int8(len(values))
		p.memory = append(p.memory, values...)
	}
}

func (p *probe) echoes(call, result termID) bool {
	args := p.terms.args(call)
	return len(args) == 1 && args[0] == result || slices.Equal(args, p.terms.args(result))
}

func (p *probe) match(left *trs.Term, t termID, frame int) bool {
	if left.IsVar() {
		if p.stack[frame+left.Var] == unbound {
			p.stack[frame+left.Var] = t
		}
		return p.stack[frame+left.Var] == t
	}
	if p.terms.nodes[t].symbol != int32(left.Sym.ID) {
		return false
	}
	for i, arg := range p.terms.args(t) {
		if !p.match(left.Args[i], arg, frame) {
			return false
		}
	}
	return true
}
