// Package document is a readable proof as plain data, and its two back ends: text and HTML.
//
// Every string in a document is text, whatever it contains. The back ends do all the escaping.
package document

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Document is a headline and what backs it up.
type Document struct {
	Headline string
	// Failed says that the headline is a refusal, not an answer.
	Failed bool
	// Subject names the file that the document is about.
	Subject string
	Blocks  []Block
}

// Block is a [Heading], a [Paragraph], a [List], a [Table], a [Graph], a [Step] or a [Branch].
type Block interface{ isBlock() }

// Heading opens a part of the document.
type Heading string

// Paragraph is prose. An Alert stands out.
type Paragraph struct {
	Text  string
	Alert bool
}

// List is lines that are kept as they are.
type List []string

// Table is formulas, aligned.
type Table struct {
	Caption string
	Rows    []Row
	// Detail marks a table that most readers skip. HTML folds it; text leaves it out if it is long.
	Detail bool
}

// Row is "Label: Left Relation Right (Note)". Any part may be missing.
type Row struct {
	Label       string
	Left, Right Formula
	Relation    string
	Note        string
	Alert       bool
	// Hint, if not nil, is what a page shows on pointing at the label.
	Hint fmt.Stringer
}

// Graph is a dependency graph.
type Graph struct {
	Nodes []Node
	// Legend says what a marked node is. It is empty if there are none.
	Legend string
	// Layered says that the marked nodes are the lower layer of a decomposition.
	Layered bool
}

// Node is a numbered rule in a graph.
type Node struct {
	Label        string
	Rule         Formula
	Weak, Marked bool
	// Successors has, for each call of the rule, indexes into the graph's Nodes.
	Successors [][]int
}

// Step is one inference of a proof.
type Step struct {
	Number       int
	Title, Bound string
	Failed       bool
	Blocks       []Block
}

// Branch is one of several sub-proofs of the step before it.
type Branch struct {
	Title, Bound string
	Blocks       []Block
}

func (Heading) isBlock()   {}
func (Paragraph) isBlock() {}
func (List) isBlock()      {}
func (Table) isBlock()     {}
func (Graph) isBlock()     {}
func (Step) isBlock()      {}
func (Branch) isBlock()    {}

// Printable spells out the characters that would steer a terminal, reorder a line or be invisible.
func Printable(text string) string {
	hidden := func(r rune) bool { return !unicode.IsGraphic(r) || r == utf8.RuneError }
	if !strings.ContainsFunc(text, hidden) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if hidden(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// successorLines lists the edges of g, one line for each node.
func (g Graph) successorLines() List {
	lines := make(List, len(g.Nodes))
	for i, node := range g.Nodes {
		calls := make([]string, len(node.Successors))
		for call, successors := range node.Successors {
			labels := make([]string, len(successors))
			for j, successor := range successors {
				labels[j] = g.Nodes[successor].Label
			}
			calls[call] = "{" + strings.Join(labels, ", ") + "}"
		}
		if len(calls) == 0 {
			calls = []string{"no calls"}
		}
		lines[i] = node.Label + ": " + strings.Join(calls, " ")
	}
	return lines
}

const successorCaption = "Dependency graph (for each pair, what may follow each of its calls)"
