package exposition

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// reduction describes a step that the verified checker alone knows. One without words of its own here still shows the
// problems that it leaves.
func (w *Writer) reduction(s *cpf.Reduction) stepNames {
	if s.By.Name == cpf.ChainTuples {
		return w.chainTuples(s.By)
	}
	if step, isFormulas := asFormulaStep(s); isFormulas {
		w.costFormulas(step, s.Degree)
		return named("Cost formulas", step.counted)
	}
	return named(s.Element(), nil)
}

// formulaStep is the fields of the step costFormulas.
type formulaStep struct {
	counted, others []cpf.Rule
	costs           *cpf.Costs
}

func asFormulaStep(s *cpf.Reduction) (step formulaStep, is bool) {
	fields := s.By.Fields
	if s.By.Name != cpf.CostFormulas || len(fields) != 3 {
		return step, false
	}
	step.counted, step.others = rulesIn(fields[0]), rulesIn(fields[1])
	step.costs, is = fields[2].(*cpf.Costs)
	return step, is
}

func rulesIn(field cpf.Field) (rules []cpf.Rule) {
	group, _ := field.(cpf.Group)
	for _, item := range group {
		if r, isRule := item.(cpf.Rule); isRule {
			rules = append(rules, r)
		}
	}
	return rules
}

func (w *Writer) costFormulas(step formulaStep, degree int) {
	w.say("Let a step of "+w.cite("rule", step.counted)+" cost 1, and any other step nothing. Each start term "+
		"costs at most its formula. With each measure bounded by the size of the term, the formulas are in {}. "+
		"These rules are weak from here on.", bigO(degree))
	priced := cpf.Problem{Strict: step.counted, Weak: step.others}
	w.claims("Cost of a call", priced, step.costs.Claims)
	w.freeFunctions(step.costs)
	rules := slices.Concat(step.counted, step.others)
	w.contracts(step.costs, rules)
	w.claimProofs(step.costs, rules)
}
