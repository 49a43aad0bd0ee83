package strategy

import (
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// shape is the kind of problem that an attempt suits.
type shape int

const (
	pairShape         shape = 1 << iota // only dependency pairs are strict
	runtimeShape                        // ordinary rules are strict, and start terms are basic
	derivationalShape                   // any term is a start term

	ruleShapes  = runtimeShape | derivationalShape
	basicShapes = pairShape | runtimeShape
	allShapes   = pairShape | ruleShapes
)

func shapeOf(p *trs.Problem) shape {
	switch {
	case p.OnlyPairsStrict():
		return pairShape
	case p.Runtime:
		return runtimeShape
	}
	return derivationalShape
}

// attempt is a search for a step that bounds some strict rules.
type attempt struct {
	technique Technique
	label     string
	shapes    shape
	// The attempt is made for goals of a degree from least to most, from the given effort on.
	least, most, effort int
	// share scales the budget of the effort.
	share     float64
	processor func(budget time.Duration) framework.Processor
	// wanted, if set, says whether to make the attempt at a level. The answer may change during a search.
	wanted func(l level, goal framework.Judgement) bool
}

// leastGlance is the smallest budget for which it pays to begin a query.
const leastGlance = 2 * time.Millisecond

// budget is 0 if the attempt is not made with this effort. From the second round on, matrices get a glance before their
// time, since on a few short rules even large ones are found at once.
func (a attempt) budget(effort int) time.Duration {
	if effort < 0 {
		return 0
	}
	budget := time.Duration(a.share * float64(Budget(effort)))
	if a.effort <= effort {
		return budget
	}
	if budget >>= 2 * (a.effort - effort); effort > 0 && a.technique == Matrices && budget >= leastGlance {
		return budget
	}
	return 0
}

// suiting withholds the attempts that are not wanted at a level.
func suiting(attempts []attempt, l level) []attempt {
	attempts = slices.Clone(attempts)
	for i, a := range attempts {
		if a.wanted != nil {
			attempts[i].processor = func(budget time.Duration) framework.Processor {
				wanted := func(goal framework.Judgement) bool { return a.wanted(l, goal) }
				return framework.When(wanted, a.processor(budget))
			}
		}
	}
	return attempts
}

const anyDegree = 1 << 10

// attempts lists the searches for bounding steps by the round in which they begin, and in the order in which they are
// made.
func (s *Planner) attempts() []attempt {
	basicSizes, refinedSizes := s.sizes.attempts()
	return slices.Concat(
		fromRound(0,
			s.polynomials(allShapes, constant, numbers{coefficient: 1, constant: 3, computed: 7}),
			s.polynomials(allShapes, linear, small),
			s.plainBounds(derivationalShape, derivationalBoundsShare),
			s.plainBounds(runtimeShape, 1),
			basicSizes,
			s.polynomials(basicShapes, quadratic, bits),
			s.matrices(dimension(2), bits),
		),
		fromRound(1,
			s.polynomials(derivationalShape, linear, numbers{coefficient: 1, constant: 63, computed: 1023}),
			s.polynomials(basicShapes, linear, numbers{coefficient: 3, constant: 15, computed: 31}),
			s.matchBounds(ruleShapes, 1, "relative match-bounds", process.RelativeMatchBounds),
			s.localMatrices(dimension(3), bits),
			weightAttempts(),
			s.counters(),
			refinedSizes,
			s.matrices(dimension(3), bits),
			s.polynomials(basicShapes, cubic, bits),
		),
		fromRound(2,
			s.polynomials(basicShapes, quadratic, ample),
			s.halves(),
			s.matrices(dimension(2), numbers{coefficient: 3, constant: 3, computed: 15}),
			s.matrices(dimension(4), bits),
			s.copyingMatrices(dimension(3), bits),
		),
		fromRound(3,
			s.polynomials(basicShapes, cubic, numbers{coefficient: 2, constant: 2, computed: 15}),
			s.matrices(dimension(3), small),
		),
		fromRound(4,
			s.matrices(dimension(4), small),
			s.matrices(dimension(5), bits),
		),
	)
}

func fromRound(effort int, lists ...[]attempt) []attempt {
	all := slices.Concat(lists...)
	for i := range all {
		all[i].effort = effort
	}
	return all
}
