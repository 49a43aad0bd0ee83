package cliutil

import (
	"strconv"
	"strings"
	"unicode"
)

// Printable escapes what would let a name forge a line of output, or move a terminal's cursor.
func Printable(line string) string {
	var b strings.Builder
	for _, r := range line {
		if unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
