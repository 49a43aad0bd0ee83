package lower

import "github.com/trsbound/trsbound/prover/internal/trs"

const (
	familyWork = 12_000
	// firstCounts is how many counts tell whether a family beats a linear bound.
	firstCounts = 6
	maxCounts   = 16
	manySteps   = 500
	// An evaluation seems not to end if it takes all the work, after the smaller terms of its family took less
	// than one part in suddenWork, and if the term is small.
	suddenWork     = 12
	maxEndlessSize = 16
)

// growth is what a few small counts suggest about a family.
type growth struct {
	// degree is infinite if the evaluation for the count seems not to end.
	degree, count int
	// irregular says that the steps follow no polynomial and are not steep. Halving does that, and has no lemma.
	irregular bool
	// steep says that the steps hardly leave room for a polynomial upper bound.
	steep bool
	// steps is those for a fixed count.
	steps int64
}

// measure goes on to larger counts as long as the degree may be higher than they show.
func (p *probe) measure(family *trs.Term) growth {
	p.begin(familyWork)
	var steps []int64
	var g growth
	start, grows, levelsOff := p.workLeft(), family.Any(isPower), true
	for count := range maxCounts {
		before := p.workLeft()
		taken := p.steps(family, count)
		isSudden := p.failure == tooLong && start-before < familyWork/suddenWork
		if p.failure == cyclic || isSudden && atCount(0, count).apply(family).Size() <= maxEndlessSize {
			return growth{degree: infinite, count: count, steep: p.failure == cyclic || isSteep(steps)}
		}
		if p.failure == tooLong || taken == maxSteps || !grows {
			break
		}
		steps = append(steps, taken)
		if count < firstCounts {
			g.steps = taken
		}
		g.degree, levelsOff, g.irregular = apparentDegree(steps)
		if count >= firstCounts-1 && levelsOff || count > firstCounts && g.degree > p.bestDegree+4 {
			break
		}
	}
	if !levelsOff && len(steps) >= firstCounts-1 {
		g.degree, g.steep = exponential, isSteep(steps)
		g.irregular = !g.steep && p.failure == tooLong
	}
	return g
}

// isSteep reports whether the steps have become many, and grow by a large factor that hardly falls.
func isSteep(steps []int64) bool {
	last := len(steps) - 1
	if last < 4 || steps[last] < manySteps || steps[last-4] == 0 {
		return false
	}
	factor := func(i int) float64 { return float64(steps[i]) / float64(steps[i-2]) }
	return factor(last) > 2.5 && factor(last) > 0.8*factor(last-2)
}

// apparentDegree counts how often differences can be taken so that the last two stay positive. It does not level
// off if they are all positive, and it is irregular if it does not do so at 0.
func apparentDegree(steps []int64) (degree int, levelsOff, irregular bool) {
	var room [maxCounts]int64
	for differences := append(room[:0], steps...); len(differences) > 1; degree++ {
		last := len(differences) - 2
		for i := range last + 1 {
			differences[i] = differences[i+1] - differences[i]
		}
		differences = differences[:last+1]
		if differences[last] <= 0 || last > 0 && differences[last-1] <= 0 {
			return degree, true, differences[last] != 0 || last > 0 && differences[last-1] < 0
		}
	}
	return degree, false, false
}
