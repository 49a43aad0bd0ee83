// Package layers searches for layered interpretations, which give a term several values: sizes, and on top its cost.
//
// In each layer a symbol means the sum of some of its arguments plus a polynomial in their lower layers. Once the
// summed arguments and the lower layers are fixed, the conditions on that polynomial are a linear program. So the
// layers are found one at a time: a size for each recursion, and then a cost that the strict rules lower.
package layers

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

const (
	// maxLayers counts the cost too.
	maxLayers = 6
	// maxFactors is the highest degree of a monomial in the meaning of a symbol.
	maxFactors = 3
	// maxChoices is how many recursions the cost tries to follow one by one.
	maxChoices = 3
	// closureTime is about what finding the summed positions takes for each pair of rules. No meter counts that.
	closureTime = 400 * time.Nanosecond
)

// Orientation is a layered interpretation under which no rule increases, and each shifted rule lowers the cost.
type Orientation struct {
	Order   cpf.LayeredInterpretation
	Degree  int
	Shifted trs.Rules
}

// layer gives each symbol the sum of some arguments, plus a polynomial over the lower layers of all of them.
type layer struct {
	summed trs.ReplacementMap
	added  map[*trs.Symbol]poly.Polynomial
	// derived says that some symbol adds more than a constant.
	derived bool
}

// counts reports whether the layer grows along each of the positions.
func (l layer) counts(positions []trs.Position) bool {
	ignored := func(at trs.Position) bool { return !l.summed[at] || l.added[at.Sym][poly.Unit].Sign() == 0 }
	return !slices.ContainsFunc(positions, ignored)
}

type search struct {
	p       *trs.Problem
	meter   *work.Meter
	symbols []*trs.Symbol
	rules   []rule
	sizes   []layer
}

func newSearch(ctx context.Context, p *trs.Problem, budget time.Duration) *search {
	s := &search{p: p, meter: work.NewMeter(ctx, budget, time.Nanosecond), symbols: p.All.Symbols()}
	for _, r := range p.All {
		s.rules = append(s.rules, rule{r, newNode(r.Left), newNode(r.Right)})
	}
	return s
}

// Find looks for an orientation of a problem without pairs. If it finds none, final says that a larger budget would
// not help.
func Find(ctx context.Context, solver *constraint.Solver, p *trs.Problem, budget time.Duration,
) (found *Orientation, final bool) {
	if p.Marked || !p.WellFormed() || !p.All.All(isManageable) {
		return nil, true
	}
	if rules := int64(len(p.All)); time.Duration(rules*rules)*closureTime > budget {
		return nil, false
	}
	s := newSearch(ctx, p, budget)
	// This test is cheap, and most problems fail it: they copy an argument in which work can be left.
	costly := s.closure(usablePositions(p))
	if costly == nil {
		return nil, true
	}
	all := recursions(p)
	weightings, decided := s.addWeightedSizes(ctx, solver, all, budget/8)
	for open := slices.Clone(all); len(s.sizes) < maxLayers-1; {
		// A size that counts only part of a recursion may pay for one that counts all of it.
		open = slices.DeleteFunc(open, s.measured)
		if len(open) == 0 ||
			!slices.ContainsFunc(open, s.addMeasure) && !slices.ContainsFunc(weightings, s.addWeighted) {
			break
		}
	}
	found = s.findCost(s.costPositions(costly, all), maxFactors)
	return found, s.meter.Full() || decided && !s.meter.Exhausted()
}

// addWeightedSizes measures the recursions that constant weights can, and returns what is possible for the others.
func (s *search) addWeightedSizes(ctx context.Context, solver *constraint.Solver, all []recursion, budget time.Duration,
) (partial []*weighting, decided bool) {
	decided = true
	for _, rec := range all {
		if s.measured(rec) || len(s.sizes) == maxLayers-2 {
			continue
		}
		if s.meter.Exhausted() {
			return partial, false
		}
		w, result := s.chooseWeighted(ctx, solver, rec, budget)
		decided = decided && result != constraint.Unknown
		if w == nil {
			continue
		}
		if slices.ContainsFunc(rec.consumed, func(at trs.Position) bool { return !slices.Contains(w.counted, at) }) {
			partial = append(partial, w)
		} else {
			s.addWeighted(w)
		}
	}
	return partial, decided
}

// costPositions lists choices of the arguments that the cost sums, which all have the costly ones. Summing those of a
// recursion lets the data pay for the work that it starts on them.
func (s *search) costPositions(costly trs.ReplacementMap, all []recursion) []trs.ReplacementMap {
	most, choices := costly, []trs.ReplacementMap{costly}
	add := func(summed trs.ReplacementMap) {
		same := func(known trs.ReplacementMap) bool { return maps.Equal(known, summed) }
		if summed != nil && !slices.ContainsFunc(choices, same) {
			choices = append(choices, summed)
		}
	}
	for _, rec := range slices.Backward(all) {
		add(s.closure(rec.joined(costly)))
		if len(choices) > maxChoices {
			break
		}
		if more := s.closure(rec.joined(most)); more != nil {
			most = more
		}
	}
	add(most)
	return choices
}

// usablePositions has all positions below which a strict rule may be applied.
func usablePositions(p *trs.Problem) trs.ReplacementMap {
	switch {
	case !p.Runtime:
		return trs.FullMap(p.All.Symbols())
	case !p.Innermost():
		return p.FlowMap()
	}
	usable := trs.ReplacementMap{}
	for _, positions := range p.InnermostMaps(p.Strict) {
		maps.Copy(usable, positions)
	}
	return usable
}

func (s *search) measured(rec recursion) bool {
	return slices.ContainsFunc(s.sizes, func(l layer) bool { return l.counts(rec.consumed) })
}

// addWeighted adds a size that needs no other, unless it tells nothing new.
func (s *search) addWeighted(w *weighting) bool {
	known := slices.ContainsFunc(s.sizes, func(l layer) bool { return l.counts(w.counted) })
	return !known && s.addSize(w.summed, w.counted, 0)
}

// addMeasure adds a size that counts the steps of a recursion, and pays from the other sizes for what rules add to it.
func (s *search) addMeasure(rec recursion) bool {
	summed := s.closure(rec.joined(nil))
	for factors := 1; summed != nil && len(s.sizes) > 0 && factors <= maxFactors; factors++ {
		if s.addSize(summed, rec.consumed, factors) {
			return true
		}
	}
	return false
}

func (s *search) addSize(summed trs.ReplacementMap, counted []trs.Position, factors int) bool {
	program := s.newProgram(summed, factors)
	if program == nil {
		return false
	}
	var demands []linear.Row
	for _, at := range counted {
		demands = append(demands, program.weighs(at.Sym))
	}
	solution := program.solve(s.meter, demands...)
	if solution == nil {
		return false
	}
	s.push(program.layer(solution))
	return true
}

func (s *search) push(size layer) {
	for _, r := range s.rules {
		r.left.evaluate(s.meter, size, len(s.sizes))
		r.right.evaluate(s.meter, size, len(s.sizes))
	}
	s.sizes = append(s.sizes, size)
}

// findCost makes all strict rules decrease, with as few factors as it can.
func (s *search) findCost(choices []trs.ReplacementMap, mostFactors int) *Orientation {
	for factors := 1; len(s.sizes) > 0 && factors <= mostFactors; factors++ {
		for _, summed := range choices {
			program := s.newProgram(summed, factors)
			if program == nil {
				return nil
			}
			var demands []linear.Row
			for _, r := range s.p.Strict {
				demands = append(demands, program.lowers(r))
			}
			if solution := program.solve(s.meter, demands...); solution != nil {
				return s.orientation(program.layer(solution))
			}
		}
	}
	return nil
}
