package rules

// removeNonApplicableRules: rules with a Q-reducible argument on the left never fire, and are dropped. They
// need not occur in R.

import (
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) removeNonApplicable(s *cpf.RemoveNonApplicable) (Inference, error) {
	for _, r := range s.Dropped {
		if g.Q.Normal(term.NewList(r.Left.Args)...) {
			return refuse("%s is applicable: the arguments of its left side are normal", r)
		}
	}
	return leave(g.without(term.Map(s.Dropped, g.Find)))
}
