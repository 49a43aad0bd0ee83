package cost

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// A column is as wide as its widest cell below these widths, so that one long cell does not push all rows apart.
const widestHead, widestFormula = 36, 40

// WriteText prints the table, and below it what the formulas mean and assume.
func (t *Table) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	var rows [][3]string
	for _, f := range t.Functions {
		rows = append(rows, t.cells(f)...)
	}
	widths := [2]int{}
	for _, row := range rows {
		for i, widest := range [2]int{widestHead, widestFormula} {
			if width := utf8.RuneCountInString(row[i]); width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	for _, row := range rows {
		line := fmt.Sprintf("%-*s   %-*s     %s", widths[0], row[0], widths[1], row[1], row[2])
		fmt.Fprintln(out, cliutil.Printable(strings.TrimRight(line, " ")))
	}
	for _, paragraph := range [][]string{t.evaluation(), t.footnotes()} {
		for i, line := range paragraph {
			if i == 0 {
				fmt.Fprintln(out)
			}
			fmt.Fprintln(out, cliutil.Printable(line))
		}
	}
	return out.Flush()
}

// cells is the lines of a function: what is bounded, the bound, and the words that go with it.
func (t *Table) cells(f Function) [][3]string {
	head, words := f.Head, strings.Join(f.Legend, "; ")
	if f.Shadowed || f.File != t.Functions[0].File || f.File != t.Functions[len(t.Functions)-1].File {
		head += " " + f.place(t)
	}
	bound := "?"
	if f.Formula != nil {
		bound = "<= " + withGiven(*f.Formula, f.Given)
	} else if words = "no formula: " + f.Reason; f.Degree != nil {
		bound, words = "in "+bigO(*f.Degree), strings.Join(append([]string{sizeLegend, words}, f.Legend...), "; ")
	}
	rows := [][3]string{{head, bound, words}}
	for _, calls := range f.Calls {
		if rows = append(rows, [3]string{"  calls of " + calls.Name, "?"}); calls.Formula != nil {
			rows[len(rows)-1][1] = "<= " + withGiven(*calls.Formula, calls.Given)
		}
	}
	if f.Caveat != "" {
		rows = append(rows, [3]string{"", "", f.Caveat})
	}
	return rows
}

func (f Function) place(t *Table) string {
	if f.File == t.source.Name {
		return fmt.Sprintf("(line %d)", f.Line)
	}
	return fmt.Sprintf("(%s:%d)", f.File, f.Line)
}

func withGiven(formula string, given []string) string {
	if len(given) == 0 {
		return formula
	}
	return formula + " if " + strings.Join(given, " and ")
}

// sizeLegend explains the letter in a degree.
const sizeLegend = "N = size of the call"

func bigO(degree int) string {
	if degree < 2 {
		return [...]string{"O(1)", "O(N)"}[degree]
	}
	return fmt.Sprintf("O(N^%d)", degree)
}

func (t *Table) evaluation() []string {
	if t.At == nil {
		return nil
	}
	orNone := func(number *json.Number) string {
		if number == nil {
			return "none"
		}
		return number.String()
	}
	return append([]string{"At " + t.At.Call, "bound: " + orNone(t.At.Bound), "cost:  " + orNone(t.At.Cost)}, t.At.Notes...)
}

func (t *Table) footnotes() (lines []string) {
	if len(t.Functions) == 0 {
		return []string{"The program has no function."}
	}
	if t.Interrupted {
		lines = append(lines, "Interrupted: this is what had been found.")
	}
	if !slices.ContainsFunc(t.Functions, func(f Function) bool { return f.Logs != nil }) {
		return lines
	}
	meaning := map[string]string{
		"steps":       "the steps of innermost rewriting from one call",
		string(Calls): "the function bodies that one call enters",
		string(Ticks): "the ticks of one call",
	}[t.Unit]
	if t.source.OCaml == nil && t.source.File.Costs != nil {
		meaning += ", at the costs that the rules state"
	}
	lines = append(lines, "Bounds on "+meaning+".", "Verified: the checker that is proved correct in Coq accepts them.")
	return append(lines, t.Assumptions...)
}
