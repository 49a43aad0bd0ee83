package compare

// This file keeps the best answers of many runs as a table, and finds where a run falls below another side.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
)

// UsualColumns are read unless others are asked for, and are those that [KeepBest] writes.
var UsualColumns = Columns{Upper: "best_upper", Lower: "best_lower"}

var bestHeader = "category\tproblem\t" + UsualColumns.Lower + "\t" + UsualColumns.Upper

// Kept counts the rows of a table of best answers: all of them, the new ones, and the old ones with a better bound.
type Kept struct {
	Problems int `json:"problems"`
	Added    int `json:"added"`
	Improved int `json:"improved"`
}

// KeepBest merges the answers of some sides into the table at path, which need not exist. No bound in it gets worse.
// If two answers contradict each other, the table stays as it was.
func KeepBest(path string, sides []*Side) (kept Kept, err error) {
	best, err := loadBest(path)
	if err != nil {
		return kept, err
	}
	changed := map[results.Key]bool{}
	before := len(best.Bounds)
	for _, side := range sides {
		for _, key := range sortedKeys(side) {
			answer, _ := side.known(key)
			old, has := best.Bounds[key]
			if has {
				answer = bound.Best(old, answer)
			}
			switch {
			case bound.Exceeds(answer, answer):
				return kept, fmt.Errorf("%s: with it, %s would have a lower bound above its upper bound: %s",
					side.Name, key, answer)
			case answer.Poly:
				return kept, fmt.Errorf("%s: %s has the upper bound POLY, which a table cannot say", side.Name, key)
			case strings.ContainsAny(key.Problem, "\t\r\n") || strings.TrimSpace(key.Problem) != key.Problem:
				return kept, fmt.Errorf("%s: a table cannot hold the name %q", side.Name, key.Problem)
			case !has || answer != old:
				best.Bounds[key], changed[key] = answer, true
			}
		}
	}
	added := len(best.Bounds) - before
	return Kept{len(best.Bounds), added, len(changed) - added}, atomicfile.Write(path, best.asTable())
}

// loadBest refuses a file of which writing it again would lose something.
func loadBest(path string) (*Side, error) {
	data, err := readText(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &Side{Bounds: map[results.Key]cpf.Answer{}}, nil
	} else if err != nil {
		return nil, err
	}
	if header, _, _ := bytes.Cut(data, []byte("\n")); string(bytes.TrimSpace(header)) != bestHeader {
		return nil, fmt.Errorf("%s is no table of best answers: its first line is not %q", path, bestHeader)
	}
	return parseTable(path, string(data), UsualColumns)
}

func (s *Side) asTable() []byte {
	degree := func(n int) string {
		if n == cpf.Unknown {
			return "-"
		}
		return strconv.Itoa(n)
	}
	text := []byte(bestHeader + "\n")
	for _, key := range sortedKeys(s) {
		a := s.Bounds[key]
		lower, upper := degree(a.Lower), degree(a.Upper)
		switch {
		case a.Infinite:
			lower = "inf"
		case a.Lower == cpf.NonPoly:
			lower = "nonpoly"
		}
		if a.Finite {
			upper = "finite"
		}
		text = fmt.Appendf(text, "%s\t%s\t%s\t%s\n", key.Category, key.Problem, lower, upper)
	}
	return text
}

// Shortfalls has a line for each bound that the first side lacks and the second has, or has better.
func (c *Comparison) Shortfalls() (lines []string) {
	below := slices.DeleteFunc(c.differences(), func(d difference) bool {
		return d.Standing != lost && d.Standing != worse
	})
	slices.SortStableFunc(below, func(d, e difference) int { return d.Compare(e.Key) })
	for _, d := range below {
		line := fmt.Sprintf("WORSE: %s: %s bound %s, and B has %s", d.Key, d.Half, d.Bounds[0], d.Bounds[1])
		lines = append(lines, cliutil.Printable(line))
	}
	return lines
}
