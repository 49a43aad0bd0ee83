package argue

import (
	"math/big"

	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Halves reports whether log a is below log n, since a is at most half of n, rounded up.
func (s *Situation) Halves(a, n poly.Polynomial) ([]Combination, bool) {
	if !s.table.Whole(a) || !s.table.Whole(n) {
		return nil, false
	}
	return s.entailsAll(plus(n, 1).PlusMultiple(poly.Int(-2), a), plus(n, -2))
}

// CompareLogs adds the best that it can show of log a against log n: that it is less, at most as large, or larger by a
// constant.
func (s *Situation) CompareLogs(a, n poly.Polynomial) {
	difference := s.table.Log2(n).Minus(s.table.Log2(a))
	if len(difference) == 0 {
		return
	}
	if shows, halves := s.Halves(a, n); halves {
		s.add(&step{name: "logHalf", expressions: []poly.Polynomial{a, n}, needs: shows}, plus(difference, -1))
		return
	}
	for _, factor := range []poly.Polynomial{poly.Constant(1), poly.Constant(2), poly.Constant(8), n} {
		if shows, follow := s.entailsAll(s.table.Times(n, factor).Minus(a), n, factor); follow {
			s.add(&step{name: "logProduct", expressions: []poly.Polynomial{a, n, factor}, needs: shows},
				difference.Plus(s.table.Log2(factor)))
			return
		}
	}
}

// AddLogBelow adds that log a is at most a.
func (s *Situation) AddLogBelow(a poly.Polynomial) {
	if shows, follow := s.entailsAll(a); follow && s.table.Whole(a) {
		s.add(&step{name: "logBelow", expressions: []poly.Polynomial{a}, needs: shows}, a.Minus(s.table.Log2(a)))
	}
}

// maxDistance keeps the coefficients of a step between powers small.
const maxDistance = 6

// ComparePowers adds that base^e is at least base^k times base^a, for the largest k that it can show.
func (s *Situation) ComparePowers(base int64, a, e poly.Polynomial) {
	shortfall, shows, found := s.Shortfall(e.Minus(a))
	lacking, _ := shortfall.Ceil().Int64()
	if !found || lacking > maxDistance || len(e.Minus(a)) == 0 {
		return
	}
	k := min(-lacking, maxDistance)
	factor := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(base), big.NewInt(max(k, -k)), nil))
	if k < 0 {
		factor.Inv(factor)
	}
	value := s.table.Power(base, e).Minus(scaled(poly.FromRat(factor), s.table.Power(base, a)))
	s.add(&step{name: "powerStep", numbers: []int{int(base)}, expressions: []poly.Polynomial{a, e}, distance: int(k),
		needs: []Combination{shows}}, value)
}

// AddPowerAbove adds that base^e is at least 1 + (base - 1)e.
func (s *Situation) AddPowerAbove(base int64, e poly.Polynomial) {
	if shows, follow := s.entailsAll(e); follow {
		s.add(&step{name: "powerAbove", numbers: []int{int(base)}, expressions: []poly.Polynomial{e}, needs: shows},
			plus(s.table.Power(base, e), -1).PlusMultiple(poly.Int(1-base), e))
	}
}
