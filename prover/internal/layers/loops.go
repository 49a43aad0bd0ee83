package layers

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// FindForLoops looks for an orientation of pairs that only take data apart and build data, with no ordinary rules.
// There any size will do, so it offers the cost all of the simplest ones: how often each constructor occurs, and
// how often it lies below each argument of each other, anywhere or at the root. That counts, for instance, the
// inversions which a sorting machine removes.
func FindForLoops(ctx context.Context, p *trs.Problem, budget time.Duration) (found *Orientation, final bool) {
	if !p.Marked || !p.All.All(p.IsPair) || !p.All.All(isManageable) {
		return nil, true
	}
	s, compounds := newSearch(ctx, p, budget), []*trs.Symbol(nil)
	for _, r := range p.All {
		if !p.IsStartRoot(r.Right.Sym) {
			compounds = append(compounds, r.Right.Sym)
		}
	}
	data := slices.DeleteFunc(slices.Clone(s.symbols), func(f *trs.Symbol) bool {
		return f.Arity == 0 || p.IsStartRoot(f) || slices.Contains(compounds, f)
	})
	inData := trs.FullMap(data)
	if len(data)*(1+2*len(inData)) >= slotLayers {
		return nil, true
	}
	for _, f := range data {
		s.push(layer{summed: inData, added: map[*trs.Symbol]poly.Polynomial{f: poly.Constant(1)}})
	}
	for _, f := range data {
		for i := range f.Arity {
			for below := range data {
				added := map[*trs.Symbol]poly.Polynomial{f: {slot(i, below): poly.Int(1)}}
				s.push(layer{summed: inData, added: added, derived: true})
				s.push(layer{added: added, derived: true})
			}
		}
	}
	// A variable beside the calls would have to be paid for, and has no cost on the left.
	calls := trs.FullMap(compounds)
	if !slices.ContainsFunc(s.rules, func(r rule) bool { return sumsVariable(r.right, calls) }) {
		found = s.findCost([]trs.ReplacementMap{calls}, 2)
	}
	return found, s.meter.Full() || !s.meter.Exhausted()
}

func sumsVariable(n *node, summed trs.ReplacementMap) (found bool) {
	n.visitSummed(summed, func(below *node) { found = found || below.IsVar() })
	return found
}
