package compare

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
)

// Report is all that the text says, for JSON.
type Report struct {
	Sides    []sideReport `json:"sides"`
	Problems int          `json:"problems"`
	// Figures has the cells of the table by column and row. A value is nil where there is no figure.
	Figures        map[string]map[string][]*float64 `json:"figures"`
	Differences    []difference                     `json:"differences"`
	Failures       []failure                        `json:"failures"`
	Contradictions []Contradiction                  `json:"contradictions"`
}

type sideReport struct {
	Name string `json:"name"`
	// Unshared counts the problems that the other side lacks.
	Unshared int      `json:"unshared"`
	Score    *float64 `json:"score,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

// failure is a run that did not end well, or in which a checker refused a finding.
type failure struct {
	results.Key
	Side  string `json:"side"`
	Kind  string `json:"kind"`
	Cause string `json:"cause"`
}

func (c *Comparison) failures() []failure {
	all := []failure{}
	for i, side := range c.sides {
		for _, key := range sortedKeys(side) {
			record, ran := side.Runs[key]
			if ran && record.Status != results.OK {
				all = append(all, failure{key, sideLetters[i], string(record.Status), record.Error})
			}
			if len(record.Rejected) > 0 {
				all = append(all, failure{key, sideLetters[i], "rejected finding", record.Rejected[0]})
			}
		}
	}
	return all
}

// Report always has the differences, and the column "all".
func (c *Comparison) Report() Report {
	r := Report{
		Problems: len(c.keys), Figures: map[string]map[string][]*float64{},
		Differences: c.differences(), Failures: c.failures(), Contradictions: c.Contradictions,
	}
	for i, side := range c.sides {
		unshared := len(side.Bounds) - len(c.keys)
		r.Sides = append(r.Sides, sideReport{Name: side.Name, Unshared: unshared, Warnings: side.Warnings})
		if len(c.sides) == 2 {
			r.Sides[i].Score = new(c.score(c.keys, halves...)[i])
		}
	}
	blocks := c.blocks()
	for _, g := range append([]group{c.all()}, c.groups...) {
		r.Figures[g.name] = map[string][]*float64{}
		for _, block := range blocks {
			for _, row := range block {
				r.Figures[g.name][strings.TrimSpace(row.label)] = numbers(row.values(g))
			}
		}
	}
	return r
}

func numbers(cells []string) []*float64 {
	values := make([]*float64, len(cells))
	for i, cell := range cells {
		if value, err := strconv.ParseFloat(strings.TrimSuffix(cell, "%"), 64); err == nil {
			values[i] = &value
		}
	}
	return values
}
