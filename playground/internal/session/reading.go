package session

import (
	"errors"
	"fmt"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/slips"
)

// Reading is what the text in the editor was found to hold.
type Reading struct {
	OCaml bool   `json:"ocaml"`
	Marks []Mark `json:"marks"`
	// Category is empty if the text declares none.
	Category cpf.Category `json:"category"`
	// Functions is the names that an entry may have.
	Functions []string `json:"functions"`
}

// Mark is a remark on a line of the editor, or on the whole text if Line is 0.
type Mark struct {
	// Kind is "error", "warning" or "note".
	Kind   string `json:"kind"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Text   string `json:"text"`
	Fix    *Fix   `json:"fix,omitempty"`
}

func (m Mark) String() string {
	if m.Line == 0 {
		return m.Text
	}
	return fmt.Sprintf("line %d: %s", m.Line, m.Text)
}

// Fix is a whole new text that the page offers, and the label of its button.
type Fix struct {
	Label string `json:"label"`
	Text  string `json:"text"`
}

func read(q Question) *Reading {
	if isOCaml(q.Text) {
		return readOCaml(q)
	}
	file, err := readRules(q.Text)
	if err != nil {
		return &Reading{Marks: []Mark{errorMark(q.Text, err)}}
	}
	reading := &Reading{Marks: []Mark{}, Category: file.Category, Functions: entryNames(file.Problem(cpf.RCI))}
	for _, remark := range slips.Find(file, cpf.Category(q.Category)).Remarks {
		mark := Mark{Kind: "note", Line: remark.Line, Text: remark.Text}
		if remark.Warning {
			mark.Kind = "warning"
		}
		reading.Marks = append(reading.Marks, mark)
	}
	return reading
}

func errorMark(text string, err error) Mark {
	if mark, bare := bareRules(text); bare {
		return mark
	}
	if placed, ok := errors.AsType[*cpf.Error](err); ok {
		return Mark{Kind: "error", Line: placed.Line, Column: placed.Column, Text: placed.Cause}
	}
	return Mark{Kind: "error", Text: err.Error()}
}

// entryNames adds the arity where several functions share a name.
func entryNames(p cpf.Problem) []string {
	functions := p.Functions()
	namesakes := map[string]int{}
	for _, f := range functions {
		namesakes[f.String()]++
	}
	names := make([]string, len(functions))
	for i, f := range functions {
		if names[i] = f.String(); namesakes[names[i]] > 1 {
			names[i] = fmt.Sprintf("%s/%d", f, f.Arity)
		}
	}
	return names
}
