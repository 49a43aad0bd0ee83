package cost

// This file collects the facts of each leaf, and splits it into cases.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// prepare fails if a precondition of a call cannot be shown.
func (p *plan) prepare() bool {
	for _, t := range p.templates {
		for _, l := range t.leaves {
			if !p.collectFacts(l) || p.meter.Exhausted() {
				return false
			}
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

func (p *plan) collectFacts(l *leaf) bool {
	var given []poly.Polynomial
	for _, g := range l.template.frame.given {
		given = append(given, l.at.Of(g))
	}
	s := argue.NewSituation(p.table, p.meter, given)
	l.argument = s.Argument
	guarded := false
	for _, c := range l.calls {
		for _, lemma := range c.guards {
			guarded = s.Use(lemma, c.Use, c.at) || guarded
		}
	}
	for _, c := range l.calls {
		for _, lemma := range c.sizes {
			s.Use(lemma, c.Use, c.at)
		}
	}
	if guarded && s.Absurd() {
		return true
	}
	for _, c := range l.calls {
		if c.cost != nil && !s.Use(c.cost, c.Use, c.at) {
			return false
		}
		if c.callee != nil {
			if c.invoked = s.Invoke(c.callee.lemma, c.Use, c.at); c.invoked == nil && p.question.kind == ofCost {
				return false
			}
		}
	}
	l.cases = []*argue.Situation{s}
	return true
}

// owed lists the expressions of a leaf that must be bounded from above.
func (p *plan) owed(l *leaf, s *argue.Situation) []poly.Polynomial {
	owed := s.Values()
	for _, c := range l.calls {
		if c.invoked != nil {
			for _, t := range slices.Concat(c.callee.frame.norms, c.callee.frame.inherited) {
				owed = append(owed, c.at.Of(t.value))
			}
		}
	}
	if l.template == p.root && p.question.kind != ofCost {
		return append(owed, l.at.Of(p.question.excess))
	}
	for _, m := range l.template.frame.outputs {
		owed = append(owed, l.at.Of(p.table.Measured(m.measure, m.place)))
	}
	return owed
}

func (p *plan) splitAtMaxima(l *leaf) {
	s, f := l.cases[0], l.template.frame
	var own []poly.Polynomial
	for _, t := range slices.Concat(f.norms, f.inherited) {
		own = append(own, l.at.Of(t.value))
	}
	owed := p.owed(l, s)
	for _, maximum := range p.table.Atoms(cpf.MaxFormula, slices.Concat(own, owed)...) {
		s.AddAbove(maximum)
	}
	l.cases = s.BoundMaxima(owed, own)
}
