package compare

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/trsbound/trsbound/internal/cliutil"
)

var sideLetters = []string{"A", "B"}

// Text is the report: a table with a column for each category, then whatever went wrong. With list, it also
// names the problems on which the sides differ.
func (c *Comparison) Text(list bool) string {
	var out strings.Builder
	for i, side := range c.sides {
		fmt.Fprintf(&out, "%s: %s", sideLetters[i], side.Name)
		if unshared := len(side.Bounds) - len(c.keys); unshared > 0 {
			fmt.Fprintf(&out, ", without %d of its problems that the other side lacks", unshared)
		}
		out.WriteString("\n")
	}
	out.WriteString("\n")
	c.writeTable(&out)
	if list && len(c.sides) == 2 {
		c.writeDifferences(&out)
	}
	c.writeTrouble(&out)
	return out.String()
}

func (c *Comparison) writeTable(out *strings.Builder) {
	var padded strings.Builder
	table, groups := tabwriter.NewWriter(&padded, 0, 0, 3, ' ', 0), c.groups
	if len(groups) > 1 {
		groups = append(slices.Clone(groups), c.all())
	}
	write := func(r line) {
		fmt.Fprint(table, r.label)
		for _, g := range groups {
			fmt.Fprint(table, "\t", strings.Join(r.values(g), " / "))
		}
		fmt.Fprintln(table)
	}
	write(line{strings.Join(sideLetters[:len(c.sides)], " / "), func(g group) []string { return []string{g.name} }})
	for i, block := range c.blocks() {
		if i > 0 {
			write(line{"", func(group) []string { return nil }})
		}
		for _, r := range block {
			write(r)
		}
	}
	table.Flush()
	for text := range strings.Lines(padded.String()) {
		fmt.Fprintln(out, strings.TrimRight(text, " \n"))
	}
}

func (c *Comparison) writeDifferences(out *strings.Builder) {
	out.WriteString("\n")
	for _, d := range c.differences() {
		writeLine(out, "%s %s: %s: %s / %s", d.Half, d.Standing, d.Key, d.Bounds[0], d.Bounds[1])
	}
}

func (c *Comparison) writeTrouble(out *strings.Builder) {
	out.WriteString("\n")
	for _, f := range c.failures() {
		cause, _, _ := strings.Cut(f.Cause, "\n")
		writeLine(out, "%s in %s: %s: %s", f.Kind, f.Side, f.Key, cause)
	}
	for _, found := range c.Contradictions {
		var says []string
		for _, side := range slices.Sorted(maps.Keys(found.Answers)) {
			says = append(says, side+" says "+found.Answers[side])
		}
		writeLine(out, "CONTRADICTION: %s: %s", found.Key, strings.Join(says, " "))
		if found.Certificate != "" {
			writeLine(out, "  certificate: %s", found.Certificate)
		}
		if found.Witness != nil {
			writeLine(out, "  %s", found.Witness.Command)
			writeLine(out, "  %s", found.Witness.Describe())
		}
		if found.Note != "" {
			writeLine(out, "  note: %s", found.Note)
		}
	}
	writeLine(out, "contradictions: %d", len(c.Contradictions))
}

func writeLine(out *strings.Builder, format string, args ...any) {
	fmt.Fprintln(out, cliutil.Printable(fmt.Sprintf(format, args...)))
}
