package problem

import (
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// Nothing separates WST's rules, so a fault at the end of one shows only in the next. This file traces it back.

// endOfToken is the offset after the last text before the given one.
func (r *wstReader) endOfToken(before int) int {
	return len(strings.TrimRightFunc(r.text[:before], isBlank))
}

// beginsLine reports whether only blanks stand before the offset on its line.
func (r *wstReader) beginsLine(offset int) bool {
	return strings.Contains(r.text[r.endOfToken(offset):offset], "\n")
}

// seesSection reports whether a line begins here with a bracket and the name of a section.
func (r *wstReader) seesSection() bool {
	ahead := *r.scanner
	if !ahead.take("(") || !r.beginsLine(r.at) {
		return false
	}
	name, at := sectionName(&ahead)
	return (meaningful(name) || name == "COMMENT") && r.text[at:ahead.at] == name && ahead.sees(" ")
}

// failInArguments is for the arguments of t, whose bracket is at open, when neither a comma nor ) comes next.
func (r *wstReader) failInArguments(t rawTerm, open int) {
	r.refuseInfix(r.at)
	end, _ := groupEnd(r.text, r.at, noStrings)
	if strings.Contains(r.text[r.at:end], "->") || r.seesSection() {
		r.failf(open, neverClosed)
	}
	r.failf(r.at, "expected a comma or the ) that ends the arguments of %s, found %s", source.Quote(t.name), r.found())
}

// failAtArrow is for a left side that no arrow follows.
func (r *wstReader) failAtArrow(left *rawTerm) {
	start := left.at.Offset()
	if len(r.rules) > 0 && !r.beginsLine(start) && (commentMark(left.name) == "" || left.name == "%") {
		r.refuseInfix(start)
	}
	if mark := commentMark(left.name); mark != "" && !left.bracketed {
		r.failAtComment(start, mark)
	}
	if r.beginsLine(r.at) {
		r.failf(r.endOfToken(r.at), "expected -> or ->=, found the end of the line")
	}
	r.refuseInfix(r.at)
	r.failf(r.at, "expected -> or ->=, found %s", r.found())
}

// refuseEmptyRightSide is called after an arrow, and after the term that follows it. If that begins on a later line
// and an arrow follows it too, it is the next rule's left side.
func (r *wstReader) refuseEmptyRightSide(afterArrow int) {
	r.skipBlanks()
	next := len(r.text) - len(strings.TrimLeftFunc(r.text[afterArrow:], isBlank))
	if next == r.at && (r.done() || r.sees(")") || r.seesSection()) || r.sees("->") && r.beginsLine(next) {
		r.failf(afterArrow, "this rule has no right side")
	}
}

// refuseUnclosedRules is called between the rules of the section at open.
func (r *wstReader) refuseUnclosedRules(open int) {
	if !r.done() && !r.sees("(") {
		return
	}
	if len(r.rules) == 0 || r.rules[len(r.rules)-1].at.Offset() < open {
		r.failf(open, neverClosed)
	}
	// The last rule may have taken the section's bracket for its own.
	end := r.endOfToken(r.at)
	if r.text[end-1] == ')' && r.beginsLine(end-1) {
		r.failf(r.rules[len(r.rules)-1].right.at.Offset(), "a bracket of this right side is never closed")
	}
	if !strings.Contains(r.text[open:end], "\n") {
		r.failf(open, neverClosed)
	}
	r.failf(end, "a ) is missing here: the (RULES on line %d is never closed", r.source.Line(open))
}

// refuseSurplusBracket is called after the section at open. If no section follows, and its bracket stands at the
// end of a rule, that rule has one too many.
func (r *wstReader) refuseSurplusBracket(open int) {
	ahead, closing := *r.scanner, r.at-1
	ahead.skipComments()
	if !ahead.done() && !ahead.sees("(") && !r.beginsLine(closing) && (ahead.sees(")") || r.arrowIsNext(ahead.at)) {
		r.failf(closing, "this ) is one too many: it ends the (RULES on line %d, but %s follows",
			r.source.Line(open), ahead.found())
	}
}

// arrowIsNext reports whether the line has an arrow after the offset.
func (r *wstReader) arrowIsNext(offset int) bool {
	line, _, _ := strings.Cut(r.text[offset:], "\n")
	return strings.Contains(line, "->")
}
