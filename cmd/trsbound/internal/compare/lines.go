package compare

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
)

// line is a row of the report. Its values are one for each side that it is about, or one for the two together.
type line struct {
	label  string
	values func(group) []string
}

func (c *Comparison) all() group { return group{"all", c.keys} }

// blocks is the rows of the report, in paragraphs.
func (c *Comparison) blocks() [][]line {
	blocks := [][]line{{count("problems", func(g group) int { return len(g.keys) })}}
	for _, h := range halves {
		blocks = append(blocks, append(linesOf(c.sides, c.boundFigures(h)), c.standingLines(h)...))
	}
	blocks = append(blocks, linesOf(c.sides, answerFigures()), c.scoreLines())
	if ran := slices.DeleteFunc(slices.Clone(c.sides), func(s *Side) bool { return s.Runs == nil }); len(ran) > 0 {
		blocks = append(blocks, linesOf(ran, runFigures()), linesOf(ran, c.stepFigures()))
	}
	return slices.DeleteFunc(blocks, func(block []line) bool { return len(block) == 0 })
}

func count(label string, of func(group) int) line {
	return line{label, func(g group) []string { return []string{strconv.Itoa(of(g))} }}
}

func linesOf(sides []*Side, figures []figure) (lines []line) {
	for _, f := range figures {
		lines = append(lines, line{f.label, func(g group) (values []string) {
			for _, side := range sides {
				values = append(values, f.value(side, g.keys))
			}
			return values
		}})
	}
	return lines
}

func (c *Comparison) standingLines(h bound.Half) (lines []line) {
	if len(c.sides) < 2 {
		return nil
	}
	with := func(g group, s standing) int { return len(c.withStanding(g.keys, h, s)) }
	for _, s := range []standing{won, lost, better, worse} {
		lines = append(lines, count(fmt.Sprintf("%s: A %s", h, s), func(g group) int { return with(g, s) }))
	}
	return append(lines, line{fmt.Sprintf("%s: A as good, where both have one", h), func(g group) []string {
		good := with(g, better) + with(g, equal)
		both := good + with(g, worse)
		if both == 0 {
			return []string{noFigure}
		}
		return []string{fmt.Sprintf("%.1f%%", 100*float64(good)/float64(both))}
	}})
}

func (c *Comparison) scoreLines() []line {
	if len(c.sides) < 2 {
		return nil
	}
	scoring := func(label string, counted ...bound.Half) line {
		return line{label, func(g group) []string {
			score := c.score(g.keys, counted...)
			return []string{fmt.Sprintf("%.1f", score[0]), fmt.Sprintf("%.1f", score[1])}
		}}
	}
	return []line{
		scoring("score", halves...), scoring("  for upper bounds", bound.Upper), scoring("  for lower bounds", bound.Lower),
	}
}
