package soundness

import (
	"math/big"
	"slices"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/framework"
)

// layersOf evaluates a term without the checker's or the prover's arithmetic.
func layersOf(order cpf.LayeredInterpretation, t cpf.Term) []*big.Int {
	values, inputs := make([]*big.Int, len(order.Degrees)), []*big.Int(nil)
	for _, arg := range t.Args {
		inputs = append(inputs, layersOf(order, arg)...)
	}
	isRoot := func(m cpf.LayeredMeaning) bool { return !t.IsVar() && m.Symbol == t.Symbol }
	listed := slices.IndexFunc(order.Entries, isRoot)
	for layer := range values {
		values[layer] = new(big.Int)
		if listed < 0 {
			for i := range t.Args {
				values[layer].Add(values[layer], inputs[i*len(values)+layer])
			}
			continue
		}
		for _, m := range order.Entries[listed].Layers[layer] {
			product := new(big.Int).Set(m.Coefficient)
			for _, x := range m.Variables {
				product.Mul(product, inputs[x-1])
			}
			values[layer].Add(values[layer], product)
		}
	}
	return values
}

func TestTheFirstLayerBoundsTheSteps(t *testing.T) {
	verified := 0
	forSystems(t, 600, func(g generator, p cpf.Problem, text string) {
		proof := newPlanner(t).ProveByLayers(t.Context(), framework.Judgement{Problem: load(t, p), Degree: 12}, 0)
		if proof == nil {
			return
		}
		for node := requireCertified(t, text, p, proof.CPF()).Proof; len(node.Premises) > 0; node = node.Premises[0] {
			step, layered := node.Step.(*cpf.LayeredShifting)
			if !layered {
				continue
			}
			for _, start := range g.startTerms(node.Problem().Start, 6) {
				verified++
				cost, taken := layersOf(step.Order, start)[0], rewritetest.New(node.Problem()).Height(start).Steps
				if cost.Cmp(big.NewInt(int64(taken))) < 0 {
					t.Errorf("%s\n%s costs %s, but takes %d steps", text, start, cost, taken)
				}
			}
		}
	})
	if t.Log("start terms verified:", verified); verified == 0 {
		t.Error("no random system exercised layeredShifting")
	}
}
