package translate

import (
	"regexp"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// Most strings are messages, so they are opaque until the entry asks for a length. Then it is read again, and every
// string in it is string(array(p)).

func (t *Translator) measures(d *types.Decl) bool {
	return t.measuring && (d == t.program.String || d == t.program.Bytes)
}

func (t *Translator) textLength(n *node, text *value) []exit {
	if !t.measuring {
		t.measuring, t.stale = true, true
	}
	exits := then(t.cases(exit{n, text}, t.text), func(e exit) []exit {
		return t.arrayLength(exit{e.node, e.value.args[0]})
	})
	if exits == nil { // it is opaque, from before the question
		return t.anyInteger(n)
	}
	return exits
}

func (t *Translator) textOfLength(length exit) []exit {
	return then(t.arrayOfLength(length), func(e exit) []exit { return e.giving(t.text.value(e.value)) })
}

func (t *Translator) anyText(n *node) []exit {
	length := t.call(n, t.anyNatural())
	return length.giving(t.text.value(t.array.value(length.value)))
}

var oneByteEscape = regexp.MustCompile(`\\([\\'"ntbr ]|\d{3}|x[[:xdigit:]]{2})`)

// textLiteral leaves open the length of the prelude's messages, which are not the library's, and of a literal over
// several lines, which depends on how the file ends them.
func (t *Translator) textLiteral(n *node, e *types.Literal) []exit {
	plain := oneByteEscape.ReplaceAllString(e.Text, "_")
	if t.program.InPrelude(e.Pos) || strings.ContainsAny(plain, "\\\n") {
		return t.anyText(n)
	}
	return then(t.integerLiteral(n, int64(len(plain))), t.textOfLength)
}
