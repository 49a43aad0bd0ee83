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
	// Bounds, if there are any, is the headline as a page shows it.
	Bounds Prose
	// Failed says that the headline is a refusal, not an answer.
	Failed bool
	// Subject names the file that the document is about.
	Subject string
	Blocks  []Block
}

// Block is a [Heading], a [Paragraph], [Points], a [List], a [Table], a [Graph], a [Plot], a [Step], a [Branch]
// or a [Lemma].
type Block interface{ isBlock() }

// Heading opens a part of the document.
type Heading Prose

// Paragraph is prose. An Alert stands out.
type Paragraph struct {
	Text  Prose
	Alert bool
}

// Points is a few statements, each behind a bullet.
type Points []Prose

// List is lines that are kept as they are.
type List []string

// Table is formulas, aligned.
type Table struct {
	Caption Prose
	Rows    []Row
	// Detail marks a table that most readers skip. HTML folds it; text leaves it out if it is long.
	Detail bool
	// Open keeps a page from folding a long table.
	Open bool
}

// Row is "Label: Left Relation Right (Note)". Any part may be missing.
type Row struct {
	Label       string
	Left, Right Formula
	Relation    string
	// Code stands in the place of Right on a page, as plain text.
	Code  string
	Note  Prose
	Alert bool
	// Hint, if not nil, is what a page shows on pointing at the label.
	Hint fmt.Stringer
}

// Step is one inference of a proof.
type Step struct {
	Number       int
	Title, Bound Prose
	Failed       bool
	Blocks       []Block
}

// Branch is one of several sub-proofs of the step before it.
type Branch struct {
	Title, Bound Prose
	Blocks       []Block
}

// Lemma is a statement with its proof.
type Lemma struct {
	Title  Prose
	Blocks []Block
}

func (Lemma) isBlock()     {}
func (Heading) isBlock()   {}
func (Paragraph) isBlock() {}
func (Points) isBlock()    {}
func (Plot) isBlock()      {}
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
