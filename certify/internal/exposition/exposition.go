// Package exposition turns a checker's report into a document for people. It judges nothing: every verdict and
// every bound in the document is the checker's.
package exposition

import (
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// Writer collects the blocks of one document, and numbers its rules and steps throughout.
type Writer struct {
	blocks []document.Block
	rules  numbering
	steps  int
	// reason is why the failing step fails.
	reason string
}

// Blocks is what has been written.
func (w *Writer) Blocks() []document.Block { return w.blocks }

func (w *Writer) add(block document.Block) { w.blocks = append(w.blocks, block) }

// Say adds a paragraph.
func (w *Writer) Say(sentences ...string) {
	w.add(document.Paragraph{Text: strings.Join(sentences, " ")})
}

// Alert adds a paragraph that stands out.
func (w *Writer) Alert(text string) { w.add(document.Paragraph{Text: text, Alert: true}) }

// nested returns what write adds, in place of keeping it.
func (w *Writer) nested(write func()) []document.Block {
	outer := w.blocks
	w.blocks = nil
	write()
	inner := w.blocks
	w.blocks = outer
	return inner
}

// Headline is the answer that report certifies, or else its verdict.
func Headline(report checker.Report) string {
	switch {
	case report.Verdict == "":
		return string(checker.Rejected)
	case report.Verdict != checker.Certified:
		return string(report.Verdict)
	}
	return report.Certificate.Answer().String()
}

// Verdict says how far the claims of the report's certificate can be trusted.
func (w *Writer) Verdict(report checker.Report) {
	claim := "The certificate"
	if report.Certificate != nil {
		claim += "'s claim " + report.Certificate.Answer().String()
	}
	switch report.Verdict {
	case checker.Certified:
		w.Say("Certified:", meaning(report.Certificate.Answer()))
	case checker.Open:
		w.Alert(claim + " holds only if these assumptions do:")
		w.add(document.List(report.Assumptions))
	default:
		w.Alert(claim + " is not certified:")
		w.add(document.List{Refusal(report)})
	}
	for _, note := range report.Notes {
		w.Alert("Note: " + note)
	}
}

// Refusal is one line: the path to the failing step, and the reason.
func Refusal(report checker.Report) string {
	path := report.Path
	if len(path) == 0 {
		return document.Printable(report.Reason)
	}
	return document.Printable(strings.Join(path, " > ") + ": " + strings.TrimPrefix(report.Reason, path[len(path)-1]+": "))
}

func meaning(a cpf.Answer) string {
	const subject = "the longest derivations from start terms of size at most n take "
	lower := fmt.Sprintf("Omega(n^%d)", a.Lower)
	switch {
	case a.Lower == cpf.NonPoly:
		return "no polynomial in the size of the start term bounds the number of strict steps."
	case a.Upper == cpf.Unknown:
		return subject + lower + " strict steps."
	case a.Lower == cpf.Unknown:
		return subject + bigO(a.Upper) + " strict steps."
	case a.Lower == a.Upper:
		return subject + fmt.Sprintf("Theta(n^%d) strict steps. The bounds meet, so neither can be improved.", a.Upper)
	}
	return subject + lower + " and " + bigO(a.Upper) + " strict steps."
}

func bigO(degree int) string {
	if degree == 0 {
		return "O(1)"
	}
	return fmt.Sprintf("O(n^%d)", degree)
}

// Problem states the question and numbers its rules. It comes before anything that refers to them.
func (w *Writer) Problem(p cpf.Problem) {
	w.add(document.Heading("Problem"))
	w.Say(setting(p)...)
	if len(p.Strategy.NormalFor) > 0 {
		table := document.Table{Caption: "The arguments of a redex contain no instance of", Detail: true}
		for _, t := range p.Strategy.NormalFor {
			table.Rows = append(table.Rows, document.Row{Right: termFormula(t)})
		}
		w.add(table)
	}
	w.table("Strict rules, whose steps are counted", w.inputRows(p.Strict))
	w.table("Weak rules, whose steps are free", w.inputRows(p.Weak))
}

func (w *Writer) inputRows(rules []cpf.Rule) []document.Row {
	rows := make([]document.Row, len(rules))
	for i, r := range rules {
		rows[i] = ruleRow(w.rules.ofInput(r), r)
	}
	return rows
}

func (w *Writer) table(caption string, rows []document.Row) {
	if len(rows) > 0 {
		w.add(document.Table{Caption: caption, Rows: rows})
	}
}

func setting(p cpf.Problem) []string {
	strategy := "full rewriting."
	switch {
	case p.Strategy.Innermost:
		strategy = "innermost rewriting."
	case len(p.Strategy.NormalFor) > 0:
		strategy = "restricted rewriting."
	}
	switch start := p.Start; {
	case start.Runtime && start.Derived:
		return []string{"Runtime complexity of", strategy, "A start term is a defined symbol applied to constructor terms."}
	case start.Runtime:
		return []string{"Runtime complexity of", strategy, "A start term is one of", symbolSet(start.Defined),
			"applied to terms over", symbolSet(start.Constructors) + "."}
	case start.Derived:
		return []string{"Derivational complexity of", strategy, "Every term is a start term."}
	}
	return []string{"Derivational complexity of", strategy, "The start terms are all terms over", symbolSet(p.Start.Symbols) + "."}
}

// Lower adds the lines that describe the proof of a lower bound.
func (w *Writer) Lower(report checker.Report, lines []string) {
	switch degree := report.Certificate.Lower.Degree; {
	case report.Verdict != checker.Certified:
		w.add(document.Heading("Claimed lower bound"))
	case degree == cpf.NonPoly:
		w.add(document.Heading("Lower bound NON_POLY"))
	default:
		w.add(document.Heading(fmt.Sprintf("Lower bound Omega(n^%d)", degree)))
	}
	w.add(document.List(lines))
}

// Unbounded says what a search that found no upper bound lacked.
func (w *Writer) Unbounded(rules []cpf.Rule, tried []string, stopped bool) {
	w.add(document.Heading("No upper bound"))
	switch {
	case stopped && len(rules)+len(tried) == 0:
		w.Say("The search was stopped before it could tell which rules are hard. More time may help.")
	case stopped:
		w.Say("The search was stopped before it had tried everything. More time may help.")
	default:
		w.Say("The search has tried everything that it was allowed to.")
	}
	w.table("Rules left unbounded", w.inputRows(rules))
	if len(tried) > 0 {
		w.Say("Tried:", strings.Join(tried, "; ")+".")
	}
}
