package problem

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// scanner is what the two text formats share.
type scanner struct {
	source  source.Text
	text    string
	at      int
	symbols int
	// hashComments says that # begins a comment wherever ; does.
	hashComments bool
}

func newScanner(text source.Text) *scanner { return &scanner{source: text, text: string(text)} }

func (s *scanner) failf(offset int, format string, args ...any) {
	s.source.Failf(offset, format, args...)
}

func (s *scanner) place() place { return textPlace{&s.source, s.at} }

func (s *scanner) done() bool { return s.at == len(s.text) }

func (s *scanner) sees(prefix string) bool { return strings.HasPrefix(s.text[s.at:], prefix) }

func (s *scanner) take(prefix string) bool {
	if !s.sees(prefix) {
		return false
	}
	s.at += len(prefix)
	return true
}

// isBlank includes the invisible characters that pasting and joining files leave behind.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func (s *scanner) skipBlanks() {
	s.at = len(s.text) - len(strings.TrimLeftFunc(s.text[s.at:], isBlank))
}

// otherLineEnds end a line for some editors and tools, and not for others.
const otherLineEnds = "\r\v\f\u0085\u2028\u2029"

// skipComments skips blanks, and comments up to the end of their line.
func (s *scanner) skipComments() {
	if doubt := s.skipCommentsUpToDoubt(); doubt {
		end, _ := utf8.DecodeRuneInString(s.text[s.at:])
		s.failf(s.at, "this can be read in two ways: the character %U may or may not end the comment; put a line feed in its place", end)
	}
}

// skipCommentsUpToDoubt stops at a character in a comment that may be its end, if text follows.
func (s *scanner) skipCommentsUpToDoubt() (doubt bool) {
	for s.skipBlanks(); s.sees(";") || s.hashComments && s.sees("#"); s.skipBlanks() {
		line, _, _ := strings.Cut(s.text[s.at:], "\n")
		if end := strings.IndexAny(strings.TrimRightFunc(line, isBlank), otherLineEnds); end >= 0 {
			s.at += end
			return true
		}
		s.at += len(line)
	}
	return false
}

// word takes the text up to a blank, or to a place where ends holds for the rest.
func (s *scanner) word(ends func(rest string) bool) string {
	start := s.at
	for !s.done() {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if isBlank(r) || ends(s.text[s.at:]) {
			break
		}
		s.at += size
	}
	return s.text[start:s.at]
}

// found describes what comes next, for messages.
func (s *scanner) found() string {
	if s.done() {
		return "the end of the file"
	}
	ahead := *s
	if word := ahead.word(endsARIWord); word != "" {
		return source.Quote(word)
	}
	return source.Quote(s.text[s.at : s.at+1])
}

const neverClosed = "this bracket is never closed"

// closes takes the bracket that closes the one at open, if it comes next.
func (s *scanner) closes(open int) bool {
	if s.done() {
		s.failf(open, neverClosed)
	}
	return s.take(")")
}

// refuseFeature fails if the keyword at offset stands for a feature.
func (s *scanner) refuseFeature(offset int, feature string) {
	if feature != "" {
		s.failf(offset, "%s", outOfScope(feature))
	}
}

// countSymbol holds the term that starts here to the limits.
func (s *scanner) countSymbol(depth int) {
	if s.symbols++; s.symbols > limit.ProblemSymbols {
		s.failf(s.at, "the problem has more than the limit of %d symbols", limit.ProblemSymbols)
	}
	if depth > limit.TermDepth {
		s.failf(s.at, "a term is nested deeper than the limit of %d", limit.TermDepth)
	}
}
