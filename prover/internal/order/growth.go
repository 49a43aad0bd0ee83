package order

import "github.com/trsbound/trsbound/prover/internal/constraint"

// growth is the exact growth test for upper triangular matrices with a diagonal of zeros and ones. Leave out
// those that do not exceed the identity, and see the entrywise maximum of the others as a graph: the degree
// of the bound is the largest number of loops on one path. Entry k holds if a path has more than k loops.
type growth []constraint.Bool

func (g growth) above(degree int) constraint.Bool { return g[degree] }

func growthOf(b *constraint.Builder, limited []matrix, dimension int) growth {
	edge := func(i, j int) constraint.Bool {
		var found []constraint.Bool
		for _, m := range limited {
			present := positive(b, m[i][j])
			if i == j {
				present = b.And(present, m.exceedsIdentity(b))
			}
			found = append(found, present)
		}
		return b.Or(found...)
	}
	g := make(growth, dimension)
	// fewer[i] says that a path with one loop less than the present count leads to i.
	fewer := make([]constraint.Bool, dimension)
	for i := range fewer {
		fewer[i] = constraint.True
	}
	for k := range g {
		arriving, leaving := make([]constraint.Bool, dimension), make([]constraint.Bool, dimension)
		for i := range dimension {
			var ways []constraint.Bool
			for j := range i {
				ways = append(ways, b.And(leaving[j], edge(j, i)))
			}
			arriving[i] = b.Or(ways...)
			leaving[i] = b.Or(arriving[i], b.And(fewer[i], edge(i, i)))
		}
		g[k], fewer = b.Or(leaving...), arriving
	}
	return g
}
