package layers

import (
	"context"
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// maxWeightings is how many sizes of constant weights a cost is offered.
const maxWeightings = 8

// FindOnWeights bounds as many strict rules as it can, in a problem that has no pairs and copies no variable. Every
// layer sums all arguments, so all is left to linear programs, however long the rules and large the numbers. For
//
//	b(a(x)) -> a(b(x))    a(a(a(x))) -> b(a(a(b(x))))    b(b(b(b(x)))) -> a(x)
//
// the weights a = 3 and b = 1 bound the last two rules. Then a cost in which each symbol adds a multiple of the weight
// below it bounds the first.
func FindOnWeights(ctx context.Context, p *trs.Problem, budget time.Duration) (found *Orientation, final bool) {
	if p.Marked || !p.WellFormed() || !p.All.All(isManageable) || slices.ContainsFunc(p.All, (*trs.Rule).Duplicating) {
		return nil, true
	}
	s := newSearch(ctx, p, budget)
	return s.climb(trs.FullMap(s.symbols)), s.meter.Full() || !s.meter.Exhausted()
}

// climb tries costs of growing degree. A cost that lowers only weak rules is a size for the next.
func (s *search) climb(everywhere trs.ReplacementMap) *Orientation {
	weights := s.newProgram(everywhere, 0)
	if found := s.boundMost(weights); found != nil || weights == nil {
		return found
	}
	s.addWeightings(weights)
	_, counted := weights.lowerMost(s.meter, s.p.All)
	for height := 2; len(s.sizes) > 0 && height < maxLayers; height++ {
		sums := s.newProgram(everywhere, 1)
		if found := s.boundMost(sums); found != nil || sums == nil {
			return found
		}
		if found := s.boundMost(s.newProgram(everywhere, 2)); found != nil {
			return found
		}
		solution, lowered := sums.lowerMost(s.meter, s.p.All.Minus(counted))
		if solution == nil {
			break
		}
		s.push(sums.layer(solution))
		counted = counted.Union(lowered)
	}
	return nil
}

// addWeightings adds for each symbol the lightest weights that count it.
func (s *search) addWeightings(weights *program) {
	var known [][]int64
	for _, f := range s.symbols {
		solution := weights.solve(s.meter, weights.weighs(f))
		if solution != nil && !slices.ContainsFunc(known, func(other []int64) bool { return slices.Equal(other, solution) }) {
			known = append(known, solution)
			s.push(weights.layer(solution))
		}
		if len(known) == maxWeightings || s.meter.Exhausted() {
			return
		}
	}
}

// boundMost solves a program, which may be nil, for a cost.
func (s *search) boundMost(p *program) *Orientation {
	if p == nil {
		return nil
	}
	solution, lowered := p.lowerMost(s.meter, s.p.Strict)
	if solution == nil {
		return nil
	}
	found := s.orientation(p.layer(solution))
	found.Shifted = lowered
	return found
}

// lowerMost finds a solution under which as many of the rules decrease strictly as can, or nil if none can.
func (p *program) lowerMost(meter *work.Meter, rules trs.Rules) (solution []int64, lowered trs.Rules) {
	var demands []linear.Row
	for len(lowered) < len(rules) {
		open, anyOpen := rules.Minus(lowered), []linear.Entry(nil)
		for _, r := range open {
			anyOpen = append(anyOpen, p.constants[r]...)
		}
		better := p.solve(meter, append(demands, linear.Row{Entries: merged(anyOpen), Constant: -1})...)
		if better == nil {
			break
		}
		solution = better
		for _, r := range open {
			if row := p.lowers(r); row.At(solution, 1) >= 0 {
				demands, lowered = append(demands, row), lowered.Union(trs.Rules{r})
			}
		}
	}
	return solution, lowered
}
