package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// failed stands in for a verdict where a file could not be opened.
const failed checker.Verdict = "ERROR"

// result is the outcome of a job.
type result struct {
	File    string          `json:"file"`
	Verdict checker.Verdict `json:"verdict"`
	Reason  string          `json:"reason,omitempty"`
	Path    []string        `json:"path,omitempty"`
	// Line, Column and XPath are the place of the failing step, if there is one.
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	XPath  string `json:"xpath,omitempty"`
	// Proved is nil unless the verdict is Certified or Open.
	Proved      *claim   `json:"proved,omitempty"`
	Notes       []string `json:"notes,omitempty"`
	Assumptions []string `json:"assumptions,omitempty"`
	// Verified is nil unless the verified checker was asked.
	Verified *checker.Verification `json:"verified,omitempty"`
	Seconds  float64               `json:"seconds"`
	// Problem is the file that the certificate was held to, and Remarks is what the text says of it on standard error.
	Problem string   `json:"problem,omitempty"`
	Remarks []string `json:"remarks,omitempty"`
}

// claim is what a certificate says.
type claim struct {
	Answer   string `json:"answer"`
	Category string `json:"category"`
	// Entry is the function whose calls alone are bounded, if there is one.
	Entry       string `json:"entry,omitempty"`
	StrictRules int    `json:"strict_rules"`
	WeakRules   int    `json:"weak_rules"`
	// Infinite says that the proof shows INF, whatever Answer claims, and Finite that it shows an upper bound.
	Infinite bool `json:"infinite"`
	Finite   bool `json:"finite"`
	// Formulas is what a certificate of cost formulas proves. Its Answer is MAYBE.
	Formulas []formula `json:"formulas,omitempty"`
	// endless says that INF is due to a derivation with infinitely many strict steps.
	endless bool
	// problem is kept only on request, so that a large folder is not held in memory.
	problem cpf.Problem
	// prices is nil unless cost formulas give the strict rules of problem prices.
	prices []*big.Int
}

func (j job) check(keepProblem bool) result {
	started := time.Now()
	report, q := j.report()
	r := result{
		File: j.path, Verdict: report.Verdict, Reason: report.Reason, Path: report.Path,
		Line: report.Place.Line, Column: report.Place.Column, XPath: report.Place.XPath,
		Notes: slices.Concat(q.notes, report.Notes), Assumptions: report.Assumptions, Verified: report.Verified,
		Problem: q.problem, Remarks: q.remarks,
		Seconds: time.Since(started).Round(time.Microsecond).Seconds(),
	}
	if r.Verdict == checker.Certified || r.Verdict == checker.Open {
		p, best := report.Certificate.Problem, report.Answer()
		r.Proved = &claim{
			Answer: report.Certificate.Answer().String(), Category: categoryOf(report),
			StrictRules: len(p.Strict), WeakRules: len(p.Weak),
			Infinite: best.Infinite, Finite: best.Finite || best.Upper != cpf.Unknown,
			endless: best.Infinite && rewrite.UnboundedMeansEndless(p),
		}
		if p.Start.Entry {
			r.Proved.Entry = p.Start.Defined[0].String()
		}
		if costs := report.Certificate.Costs; costs != nil {
			r.Proved.Formulas, r.Proved.prices = formulasOf(report), costs.Prices
		}
		if keepProblem {
			r.Proved.problem = p
		}
	}
	return r
}

func (j job) report() (report checker.Report, q question) {
	file, err := open(j.path)
	if err != nil {
		return checker.Report{Verdict: failed, Reason: err.Error()}, q
	}
	defer file.Close()
	q, err = j.question()
	if _, isVerdict := errors.AsType[unreadable](err); isVerdict {
		return checker.Report{Verdict: checker.Unsupported, Reason: err.Error()}, q
	} else if err != nil {
		return checker.Report{Verdict: failed, Reason: err.Error()}, q
	}
	if report = q.ask(file); q.start != nil {
		report = withoutCosts(report)
	}
	return report, q
}

// noCategory stands for start terms that are neither all terms nor all basic terms.
const noCategory = "none"

const entrySuffix = "-entry"

// categoryOf is a category's name, with "-restricted" after rc or dc for a strategy that is given by terms.
// With an entry it ends in "-entry", so that no script takes it for the whole category.
func categoryOf(report checker.Report) string {
	p, name := report.Certificate.Problem, "dc"
	if p.Start.Runtime {
		name = "rc"
	}
	switch {
	case report.UnusualStart && !p.Start.Entry:
		return noCategory
	case len(p.Strategy.NormalFor) > 0:
		name += "-restricted"
	case p.Strategy.Parallel:
		name += "p"
	case p.Strategy.Innermost:
		name += "i"
	}
	if p.Start.Entry {
		return name + entrySuffix
	}
	return name
}

// summary counts results by their verdict.
type summary struct {
	Total       int `json:"total"`
	Certified   int `json:"certified"`
	Rejected    int `json:"rejected"`
	Unsupported int `json:"unsupported"`
	Errors      int `json:"errors"`
	Open        int `json:"open,omitempty"`
	// Disagreements are among the rejected.
	Disagreements int `json:"disagreements,omitempty"`
}

func summarise(all []result) summary {
	s := summary{Total: len(all)}
	for _, r := range all {
		if r.Verified != nil && r.Verified.Disagrees {
			s.Disagreements++
		}
		switch r.Verdict {
		case checker.Certified:
			s.Certified++
		case checker.Open:
			s.Open++
		case checker.Unsupported:
			s.Unsupported++
		case failed:
			s.Errors++
		default:
			s.Rejected++
		}
	}
	return s
}

func (s summary) String() string {
	line := fmt.Sprintf("%d of %d certified, %d rejected, %d unsupported, %d not opened", s.Certified, s.Total, s.Rejected, s.Unsupported, s.Errors)
	if s.Open > 0 {
		line += fmt.Sprintf(", %d with assumptions", s.Open)
	}
	if s.Disagreements > 0 {
		line += fmt.Sprintf("; THE CHECKERS DISAGREE on %d", s.Disagreements)
	}
	return line
}

func (s summary) exitCode() int {
	switch {
	case s.Errors > 0:
		return cliutil.ExitUsage
	case s.Rejected > 0:
		return 1
	case s.Unsupported > 0:
		return 2
	}
	return 0
}
