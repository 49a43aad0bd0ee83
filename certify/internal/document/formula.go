package document

import (
	"html"
	"strings"
)

// Formula is a line of mathematics.
type Formula []Token

// Token is an atom of a formula.
type Token struct {
	Kind Kind
	Text string
	// Sub and Sup are an index and an exponent or, on a symbol, its marks.
	Sub, Sup string
	// Entries is the rows of a Matrix.
	Entries [][]string
}

// Kind says how a token is set.
type Kind int

// The kinds of token. Punctuation is set tight, an Operator with space on both sides.
const (
	Symbol Kind = iota
	Variable
	Number
	Punctuation
	Operator
	Word
	Matrix
)

// Signs that have another spelling in text.
const (
	Arrow   = "→"
	AtLeast = "≥"
	Minus   = "−"
	Times   = "⋅"
	NormBar = "‖"
	AtMost  = "≤"
)

// inASCII keeps our own signs readable on any terminal. It is never applied to a name.
func inASCII(sign string) string {
	switch sign {
	case Arrow:
		return "->"
	case AtLeast:
		return ">="
	case AtMost:
		return "<="
	case Minus:
		return "-"
	case Times:
		return "*"
	case NormBar:
		return "|"
	}
	return sign
}

// String is the formula as text.
func (f Formula) String() string {
	var b strings.Builder
	for _, token := range f {
		switch token.Kind {
		case Symbol:
			b.WriteString(token.Text + token.Sup)
		case Variable, Number:
			b.WriteString(token.Text + token.Sub)
			if token.Sup != "" {
				b.WriteString("^" + token.Sup)
			}
		case Punctuation:
			b.WriteString(inASCII(token.Text))
			if token.Text == "," {
				b.WriteByte(' ')
			}
		case Operator, Word:
			b.WriteString(" " + inASCII(token.Text) + " ")
		case Matrix:
			rows := make([]string, len(token.Entries))
			for i, row := range token.Entries {
				rows[i] = strings.Join(row, " ")
			}
			b.WriteString("[" + strings.Join(rows, "; ") + "]")
		}
	}
	return Printable(strings.TrimSpace(b.String()))
}

func escape(text string) string { return html.EscapeString(Printable(text)) }

func element(tag, text string) string { return "<" + tag + ">" + escape(text) + "</" + tag + ">" }

// tokensPerMath is where a long formula is cut, because browsers break no line inside a math element.
const tokensPerMath = 12

func (f Formula) mathML() string {
	if len(f) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString("<math>")
	inElement := 0
	for i, token := range f {
		b.WriteString(token.mathML())
		inElement++
		mayBreak := token.Kind == Operator || token.Kind == Word || token.Kind == Punctuation && token.Text == ","
		if mayBreak && inElement >= tokensPerMath && i < len(f)-1 {
			b.WriteString("</math><wbr><math>")
			inElement = 0
		}
	}
	return b.String() + "</math>"
}

func (t Token) mathML() string {
	var base string
	switch t.Kind {
	case Symbol:
		base = element("mtext", t.Text)
	case Variable:
		// The browser would swap a lone letter for one from a font that few machines have.
		base = `<mi mathvariant="normal">` + escape(t.Text) + "</mi>"
	case Number:
		base = element("mn", t.Text)
	case Punctuation:
		if t.Text == "," {
			return "<mo>,</mo>"
		}
		return element("mtext", t.Text)
	case Operator:
		return `<mo form="infix">` + escape(t.Text) + "</mo>"
	case Word:
		return `<mtext class="word">` + escape(t.Text) + "</mtext>"
	case Matrix:
		return matrixML(t.Entries)
	}
	switch {
	case t.Sub != "" && t.Sup != "":
		return "<msubsup>" + base + element("mn", t.Sub) + element("mn", t.Sup) + "</msubsup>"
	case t.Sub != "":
		return "<msub>" + base + element("mn", t.Sub) + "</msub>"
	case t.Sup != "":
		return "<msup>" + base + element("mn", t.Sup) + "</msup>"
	}
	return base
}

func matrixML(rows [][]string) string {
	var b strings.Builder
	b.WriteString(`<mrow class="matrix"><mtable>`)
	for _, row := range rows {
		b.WriteString("<mtr>")
		for _, entry := range row {
			b.WriteString("<mtd>" + element("mn", entry) + "</mtd>")
		}
		b.WriteString("</mtr>")
	}
	return b.String() + "</mtable></mrow>"
}
