package linear

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// Unknown is a variable of [Minimize].
type Unknown struct {
	// Least is its lower bound, at most 0.
	Least int64
	// Weight is what one unit of it costs in the objective of the given Level. Level 0 is minimised first.
	Weight float64
	Level  int
}

// Minimize finds values that satisfy all rows and minimise the objectives in their order. It returns them as [Solve]
// does. Unlike that, it is for large and sparse programs, in which most unknowns stay at their lower bound.
func Minimize(meter *work.Meter, unknowns []Unknown, rows []Row) (numerators []int64, denominator int64) {
	shifted := shift(unknowns, rows)
	needed, feasible := withoutForcedZeros(len(unknowns), shifted)
	if !feasible {
		return nil, 0
	}
	t := newSparseTableau(unknowns)
	for pivots := 0; pivots < 100+20*len(needed) && !meter.Exhausted(); pivots++ {
		violated := mostViolated(meter, t.values, needed)
		if violated == nil {
			numerators, denominator = exactly(t.values, shifted)
			for i := range numerators {
				numerators[i] += unknowns[i].Least * denominator
			}
			return numerators, denominator
		}
		if !t.pivot(meter, *violated) {
			return nil, 0
		}
	}
	return nil, 0
}

// shift rewrites rows for unknowns whose lower bound is 0.
func shift(unknowns []Unknown, rows []Row) []Row {
	shifted := slices.Clone(rows)
	for i, row := range rows {
		for _, e := range row.Entries {
			shifted[i].Constant += e.Coefficient * unknowns[e.Unknown].Least
		}
	}
	return shifted
}

// withoutForcedZeros drops the unknowns that a row such as -x - y >= 0 forces to 0, and the rows that always hold.
func withoutForcedZeros(unknowns int, rows []Row) (needed []Row, feasible bool) {
	zero := make([]bool, unknowns)
	needed = slices.Clone(rows)
	for changed := true; changed; {
		changed = false
		kept := needed[:0]
		for _, row := range needed {
			rises, falls := false, false
			for _, e := range row.Entries {
				rises = rises || e.Coefficient > 0 && !zero[e.Unknown]
				falls = falls || e.Coefficient < 0 && !zero[e.Unknown]
			}
			switch {
			case !rises && row.Constant < 0:
				return nil, false
			case !rises && row.Constant == 0:
				for _, e := range row.Entries {
					zero[e.Unknown] = zero[e.Unknown] || e.Coefficient < 0
				}
				changed = changed || falls
			case falls || row.Constant < 0:
				kept = append(kept, row)
			}
		}
		needed = kept
	}
	for i, row := range needed {
		needed[i].Entries = slices.DeleteFunc(slices.Clone(row.Entries), func(e Entry) bool { return zero[e.Unknown] })
	}
	return needed, true
}

type slope struct {
	column int
	value  float64
}

// sparseTableau is the state of the dual simplex method. It expresses each unknown by the constraints that are tight.
type sparseTableau struct {
	values []float64
	slopes [][]slope   // of each unknown, by ascending column
	costs  [][]float64 // of each level and column
	sum    []float64   // all 0 between pivots
	spare  []slope     // room for the next slopes
}

func newSparseTableau(unknowns []Unknown) *sparseTableau {
	n := len(unknowns)
	t := &sparseTableau{values: make([]float64, n), slopes: make([][]slope, n), sum: make([]float64, n)}
	own, tieBreak := make([]slope, n), make([]float64, n)
	for i, u := range unknowns {
		own[i] = slope{i, 1}
		t.slopes[i] = own[i : i+1 : i+1]
		for len(t.costs) <= u.Level {
			t.costs = append(t.costs, make([]float64, n))
		}
		t.costs[u.Level][i], tieBreak[i] = u.Weight, unequalCost(i)
	}
	t.costs = append(t.costs, tieBreak)
	return t
}

// slopesOf expresses a row by the columns.
func (t *sparseTableau) slopesOf(row Row) []slope {
	var columns []int
	for _, e := range row.Entries {
		for _, s := range t.slopes[e.Unknown] {
			if t.sum[s.column] == 0 {
				columns = append(columns, s.column)
			}
			t.sum[s.column] += float64(e.Coefficient) * s.value
		}
	}
	slices.Sort(columns)
	slopes := make([]slope, 0, len(columns))
	for _, column := range columns {
		if math.Abs(t.sum[column]) > tolerance/100 {
			slopes = append(slopes, slope{column, t.sum[column]})
		}
		t.sum[column] = 0
	}
	return slopes
}

// cheaper reports whether a mends a row at less cost than b, in the first level that tells them apart.
func (t *sparseTableau) cheaper(a, b slope) bool {
	for _, costs := range t.costs {
		if difference := costs[a.column]/a.value - costs[b.column]/b.value; math.Abs(difference) > tolerance/100 {
			return difference < 0
		}
	}
	return false
}

// pivot makes a violated row tight. It fails if the row cannot be satisfied.
func (t *sparseTableau) pivot(meter *work.Meter, row Row) bool {
	slopes, entering := t.slopesOf(row), slope{column: -1}
	for _, s := range slopes {
		if s.value > tolerance && (entering.column < 0 || t.cheaper(s, entering)) {
			entering = s
		}
	}
	if entering.column < 0 {
		return false
	}
	for _, costs := range t.costs {
		if factor := costs[entering.column] / entering.value; factor != 0 {
			for _, s := range slopes {
				costs[s.column] -= factor * s.value
			}
			costs[entering.column] = factor
		}
	}
	shortfall := valueOf(row, t.values)
	for i, own := range t.slopes {
		if len(own) == 0 || entering.column < own[0].column || entering.column > own[len(own)-1].column {
			continue
		}
		at, found := slices.BinarySearchFunc(own, entering.column, func(s slope, c int) int { return s.column - c })
		if found {
			factor := own[at].value / entering.value
			t.spare = eliminate(t.spare[:0], own, factor, slopes, entering.column)
			t.slopes[i] = append(own[:0], t.spare...)
			t.values[i] -= factor * shortfall
			meter.Spend(100 + 8*(len(own)+len(slopes)))
		}
	}
	meter.Spend(300 + 8*len(t.slopes) + 40*len(slopes))
	return true
}

// eliminate appends own - factor*row, but for the entering column, which now stands for the row.
func eliminate(result, own []slope, factor float64, row []slope, entering int) []slope {
	for _, s := range row {
		for len(own) > 0 && own[0].column < s.column {
			result, own = append(result, own[0]), own[1:]
		}
		value := -factor * s.value
		if len(own) > 0 && own[0].column == s.column {
			value, own = value+own[0].value, own[1:]
		}
		if s.column == entering {
			value = factor
		}
		if math.Abs(value) > tolerance/1000 {
			result = append(result, slope{s.column, value})
		}
	}
	return append(result, own...)
}
