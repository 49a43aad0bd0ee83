package problem

import (
	"regexp"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// header is a section of WST that scripts put before ARI. It has no free text, which could hide a rule.
var header = regexp.MustCompile(`^\(\s*(?i:GOAL|STRATEGY|STARTTERMS?)\s+[\w-]+\s*\)`)

// categoryComment is how a file that is still plain ARI can declare its category.
var categoryComment = regexp.MustCompile(`(?m)^; @category (rci|rcp|rc|dci|dc)[ \t\r]*$`)

// startOfARI is the offset of the first declaration, if only comments and headers stand before it.
func startOfARI(text source.Text) (offset int, isARI bool) {
	s := newScanner(text)
	s.hashComments = true
	if s.skipComments(); !s.sees("(") {
		s.failf(s.at, "this is no problem in the ARI, XTC or WST format: expected ( or <, found %s", s.found())
	}
	for found := header.FindString(s.text[s.at:]); found != ""; found = header.FindString(s.text[s.at:]) {
		s.take(found)
		s.skipComments()
	}
	offset, s.hashComments = s.at, false
	if !s.take("(") {
		return 0, false
	}
	s.skipComments()
	word := s.word(endsARIWord)
	return offset, word == "format" || word == "fun" || word == "rule" || word == "meta-info"
}

// readARIWithHeaders takes the category from the text before the offset, and the rules from the rest.
func readARIWithHeaders(text source.Text, offset int) *File {
	headers := newWSTReader("", text[:offset])
	headers.sections()
	file := readARI(text, offset)
	file.Category, file.Remarks = headers.category(), append(headers.remarks.byLine(), file.Remarks...)
	if found := categoryComment.FindSubmatch(text[:offset]); found != nil && file.Category == "" {
		file.Category = cpf.Category(found[1])
	}
	return file
}
