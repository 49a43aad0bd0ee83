package cpf

// extensionStep writes the content of a step in [Namespace].
func (w *writer) extensionStep(step Step) {
	switch s := step.(type) {
	case *PredecessorEstimation:
		w.graph(s.Graph)
		w.rules("x:weakened", s.Weakened)
		w.rules("x:strengthened", s.Strengthened)
	case *RemoveWeakSuffix:
		w.graph(s.Graph)
		w.rules("x:dropped", s.Dropped)
	case *DropCalls:
		w.graph(s.Graph)
		lines(w, "x:replacement", s.Replaced, w.replacement)
	case *GraphDecomposition:
		w.graph(s.Graph)
		w.rules("x:lowerPairs", s.LowerPairs)
		w.claim("x:upper", s.Upper)
		w.claim("x:lower", s.Lower)
		return
	case *WeightGap:
		w.order(s.Order)
		w.rules("x:shifted", s.Shifted)
		w.rules("x:gapped", s.Gapped)
		if s.HasUsable {
			w.rules("x:usable", s.Usable)
		}
	case *LayeredShifting:
		w.layeredShifting(s)
	case *Narrowing:
		w.rule(s.Pair)
		w.naturals("x:position", s.Position...)
		w.rules("x:results", s.Results)
	case *UnreachableRules:
		w.states(s.StartState)
		w.automaton(s.Automaton)
		w.rules("x:dropped", s.Dropped)
	case *ToInnermost, *ConstantStart:
	case *AddRoots:
		w.line("signature", func() { w.signature(s.Roots) })
	case *TagCalls:
		w.declaredSymbol(s.Tag)
		w.line("signature", func() { w.signature(s.Symbols) })
	case *ToRuntime:
		w.declaredSymbol(s.Decoder)
		lines(w, "x:code", s.Codes, func(c Code) {
			w.declaredSymbol(c.Symbol)
			w.declaredSymbol(c.Constructor)
		})
	case *SplitProduct:
		w.rules("x:part", s.Part)
		w.claim("x:outer", s.Outer)
		w.claim("x:between", s.Between)
		return
	case *Reduction:
		w.reduction(s)
	case *SizeRanking:
		w.sizeRanking(s)
	case *Termination:
		lines(w, "x:stage", s.Stages, func(stage Stage) {
			w.rules("x:pairs", stage.Pairs)
			w.proof(stage.Proof)
		})
		return
	default:
		w.failf("the step %T is unknown", step)
		return
	}
	w.premises(step)
}

func (w *writer) graph(g Graph) {
	w.line("x:graph", func() {
		lines(w, "x:node", g, func(node GraphNode) {
			w.rule(node.Pair)
			for _, successors := range node.Successors {
				w.naturals("x:successors", successors...)
			}
		})
	})
}

func (w *writer) claim(name string, bound UpperBound) {
	w.line(name, func() {
		w.naturals("x:degree", bound.Degree)
		w.proof(bound.Proof)
	})
}
