package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// otherCategories is those that a certificate can have, and no question.
var otherCategories = map[string]string{
	"rc-restricted": "runtime complexity, with arguments that are normal for the terms below",
	"dc-restricted": "derivational complexity, with arguments that are normal for the terms below",
	noCategory:      "the strategy and the start terms are below",
}

func (c *claim) categoryInWords() string {
	category, hasEntry := strings.CutSuffix(c.Category, entrySuffix)
	words := cmp.Or(problemfile.CategoryWords[cpf.Category(category)], otherCategories[category])
	if hasEntry {
		return fmt.Sprintf("the calls of %s alone; %s", c.Entry, words)
	}
	return words
}

// writeDetails is the output for a single certificate.
func writeDetails(w io.Writer, r result) {
	lines := []string{string(r.Verdict)}
	if c := r.Proved; c != nil {
		heading := "bound: "
		if len(r.Assumptions) > 0 {
			heading = "bound, if the assumptions hold: "
		}
		for _, f := range c.Formulas {
			lines = append(lines, "cost: "+f.line)
		}
		if len(c.Formulas) == 0 {
			lines = append(lines, heading+c.Answer)
		}
		lines = append(lines, fmt.Sprintf("category: %s (%s)", c.Category, c.categoryInWords()))
		if c.endless {
			lines = append(lines, "termination: the system does not terminate, so the lower bound INF holds")
		} else if c.Infinite {
			lines = append(lines, "termination: the strict steps from one start term are unbounded, "+
				"so the lower bound INF holds")
		}
	}
	lines = append(lines, r.findings()...)
	if c := r.Proved; c != nil {
		lines = append(lines, fmt.Sprintf("rules: %d strict, %d weak", c.StrictRules, c.WeakRules))
		for i, rule := range c.problem.Strict {
			line := "  " + rule.String()
			if i < len(c.prices) && c.prices[i].String() != "1" {
				line += fmt.Sprintf("  (costs %s)", c.prices[i])
			}
			lines = append(lines, line)
		}
		for _, rule := range c.problem.Weak {
			lines = append(lines, "  "+rule.Left.String()+" ->= "+rule.Right.String())
		}
		for _, term := range c.problem.Strategy.NormalFor {
			lines = append(lines, "normal for: "+term.String())
		}
		if c.Category == noCategory {
			lines = append(lines, setting(c.problem)...)
		}
	}
	for _, line := range lines {
		fmt.Fprintln(w, cliutil.Printable(line))
	}
}

// setting says what the name of a category would.
func setting(p cpf.Problem) []string {
	strategy := "full rewriting"
	if p.Strategy.Parallel {
		strategy = "parallel innermost rewriting"
	} else if p.Strategy.Innermost {
		strategy = "innermost rewriting"
	} else if len(p.Strategy.NormalFor) > 0 {
		strategy = "arguments are normal for the terms above"
	}
	start := "all terms over " + symbolSet(p.Start.Symbols)
	if p.Start.Runtime {
		start = "one of " + symbolSet(p.Start.Defined) + " applied to terms over " + symbolSet(p.Start.Constructors)
	}
	return []string{"strategy: " + strategy, "start terms: " + start}
}

func symbolSet(symbols []cpf.Symbol) string {
	names := make([]string, len(symbols))
	for i, f := range symbols {
		names[i] = fmt.Sprintf("%s/%d", f, f.Arity)
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// writeLine is the output for one certificate of many.
func writeLine(w io.Writer, r result) {
	fmt.Fprintln(w, cliutil.Printable(fmt.Sprintf("%-11s %s: %s", r.Verdict, r.File, strings.Join(r.digest(), "; "))))
}

func (r result) digest() []string {
	if r.Proved == nil {
		return r.findings()
	}
	category := r.Proved.Category
	if category == noCategory {
		category = "start terms of no category"
	}
	proved := r.Proved.Answer
	if count := len(r.Proved.Formulas); count == 1 {
		proved = "1 cost formula"
	} else if count > 1 {
		proved = fmt.Sprintf("%d cost formulas", count)
	}
	return append([]string{proved + " for " + category}, r.findings()...)
}

func (r result) findings() []string {
	lines := describeVerification(r.Verified)
	if len(r.Path) > 0 {
		lines = append(lines, "at "+strings.Join(r.Path, " > "))
	}
	if r.Reason != "" {
		lines = append(lines, r.Reason)
	}
	if r.Line > 0 {
		lines = append(lines, cpf.Place{Line: r.Line, Column: r.Column, XPath: r.XPath}.String())
	}
	for _, assumption := range r.Assumptions {
		lines = append(lines, "assumed: "+assumption)
	}
	for _, note := range r.Notes {
		lines = append(lines, "note: "+note)
	}
	return lines
}

func describeVerification(v *checker.Verification) []string {
	switch {
	case v == nil:
		return nil
	case v.Disagrees && v.Verdict == checker.Certified:
		return []string{"THE CHECKERS DISAGREE: cpfverify accepts this proof and cpfcheck does not. " +
			"Unless docs/trust.md lists the difference, please report it"}
	case v.Disagrees:
		return []string{"THE CHECKERS DISAGREE: cpfcheck accepts this proof and cpfverify does not. " +
			"Do not rely on the bound, and please report it"}
	case v.Verdict != checker.Certified:
		return nil
	case v.Converted:
		return []string{"verified: by cpfverify, on a conversion of the problem to ARI; this conversion is trusted"}
	}
	return []string{"verified: by cpfverify, which read the problem itself"}
}

// remarker prints each remark once, however many certificates share its problem.
type remarker struct {
	w    io.Writer
	said map[string]bool
}

func (r remarker) say(remarks []string) {
	for _, remark := range remarks {
		if !r.said[remark] {
			r.said[remark] = true
			fmt.Fprintln(r.w, cliutil.Printable("cpfcheck: "+remark))
		}
	}
}
