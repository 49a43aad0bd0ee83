package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// A stream is a list that may end in a seed, such as from(x), or in a fork, such as zip(xs, ys). Forcing it makes a
// cell of each seed, so its length may double. But it gets no more forks, and its largest element grows slowly.

// isStream reports whether t has cells, seeds and forks.
func (s *Sorting) isStream(t *Sort) bool {
	has := func(rests int, elements bool) bool {
		return slices.ContainsFunc(t.constructors, func(f *trs.Symbol) bool {
			recursive, others := s.fields(f)
			return len(recursive) == rests && len(others) > 0 == elements
		})
	}
	return has(1, true) && has(0, true) && has(2, false)
}

// StreamCut tells which of exactly two streams has the larger element, since no one potential is their maximum.
func (n *Norms) StreamCut(columns []Column) []linear.Form {
	var largest []int
	for i, c := range columns {
		if n.Measure == ForksAndLargest && c.Quantity() == Largest {
			largest = append(largest, i)
		}
	}
	if len(largest) != 2 {
		return nil
	}
	return []linear.Form{linear.Difference(len(columns), largest[:1], largest[1])}
}

// streamSize is the number of forks, or the largest element, under a constructor with arguments.
func (n *Norms) streamSize(f *trs.Symbol, q Quantity) SizeFunction {
	args := n.ArgumentSizesOf(f)
	recursive, others := n.fields(f)
	switch {
	case q == TermLength:
		return Plain(args.sum(int64(max(len(recursive)-1, 0)), recursive, slotNumber(0)))
	case len(recursive) == 2 && len(others) == 0:
		return Greater(args.Of(0, 1), args.Of(1, 1))
	}
	return Greater(args.sum(0, others, slotNumber(0)), args.sum(0, recursive, slotNumber(1)))
}
