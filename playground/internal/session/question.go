package session

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/slips"
)

// Question is what the editor and the choices beside it say.
type Question struct {
	Text     string `json:"text"`
	Category string `json:"category"`
	// Entry is empty for the calls of all functions.
	Entry string `json:"entry"`
}

func readRules(text string) (*problem.File, error) {
	return problem.Read("the editor", strings.NewReader(text))
}

// task is a question that has been read.
type task struct {
	problem cpf.Problem
	prices  []*big.Int
	// caveat is the warning that goes with an upper bound, if any.
	caveat string
}

func (q Question) task() (task, error) {
	file, err := readRules(q.Text)
	if err != nil {
		return task{}, fmt.Errorf("the rules cannot be read: %s", errorMark(q.Text, err))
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
	return task{problem: asked, prices: file.Costs, caveat: slips.Find(file, category).Caveat(asked)}, nil
}

func (t task) caveatFor(answer cpf.Answer) string {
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
	if p.Strategy.Innermost {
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
