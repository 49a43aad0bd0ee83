package cpf

import "slices"

// The names of the two steps that turn a question about rounds into one about steps. docs/parallel.md states them.
const (
	// ChainTuples is a [Reduction]. Each field is a [Group] of a rule and its tuples.
	ChainTuples = "chainTuples"
	// Thinning stands in a [LowerBound]. Each field is a [Group] of a rule, its thin form, and the width of its function.
	Thinning = "thinning"
)

// Replacements pairs the first rule of each field that is a [Group] with each further rule in it.
func (i Inference) Replacements() (all []Replacement) {
	for _, field := range i.Fields {
		group, _ := field.(Group)
		var rules []Rule
		for _, item := range group {
			if r, isRule := item.(Rule); isRule {
				if rules = append(rules, r); len(rules) > 1 {
					all = append(all, Replacement{From: rules[0], To: r})
				}
			}
		}
	}
	return slices.Clip(all)
}

// namedFields reads the fields of the step e, which come before its premises.
func (r *reader) namedFields(name string, e *element) Inference {
	step := Inference{Name: name}
	for isField(e.Peek()) {
		step.Fields = append(step.Fields, r.field(e))
	}
	return step
}
