package cpf

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// Place is where an element stands in its document.
type Place struct {
	// Line and Column are those of the start tag, and count from 1.
	Line, Column int
	// XPath selects the element alone, and needs no namespace prefix.
	XPath string
}

func (p Place) String() string {
	return fmt.Sprintf("line %d, column %d, XPath %s", p.Line, p.Column, p.XPath)
}

// Places says where the proofs of a certificate stand.
type Places struct {
	// Steps has each step of the upper bound's proof, followed by those of its premises in turn.
	Steps []Place
	Lower Place
	// Contracts and Claims are those of [Costs].
	Contracts, Claims []Place
}

// placer collects the places of elements, which must come in the order of the document.
type placer struct {
	Places
	text source.Text
	// lines and columns count what lies before offset, in the text and in its last line.
	offset, lines, columns int
}

// addStep counts the proofs rather than naming each ancestor, since steps nest thousands deep.
func (p *placer) addStep(e *element) {
	name := e.Name
	if strings.HasPrefix(name, "x:") {
		name = "*"
	}
	p.Steps = append(p.Steps, p.place(e, fmt.Sprintf("(//complexityProof)[%d]/%s", len(p.Steps)+1, name)))
}

func (p *placer) addLower(e *element) {
	p.Lower = p.place(e, "/certificationProblem/proof/*[local-name()='lowerBound']")
}

// addCost appends the place of a contract or a claim to those of the earlier ones.
func (p *placer) addCost(earlier []Place, e *element) []Place {
	name := strings.TrimPrefix(e.Name, "x:")
	xpath := fmt.Sprintf("/certificationProblem/proof/*/*[local-name()='%s'][%d]", name, len(earlier)+1)
	return append(earlier, p.place(e, xpath))
}

func (p *placer) place(e *element, xpath string) Place {
	passed := p.text[p.offset:e.Offset()]
	if last := bytes.LastIndexByte(passed, '\n'); last >= 0 {
		p.lines += bytes.Count(passed, []byte("\n"))
		p.columns, passed = 0, passed[last+1:]
	}
	p.offset, p.columns = e.Offset(), p.columns+utf8.RuneCount(passed)
	return Place{Line: p.lines + 1, Column: p.columns + 1, XPath: xpath}
}
