package argue

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/poly"
)

// maxSplits limits the cases of one leaf to 2^maxSplits.
const maxSplits = 5

// AddAbove adds that a maximum is at least each of its sides.
func (s *Situation) AddAbove(maximum int) {
	sides := s.table.Atom(maximum).Operands
	above := &step{name: "above", expressions: sides}
	for _, side := range sides {
		s.add(above, poly.Variable(maximum).Minus(side))
	}
}

// BoundMaxima adds an upper bound for each maximum: the larger side. Where the facts do not tell which that is, it
// splits into cases, and returns them. Inner maxima must come first.
func (s *Situation) BoundMaxima(maxima []int) []*Situation { return s.boundMaxima(maxima, maxSplits) }

func (s *Situation) boundMaxima(maxima []int, splits int) []*Situation {
	for i, maximum := range maxima {
		a, b := s.table.Atom(maximum).Operands[0], s.table.Atom(maximum).Operands[1]
		if s.AddLeast(maximum, a) || s.AddLeast(maximum, b) {
			continue
		}
		if splits == 0 || !s.table.Whole(a.Minus(b)) {
			s.AddLeast(maximum, a.Plus(b))
			continue
		}
		first, second := s.assuming(a.Minus(b)), s.assuming(plus(b.Minus(a), -1))
		first.AddLeast(maximum, a)
		second.AddLeast(maximum, b)
		return append(first.boundMaxima(maxima[i+1:], splits-1), second.boundMaxima(maxima[i+1:], splits-1)...)
	}
	return []*Situation{s}
}

// AddLeast adds that a maximum is at most the bound, if both its sides are.
func (s *Situation) AddLeast(maximum int, bound poly.Polynomial) bool {
	sides := s.table.Atom(maximum).Operands
	shows, follow := s.entailsAll(bound.Minus(sides[0]), bound.Minus(sides[1]))
	if follow {
		s.add(&step{name: "least", expressions: []poly.Polynomial{sides[0], sides[1], bound}, needs: shows},
			bound.Minus(poly.Variable(maximum)))
	}
	return follow
}

// assuming makes the next case of s.
func (s *Situation) assuming(e poly.Polynomial) *Situation {
	assumed := &Fact{Value: e}
	c := &Situation{append(slices.Clone(s.Facts), assumed), &Argument{Assumed: []*Fact{assumed}}, s.table, s.meter}
	s.Argument.Cases = append(s.Argument.Cases, c.Argument)
	return c
}
