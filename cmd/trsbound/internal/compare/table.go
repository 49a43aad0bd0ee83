package compare

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
)

// Columns names the columns of a table that hold its bounds. An empty name means no such bounds.
type Columns struct {
	Upper, Lower string
}

// secondsSuffix turns the name of a column of upper bounds into that of its times.
const secondsSuffix = "_s"

// row is a line of a table, by the names of the columns.
type row map[string]string

func parseTable(path, text string, columns Columns) (*Side, error) {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	header := cellsOf(lines[0])
	for _, name := range []string{"category", "problem", columns.Upper, columns.Lower} {
		if name != "" && !slices.Contains(header, name) {
			return nil, fmt.Errorf("%s:1: no column %q among %s", path, name, strings.Join(header, ", "))
		}
	}
	side := &Side{
		Name:   fmt.Sprintf("%s (%s)", path, strings.Trim(columns.Upper+", "+columns.Lower, ", ")),
		Bounds: map[results.Key]cpf.Answer{}, lacksInfinite: map[cpf.Category]bool{},
	}
	var timed []string
	for _, name := range header {
		if slices.Contains(header, name+secondsSuffix) {
			timed = append(timed, name)
			side.Timings = append(side.Timings, Timing{Name: name + " (whole run)", Seconds: map[results.Key]float64{}})
		}
	}
	for i, line := range lines[1:] {
		if strings.TrimSpace(line) == "" {
			continue
		}
		cells := cellsOf(line)
		if len(cells) != len(header) {
			return nil, fmt.Errorf("%s:%d: %d cells under a header of %d", path, i+2, len(cells), len(header))
		}
		r := row{}
		for j, name := range header {
			r[name] = cells[j]
		}
		delete(r, "") // so that a column that is not wanted reads as empty
		if err := side.addRow(r, columns, timed); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
	}
	if !slices.ContainsFunc(slices.Collect(maps.Values(side.Bounds)), saysInfiniteOrFinite) {
		side.markCoarse()
	}
	return side, nil
}

func cellsOf(line string) []string {
	cells := strings.Split(line, "\t")
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

func (s *Side) addRow(r row, columns Columns, timed []string) error {
	category, err := cpf.ParseCategory(r["category"])
	if err != nil {
		return err
	}
	key := results.Key{Category: category, Problem: r["problem"]}
	if _, seen := s.Bounds[key]; seen {
		return fmt.Errorf("%s has a row already", key)
	}
	bounds := cpf.Answer{Lower: cpf.NonPoly, Upper: cpf.Unknown, Infinite: r[columns.Lower] == "inf", Finite: r[columns.Upper] == "finite"}
	if !bounds.Finite {
		if bounds.Upper, err = r.degree(columns.Upper); err != nil {
			return err
		}
	}
	if r[columns.Lower] != "nonpoly" && !bounds.Infinite {
		if bounds.Lower, err = r.degree(columns.Lower); err != nil {
			return err
		}
	}
	if bounds.Lower == 0 {
		bounds.Lower = cpf.Unknown
	}
	s.Bounds[key] = bounds
	for i, name := range timed {
		cell := r[name+secondsSuffix]
		if isBlank(r[name]) || isBlank(cell) {
			continue
		}
		seconds, err := strconv.ParseFloat(cell, 64)
		if err != nil || seconds < 0 || math.IsNaN(seconds) || math.IsInf(seconds, 0) {
			return fmt.Errorf("column %s: %q is not a number of seconds", name+secondsSuffix, cell)
		}
		s.Timings[i].Seconds[key] = seconds
	}
	return nil
}

func isBlank(cell string) bool { return cell == "" || cell == "-" }

func (r row) degree(column string) (int, error) {
	if isBlank(r[column]) {
		return cpf.Unknown, nil
	}
	degree, err := strconv.ParseUint(r[column], 10, 20)
	if err != nil {
		return 0, fmt.Errorf("column %s: %q is neither a degree nor -", column, r[column])
	}
	return int(degree), nil
}
