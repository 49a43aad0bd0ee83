package cpf

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"unicode"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// writer builds one document in memory. It keeps the first error and goes on, so that its methods need
// no result. An element's name has the prefix "x:" if it is in [Namespace].
type writer struct {
	version int
	out     []byte
	err     error
	// extension is the least version of the extension that has all elements so far, or 0.
	extension int
	// ruleIndex numbers the rules of CPF 3 by their XML, and ruleTable has their entries.
	ruleIndex map[string]int
	ruleTable []byte
	// measureIndices and measureTable are the same for the measures of cost formulas.
	measureIndices map[string]int
	measureTable   []byte
}

func (w *writer) failf(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf("cannot write the certificate: "+format, args...)
	}
}

func (w *writer) tag(before, name, after string) {
	w.useElement(name)
	if cap(w.out)-len(w.out) < 256 {
		w.out = slices.Grow(w.out, len(w.out)+4096) // append alone grows large slices by only a quarter.
	}
	w.out = append(append(append(w.out, before...), name...), after...)
}

func (w *writer) open(name string)  { w.tag("<", name, ">") }
func (w *writer) close(name string) { w.tag("</", name, ">") }
func (w *writer) empty(name string) { w.tag("<", name, "/>") }

// newline starts a line. Nothing is indented, since proofs and terms nest thousands deep.
func (w *writer) newline() {
	if len(w.out) > 0 && w.out[len(w.out)-1] != '\n' {
		w.out = append(w.out, '\n')
	}
}

// inline writes an element around what content writes.
func (w *writer) inline(name string, content func()) {
	w.open(name)
	content()
	w.close(name)
}

// line writes an element on a line of its own.
func (w *writer) line(name string, content func()) {
	w.newline()
	w.inline(name, content)
	w.newline()
}

// lines writes one element of the given name for each item.
func lines[T any](w *writer, name string, items []T, content func(T)) {
	for _, item := range items {
		w.line(name, func() { content(item) })
	}
}

// text writes an element with text in it. The output is ASCII, since CeTA stops at any other byte.
func (w *writer) text(name, text string) {
	w.open(name)
	for _, r := range text {
		switch {
		case r == '<':
			w.out = append(w.out, "&lt;"...)
		case r == '>':
			w.out = append(w.out, "&gt;"...)
		case r == '&':
			w.out = append(w.out, "&amp;"...)
		case r >= ' ' && r < unicode.MaxASCII, r == '\n', r == '\t':
			w.out = append(w.out, byte(r))
		case r < ' ' && r != '\r', r == 0xFFFE, r == 0xFFFF:
			w.failf("XML cannot hold the character %U", r)
		default:
			w.out = fmt.Appendf(w.out, "&#%d;", r)
		}
	}
	w.close(name)
}

// identifier writes an element with the name of a symbol, variable or state in it.
func (w *writer) identifier(name, identifier string) {
	if fault := source.NameFault(identifier); fault != "" {
		w.failf("%s", fault)
	}
	w.text(name, identifier)
}

// naturals writes an element with blank-separated numbers in it.
func (w *writer) naturals(name string, numbers ...int) {
	w.open(name)
	for i, n := range numbers {
		if n < 0 {
			w.failf("<%s> cannot hold the negative number %d", name, n)
		}
		if i > 0 {
			w.out = append(w.out, ' ')
		}
		w.out = strconv.AppendInt(w.out, int64(n), 10)
	}
	w.close(name)
}

// integers writes an element with blank-separated numbers in it.
func (w *writer) integers(name string, numbers ...*big.Int) {
	w.open(name)
	for i, n := range numbers {
		if i > 0 {
			w.out = append(w.out, ' ')
		}
		switch {
		case n == nil:
			w.failf("a number in <%s> is missing", name)
		case n.IsInt64():
			w.out = strconv.AppendInt(w.out, n.Int64(), 10)
		default:
			w.out = n.Append(w.out, 10)
		}
	}
	w.close(name)
}
