package rules

// rIsEmpty: a problem without strict rules has the complexity O(1).

func (g Goal) empty() (Inference, error) {
	if strict := g.StrictRules(); len(strict) > 0 {
		return refuse("the rule %s is still strict", strict[0])
	}
	return leave()
}
