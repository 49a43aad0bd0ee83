package rewrite

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Count is a number of steps.
type Count struct{ Strict, Weak int64 }

// FunctionCount is the steps by the rules of one function.
type FunctionCount struct {
	Function cpf.Symbol
	Count
	Cost *big.Int
}

// functionCounts adds up the uses of the rules, the busiest function first.
func (m *machine) functionCounts() (counts []FunctionCount) {
	index := map[*symbol]int{}
	for r, uses := range m.uses {
		f := r.left.symbol
		if _, listed := index[f]; !listed {
			index[f] = len(counts)
			counts = append(counts, FunctionCount{Function: f.Symbol, Cost: new(big.Int)})
		}
		count := &counts[index[f]]
		if r.strict {
			count.Strict += uses
		} else {
			count.Weak += uses
		}
		count.Cost.Add(count.Cost, new(big.Int).Mul(m.price(r), big.NewInt(uses)))
	}
	slices.SortFunc(counts, func(a, b FunctionCount) int {
		return cmp.Or(cmp.Compare(b.Strict, a.Strict), cmp.Compare(b.Weak, a.Weak),
			cmp.Compare(a.Function.String(), b.Function.String()))
	})
	return counts
}

func (m *machine) price(r *rule) *big.Int {
	switch {
	case m.options.Cost != nil:
		return m.options.Cost(r.number - 1)
	case r.strict:
		return big.NewInt(1)
	}
	return new(big.Int)
}
