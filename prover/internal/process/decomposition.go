package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// DecomposeGraph is dependency graph decomposition. Cut 0 has the strict pairs as its lower part, and each
// further cut moves the next cycle above them there as well.
func DecomposeGraph(p *trs.Problem, cut int) *framework.Inference {
	if !p.OnlyPairsStrict() {
		return nil
	}
	g := p.Graph()
	lower := g.Descendants(p.Strict)
	for _, component := range slices.Backward(g.Components) {
		if cut > 0 && g.Successors.Cyclic(component) && !lower.Has(g.Pairs[component[0]]) {
			lower = lower.Union(g.Descendants(g.Rules(component)))
			cut--
		}
	}
	entries, branches := entriesOf(g, lower)
	if cut > 0 || !branches {
		return nil
	}
	strengthen := estimate(p, nil, entries)
	return strengthen.Then(decompose(strengthen.Subproblems[0], lower))
}

// entriesOf returns the upper pairs that must be counted to know how often the lower part is entered: all up
// to and including the nearest cycles. It also reports whether an upper cycle can enter it more than once.
func entriesOf(g *trs.Graph, lower trs.Rules) (entries trs.Rules, branches bool) {
	open := make([]bool, len(g.Pairs))
	for _, node := range g.Nodes(lower) {
		open[node] = true
	}
	leadsToOpen := func(node int) bool {
		return slices.ContainsFunc(g.Successors[node], func(next int) bool { return open[next] })
	}
	for _, component := range slices.Backward(g.Components) {
		if open[component[0]] {
			continue
		}
		cyclic := g.Successors.Cyclic(component)
		if cyclic && slices.ContainsFunc(component, func(node int) bool { return len(g.ByCall[node]) > 1 }) {
			branches = true
		}
		if slices.ContainsFunc(component, leadsToOpen) {
			entries = entries.Union(g.Rules(component))
			open[component[0]] = !cyclic
		}
	}
	return entries, branches
}

func decompose(p *trs.Problem, lower trs.Rules) *framework.Inference {
	g := p.Graph()
	upper := g.Pairs.Minus(lower)
	var separated []*trs.Rule
	for _, pair := range upper {
		for _, call := range p.Calls(pair) {
			separated = append(separated, p.Store.Rule(pair.Left, call.Term, pair.Name))
		}
	}
	lowerProblem := p.Problem(p.Strict.Minus(upper), p.Weak.Minus(upper).Union(trs.SetOf(separated...)))
	return &framework.Inference{
		Subproblems: []*trs.Problem{lowerProblem, p.Without(lower)},
		Product:     true,
		Write: func(premises []cpf.UpperBound) cpf.Step {
			return &cpf.GraphDecomposition{Graph: g.CPF(), LowerPairs: lower.CPF(), Lower: premises[0], Upper: premises[1]}
		},
	}
}
