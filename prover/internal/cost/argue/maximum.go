package argue

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// maxSplits limits the cases of one leaf to 2^maxSplits.
const maxSplits = 5

// AddAbove adds that each maximum in the expressions is at least each of its sides.
func (s *Situation) AddAbove(expressions ...poly.Polynomial) {
	for _, maximum := range s.table.Atoms(cpf.MaxFormula, expressions...) {
		if slices.Contains(s.supported, maximum) {
			continue
		}
		sides := s.table.Atom(maximum).Operands
		above := &step{name: "above", expressions: sides}
		for _, side := range sides {
			s.add(above, poly.Variable(maximum).Minus(side))
		}
		s.supported = append(s.supported, maximum)
	}
}

// Settle adds for the maxima in the facts which side is the larger, and reports whether the facts tell that for all.
func (s *Situation) Settle() (settled bool) {
	values := s.Values()
	s.AddAbove(values...)
	settled = true
	for _, maximum := range s.table.Atoms(cpf.MaxFormula, values...) {
		if !slices.Contains(s.bounded, maximum) && s.addLargerSide(maximum) == nil {
			settled = false
		}
	}
	return settled
}

// addLargerSide returns that side alone, or nil if the facts do not tell.
func (s *Situation) addLargerSide(maximum int) []poly.Polynomial {
	for _, side := range s.table.Atom(maximum).Operands {
		if s.AddLeast(maximum, side) {
			s.bounded = append(s.bounded, maximum)
			return []poly.Polynomial{side}
		}
	}
	return nil
}

// BoundMaxima adds an upper bound for the maxima in what is owed: the larger side, or else one of the ceilings. Where
// the facts give neither, it splits into cases, and returns them. The maxima in the ceilings are not split at.
func (s *Situation) BoundMaxima(owed, ceilings []poly.Polynomial) []*Situation {
	s.AddAbove(slices.Concat(owed, ceilings)...)
	b := bounder{ceilings, s.table.Atoms(cpf.MaxFormula, ceilings...)}
	return b.bound(s, s.table.OuterMaxima(owed...), maxSplits)
}

type bounder struct {
	ceilings []poly.Polynomial
	exempt   []int
}

func (b bounder) bound(s *Situation, open []int, splits int) []*Situation {
	if len(open) == 0 {
		return []*Situation{s}
	}
	maximum, open := open[0], open[1:]
	goOn := func(s *Situation, splits int, kept ...poly.Polynomial) []*Situation {
		s.bounded = append(s.bounded, maximum)
		return b.bound(s, append(s.table.OuterMaxima(kept...), open...), splits)
	}
	if slices.Contains(s.bounded, maximum) {
		return goOn(s, splits)
	}
	if larger := s.addLargerSide(maximum); larger != nil {
		return goOn(s, splits, larger...)
	}
	sides := s.table.Atom(maximum).Operands
	if slices.Contains(b.exempt, maximum) || !algebra.IsConstant(sides[0]) && b.addCeilings(s, maximum) {
		return goOn(s, splits)
	}
	difference := sides[0].Minus(sides[1])
	if splits == 0 || !s.table.Whole(difference) {
		s.AddLeast(maximum, sides[0].Plus(sides[1]))
		return goOn(s, splits, sides...)
	}
	first, second := s.assuming(difference), s.assuming(plus(scaled(minusOne, difference), -1))
	first.AddLeast(maximum, sides[0])
	second.AddLeast(maximum, sides[1])
	return append(goOn(first, splits-1, sides[0]), goOn(second, splits-1, sides[1])...)
}

// addCeilings bounds a maximum by each ceiling that has a maximum too, as low as the facts allow.
func (b bounder) addCeilings(s *Situation, maximum int) (added bool) {
	for _, ceiling := range b.ceilings {
		if len(s.table.OuterMaxima(ceiling)) == 0 {
			continue
		}
		for _, lower := range []int64{-1, 0} {
			if s.addLeastWithin(maximum, plus(ceiling, lower), b.exempt) {
				added = true
				break
			}
		}
	}
	return added
}

func (s *Situation) addLeastWithin(maximum int, bound poly.Polynomial, exempt []int) bool {
	for _, side := range s.table.Atom(maximum).Operands {
		room := bound.Minus(poly.Term(side[poly.Unit]))
		for _, inner := range s.table.OuterMaxima(side) {
			if !slices.Contains(exempt, inner) && !s.addLeastWithin(inner, room, exempt) {
				return false
			}
		}
	}
	return s.AddLeast(maximum, bound)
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
	c := &Situation{append(slices.Clone(s.Facts), assumed), &Argument{Assumed: []*Fact{assumed}}, s.table, s.meter,
		slices.Clone(s.supported), slices.Clone(s.bounded)}
	s.Argument.Cases = append(s.Argument.Cases, c.Argument)
	return c
}
