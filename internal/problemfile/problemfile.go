// Package problemfile reads a problem and settles its category, in the same way for every command.
package problemfile

import (
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// CategoryWords says what the name of each category stands for.
var CategoryWords = map[cpf.Category]string{
	cpf.RCI: "innermost runtime complexity",
	cpf.RC:  "runtime complexity, full rewriting",
	cpf.RCP: "parallel innermost runtime complexity",
	cpf.DCI: "innermost derivational complexity",
	cpf.DC:  "derivational complexity, full rewriting",
}

// Source is a problem file.
type Source struct {
	*problem.File
	// Path is "-" for standard input.
	Path string
	// Text is the bytes of the file, for the verified checker to read by itself.
	Text string
}

// Name is what a message calls the file at path.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// Read reads the file at path from r.
func Read(path string, r io.Reader) (*Source, error) {
	var text strings.Builder
	file, err := problem.Read(Name(path), io.TeeReader(r, &text))
	if err != nil {
		return nil, err
	}
	return &Source{File: file, Path: path, Text: text.String()}, nil
}

// Settle gives the category that is asked, which may be empty, else the one that the file declares, else the one
// that its folder is named after, else rci. The note is for a choice that may surprise, and is otherwise empty.
func (s *Source) Settle(asked cpf.Category) (c cpf.Category, note string) {
	name := Name(s.Path)
	switch {
	case s.Overrides(asked):
		return asked, fmt.Sprintf("%s declares %s, where the answer may differ, but the question is about %s",
			name, inWords(s.Category), inWords(asked))
	case asked != "":
		return asked, ""
	case s.Category != "":
		return s.Category, ""
	}
	if c, _ = cpf.CategoryOfPath(s.Path); c != "" && s.Path != "-" {
		return c, fmt.Sprintf("%s declares no category, so %s is taken from the name of its folder", name, inWords(c))
	}
	return cpf.RCI, fmt.Sprintf("%s declares no category, so %s is assumed", name, inWords(cpf.RCI))
}

// Overrides reports whether the file declares another category than the one that is asked.
func (s *Source) Overrides(asked cpf.Category) bool {
	return asked != "" && s.Category != "" && asked != s.Category
}

func inWords(c cpf.Category) string { return fmt.Sprintf("%s (%s)", c, CategoryWords[c]) }
