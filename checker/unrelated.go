package checker

// This file lets a certificate for an entry leave out the functions that it has nothing to do with.

import (
	"slices"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// addUnrelated gives a certificate with an entry those rules and constructors of the asked problem whose symbols it
// does not know, and begins its upper bound with a step that drops these rules again. Nothing is taken on trust: the
// result is compared with the question and checked like any other certificate.
func (r *Report) addUnrelated(o Options) {
	c := r.Certificate
	if o.Problem == nil || !c.Problem.Start.Entry {
		return
	}
	stated := term.NewProblem(c.Problem)
	known := term.NewSignature(stated.Symbols().List, stated.Start.Below.List)
	unrelated := func(rule cpf.Rule) bool { return !rule.Left.IsVar() && !known.Has(term.NewSymbol(rule.Left.Symbol)) }
	strict, weak := term.Filter(o.Problem.Strict, unrelated), term.Filter(o.Problem.Weak, unrelated)
	if len(strict)+len(weak) == 0 {
		return
	}
	c.Problem.Strict, c.Problem.Weak = slices.Concat(c.Problem.Strict, strict), slices.Concat(c.Problem.Weak, weak)
	added := term.NewProblem(cpf.Problem{Strict: strict, Weak: weak})
	for _, f := range added.Symbols().Outside(added.Defined) {
		if !known.Has(f) {
			c.Problem.Start.Constructors = append(c.Problem.Start.Constructors, f.CPF())
		}
	}
	if c.Upper != nil {
		c.Upper.Proof = &cpf.UsableRules{Dropped: slices.Concat(strict, weak), Next: c.Upper.Proof}
		r.places.Steps = slices.Insert(r.places.Steps, 0, cpf.Place{}) // The step stands nowhere in the document.
	}
}
