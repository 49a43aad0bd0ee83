package rules

// dropCalls, for a pair problem: each listed pair is replaced by its new form, which is strict if it is.
//
//  1. No ordinary rule is strict.
//  2. The old form is a pair, listed once, and the new form has the same left side.
//  3. Every call of the old form that has a successor is a call of the new form, at least as often.
//  4. The sub-problem is a pair problem.

import (
	"cmp"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) dropCalls(s *cpf.DropCalls) (Inference, error) {
	graph, old, err := g.graphAndPairs(s.Graph, term.Map(s.Replaced, func(r cpf.Replacement) cpf.Rule { return r.From }))
	if err = cmp.Or(err, g.noStrictOrdinaryRule()); err != nil {
		return Inference{}, err
	}
	newForms, byStrictness := map[*term.Rule]*term.Rule{}, map[bool][]*term.Rule{}
	for i, r := range old {
		if newForms[r] != nil {
			return refuse("%s is replaced twice", r)
		}
		newForms[r] = term.NewRule(s.Replaced[i].To)
		if !newForms[r].Left.Equal(r.Left) {
			return refuse("%s does not have the left side of %s", newForms[r], r)
		}
		byStrictness[g.Strict[r]] = append(byStrictness[g.Strict[r]], newForms[r])
	}
	for _, node := range graph {
		newForm := newForms[node.Pair]
		if newForm == nil {
			continue
		}
		kept := multiset(g.estimate.Calls(newForm))
		for _, call := range node.Calls {
			if len(call.Successors) == 0 {
				continue
			}
			if kept[call.Term.Key()]--; kept[call.Term.Key()] < 0 {
				return refuse("%s drops the call %s, which has a successor", newForm, call.Term)
			}
		}
	}
	return leavePairProblem(g.on(g.Replace(term.NewSet(old), byStrictness[true], byStrictness[false])))
}
