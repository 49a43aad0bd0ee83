// Package slips warns of rules that do not run as their author probably expects: calls that always get stuck, rules
// that overlap, and conditionals that evaluate both branches. Slips of spelling are found by the reader of the file.
//
// Nothing here is trusted, and no answer depends on it.
package slips

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Report is what the author of a file should hear.
type Report struct {
	// Remarks has the reader's remarks and the warnings found here, in the order of their lines.
	Remarks []problem.Remark
	// stuck has a warning for each function whose evaluation may get stuck at a slip, and first one for all.
	stuck map[cpf.Symbol]problem.Remark
	first problem.Remark
}

// Find looks for slips in time that is about linear in the size of the file. In derivational complexity it looks
// only at rules that have the form of a program, since overlaps and calls that stay are normal in all others.
func Find(file *problem.File, category cpf.Category) Report {
	p, asked := newProgram(file), category.Problem(nil, nil)
	report := Report{Remarks: slices.Clone(file.Remarks)}
	blocked := p.blockedByNames(file.Remarks) // These come first, as they often cause the stuck calls.
	if asked.Start.Runtime || !p.matchesOnFunctions() {
		stuck := p.stuckCalls()
		blocked = append(blocked, stuck...)
		report.add(slices.Values(stuck), "there are more calls that always get stuck, which are not shown")
		report.add(p.overlaps(), overlapOpening+"there are more, which are not shown")
		report.add(p.eagerBranches(asked.Strategy.Innermost), "there are more such branches, which are not shown")
	}
	slices.SortStableFunc(report.Remarks, func(a, b problem.Remark) int { return a.Line - b.Line })
	report.traceToCallers(blocked)
	return report
}

// slip is a warning about a rule of a function.
type slip struct {
	problem.Remark
	function *function
}

func (r *rule) slipf(format string, args ...any) slip {
	return slip{problem.Remark{Line: r.line, Warning: true, Text: fmt.Sprintf(format, args...)}, r.function}
}

// mostOfAKind keeps one kind of warning from drowning the others.
const mostOfAKind = 10

func (r *Report) add(slips iter.Seq[slip], more string) {
	shown := 0
	for s := range slips {
		if shown++; shown > mostOfAKind {
			r.Remarks = append(r.Remarks, problem.Remark{Line: s.Line, Warning: true, Text: more})
			return
		}
		r.Remarks = append(r.Remarks, s.Remark)
	}
}

const overlapOpening = "overlapping rules: "

// IsOverlap reports whether a remark, given as its Text or its String, is about rules that overlap.
func IsOverlap(remark string) bool {
	if strings.HasPrefix(remark, "line ") {
		_, remark, _ = strings.Cut(remark, ": warning: ")
	}
	return strings.HasPrefix(remark, overlapOpening)
}
