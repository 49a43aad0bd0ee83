package cost

// This file collects the facts of each leaf, and splits it into cases.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// prepare fails if a precondition of a call cannot be shown, or the recursion may stall. No steeper bound helps then.
func (p *plan) prepare() bool {
	hopeless := false
	p.eachLeaf(func(l *leaf) { hopeless = hopeless || p.meter.Exhausted() || !p.collectFacts(l) })
	if hopeless || p.vacuous() || p.question.kind == ofCost && p.mayStall() {
		p.hopeless[p.question.key()] = !p.meter.Exhausted()
		return false
	}
	if p.doubles() {
		if p.exponential[p.question.key()] = true; p.ceiling.Base == 0 {
			return false
		}
	}
	for _, f := range slices.Backward(p.frames) { // Callees first, since their norms suggest those of the caller.
		p.chooseNorms(f)
	}
	for _, t := range p.templates {
		for _, l := range t.leaves {
			if len(l.cases) > 0 {
				p.splitAtMaxima(l)
			}
		}
	}
	return !p.meter.Exhausted()
}

// reachable begins the facts of a leaf with its preconditions and its tests, and reports whether they can all hold.
func (p *plan) reachable(l *leaf) bool {
	var given []poly.Polynomial
	for _, g := range l.template.frame.given {
		given = append(given, l.at.Of(g))
	}
	l.situation = argue.NewSituation(p.table, p.meter, given)
	for _, c := range l.calls {
		if l.template.frame.detail.has(fine) && isTest(c.Head) && c.Telling {
			c.guards = p.guardLemmas(c.Head)
		}
		for _, lemma := range c.guards {
			l.situation.Use(lemma, c.Use, c.at)
		}
	}
	return len(l.situation.Facts) == 0 || !l.situation.Absurd()
}

func (p *plan) collectFacts(l *leaf) bool {
	s, conditions := l.situation, len(l.situation.Facts)
	if s.Argument.Absurd {
		return true
	}
	useSizes := func(recursive bool) {
		for _, c := range l.calls {
			for _, lemma := range c.sizes {
				if p.program.InRecursion(l.template.head, c.Head.Main) == recursive {
					s.Use(lemma, c.Use, c.at)
				}
			}
		}
	}
	useSizes(false)
	l.settled = s.Settle()
	useSizes(true)
	if s.Settle(); conditions > 0 && len(s.Facts) > conditions && s.Absurd() {
		return true
	}
	for _, c := range l.calls {
		if c.cost != nil && !s.Use(c.cost, c.Use, c.at) {
			return false
		}
		if c.callee != nil {
			c.invoked = s.Invoke(c.callee.lemma, c.Use, c.at)
		}
		if c.callee != nil && c.invoked == nil && (p.question.kind != ofBalance || !c.await(l)) {
			return false
		}
	}
	l.cases = []*argue.Situation{s}
	return true
}

// await leaves the preconditions of c to the linear program, if c takes the result of an earlier recursive call. That
// is how a function that cuts n elements off a list in two parts knows that enough are left for the second.
func (c *call) await(l *leaf) bool {
	for _, earlier := range l.calls {
		if earlier.invoked != nil && c.takesResultOf(earlier) {
			c.awaits = append(c.awaits, earlier)
		}
	}
	c.invoked = argue.Promise(c.callee.lemma, c.Use)
	return len(c.awaits) > 0
}

// owed lists the expressions of a leaf that must be bounded from above.
func (p *plan) owed(l *leaf, s *argue.Situation) []poly.Polynomial {
	owed := s.Values()
	for _, c := range l.calls {
		if c.invoked != nil {
			for _, t := range slices.Concat(c.callee.frame.norms, c.callee.frame.further) {
				owed = append(owed, c.at.Of(t.value))
			}
		}
	}
	if l.template == p.root && p.question.kind != ofCost {
		return append(owed, l.at.Of(p.question.excess))
	}
	for _, m := range l.template.frame.outputs {
		owed = append(owed, l.at.Of(p.measured(m)))
	}
	return owed
}

func (p *plan) splitAtMaxima(l *leaf) {
	s, f := l.situation, l.template.frame
	var own []poly.Polynomial
	for _, t := range slices.Concat(f.norms, f.further) {
		own = append(own, l.at.Of(t.value))
	}
	owed := p.owed(l, s)
	l.cases = s.BoundMaxima(owed, own)
	if f.detail.has(fine) && p.program.Matches(p.integers.Pair) {
		for _, s := range l.cases {
			p.relateNorms(l, s, owed)
		}
	} else if p.question.kind == ofCost && p.ceiling.Degree > 2 {
		for _, s := range l.cases {
			p.summarise(l, s)
		}
	}
}

// summarise bounds each norm of a recursive call by the leaf's arguments, where that takes a long chain of facts. Products
// then need only these.
func (p *plan) summarise(l *leaf, s *argue.Situation) {
	if !s.Crowded() {
		return
	}
	norms := l.template.frame.norms
	var parts []term
	for _, norm := range norms {
		for _, v := range p.table.Atoms(cpf.MeasureFormula, l.at.Of(norm.value)) {
			parts = appendTerm(parts, poly.Variable(v), p.weightOf(p.table.Atom(v).Measure))
		}
	}
	for _, c := range l.recursiveCalls() {
		for _, norm := range norms {
			system := argue.NewSystem(p.table, p.meter)
			room := p.unknownSum(system, parts, false).Plus(minusOne, argue.Form{Known: c.at.Of(norm.value)})
			if system.Require(s.Facts, room, nil); system.Solve() {
				s.AddSummary(system.Solved(room))
			}
		}
	}
}

// relateNorms compares each difference that a leaf owes with its own norms, and each norm with its sum over the
// recursive calls. Products then need only these facts, and not the many about the halves of integers.
func (p *plan) relateNorms(l *leaf, s *argue.Situation, owed []poly.Polynomial) {
	norms, _ := p.withoutHalves(l.template.frame)
	var own []poly.Polynomial
	for _, norm := range norms {
		own = append(own, l.at.Of(norm.value))
		rest, recursive := l.at.Of(norm.value), l.recursiveCalls()
		for _, c := range recursive {
			rest = rest.Minus(c.at.Of(norm.value))
		}
		if len(recursive) > 1 {
			s.AddTightest(rest)
		}
	}
	if p.ceiling == linear1 {
		return
	}
	for _, norm := range own {
		s.AddTightest(norm)
		for _, v := range p.table.OuterMaxima(owed...) {
			s.AddTightest(norm.Minus(poly.Variable(v)))
		}
	}
	var inside []poly.Polynomial
	for _, v := range p.table.OuterMaxima(slices.Concat(own, owed)...) {
		inside = append(inside, p.table.Atom(v).Operands...)
	}
	hidden := slices.DeleteFunc(p.table.Atoms(cpf.MeasureFormula, inside...), func(v int) bool {
		shown := func(norm poly.Polynomial) bool { return norm.Mentions(v) }
		isNatural := slices.Contains(p.table.Atom(v).Measure.Core().Counted, p.integers.Successor)
		return !isNatural || slices.ContainsFunc(own, shown)
	})
	for _, f := range s.Facts {
		f.Alone = f.Alone || slices.ContainsFunc(hidden, f.Value.Mentions)
	}
}
