package session

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
	"github.com/trsbound/trsbound/internal/slips"
)

// Question is what the editor and the choices beside it say.
type Question struct {
	Text     string `json:"text"`
	Category string `json:"category"`
	// Entry is empty for the calls of all functions.
	Entry string `json:"entry"`
	// Metric is what is counted if the text is OCaml.
	Metric ocaml.Metric `json:"metric"`
}

const editorName = "the editor"

func readRules(text string) (*problem.File, error) {
	return problem.Read(editorName, strings.NewReader(text))
}

func (q Question) rules() (*problem.File, error) {
	file, err := readRules(q.Text)
	if err != nil {
		return nil, fmt.Errorf("the rules cannot be read: %s", errorMark(q.Text, err))
	}
	return file, nil
}

// task is a question that has been read.
type task struct {
	problem cpf.Problem
	prices  []*big.Int
	// entry is the chosen function as the rules name it.
	entry string
	// caveat is the warning that goes with an upper bound, if any.
	caveat string
	// translated says that the rules were made from OCaml.
	translated bool
}

func (q Question) task() (task, error) {
	if isOCaml(q.Text) {
		return q.ocamlTask()
	}
	file, err := q.rules()
	if err != nil {
		return task{}, err
	}
	category, err := cpf.ParseCategory(q.Category)
	if err != nil {
		return task{}, err
	}
	asked := file.Problem(category)
	if q.Entry != "" {
		if asked, err = asked.CallsOf(q.Entry); err != nil {
			return task{}, err
		}
	}
	return task{problem: asked, prices: file.Costs, entry: q.Entry, caveat: slips.Find(file, category).Caveat(asked)}, nil
}

func (t task) caveatFor(answer cpf.Answer) string {
	if t.translated {
		return outsideTheProof
	}
	if answer.Upper == cpf.Unknown && !answer.Finite {
		return ""
	}
	return t.caveat
}

// subject names the category and the function of p, as in "calls of sort, in category rci". Other tools may list
// start terms or normal forms that belong to no category.
func subject(p cpf.Problem, unusualStart bool) string {
	category, start := "dc", "all terms"
	if p.Start.Runtime {
		category, start = "rc", "calls of all functions"
	}
	if p.Strategy.Parallel {
		category += "p"
	} else if p.Strategy.Innermost {
		category += "i"
	}
	switch {
	case p.Start.Entry && len(p.Start.Defined) == 1:
		start = "calls of " + p.Start.Defined[0].String()
	case unusualStart:
		return "the start terms that the certificate lists"
	}
	if !p.Strategy.Innermost && len(p.Strategy.NormalFor) > 0 {
		return start + ", with the strategy that the certificate states"
	}
	return fmt.Sprintf("%s, in category %s", start, category)
}
