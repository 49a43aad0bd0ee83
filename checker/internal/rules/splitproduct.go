package rules

// splitProduct: the outer problem is ⟨Δ / R \ Δ⟩, and the problem between is ⟨S \ Δ / W⟩, without Δ. They
// claim the degrees a and b.
//
//  1. The problem is DC(F), and F contains every symbol of R.
//  2. Δ ⊆ S.
//  3. No rule of R duplicates a variable or has a right side larger than its left.
//  4. a + b ≤ d.

import (
	"cmp"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) splitProduct(s *cpf.SplitProduct) (Inference, error) {
	part, err := g.strictMembers(s.Part)
	if err = cmp.Or(g.derivational(), err); err != nil {
		return Inference{}, err
	}
	if outside := g.Symbols().Outside(g.Start.Below); len(outside) > 0 {
		return refuse("%s is no symbol of start terms", outside[0])
	}
	for _, r := range g.Rules {
		if r.Duplicates() || r.Right.Size() > r.Left.Size() {
			return refuse("%s may increase the size of a term", r)
		}
	}
	return g.product(NewGoal(g.shifted(g.Rules, part).Problem, s.Outer.Degree),
		NewGoal(g.Replace(term.NewSet(part), nil, nil), s.Between.Degree))
}
