// Package parallel turns the question how many rounds parallel innermost rewriting takes into ordinary problems:
// chain tuples for upper bounds, and thin rules for lower ones. docs/parallel.md states both steps.
package parallel

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// largestTuples limits the symbols in the tuples of one rule, which can be cubic in its size.
const largestTuples = 4_000_000

// Tuples is a problem whose strict steps bound the rounds of another.
type Tuples struct {
	*trs.Problem
	step cpf.Inference
	// unused is what no start term leads to, and callees the marked functions that are used but head no start term.
	unused  trs.Rules
	callees []cpf.Symbol
}

// chainer lists the tuples of rules.
type chainer struct {
	*trs.Problem
	// loud has the functions that lead to a strict rule, and twoMarks those that lead to a function that does not.
	loud, twoMarks map[*trs.Symbol]bool
}

// ChainTuples gives each rule a tuple for each longest chain of nested calls: f(x) -> c(g(h(x)), k(x)) gets
// f#(x) -> c_2(g#(h(x)), h#(x)) and f#(x) -> k#(x). It is nil if the step does not apply, or if no rule has two chains,
// so that rounds are steps.
func ChainTuples(p *trs.Problem) *Tuples {
	graph := newCallGraph(p.All)
	reached, c := graph.reachedFrom(p.Defined), newChainer(p, graph)
	used := p.All.Filter(func(r *trs.Rule) bool { return reached[r.Left.Sym] })
	if !p.WellFormed() || !p.All.All(c.fits) || used.All(func(r *trs.Rule) bool { return len(c.chains(r.Right, true)) <= 1 }) {
		return nil
	}
	t := &Tuples{step: cpf.Inference{Name: cpf.ChainTuples}}
	var listed []*trs.Rule
	for _, r := range p.All {
		row := cpf.Group{r.CPF()}
		for _, tuple := range c.tuples(r) {
			row, listed = append(row, tuple.CPF()), append(listed, tuple)
		}
		t.step.Fields = append(t.step.Fields, row)
	}

	tuples, setting := trs.SetOf(listed...), trs.Setting{Runtime: true, Marked: true, Constructors: p.Constructors}
	isRoot := map[*trs.Symbol]bool{}
	for _, f := range p.Defined {
		root := c.mark(f, false)
		setting.Defined, isRoot[root] = append(setting.Defined, root), true
	}
	marked := newCallGraph(tuples)
	called := marked.reachedFrom(setting.Defined)
	for _, f := range marked.functions {
		if called[f] && !isRoot[f] {
			setting.Defined, t.callees = append(setting.Defined, f), append(t.callees, f.Symbol)
		}
	}
	strict := tuples.Filter(func(r *trs.Rule) bool { return called[r.Left.Sym] })
	t.unused = tuples.Minus(strict).Union(p.All.Minus(used))
	t.Problem = p.Derive(setting, tuples.Lefts()).Problem(strict, used)
	return t
}

func newChainer(p *trs.Problem, graph callGraph) chainer {
	var counted []*trs.Symbol
	for _, r := range p.Strict {
		counted = append(counted, r.Left.Sym)
	}
	callers := callGraph{graph.functions, graph.node, graph.calls.Reverse()}
	loud := callers.reachedFrom(counted)
	quiet := slices.DeleteFunc(slices.Clone(graph.functions), func(f *trs.Symbol) bool { return loud[f] })
	return chainer{p, loud, callers.reachedFrom(quiet)}
}

func (c chainer) fits(r *trs.Rule) bool {
	calls := 0
	for _, chain := range c.chains(r.Right, true) {
		calls += len(chain)
	}
	return calls*r.Right.Size() <= largestTuples
}

// mark gives f# for a call whose every round matters, and f## for one that matters only up to its last strict step.
func (c chainer) mark(f *trs.Symbol, awaited bool) *trs.Symbol {
	if !awaited && c.twoMarks[f] {
		return c.Store.Symbol(f.Sharp().Sharp())
	}
	return c.Store.Symbol(f.Sharp())
}

func (c chainer) tuples(r *trs.Rule) trs.Rules {
	var tuples []*trs.Rule
	for _, awaited := range []bool{true, false} {
		chains := c.chains(r.Right, awaited)
		if len(chains) == 0 {
			chains = [][]*trs.Term{nil}
		}
		left := trs.App(c.mark(r.Left.Sym, awaited), r.Left.Args...)
		for _, calls := range chains {
			slices.Reverse(calls)
			tuples = append(tuples, c.Store.Rule(left, c.Store.Compound(calls), r.Name))
		}
	}
	return trs.SetOf(tuples...)
}

// chains lists the marked calls that matter on each path of t to an innermost such call, from that one outwards.
func (c chainer) chains(t *trs.Term, awaited bool) (found [][]*trs.Term) {
	for _, arg := range t.Args {
		found = append(found, c.chains(arg, awaited || c.loud[t.Sym])...)
	}
	if !c.loud[t.Sym] && (!awaited || !c.IsDefined(t.Sym)) {
		return found
	}
	if len(found) == 0 {
		found = [][]*trs.Term{nil}
	}
	call := trs.App(c.mark(t.Sym, awaited), t.Args...)
	for i := range found {
		found[i] = append(found[i], call)
	}
	return found
}

// Conclude turns a bound on the tuples into one on rounds.
func (t *Tuples) Conclude(bound cpf.UpperBound) cpf.UpperBound {
	proof := bound.Proof
	if len(t.callees) > 0 {
		proof = &cpf.AddRoots{Roots: t.callees, Next: proof}
	}
	if len(t.unused) > 0 {
		proof = &cpf.UsableRules{Dropped: t.unused.CPF(), Next: proof}
	}
	return cpf.UpperBound{Degree: bound.Degree, Proof: &cpf.Reduction{By: t.step, Next: []cpf.Step{proof}}}
}
