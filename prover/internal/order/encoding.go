package order

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// encoding states that an interpretation is a complexity pair for a problem.
type encoding struct {
	b       *constraint.Builder
	p       *trs.Problem
	algebra algebra
	// shifted, gapped and usable say for each rule that it decreases strictly, needs the weight gap, and is
	// oriented at all.
	shifted, gapped, usable map[*trs.Rule]constraint.Bool
}

// encode returns nil if it gave up.
func (f *Finder) encode(p *trs.Problem, t Template, b *constraint.Builder, giveUp func() bool) *encoding {
	e := &encoding{
		b: b, p: p,
		shifted: map[*trs.Rule]constraint.Bool{}, gapped: map[*trs.Rule]constraint.Bool{}, usable: map[*trs.Rule]constraint.Bool{},
	}
	s := signatureOf(p, t, !f.CeTA)
	if t.Dimension > 0 {
		e.algebra = newMatrices(b, s, t, p.Marked, giveUp)
	} else {
		e.algebra = newPolynomials(b, s, t, giveUp)
	}
	inlined := map[*trs.Rule]comparison{}
	if p.OnlyPairsStrict() && t.Degree > 0 && !t.Halves {
		for _, r := range inlinable(p) {
			inlined[r] = e.algebra.inline(r)
		}
	}
	e.closeUsableRules()

	candidates := p.Strict
	if f.propagates(p, t) {
		candidates = p.Graph().Pairs
	}
	demands := f.demands(e, s, candidates)
	for _, r := range p.All {
		c, known := inlined[r]
		if !known {
			c = e.algebra.compare(r)
		}
		if giveUp() {
			return nil
		}
		e.shifted[r], e.gapped[r] = constraint.False, constraint.False
		if candidates.Has(r) {
			e.shifted[r] = b.And(c.strict, c.constants, demands[r].monotone)
		}
		weak := c.constants
		if t.Gap && p.Strict.Has(r) {
			e.gapped[r], weak = c.constants.Not(), b.Or(weak, demands[r].tame)
		}
		b.Assert(b.Implies(e.usable[r], b.And(c.variables, weak)))
	}
	return e
}

// closeUsableRules frees the ordinary rules that fire only in ignored arguments from being oriented.
func (e *encoding) closeUsableRules() {
	filters := e.p.Innermost() && e.p.OnlyPairsStrict()
	for _, r := range e.p.All {
		e.usable[r] = constraint.True
		if filters && !e.p.IsPair(r) {
			e.usable[r] = e.b.Flag()
		}
	}
	if !filters {
		return
	}
	var demand func(*trs.Site, constraint.Bool)
	demand = func(site *trs.Site, read constraint.Bool) {
		for _, r := range site.Applicable {
			e.b.Assert(e.b.Implies(read, e.usable[r]))
		}
		for i, arg := range site.Args {
			if arg.Active {
				demand(arg, e.b.And(read, e.algebra.reads(trs.Position{Sym: site.Term.Sym, Arg: i})))
			}
		}
	}
	for _, r := range e.p.All {
		demand(e.p.RightSide(r), e.usable[r])
	}
}

// demand is what the contexts of a rule must do: pass on a strict decrease, or not amplify a gain.
type demand struct {
	monotone, tame constraint.Bool
}

func (e *encoding) demandOf(usable trs.ReplacementMap) demand {
	var monotone, amplifies []constraint.Bool
	for _, at := range slices.SortedFunc(maps.Keys(usable), trs.Position.Compare) {
		monotone = append(monotone, e.algebra.monotone(at))
		amplifies = append(amplifies, e.algebra.amplifies(at))
	}
	return demand{e.b.And(monotone...), e.b.Or(amplifies...).Not()}
}

// mostOwnMaps is how many rules get a usable map each, which takes quadratic time. More share the flow map.
const mostOwnMaps = 500

func (f *Finder) demands(e *encoding, s signature, rules trs.Rules) map[*trs.Rule]demand {
	p, demands := e.p, map[*trs.Rule]demand{}
	if p.Runtime && p.Innermost() && !p.OnlyPairsStrict() && len(rules) <= mostOwnMaps {
		usable := p.InnermostMaps(rules)
		for _, r := range rules {
			demands[r] = e.demandOf(usable[r])
		}
		return demands
	}
	usable := trs.FullMap(s.symbols)
	if p.Runtime && (p.Innermost() || !f.CeTA) {
		usable = p.FlowMap()
	}
	forRules := e.demandOf(usable)
	maps.DeleteFunc(usable, func(at trs.Position, _ bool) bool { return s.roles[at.Sym] != compound })
	forPairs := e.demandOf(usable)
	for _, r := range rules {
		demands[r] = forRules
		if p.IsPair(r) {
			demands[r] = forPairs
		}
	}
	if f.CeTA && p.Innermost() && p.OnlyPairsStrict() {
		// CeTA cannot drop calls, but lets an order ignore those that do not lead to a shifted pair, unless
		// the step also leaves out unusable rules.
		var usable []constraint.Bool
		for _, r := range p.All {
			usable = append(usable, e.usable[r])
		}
		specific := p.InnermostMaps(rules)
		for _, r := range rules {
			demands[r] = demand{monotone: e.b.Or(forPairs.monotone, e.b.And(e.b.And(usable...), e.demandOf(specific[r]).monotone))}
		}
	}
	return demands
}

// propagationDepth is how far back the predecessors of a pair are followed to find shifted ones.
const propagationDepth = 2

// bounded says for each strict rule that it is shifted or, by knowledge propagation, follows shifted pairs.
func (e *encoding) bounded(propagate bool) []constraint.Bool {
	known := e.shifted
	for depth := 0; propagate && depth < propagationDepth; depth++ {
		g, next := e.p.Graph(), map[*trs.Rule]constraint.Bool{}
		for node, pair := range g.Pairs {
			var before []constraint.Bool
			for _, predecessor := range g.Predecessors[node] {
				before = append(before, known[g.Pairs[predecessor]])
			}
			next[pair] = e.b.Or(e.shifted[pair], e.b.And(before...))
		}
		known = next
	}
	goals := make([]constraint.Bool, len(e.p.Strict))
	for i, r := range e.p.Strict {
		goals[i] = known[r]
	}
	return goals
}
