package linear

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Derive finds the combination of p's constraints that proves a goal, which p must entail.
func (p *Polyhedron) Derive(meter *Meter, goal Form) (cpf.Combination, bool) {
	if !slices.ContainsFunc(goal, func(c int64) bool { return c < 0 }) {
		return cpf.Combination{Scale: big.NewInt(1)}, true
	}
	if p.Empty() {
		return p.Refute(meter)
	}
	return p.combine(meter, goal)
}

// Refute finds the combination that shows an empty polyhedron to be so.
func (p *Polyhedron) Refute(meter *Meter) (cpf.Combination, bool) {
	minusOne := make(Form, p.size)
	minusOne[0] = -1
	proof, ok := p.combine(meter, minusOne)
	proof.Scale = new(big.Int)
	return proof, ok
}

func (p *Polyhedron) combine(meter *Meter, goal Form) (cpf.Combination, bool) {
	rows := make([]Row, p.size)
	for v := range rows {
		rows[v].Constant = goal[v]
		for i, c := range p.Constraints {
			if c[v] != 0 {
				rows[v].Entries = append(rows[v].Entries, Entry{i, -c[v]})
			}
		}
	}
	factors, scale := Solve(meter, len(p.Constraints), rows)
	for len(factors) > 0 && factors[len(factors)-1] == 0 {
		factors = factors[:len(factors)-1]
	}
	return cpf.Combination{Scale: big.NewInt(scale), Factors: Form(factors).CPF()}, scale > 0
}
