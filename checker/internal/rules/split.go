package rules

// split: for Δ ⊆ S, the complexity is at most the sum of those of ⟨Δ / R \ Δ⟩ and ⟨S \ Δ / W ∪ Δ⟩.

import "github.com/trsbound/trsbound/cpf"

func (g Goal) split(s *cpf.Split) (Inference, error) {
	part, err := g.strictMembers(s.Part)
	if err != nil {
		return Inference{}, err
	}
	return leave(g.shifted(g.Rules, part), g.shifted(part, nil))
}
