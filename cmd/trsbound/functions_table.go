package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/prover"
)

// textTable prints each row as soon as it is known, so its columns have fixed widths.
type textTable struct {
	w         io.Writer
	nameWidth int
	strategy  cpf.Strategy
	started   bool
	// verified and unverified count the rows with a bound.
	verified, unverified int
}

func newTextTable(w io.Writer, whole cpf.Problem, functions []inputFunction) *textTable {
	const widestName = 40
	t := &textTable{w: w, nameWidth: len("function"), strategy: whole.Strategy}
	for _, f := range functions {
		t.nameWidth = max(t.nameWidth, min(utf8.RuneCountInString(f.shown), widestName))
	}
	return t
}

func (t *textTable) row(name, lower, upper, note string) error {
	line := fmt.Sprintf("%-*s  %-11s  %-7s  %s", t.nameWidth, name, lower, upper, note)
	_, err := fmt.Fprintln(t.w, strings.TrimRight(line, " "))
	return err
}

func (t *textTable) add(b functionBounds) error {
	if !t.started {
		if err := t.row("function", "at least", "at most", ""); err != nil {
			return err
		}
		t.started = true
	}
	lower, upper := "?", "?"
	if halves, isBound := strings.CutPrefix(b.Answer.String(), "WORST_CASE("); isBound {
		lower, upper, _ = strings.Cut(strings.TrimSuffix(halves, ")"), ",")
	}
	notes := []string{b.note()}
	if b.stuckAt > 0 {
		notes = append(notes, fmt.Sprintf("may be low only because evaluation gets stuck: see line %d", b.stuckAt))
	}
	switch v := b.Report.Verified; {
	case v == nil:
	case v.Verdict == checker.Certified:
		t.verified++
	default:
		t.unverified++
		notes = append(notes, "not verified: "+v.Reason)
	}
	notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
	return t.row(b.function.shown, lower, upper, strings.Join(notes, "; "))
}

func (t *textTable) finish() error {
	counted := "strict steps of full"
	switch {
	case t.strategy.Parallel:
		counted = "rounds of parallel innermost"
	case t.strategy.Innermost:
		counted = "strict steps of innermost"
	}
	verified := ""
	switch {
	case t.verified == 0:
	case t.unverified == 0:
		verified = "Verified: the checker that is proved correct in Coq accepts them too.\n"
	default:
		verified = "Verified: the checker that is proved correct in Coq accepts them too, except where a row says so.\n"
	}
	_, err := fmt.Fprintf(t.w, "\nCertified bounds on the %s rewriting from one call of size n,\n"+
		"with all the calls that it leads to.\n%s", counted, verified)
	return err
}

func (b functionBounds) note() string {
	switch a := b.Answer; {
	case b.function.obstacle != "":
		return "not translated: " + b.function.obstacle
	case b.skipped:
		return "not tried"
	case a.Infinite && rewrite.UnboundedMeansEndless(b.Problem):
		return "does not terminate"
	case a.Infinite:
		return "unbounded"
	case a.Lower == cpf.NonPoly:
		return "at least exponential"
	case a.Upper == max(a.Lower, 0):
		return "tight"
	case a.Upper != cpf.Unknown:
		return ""
	case b.Status.AboveMaxDegree:
		return "above --max-degree"
	case len(b.Status.Recursions) == 0:
		return ""
	}
	var recursions []string
	for _, r := range b.Status.Recursions {
		recursions = append(recursions, blamed(r))
	}
	return "no polynomial bound found for " + strings.Join(recursions, ", and for ")
}

// blamed is what lacks a bound.
func blamed(r prover.Recursion) string {
	functions := strings.Join(names(r.Functions, rewrite.Name), ", ")
	if r.BoundedAlone {
		return "the calls of " + functions + " by " + strings.Join(names(r.Callers, rewrite.Name), ", ")
	}
	return "the recursion of " + functions
}

func names(symbols []cpf.Symbol, spell func(cpf.Symbol) string) []string {
	list := []string{}
	for _, f := range symbols {
		list = append(list, spell(f))
	}
	return list
}
