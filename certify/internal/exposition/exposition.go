// Package exposition turns a checker's report into a document for people. It judges nothing: every verdict is the
// checker's, and every bound is the checker's or follows from a step that it has accepted.
package exposition

import (
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/cpf"
)

// Writer collects the blocks of one document, and numbers its rules and steps throughout.
type Writer struct {
	problem cpf.Problem
	calls   callGraph
	// page says that the document is for a page, which has room for a plot.
	page   bool
	blocks []document.Block
	rules  numbering
	steps  int
	// graphs has the first step with each graph.
	graphs map[string]int
	// reason is why the failing step fails.
	reason string
	// unusualStart says that the problem is in no category, and usualStart that the checker has found it in one.
	unusualStart, usualStart bool
}

// NewWriter returns a writer for a document about a problem, as a page or as text.
func NewWriter(p cpf.Problem, page bool) *Writer {
	return &Writer{problem: p, calls: newCallGraph(p), page: page, graphs: map[string]int{}}
}

// NewBriefWriter is [NewWriter] for a verdict without rules or proofs. Its cost does not depend on their size.
func NewBriefWriter(p cpf.Problem, page bool) *Writer { return &Writer{problem: p, page: page} }

// Blocks is what has been written.
func (w *Writer) Blocks() []document.Block { return w.blocks }

func (w *Writer) add(block document.Block) { w.blocks = append(w.blocks, block) }

// Say adds a paragraph of plain text.
func (w *Writer) Say(sentences ...string) {
	w.add(document.Paragraph{Text: document.Plain(strings.Join(sentences, " "))})
}

// Warn adds a paragraph of plain text that stands out.
func (w *Writer) Warn(text string) { w.alert("{}", document.Plain(text)) }

// say adds a paragraph with names or formulas, which take the place of each "{}".
func (w *Writer) say(frame string, parts ...document.Prose) {
	w.add(document.Paragraph{Text: compose(frame, parts...)})
}

// alert adds a paragraph that stands out.
func (w *Writer) alert(frame string, parts ...document.Prose) {
	w.add(document.Paragraph{Text: compose(frame, parts...), Alert: true})
}

func (w *Writer) heading(frame string, parts ...document.Prose) {
	w.add(document.Heading(compose(frame, parts...)))
}

// nested returns what write adds, in place of keeping it.
func (w *Writer) nested(write func()) []document.Block {
	outer := w.blocks
	w.blocks = nil
	write()
	inner := w.blocks
	w.blocks = outer
	return inner
}

// Problem states the question and numbers its rules. It comes before anything that refers to them.
func (w *Writer) Problem() {
	p := w.problem
	w.heading("Problem")
	if w.setting(p); p.Strategy.Parallel {
		w.whatRoundsAre()
	}
	if len(p.Strategy.NormalFor) > 0 {
		table := document.Table{Caption: document.Plain("The arguments of a redex contain no instance of"), Detail: true}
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
		w.add(document.Table{Caption: document.Plain(caption), Rows: rows})
	}
}

// mostUsualSymbols is the longest signature that is listed although it follows from the rules.
const mostUsualSymbols = 12

func (w *Writer) setting(p cpf.Problem) {
	strategy := "full rewriting."
	switch {
	case p.Strategy.Parallel:
		strategy = "parallel innermost rewriting."
	case p.Strategy.Innermost:
		strategy = "innermost rewriting."
	case len(p.Strategy.NormalFor) > 0:
		strategy = "restricted rewriting."
	}
	if _, call := w.startTerms(); p.Start.Entry {
		w.say("Runtime complexity of "+strategy+" A start term is a {} on terms over {}.", call,
			document.Plain(symbolSet(p.Start.Constructors)))
		return
	}
	if w.usualStart && len(p.Start.Defined)+len(p.Start.Constructors)+len(p.Start.Symbols) > mostUsualSymbols {
		p.Start.Derived = true
	}
	kind, start := "Derivational complexity of", []string{"Every term is a start term."}
	switch {
	case p.Start.Runtime && p.Start.Derived:
		kind, start = "Runtime complexity of", []string{"A start term is a defined symbol applied to constructor terms."}
	case p.Start.Runtime:
		kind, start = "Runtime complexity of", []string{"A start term is one of", symbolSet(p.Start.Defined),
			"applied to terms over", symbolSet(p.Start.Constructors) + "."}
	case !p.Start.Derived:
		start = []string{"The start terms are all terms over", symbolSet(p.Start.Symbols) + "."}
	}
	if w.unusualStart {
		kind = "The start terms belong to no category. The steps are those of"
	}
	w.Say(append([]string{kind, strategy}, start...)...)
}
