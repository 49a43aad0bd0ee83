package linear

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// Combination proves a goal g over the integers: Scale·(g+1) − 1, less the constraints times their Factors, has no
// negative coefficient.
type Combination struct {
	Scale   int64
	Factors []int64
}

// Derive finds the combination of p's constraints that proves a goal, which p must imply. If p entails it, then
// Scale·g is enough.
func (p *Polyhedron) Derive(meter *work.Meter, goal Form) (Combination, bool) {
	switch {
	case slices.Min(goal) >= 0:
		return Combination{Scale: 1}, true
	case p.Empty():
		return p.Refute(meter)
	case p.Entails(goal):
		return p.combine(meter, goal)
	}
	// At a point with the denominator d, a goal that is above −1 is at least −1 + 1/d.
	denominator := slices.MaxFunc(p.Generators, func(g, h Generator) int { return int(g[0] - h[0]) })[0]
	rounded := make(Form, len(goal)).Plus(denominator, goal)
	rounded[0] += denominator - 1
	proof, ok := p.combine(meter, rounded)
	proof.Scale *= denominator
	return proof, ok
}

// Refute finds the combination that shows an empty polyhedron to be so.
func (p *Polyhedron) Refute(meter *work.Meter) (Combination, bool) {
	minusOne := make(Form, p.size)
	minusOne[0] = -1
	proof, ok := p.combine(meter, minusOne)
	proof.Scale = 0
	return proof, ok
}

func (p *Polyhedron) combine(meter *work.Meter, goal Form) (Combination, bool) {
	// Most goals are a constraint that is only handed on.
	for i, c := range p.Constraints {
		if covers(goal, c) {
			return Combination{1, append(make([]int64, i, i+1), 1)}, true
		}
	}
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
	return Combination{scale, factors}, scale > 0
}

// covers reports whether no coefficient of f is below that of g.
func covers(f, g Form) bool {
	return slices.EqualFunc(f, g, func(own, other int64) bool { return own >= other })
}
