package compare

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

const noFigure = "-"

// figure is a row of the report: something that is computed for one side on some problems.
type figure struct {
	label string
	value func(*Side, []results.Key) string
}

func (c *Comparison) boundFigures(h bound.Half) []figure {
	figures := []figure{countBounds(string(h)+" bounds", func(a cpf.Answer) bool { return h.Of(a) != cpf.Unknown })}
	var degrees []int
	for _, side := range c.sides {
		for _, key := range c.keys {
			degrees = append(degrees, h.Of(side.Bounds[key]))
		}
	}
	slices.Sort(degrees)
	for _, degree := range slices.Compact(degrees) {
		if degree != cpf.Unknown {
			figures = append(figures, countBounds("  "+h.Spell(degree), func(a cpf.Answer) bool { return h.Of(a) == degree }))
		}
	}
	return figures
}

// answerFigures counts the kinds of answer. Each has its row even where there are none.
func answerFigures() []figure {
	polynomial := func(a cpf.Answer) bool { return a.Upper != cpf.Unknown || a.Poly }
	meet := func(a cpf.Answer) bool { return a.Upper == max(a.Lower, 0) }
	return []figure{
		countBounds("polynomial", polynomial),
		countBounds("FINITE", func(a cpf.Answer) bool { return a.Finite }),
		countBounds("polynomial or FINITE", func(a cpf.Answer) bool { return polynomial(a) || a.Finite }),
		countBounds("INF", func(a cpf.Answer) bool { return a.Infinite }),
		countBounds("NON_POLY or INF", func(a cpf.Answer) bool { return a.Lower == cpf.NonPoly }),
		countBounds("bounds that meet", meet),
		countBounds("no better answer exists", bound.Meet),
	}
}

func countBounds(label string, holds func(cpf.Answer) bool) figure {
	return figure{label, func(side *Side, keys []results.Key) string {
		return strconv.Itoa(len(filter(keys, func(key results.Key) bool { return holds(side.Bounds[key]) })))
	}}
}

// measure takes a number from a run, or nil where the run has none.
type measure func(results.Record) *float64

// overRuns summarises the sorted values of a measure.
func overRuns(label string, m measure, summarise func([]float64) string) figure {
	return figure{label, func(side *Side, keys []results.Key) string {
		var values []float64
		for _, key := range keys {
			if record, ran := side.Runs[key]; ran {
				if value := m(record); value != nil {
					values = append(values, *value)
				}
			}
		}
		if len(values) == 0 {
			return noFigure
		}
		slices.Sort(values)
		return summarise(values)
	}}
}

func countRuns(label string, holds func(results.Record) bool) figure {
	return overRuns(label, func(r results.Record) *float64 {
		if holds(r) {
			return new(1.0)
		}
		return new(0.0)
	}, total)
}

func total(values []float64) string {
	sum := 0.0
	for _, value := range values {
		sum += value
	}
	return fmt.Sprintf("%.0f", sum)
}

func medianMillis(sorted []float64) string {
	return fmt.Sprintf("%.0f", 1000*(sorted[(len(sorted)-1)/2]+sorted[len(sorted)/2])/2)
}

func largest(sorted []float64) string { return fmt.Sprintf("%.0f", sorted[len(sorted)-1]) }

func ifLinear(m measure) measure {
	return func(r results.Record) *float64 {
		if r.Bounds().Upper != 1 {
			return nil
		}
		return m(r)
	}
}

func runFigures() []figure {
	wall := func(r results.Record) *float64 { return &r.WallSeconds }
	bestUpper := func(r results.Record) *float64 { return r.UpperSeconds }
	return []figure{
		countRuns("failed runs", func(r results.Record) bool { return r.Status != results.OK }),
		countRuns("  crashes", func(r results.Record) bool { return r.Status == results.Crash }),
		overRuns("rejected findings", func(r results.Record) *float64 { return new(float64(len(r.Rejected))) }, total),
		overRuns("median ms to first upper bound", func(r results.Record) *float64 { return r.FirstBoundSeconds }, medianMillis),
		overRuns("median ms to best upper bound", bestUpper, medianMillis),
		overRuns("median ms to bound, degree 1", ifLinear(bestUpper), medianMillis),
		overRuns("median ms to answer, degree 1", ifLinear(wall), medianMillis),
		overRuns("largest overshoot, ms", func(r results.Record) *float64 {
			return new(1000 * max(0, r.WallSeconds-r.TimeoutSeconds))
		}, largest),
		overRuns("peak memory, MiB", func(r results.Record) *float64 { return new(float64(r.PeakRSSBytes) / (1 << 20)) }, largest),
		overRuns("total wall seconds", wall, total),
		overRuns("total CPU seconds", func(r results.Record) *float64 { return &r.CPUSeconds }, total),
	}
}

func (c *Comparison) stepFigures() []figure {
	var steps []string
	for _, side := range c.sides {
		for _, key := range c.keys {
			steps = append(steps, side.Runs[key].Steps...)
		}
	}
	slices.Sort(steps)
	var figures []figure
	for _, step := range slices.Compact(steps) {
		figures = append(figures, countRuns("proofs with "+step, func(r results.Record) bool { return slices.Contains(r.Steps, step) }))
	}
	return figures
}
