package cpf

// proof writes a step as a complexityProof.
func (w *writer) proof(step Step) {
	w.line("complexityProof", func() {
		switch s := step.(type) {
		case nil:
			w.failf("a sub-proof is missing")
		case *Empty:
			w.empty(s.Element())
		case *Bounds:
			w.bounds(*s)
		case *RuleShifting, *UsableRules, *RemoveNonApplicable, *Split, *DependencyTuples, *WeakDependencyPairs,
			*RelativeBounds, *Assumption, *UnknownProof:
			w.inline(s.Element(), func() { w.step(s) })
		default:
			w.inline("x:"+s.Element(), func() { w.extensionStep(s) })
		}
	})
}

// step writes the content of one of CPF's own steps.
func (w *writer) step(step Step) {
	switch s := step.(type) {
	case *RuleShifting:
		w.order(s.Order)
		w.ruleSet("trs", s.Shifted)
		if s.HasUsable {
			w.ruleSet("usableRules", s.Usable)
		}
	case *UsableRules:
		w.ruleSet("nonUsableRules", s.Dropped)
	case *RemoveNonApplicable:
		w.ruleSet("trs", s.Dropped)
	case *Split:
		w.ruleSet("trs", s.Part)
	case *DependencyTuples:
		w.line("strictDTs", func() { lines(w, "ruleWithDT", s.Strict, w.replacement) })
		w.line("weakDTs", func() { lines(w, "ruleWithDT", s.Weak, w.replacement) })
		w.normalFor(s.NormalFor)
	case *WeakDependencyPairs:
		w.line("compoundSymbols", func() { w.signature(s.Compounds) })
		w.line("strictWDPs", func() { lines(w, "ruleWithWDP", s.Strict, w.replacement) })
		w.line("weakWDPs", func() { lines(w, "ruleWithWDP", s.Weak, w.replacement) })
		w.normalFor(s.NormalFor)
	case *RelativeBounds:
		w.bounds(s.Bounds)
		w.ruleSet("trs", s.Shifted)
	case *Assumption:
		w.assumption(*s)
	case *UnknownProof:
		w.text("description", s.Description)
		w.assumption(s.Assumed)
		lines(w, "subProof", s.SubProofs, func(sub SubProof) {
			w.assumption(sub.Stated)
			w.proof(sub.Proof)
		})
		return
	}
	w.premises(step)
}

func (w *writer) premises(step Step) {
	for _, premise := range step.Premises() {
		w.proof(premise)
	}
}

func (w *writer) replacement(r Replacement) {
	w.rule(r.From)
	w.rule(r.To)
}
