package cost

// This file follows what each leaf needs back to the arguments and the results that it comes from.

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// maxMeasures limits the inputs and the outputs of a frame, and the measures that are wanted of a call.
const maxMeasures = 20

func limited(list []placed, place int, measures []*algebra.Measure) []placed {
	for _, m := range measures {
		if len(list) < maxMeasures {
			list = appendNew(list, placed{place, m})
		}
	}
	return list
}

// demand gives each frame its measures and each call its facts.
func (p *plan) demand() {
	for _, t := range p.templates {
		for _, d := range p.driversOf(t.head, t.frame.detail) {
			t.frame.inputs = limited(t.frame.inputs, d.place, []*algebra.Measure{d.measure})
		}
		for _, l := range t.leaves {
			p.seed(l)
		}
	}
	// Sizes are asked for last, when it is known which go together.
	for settled := false; !settled && !p.meter.Exhausted(); {
		before := p.demanded()
		p.eachLeaf(p.demandIn)
		if p.demanded() == before {
			p.demandCredits()
		}
		if p.demanded() == before {
			p.eachLeaf(p.askSizes)
			settled = p.demanded() == before
		}
	}
}

func (p *plan) demandCredits() {
	for _, f := range p.frames {
		for _, pair := range p.shortfalls(f) {
			f.inputs = appendNew(f.inputs, pair[1])
		}
	}
}

func (p *plan) eachLeaf(visit func(*leaf)) {
	for _, t := range slices.Backward(p.templates) {
		for _, l := range t.leaves {
			visit(l)
		}
	}
}

func (p *plan) demanded() (count int) {
	for _, t := range p.templates {
		count += len(t.frame.inputs) + len(t.frame.outputs)
		for _, l := range t.leaves {
			for _, c := range l.calls {
				count += len(c.wanted)
			}
		}
	}
	return count
}

// seed traces what a leaf needs whatever the contracts will be.
func (p *plan) seed(l *leaf) {
	t := l.template
	if l.situation.Argument.Absurd {
		return
	}
	if t == p.root {
		p.trace(l, l.at.Of(p.question.excess))
	}
	for _, c := range l.calls {
		if len(c.Calls) == 1 && p.feedsRecursion(l, c) { // A recursion may take a result apart, and not an argument.
			c.want(c.Head.Inputs(), p.matched(c.Results()[0], plain))
		}
		p.traceLemmas(l, c, c.guards...)
		if c.cost != nil {
			p.traceLemmas(l, c, c.cost)
		}
		if c.callee != nil {
			for _, further := range c.callee.frame.further {
				p.trace(l, c.at.Of(further.value))
			}
		}
	}
}

func (p *plan) feedsRecursion(l *leaf, c *call) bool {
	return l.Recurs && slices.ContainsFunc(l.calls, func(next *call) bool {
		return l.staysInRecursion(next) && next.takesResultOf(c)
	})
}

func (p *plan) demandIn(l *leaf) {
	t := l.template
	if !l.situation.Argument.Absurd && (t != p.root || p.question.kind == ofCost) {
		for _, m := range t.frame.outputs {
			p.trace(l, l.at.Of(p.measured(m)))
		}
	}
	for _, c := range l.calls {
		if len(c.Calls) > 1 {
			wantOfBoth(l, c)
		}
		if c.callee != nil {
			for _, m := range c.wanted {
				if p.question.kind != ofCost || m.measure.Additive() && !p.isCredit(m.measure) {
					c.callee.frame.outputs = limited(c.callee.frame.outputs, m.place, []*algebra.Measure{m.measure})
				}
			}
			for _, m := range c.callee.frame.inputs {
				p.trace(l, c.at.Of(p.measured(m)))
			}
		}
	}
}

func (p *plan) askSizes(l *leaf) {
	for _, c := range l.calls {
		if c.asked < len(c.wanted) {
			facts := sizeFacts{analysis: p.analysis, asked: question{head: c.Head, detail: l.template.frame.detail},
				ceiling: p.ceiling, kept: l.template.frame.given,
				outside: !p.program.InRecursion(l.template.head, c.Head.Main) || len(c.Calls) < len(l.template.head.Calls)}
			if c.callee != nil {
				facts.asked.given = c.callee.frame.given
			}
			c.asked, c.sizes = len(c.wanted), facts.bound(p.needingSizes(c))
			p.traceLemmas(l, c, c.sizes...)
		}
	}
}

// needingSizes leaves out the measures for which the callee's contract does all that is needed.
func (p *plan) needingSizes(c *call) []placed {
	return slices.DeleteFunc(slices.Clone(c.wanted), func(m placed) bool {
		switch {
		case c.callee == nil:
			return false
		case p.question.kind == ofCost:
			return p.ceiling == linear1 && m.measure.Additive() && !p.isCredit(m.measure) &&
				(m.measure.OverElements() || p.weightOf(m.measure) == weightOfSomeCells)
		}
		return alike(c.Head, p.question.head) && slices.Contains(p.excessMeasures(), m)
	})
}

func (c *call) want(place int, measures []*algebra.Measure) {
	c.wanted = limited(c.wanted, place, measures)
}

// wantOfBoth wants of a pair of calls what is wanted of each.
func wantOfBoth(l *leaf, pair *call) {
	first, second := l.calls[pair.Calls[0]], l.calls[pair.Calls[1]]
	for _, m := range first.wanted {
		if slices.Contains(second.wanted, placed{second.Head.Inputs(), m.measure}) && m.measure.Additive() {
			pair.want(pair.Head.Inputs(), []*algebra.Measure{m.measure})
			pair.want(pair.Head.Inputs()+1, []*algebra.Measure{m.measure})
		}
	}
}

// traceLemmas traces what the lemmas say of the arguments of a call.
func (p *plan) traceLemmas(l *leaf, c *call, lemmas ...*argue.Lemma) {
	for _, lemma := range lemmas {
		for _, e := range append([]poly.Polynomial{lemma.Ensures}, lemma.Given...) {
			ofArguments := poly.Polynomial{}
			for m, coefficient := range e {
				isResult := func(v int) bool { return p.table.Atom(v).Index >= c.Head.Inputs() }
				if !slices.ContainsFunc(p.table.Atoms(cpf.MeasureFormula, poly.Polynomial{m: coefficient}), isResult) {
					ofArguments[m] = coefficient
				}
			}
			p.trace(l, c.at.Of(ofArguments))
		}
	}
}

// trace demands the measures of the arguments and results that hold the variables which e measures.
func (p *plan) trace(l *leaf, e poly.Polynomial) {
	p.meter.Spend(500 + 300*len(e))
	for _, v := range p.table.Atoms(cpf.MeasureFormula, e) {
		if !l.traced[v] {
			l.traced[v] = true
			p.traceVariable(l, p.table.Atom(v).Index, p.table.Atom(v).Measure)
		}
	}
	for _, m := range e.Monomials() { // A cost of x*x for each element x adds up to a sum of squares.
		if m.Degree() != 2 {
			continue
		}
		x, y := p.table.Atom(m.Variables()[0]), p.table.Atom(m.Variables()[1])
		if x.Measure != nil && y.Measure != nil && x.Index == y.Index && p.table.GrowthOfMonomial(m) == quadratic {
			p.traceVariable(l, x.Index, p.table.Product(x.Measure, y.Measure))
		}
	}
}

func (p *plan) traceVariable(l *leaf, variable int, m *algebra.Measure) {
	name, f := strconv.Itoa(variable), l.template.frame
	ofLargest := slices.ContainsFunc(p.excessMeasures(), placed.isLargest) // No total bounds that well.
	including := func(t cpf.Term) []*algebra.Measure {
		found := p.lifted(t, f.detail, func(sub cpf.Term) []*algebra.Measure {
			if sub.Var == name {
				return []*algebra.Measure{m}
			}
			return nil
		})
		return slices.DeleteFunc(found, func(m *algebra.Measure) bool {
			return m.Degree() > 1 && !m.OverElements() || ofLargest && m.OverElements() && m.Additive()
		})
	}
	for place, t := range l.Places[:l.template.head.Inputs()] {
		if paths.Occurs(name, t) {
			if m != p.credit || !p.countsCells(f, place) {
				f.inputs = limited(f.inputs, place, including(t))
			}
			return
		}
	}
	for _, c := range l.calls {
		if len(c.Calls) == 1 && paths.Occurs(name, c.Results()[0]) {
			c.want(c.Head.Inputs(), including(c.Results()[0]))
		}
	}
}
