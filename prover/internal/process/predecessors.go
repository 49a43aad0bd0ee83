package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// EstimateByPredecessors makes weak the strict pairs outside cycles, where only strict cycles lead to them.
func EstimateByPredecessors(p *trs.Problem) *framework.Inference {
	if !p.Marked {
		return nil
	}
	g := p.Graph()
	var cyclic []int
	for _, component := range g.Components {
		if g.Successors.Cyclic(component) {
			cyclic = append(cyclic, component...)
		}
	}
	return PropagateKnowledge(p, g.Rules(cyclic).Minus(p.Weak))
}

// PropagateKnowledge makes the counted pairs strict, and weak all others that they bound as predecessors.
func PropagateKnowledge(p *trs.Problem, counted trs.Rules) *framework.Inference {
	g := p.Graph()
	followers := followersOf(g, counted)
	if len(g.Rules(followers).Minus(p.Weak)) == 0 {
		return nil
	}
	return estimate(p, followers, counted.Minus(p.Strict))
}

// followersOf lists nodes such that each one's predecessors are counted or come earlier in the list.
func followersOf(g *trs.Graph, counted trs.Rules) []int {
	queue := g.Nodes(counted)
	known, missing := len(queue), make([]int, len(g.Pairs))
	for node, pair := range g.Pairs {
		missing[node] = len(g.Predecessors[node])
		if counted.Has(pair) {
			missing[node] = -1
		} else if missing[node] == 0 {
			queue = append(queue, node)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, next := range g.Successors[queue[i]] {
			missing[next]--
			if missing[next] == 0 {
				queue = append(queue, next)
			}
		}
	}
	return slices.Clip(queue[known:])
}

func estimate(p *trs.Problem, weakened []int, strengthened trs.Rules) *framework.Inference {
	g := p.Graph()
	sub := p.WithStrict(p.Strict.Minus(g.Rules(weakened)).Union(strengthened))
	return framework.Transform(sub, func(next cpf.Step) cpf.Step {
		step := &cpf.PredecessorEstimation{Graph: g.CPF(), Strengthened: strengthened.CPF(), Next: next}
		for _, node := range weakened {
			step.Weakened = append(step.Weakened, g.Pairs[node].CPF())
		}
		return step
	})
}
