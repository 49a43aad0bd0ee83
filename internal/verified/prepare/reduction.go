package prepare

// This file has the steps that the verified checker alone knows. It translates their fields as they come, and reads
// the goals that formal/theories/Input/Premises.v says they leave.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

// reduction is the step's own degree, and then its fields.
func (e *encoder) reduction(s *cpf.Reduction) data {
	return group(append([]data{growth(s.Degree)}, list(s.By.Fields, e.stepField).items...)...)
}

func (e *encoder) stepField(field cpf.Field) data {
	switch f := field.(type) {
	case cpf.Rule:
		return e.rule(f)
	case cpf.Term:
		return e.term(f)
	case cpf.Symbol:
		return e.symbol(f)
	case cpf.Group:
		return list(f, e.stepField)
	}
	// A step lists its own rules, so its costs need no places in the file.
	c := costEncoder{encoder: e, measures: map[*cpf.Measure]data{}}
	if costs, isCosts := field.(*cpf.Costs); isCosts {
		return group(list(costs.Free, e.name), list(costs.Contracts, c.contract), list(costs.Claims, c.claim))
	}
	return c.field(field)
}

// PremisesQuestion asks which goals a step leaves.
type PremisesQuestion struct {
	// Text is what the verified checker reads.
	Text    []byte
	goal    Goal
	encoder *encoder
}

// NewPremisesQuestion prepares the question for the step of g.
func NewPremisesQuestion(g Goal, step *cpf.Reduction) (PremisesQuestion, error) {
	e := trialEncoder(g, nil)
	e.originals = map[*shared]cpf.Rule{}
	text, err := e.finish(group(e.goal(g), variant(step.Element(), e.reduction(step))))
	return PremisesQuestion{text, g, e}, err
}

// InUsersNames is [InUsersNames] for the reason why the step is wrong.
func (q PremisesQuestion) InUsersNames(reason string) string { return q.encoder.inUsersNames(reason) }

// Goals reads the verified checker's answer.
func (q PremisesQuestion) Goals(answer string) (goals []Goal) {
	e, spellings := q.encoder, map[*shared][]cpf.Rule{}
	for _, r := range slices.Concat(q.goal.Problem.Strict, q.goal.Problem.Weak) {
		key := e.rule(r).shared
		spellings[key] = append(spellings[key], r)
	}
	reader := e.termReader()
	// The verified checker knows no names of variables, so one of its rules may stand for several of the goal's.
	rules := func() []cpf.Rule {
		r := reader.rule(reader.term())
		if key := e.rule(r).shared; spellings[key] != nil {
			return spellings[key]
		}
		return []cpf.Rule{e.originals[e.rule(r).shared]}
	}
	var p *cpf.Problem
	for line := range strings.Lines(answer) {
		reader.begin(line)
		switch kind := reader.next(); {
		case kind == "goal":
			degree, err := strconv.Atoi(reader.next())
			if err != nil {
				degree = cpf.Finite
			}
			goals = append(goals, Goal{Degree: degree})
			p = &goals[len(goals)-1].Problem
		case kind == "runtime":
			p.Start.Runtime = true
		case kind == "strict":
			p.Strict = append(p.Strict, rules()...)
		case kind == "weak":
			p.Weak = append(p.Weak, rules()...)
		case kind == "normal":
			p.Strategy.NormalFor = append(p.Strategy.NormalFor, reader.term())
		case kind == "root" && p.Start.Runtime:
			p.Start.Defined = append(p.Start.Defined, reader.term().Symbol)
		case kind == "below" && p.Start.Runtime:
			p.Start.Constructors = append(p.Start.Constructors, reader.term().Symbol)
		case kind == "below":
			p.Start.Symbols = append(p.Start.Symbols, reader.term().Symbol)
		}
	}
	return goals
}
