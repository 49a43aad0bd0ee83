package cpf

func (w *writer) bounds(b Bounds) {
	w.inline("bounds", func() {
		w.inline("type", func() {
			if b.Type != "match" && b.Type != "roof" {
				w.failf("the enrichment %q is unknown", b.Type)
				return
			}
			w.empty(b.Type)
		})
		w.naturals("bound", b.Bound)
		w.inline("finalStates", func() { w.states(b.StartStates...) })
		w.automaton(b.Automaton)
		if b.Criterion != "" {
			w.line("criterion", func() { w.criterion(b) })
		}
	})
}

func (w *writer) criterion(b Bounds) {
	switch b.Criterion {
	case "compatibility", "decisionProcedure", "decisionProcedureOld":
		w.empty(b.Criterion)
	case "stateCompatibility":
		w.inline(b.Criterion, func() {
			w.inline("relation", func() {
				lines(w, "entry", b.Relation, func(pair StatePair) { w.states(pair.From, pair.To) })
			})
		})
	default:
		w.failf("the criterion %q is unknown", b.Criterion)
	}
}

func (w *writer) automaton(a Automaton) {
	w.line("treeAutomaton", func() {
		w.inline("finalStates", func() { w.states(a.Final...) })
		w.line("transitions", func() {
			lines(w, "transition", a.Transitions, w.transition)
			lines(w, "transition", a.Epsilons, func(epsilon StatePair) {
				w.inline("lhs", func() { w.states(epsilon.From) })
				w.inline("rhs", func() { w.states(epsilon.To) })
			})
		})
	})
}

func (w *writer) transition(t Transition) {
	w.inline("lhs", func() {
		w.symbol(t.Symbol)
		w.naturals("height", t.Height)
		w.states(t.Args...)
	})
	w.inline("rhs", func() { w.states(t.Target) })
}

func (w *writer) states(names ...string) {
	for _, name := range names {
		w.identifier("state", name)
	}
}
