// Package summary relates the sizes of a function's arguments to those of its result. For
//
//	minus(x, 0) -> x    minus(s(x), s(y)) -> minus(x, y)
//
// one case of the summary says that the result has the size x - y. Summaries are found by abstract interpretation: each
// rule is read as forms over the sizes of its variables, divided by the cases of the calls on its right side, and the
// cases grow until they cover all that this gives.
//
// Package ranking reads and divides pairs in the same way, with a [Reader] and a [CaseTree], and a [Writer] spells out
// the proofs of both.
package summary

import (
	"slices"

	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// summarise computes the summaries of all ordinary defined symbols, callees first.
func (a *Analysis) summarise() {
	defined := slices.DeleteFunc(a.p.All.Symbols(), func(f *trs.Symbol) bool { return !norm.IsOrdinary(a.p, f) })
	calls := make(digraph.Graph, len(defined))
	node := map[*trs.Symbol]int{}
	for i, f := range defined {
		node[f] = i
	}
	for i, f := range defined {
		for _, g := range a.p.RulesFor(f).Symbols() {
			if j, isCall := node[g]; isCall {
				calls[i] = append(calls[i], j)
			}
		}
	}
	for _, component := range slices.Backward(calls.Components()) {
		var group []*summary
		for _, i := range component {
			s := a.newSummary(defined[i])
			s.directions = a.Norms.Directions(s.columns, s.arguments)
			a.summaries[defined[i]], group = s, append(group, s)
		}
		a.summariseGroup(group)
		if a.meter.Exhausted() {
			return
		}
	}
}

func (a *Analysis) summariseGroup(group []*summary) {
	for _, s := range group {
		for _, r := range a.p.RulesFor(s.symbols[0]) {
			o := a.outcomeOf(s, r)
			o.joints = a.JointsAmong(o.Evaluations, func(_, _ int) bool { return true })
			s.outcomes = append(s.outcomes, o)
		}
	}
	if a.Thorough {
		a.chooseCuts(group)
	}
	// The one case of a decoder starts from its stuck call, which has the loosest bounds, or widening would lose them.
	if group[0].symbols[0] != a.Norms.Decoder {
		a.saturate(group)
	}
	for _, s := range group {
		a.allowStuck(s)
	}
	a.saturate(group)
	a.settle(group)
	if a.Thorough || a.Products {
		a.findGrowth(group)
	}
}

// Options says how much an analysis keeps apart.
type Options struct {
	// Thorough adds cuts, and joint and polynomial summaries.
	Thorough bool
	// Products adds polynomial summaries alone.
	Products bool
	// Detail is how many constructors on top of a recursive result get a case of their own. From 1 on, a thorough
	// analysis also cuts at the tests of a loop.
	Detail int
}

// Analysis holds the summaries of the ordinary symbols of a problem.
type Analysis struct {
	Options
	// Norms also gets the sizes of stuck calls.
	Norms     *norm.Norms
	p         *trs.Problem
	meter     *work.Meter
	summaries map[*trs.Symbol]*summary
	// inPattern marks the symbols below the root of a left side.
	inPattern map[*trs.Symbol]bool
	// joints holds the joint summaries by their symbols and shared arguments.
	joints          map[string]*summary
	unsettledJoints []*summary
}

// Analyse summarises each ordinary symbol of p. Joint summaries are added when they are first asked for.
func Analyse(meter *work.Meter, p *trs.Problem, n *norm.Norms, o Options) *Analysis {
	a := &Analysis{
		Options: o, Norms: n, p: p, meter: meter,
		summaries: map[*trs.Symbol]*summary{}, joints: map[string]*summary{}, inPattern: map[*trs.Symbol]bool{},
	}
	for _, r := range p.All {
		for t := range r.Left.Subterms {
			a.inPattern[t.Sym] = a.inPattern[t.Sym] || t != r.Left
		}
	}
	a.summarise()
	return a
}

// Grows reports whether only a polynomial bounds the result of an evaluation.
func (a *Analysis) Grows(e Evaluation) bool { return len(a.summaries[e.call.Sym].growth) > 0 }
