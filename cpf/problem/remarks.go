package problem

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// Remark is a note on a part of a file that was ignored, or a warning of a likely slip. The file is read as
// it is written all the same.
type Remark struct {
	Line    int
	Warning bool
	Text    string
	// StuckAt, if not empty, names a symbol at which evaluation gets stuck if the slip is one.
	StuckAt string
}

func (r Remark) String() string {
	kind := "note"
	if r.Warning {
		kind = "warning"
	}
	return fmt.Sprintf("line %d: %s: %s", r.Line, kind, r.Text)
}

// mostOfAKind bounds the notes on a file, and its warnings, so that neither drowns the other.
const mostOfAKind = 10

type remarkList struct {
	lines           lineTable
	list            []Remark
	notes, warnings int
}

func (l *remarkList) notef(offset int, format string, args ...any) {
	l.add(offset, &l.notes, Remark{Text: fmt.Sprintf(format, args...)})
}

func (l *remarkList) warnf(offset int, format string, args ...any) {
	l.add(offset, &l.warnings, Remark{Warning: true, Text: fmt.Sprintf(format, args...)})
}

func (l *remarkList) add(offset int, count *int, r Remark) {
	if *count++; *count == mostOfAKind+1 {
		r.Text, r.StuckAt = "there are more, which are not shown", ""
	}
	if r.Line = l.lines.at(offset); *count <= mostOfAKind+1 {
		l.list = append(l.list, r)
	}
}

func (l *remarkList) byLine() []Remark {
	slices.SortStableFunc(l.list, func(a, b Remark) int { return a.Line - b.Line })
	return l.list
}

// lineTable has the offsets of the line feeds of a text.
type lineTable []int

func newLineTable(text source.Text) (ends lineTable) {
	for offset, b := range text {
		if b == '\n' {
			ends = append(ends, offset)
		}
	}
	return ends
}

// at is the line that holds an offset, from 1.
func (t lineTable) at(offset int) int {
	before, _ := slices.BinarySearch(t, offset)
	return before + 1
}
