package syntax

import (
	"fmt"
	"slices"
	"strings"
)

// parser is a recursive descent that never backtracks.
type parser struct {
	tokens []token
	next   int
	depth  int
}

func (p *parser) peek() *token       { return p.ahead(0) }
func (p *parser) ahead(n int) *token { return &p.tokens[min(p.next+n, len(p.tokens)-1)] }
func (p *parser) pos() Pos           { return p.peek().Pos }

func (p *parser) advance() *token {
	t := p.peek()
	p.next++
	return t
}

func (t *token) is(symbols ...string) bool {
	return t.kind == symbol && slices.Contains(symbols, t.text)
}
func (p *parser) is(symbols ...string) bool { return p.peek().is(symbols...) }

// accept moves over the given symbols if they all come next, in this order.
func (p *parser) accept(symbols ...string) bool {
	for i, s := range symbols {
		if !p.ahead(i).is(s) {
			return false
		}
	}
	p.next += len(symbols)
	return true
}

func (p *parser) expect(s string) {
	if !p.accept(s) {
		p.unexpected("`" + s + "`")
	}
}

// close expects the symbol that ends what opening began.
func (p *parser) close(opening *token, closing string) {
	if !p.accept(closing) {
		p.unexpected(fmt.Sprintf("`%s` for the `%s` of line %d", closing, opening.text, opening.Line))
	}
}

func (p *parser) unexpected(wanted string) {
	t := *p.peek()
	found := "`" + t.text + "`"
	switch {
	case t.kind == endOfFile:
		found = "the end of the file"
		if len(p.tokens) > 1 {
			t.Pos = p.tokens[len(p.tokens)-2].Pos
		}
	case t.kind == literal && t.constant == String:
		found = "a string"
	}
	fail(t.Pos, "syntax error: expected %s, but found %s", wanted, found)
}

// deeper counts one more level of the tree. A function that adds levels begins with defer p.leave(p.deeper()).
func (p *parser) deeper() (before int) {
	if p.depth++; p.depth > MaxDepth {
		fail(p.pos(), "the program is nested more than %d levels deep", MaxDepth)
	}
	return p.depth - 1
}

func (p *parser) leave(depth int) { p.depth = depth }

// separated reads one or more items.
func separated[T any](p *parser, separator string, item func() T) []T {
	items := []T{item()}
	for p.accept(separator) {
		items = append(items, item())
	}
	return items
}

// enclosed reads items with semicolons between them, and perhaps after the last, and then closing.
func enclosed[T any](p *parser, opening *token, closing string, item func() T) []T {
	var items []T
	for !p.is(closing) {
		if items = append(items, item()); !p.accept(";") {
			break
		}
	}
	p.close(opening, closing)
	return items
}

func (p *parser) lower() string {
	if p.peek().kind != lowerName {
		p.unexpected("a name in lower case")
	}
	return p.advance().text
}

func (p *parser) upper() string {
	if p.peek().kind != upperName {
		p.unexpected("a capitalised name")
	}
	return p.advance().text
}

func (p *parser) anyName() string {
	if p.peek().kind == upperName {
		return p.upper()
	}
	return p.lower()
}

// modules reads the A.B. before a name.
func (p *parser) modules() Path {
	var path Path
	for p.peek().kind == upperName && p.ahead(1).is(".") {
		path = append(path, p.advance().text)
		p.advance()
	}
	return path
}

func (p *parser) lowerPath() Path { return append(p.modules(), p.lower()) }
func (p *parser) upperPath() Path { return append(p.modules(), p.upper()) }

// extended reads the %name after a keyword, and tells whether there was one.
func (p *parser) extended() bool {
	if !p.accept("%") {
		return false
	}
	separated(p, ".", p.advance)
	return true
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "[|": "|]"}

func (t *token) isPrefixOperator() bool {
	return t.kind == symbol && t.text != "!=" &&
		(t.text[0] == '!' || len(t.text) > 1 && strings.Contains("~?", t.text[:1]))
}

func (t *token) isIndexOperator() bool {
	return t.kind == symbol && len(t.text) > 1 && t.text[0] == '.' && t.text != ".."
}

func (t *token) isHashOperator() bool { return t.kind == symbol && len(t.text) > 1 && t.text[0] == '#' }

func (t *token) isBindingOperator(keyword string) bool {
	return t.kind == symbol && len(t.text) > len(keyword) && strings.HasPrefix(t.text, keyword)
}

// atOperatorName tells whether a name such as ( + ) or ( .%() ) comes next.
func (p *parser) atOperatorName() bool {
	t := p.ahead(1)
	isOperator := t.precedence() > 0 && !t.is(",", "::") || t.isPrefixOperator() || t.isHashOperator() ||
		t.isBindingOperator("let") || t.isBindingOperator("and")
	return p.is("(") && (isOperator && p.ahead(2).is(")") || t.isIndexOperator())
}

func (p *parser) valueName() string {
	if !p.atOperatorName() {
		return p.lower()
	}
	opening, operator := p.advance(), p.advance()
	name := operator.text
	if operator.isIndexOperator() {
		bracket := p.advance()
		name += bracket.text
		if p.accept(";", "..") {
			name += ";.."
		}
		p.close(bracket, closers[bracket.text])
		if name += closers[bracket.text]; p.accept("<-") {
			name += "<-"
		}
	}
	p.close(opening, ")")
	return name
}

// constructorName reads a constructor, if one comes next.
func (p *parser) constructorName() (name string, found bool) {
	switch {
	case p.peek().kind == upperName || p.is("true", "false"):
		return p.advance().text, true
	case p.accept("(", ")"):
		return "()", true
	case p.accept("[", "]"):
		return "[]", true
	case p.accept("(", "::", ")"):
		return "::", true
	}
	return "", false
}

func (p *parser) constant() *Constant {
	if p.peek().kind != literal {
		p.unexpected("a constant")
	}
	t := p.advance()
	return &Constant{t.Pos, t.constant, t.text}
}

func unsupported(at Pos, what string, inside ...Pattern) *Unsupported {
	return &Unsupported{at, what, inside}
}

// What an [Unsupported] stands for, where several places of the grammar make it.
const (
	anExtension    = "an extension node"
	anObject       = "an object"
	aVariant       = "a polymorphic variant"
	aPackedModule  = "a first-class module"
	anAppliedPath  = "a functor application in a path"
	aModuleTypeSub = "a constraint on a module type"
)
