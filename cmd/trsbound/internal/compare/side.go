// Package compare sets the results of a batch beside those of another, or beside a table of known bounds.
package compare

import (
	"bytes"
	"fmt"
	"os"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

// Side is a result file or a table.
type Side struct {
	Name   string
	Bounds map[results.Key]cpf.Answer
	// Runs is nil for a table.
	Runs map[results.Key]results.Record
	// Timings is what the cactus plot shows of this side.
	Timings  []Timing
	Warnings []string
	// lacksInfinite has the categories in which a table says NON_POLY for INF too.
	lacksInfinite map[cpf.Category]bool
}

func (s *Side) mayMeanInfinite(key results.Key) bool {
	return s.lacksInfinite[key.Category] && s.Bounds[key].Lower == cpf.NonPoly && !s.Bounds[key].Infinite
}

// markCoarse is for a table that never says INF or FINITE. It is taken for one that cannot, like the competition's
// before 2026.
func (s *Side) markCoarse() {
	for key := range s.Bounds {
		s.lacksInfinite[key.Category] = true
	}
}

func saysInfiniteOrFinite(a cpf.Answer) bool { return a.Infinite || a.Finite }

// Timing says after how many seconds one tool had its upper bound, for the problems where it has one.
type Timing struct {
	Name    string
	Seconds map[results.Key]float64
}

func readText(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// Load reads a result file, one of the competition's tables if it is named so, or a table if
// the first line is a header with tabs.
func Load(path string, columns Columns) (*Side, error) {
	data, err := readText(path)
	if err != nil {
		return nil, err
	}
	if IsVBS(path) {
		return parseVBS(path, data)
	}
	if header, _, _ := bytes.Cut(data, []byte("\n")); bytes.ContainsRune(header, '\t') && header[0] != '{' {
		return parseTable(path, string(data), columns)
	}
	file, err := results.Parse(path, data)
	if err != nil {
		return nil, err
	}
	if len(file.Records) == 0 {
		return nil, fmt.Errorf("%s holds no results", path)
	}
	timing := Timing{Name: path + " (until its best bound)", Seconds: map[results.Key]float64{}}
	side := &Side{Name: path, Bounds: map[results.Key]cpf.Answer{}, Runs: file.Records, Timings: []Timing{timing}}
	for key, record := range file.Records {
		side.Bounds[key] = record.Bounds()
		if record.Upper != nil && record.UpperSeconds != nil {
			timing.Seconds[key] = *record.UpperSeconds
		}
	}
	for _, line := range file.Torn {
		side.Warnings = append(side.Warnings, fmt.Sprintf("%s:%d: skipped a result that was cut short", path, line))
	}
	if file.Repeated > 0 {
		side.Warnings = append(side.Warnings, fmt.Sprintf("%s: the last result of a problem counts; earlier ones skipped: %d", path, file.Repeated))
	}
	return side, nil
}
