package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	lowerName
	upperName
	symbol // a keyword, an operator or punctuation
	literal
	label         // ~x: or ?x:, with the text ~x or ?x
	extensionNode // [%name ...]
	extensionItem // [%%name ...]
)

type token struct {
	Pos
	kind     tokenKind
	text     string
	constant ConstantKind
	// afterAttribute matters to precedence: a + b [@x] * c multiplies the sum.
	afterAttribute bool
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}

var keywords = set(`_ and as assert asr begin class constraint do done downto else end exception external false for fun
	function functor if in include inherit initializer land lazy let lor lsl lsr lxor match method mod module mutable
	new nonrec object of open or private rec sig struct then to true try type val virtual when while with`)

const operatorCharacters = `[!$%&*+\-./:<=>?@^|~]`

var (
	bindingOperator = regexp.MustCompile(`^(let|and)[$&*+\-/<=>@^|][!$%&*+\-/:=>?@^|]*`)
	labelToken      = regexp.MustCompile(`^[~?][a-z_][\w']*:`)
	lineDirective   = regexp.MustCompile(`^#(![^\n]*|[ \t]*\d+[ \t]*"[^\n]*)`)
	symbolToken     = longest(`\[(@{1,3}|%{1,2}|[|<>])?|\|\]|>\]|>\}|\{<?|[\](){},'` + "`" + `]|;;?|:[:=>]?|\.\.?` +
		`|\.[!$%&*+\-/:=>?@^|]` + operatorCharacters + `*|[!~?#](#|` + operatorCharacters + `)*` +
		`|[$%&*+\-/<=>@^|]` + operatorCharacters + `*`)
)

func longest(pattern string) *regexp.Regexp {
	re := regexp.MustCompile(`^(?:` + pattern + `)`)
	re.Longest()
	return re
}

type scanner struct {
	rest string
	at   Pos
}

// scan drops attributes, and makes one token of each extension.
func scan(source *Source) []token {
	s := &scanner{source.Text, Pos{source, 1, 1}}
	var tokens []token
	for afterAttribute := false; ; {
		t := s.next()
		t.afterAttribute, afterAttribute = afterAttribute, false
		switch {
		case t.kind == endOfFile:
			return append(tokens, t)
		case t.kind == symbol && strings.HasPrefix(t.text, "[@"):
			s.skipPayload(t)
			afterAttribute = true
			continue
		case t.kind == symbol && strings.HasPrefix(t.text, "[%"):
			s.skipPayload(t)
			t.kind = extensionKind(t.text)
		}
		tokens = append(tokens, t)
	}
}

func extensionKind(opening string) tokenKind {
	if strings.Contains(opening, "%%") {
		return extensionItem
	}
	return extensionNode
}

func (s *scanner) skipPayload(opening token) {
	for depth := 1; depth > 0; {
		switch t := s.next(); {
		case t.kind == endOfFile:
			fail(opening.Pos, "this %s is never closed", opening.text)
		case t.kind == symbol && strings.HasPrefix(t.text, "["):
			depth++
		case t.kind == symbol && strings.HasSuffix(t.text, "]"):
			depth--
		}
	}
}

// take moves on by n bytes, and returns them.
func (s *scanner) take(n int) string {
	text := s.rest[:n]
	s.rest = s.rest[n:]
	for i := range n {
		if text[i] == '\n' {
			s.at.Line, s.at.Column = s.at.Line+1, 1
		} else if utf8.RuneStart(text[i]) {
			s.at.Column++
		}
	}
	return text
}

func (s *scanner) takeMatch(re *regexp.Regexp) string { return s.take(len(re.FindString(s.rest))) }

func (s *scanner) skipSpace() {
	for s.rest != "" {
		switch {
		case strings.IndexByte(" \t\r\n\f", s.rest[0]) >= 0:
			s.take(1)
		case strings.HasPrefix(s.rest, "(*"):
			s.skipComment()
		case s.at.Column == 1 && s.rest[0] == '#' && lineDirective.MatchString(s.rest):
			s.takeMatch(lineDirective)
		default:
			return
		}
	}
}

func isLetter(c byte) bool { return c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }

// IsOperator tells whether the name of a value needs parentheses to stand alone, as do + and mod.
func IsOperator(name string) bool { return keywords[name] || (&scanner{rest: name}).word() != name }

func (s *scanner) word() string {
	n := 0
	for n < len(s.rest) && (isLetter(s.rest[n]) || isDigit(s.rest[n]) || s.rest[n] == '\'') {
		n++
	}
	return s.take(n)
}

func (s *scanner) next() token {
	s.skipSpace()
	t := token{Pos: s.at}
	if s.rest == "" || s.literal(&t) {
		return t
	}
	switch c := s.rest[0]; {
	case (c == 'l' || c == 'a') && bindingOperator.MatchString(s.rest):
		t.kind, t.text = symbol, s.takeMatch(bindingOperator)
	case 'A' <= c && c <= 'Z':
		t.kind, t.text = upperName, s.word()
	case isLetter(c):
		if t.kind, t.text = lowerName, s.word(); keywords[t.text] {
			t.kind = symbol
		}
	case (c == '~' || c == '?') && labelToken.MatchString(s.rest):
		t.kind, t.text = label, strings.TrimSuffix(s.takeMatch(labelToken), ":")
	default:
		if t.kind, t.text = symbol, s.takeMatch(symbolToken); t.text == "" {
			character, _ := utf8.DecodeRuneInString(s.rest)
			fail(t.Pos, "the character %q (%U) may stand only in a string or a comment", character, character)
		}
	}
	return t
}
