// Package syntax parses OCaml 4.13. Every node has a position. Objects, classes, polymorphic variants, packed modules
// and extension nodes are parsed too, but the tree keeps only their name and place, as an [Unsupported].
package syntax

import (
	"fmt"
	"strings"
)

const (
	// MaxBytes is the size of the largest file that is read.
	MaxBytes = 4 << 20
	// MaxDepth limits how deep the tree is. Each let, operator and semicolon of a chain is one level.
	MaxDepth = 2000
)

// Source is the text of a file.
type Source struct {
	Name, Text string
}

// Pos is a place in a file. Line and Column count from 1, and Column counts characters.
type Pos struct {
	Source       *Source
	Line, Column int
}

// Position makes a [Node] of whatever embeds a Pos.
func (p Pos) Position() Pos { return p }

// SourceLine is the line that holds p, without its end.
func (p Pos) SourceLine() string {
	line := 0
	for text := range strings.Lines(p.Source.Text) {
		if line++; line == p.Line {
			return strings.TrimRight(text, "\r\n")
		}
	}
	return ""
}

// Error is a fault at a place.
type Error struct {
	Pos
	Cause string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.Source.Name, e.Line, e.Column, e.Cause)
}

// fail abandons the file. Only [parse] recovers from it.
func fail(at Pos, format string, args ...any) {
	panic(&Error{at, fmt.Sprintf(format, args...)})
}

// ParseStructure reads an implementation. Its error is an [*Error].
func ParseStructure(source *Source) ([]Item, error) { return parse(source, (*parser).structure) }

// ParseSignature reads an interface.
func ParseSignature(source *Source) ([]Item, error) { return parse(source, (*parser).signature) }

// ParseExpr reads one expression.
func ParseExpr(source *Source) (Expr, error) {
	return parse(source, func(p *parser) Expr {
		e := p.sequence()
		p.accept(";;")
		return e
	})
}

func parse[T any](source *Source, whole func(*parser) T) (tree T, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Error:
			err = r
		default:
			panic(r)
		}
	}()
	if len(source.Text) > MaxBytes {
		fail(Pos{source, 1, 1}, "the file is larger than %d MiB", MaxBytes>>20)
	}
	p := &parser{tokens: scan(source)}
	result := whole(p)
	if p.peek().kind != endOfFile {
		p.unexpected("a definition or the end of the file")
	}
	return result, nil
}
