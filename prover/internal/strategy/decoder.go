package strategy

import (
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// countDecoder makes the pairs of a decoder strict, which are linear, to be rid of the pairs outside loops. The decoder
// leads to all of those, so each would otherwise be a problem of its own.
func countDecoder(p *trs.Problem) *framework.Inference {
	decoder := norm.Decoder(p)
	if decoder == nil || !p.OnlyPairsStrict() {
		return nil
	}
	g := p.Graph()
	counted := p.RulesFor(p.Store.Symbol(decoder.Sharp()))
	for _, component := range g.Components {
		if g.Successors.Cyclic(component) {
			counted = counted.Union(g.Rules(component).Minus(p.Weak))
		}
	}
	return process.PropagateKnowledge(p, counted)
}
