package linear

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// Entry is one coefficient of a [Row].
type Entry struct {
	Unknown     int
	Coefficient int64
}

// Row is the constraint that Constant plus the sum of the entries is at least 0.
type Row struct {
	Entries  []Entry
	Constant int64
}

// At is the value of the row at a solution, times its denominator.
func (row Row) At(numerators []int64, denominator int64) int64 {
	sum := row.Constant * denominator
	for _, e := range row.Entries {
		sum += e.Coefficient * numerators[e.Unknown]
	}
	return sum
}

const (
	tolerance      = 1e-7
	maxDenominator = 1 << 20
	maxUnknowns    = 2000
)

// Solve looks for small non-negative values of the unknowns that satisfy all rows. It returns them as
// numerators over one denominator, which is 0 if it found none.
func Solve(meter *work.Meter, unknowns int, rows []Row) (numerators []int64, denominator int64) {
	if unknowns > maxUnknowns {
		return nil, 0
	}
	t := newTableau(unknowns)
	for pivots := 0; pivots < 50+20*unknowns && !meter.Exhausted(); pivots++ {
		violated := mostViolated(meter, t.values, rows)
		if violated == nil {
			return exactly(t.values, rows)
		}
		if !t.pivot(meter, *violated) {
			break
		}
	}
	return nil, 0
}

// tableau is the state of the dual simplex method. It expresses each unknown by the constraints that are
// tight, so its size does not depend on the number of rows.
type tableau struct {
	values []float64
	slopes [][]float64 // nil while an unknown is still 0 by its own bound
	costs  []float64
	work   []float64
}

func newTableau(n int) *tableau {
	t := &tableau{
		values: make([]float64, n),
		slopes: make([][]float64, n),
		costs:  make([]float64, n),
		work:   make([]float64, n),
	}
	for i := range n {
		t.costs[i] = unequalCost(i)
	}
	return t
}

// unequalCost avoids ties, on which the method could cycle.
func unequalCost(unknown int) float64 {
	_, spread := math.Modf(float64(unknown+1) * math.Phi)
	return 1 + spread/8
}

func valueOf(row Row, values []float64) float64 {
	sum := float64(row.Constant)
	for _, e := range row.Entries {
		sum += float64(e.Coefficient) * values[e.Unknown]
	}
	return sum
}

func mostViolated(meter *work.Meter, values []float64, rows []Row) *Row {
	var found *Row
	worst := -tolerance
	for i, v := range values {
		if v < worst {
			found, worst = &Row{Entries: []Entry{{i, 1}}}, v
		}
	}
	for i, row := range rows {
		if v := valueOf(row, values); v < worst {
			found, worst = &rows[i], v
		}
		meter.Spend(3 + len(row.Entries))
	}
	return found
}

// pivot makes a violated row tight. It fails if the row cannot be satisfied.
func (t *tableau) pivot(meter *work.Meter, row Row) bool {
	slope := t.work
	clear(slope)
	for _, e := range row.Entries {
		if t.slopes[e.Unknown] == nil {
			slope[e.Unknown] += float64(e.Coefficient)
		}
		for j, s := range t.slopes[e.Unknown] {
			slope[j] += float64(e.Coefficient) * s
		}
	}
	entering, support := -1, []int(nil)
	for j, s := range slope {
		if math.Abs(s) > tolerance/100 {
			support = append(support, j)
		}
		if s > tolerance && (entering < 0 || t.costs[j]*slope[entering] < t.costs[entering]*s) {
			entering = j
		}
	}
	meter.Spend(200 + len(slope)*(len(row.Entries)/4+8))
	if entering < 0 {
		return false
	}
	eliminate := func(target []float64) float64 {
		factor := target[entering] / slope[entering]
		if math.Abs(factor) < tolerance/100 {
			return 0
		}
		for _, j := range support {
			target[j] -= factor * slope[j]
		}
		target[entering] = factor
		meter.Spend(2 * len(support))
		return factor
	}
	shortfall := valueOf(row, t.values)
	eliminate(t.costs)
	if t.slopes[entering] == nil {
		t.slopes[entering] = make([]float64, len(slope))
		t.slopes[entering][entering] = 1
	}
	for i, own := range t.slopes {
		if own != nil {
			t.values[i] -= eliminate(own) * shortfall
		}
	}
	return true
}

// exactly rounds a solution to fractions and makes sure that it still is one.
func exactly(values []float64, rows []Row) ([]int64, int64) {
	denominator := int64(1)
	for _, v := range values {
		denominator *= denominatorOf(v * float64(denominator))
		if denominator > maxDenominator {
			return nil, 0
		}
	}
	numerators := make([]int64, len(values))
	for i, v := range values {
		numerators[i] = max(int64(math.Round(v*float64(denominator))), 0)
	}
	if slices.ContainsFunc(rows, func(row Row) bool { return row.At(numerators, denominator) < 0 }) {
		return nil, 0
	}
	return numerators, denominator
}

// denominatorOf expands v as a continued fraction until it is matched.
func denominatorOf(v float64) int64 {
	previous, current := int64(0), int64(1)
	for rest := v; current <= maxDenominator; {
		if scaled := v * float64(current); math.Abs(scaled-math.Round(scaled)) < 100*tolerance {
			break
		}
		rest = 1 / (rest - math.Floor(rest))
		previous, current = current, int64(min(rest, maxDenominator+1))*current+previous
	}
	return current
}
