package syntax

import (
	"regexp"
	"strings"
)

var (
	integerLiteral = longest(`\d[\d_]*|0[xX][[:xdigit:]][[:xdigit:]_]*|0[oO][0-7][0-7_]*|0[bB][01][01_]*`)
	floatLiteral   = longest(`\d[\d_]*(\.[\d_]*)?([eE][+-]?\d[\d_]*)?` +
		`|0[xX][[:xdigit:]][[:xdigit:]_]*(\.[[:xdigit:]_]*)?([pP][+-]?\d[\d_]*)?`)
	characterLiteral = regexp.MustCompile(`^'([^\\'\r]|\r+\n|\\([\\'"ntbr ]|\d{3}|o[0-7]{3}|x[[:xdigit:]]{2}))'`)
	// The groups are the extension, if any, and the delimiter.
	quotedOpening = regexp.MustCompile(`^\{(%%?[\w.']+[ \t]*)?([a-z_]*)\|`)

	integerSuffixes = map[string]ConstantKind{"": Int, "l": Int32, "L": Int64, "n": NativeInt}
)

// literal reads a constant into t, if one comes next.
func (s *scanner) literal(t *token) bool {
	switch c := s.rest[0]; {
	case isDigit(c):
		t.constant, t.text = s.number()
	case c == '"':
		t.constant, t.text = String, s.text()
	case c == '\'' && characterLiteral.MatchString(s.rest):
		quoted := s.takeMatch(characterLiteral)
		t.constant, t.text = Char, quoted[1:len(quoted)-1]
	case c == '{' && quotedOpening.MatchString(s.rest):
		extension, text := s.quotedText()
		if extension != "" {
			t.kind = extensionKind(extension)
			return true
		}
		t.constant, t.text = String, strings.ReplaceAll(text, `\`, `\\`)
	default:
		return false
	}
	t.kind = literal
	return true
}

func (s *scanner) number() (ConstantKind, string) {
	at, whole := s.at, integerLiteral.FindString(s.rest)
	text := s.take(max(len(whole), len(floatLiteral.FindString(s.rest))))
	suffix := s.word()
	kind, known := integerSuffixes[suffix]
	if text != whole {
		kind, known = Float, suffix == ""
	}
	if !known {
		fail(at, "%s%s is not a number", text, suffix)
	}
	return kind, text
}

func (s *scanner) text() string {
	for i := 1; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			i++
		case '"':
			return s.take(i + 1)[1:i]
		}
	}
	fail(s.at, "this string is never closed")
	return ""
}

func (s *scanner) quotedText() (extension, text string) {
	at, opening := s.at, quotedOpening.FindStringSubmatch(s.rest)
	s.take(len(opening[0]))
	closing := "|" + opening[2] + "}"
	text, _, closed := strings.Cut(s.rest, closing)
	if !closed {
		fail(at, "this string is never closed by %s", closing)
	}
	s.take(len(text) + len(closing))
	return opening[1], text
}

// skipComment reads strings and characters as such, since "*)" does not end a comment.
func (s *scanner) skipComment() {
	at := s.at
	for depth := 0; ; {
		switch {
		case s.rest == "":
			fail(at, "this comment is never closed")
		case strings.HasPrefix(s.rest, "(*"):
			s.take(2)
			depth++
		case strings.HasPrefix(s.rest, "*)"):
			s.take(2)
			if depth--; depth == 0 {
				return
			}
		case strings.HasPrefix(s.rest, "''"):
			s.take(2)
		case isLetter(s.rest[0]):
			s.word()
		case isDigit(s.rest[0]) || !s.literal(&token{}):
			s.take(1)
		}
	}
}
