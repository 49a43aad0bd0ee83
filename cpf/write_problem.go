package cpf

import "slices"

// statedProblem writes a complexityInput up to its degree.
func (w *writer) statedProblem(p Problem) {
	w.trsInput(p)
	w.startTerms(spelledStart(p))
}

func (w *writer) assumption(a Assumption) {
	w.line("complexityInput", func() {
		w.statedProblem(a.Problem)
		w.naturals("polynomial", a.Degree)
	})
}

func (w *writer) trsInput(p Problem) {
	w.line("trsInput", func() {
		w.ruleSet("trs", p.Strict)
		switch s := p.Strategy; {
		case s.Innermost && len(s.NormalFor) > 0:
			w.failf("a strategy cannot both be innermost and list terms")
		case s.Parallel && !s.Innermost:
			w.failf("a parallel strategy must be innermost")
		case s.Parallel: // It takes the place of innermost, so that no reader can pass over it.
			w.line("strategy", func() { w.empty("x:parallelInnermost") })
		case s.Innermost:
			w.line("strategy", func() { w.empty("innermost") })
		case len(s.NormalFor) > 0:
			w.line("strategy", func() { w.normalFor(s.NormalFor) })
		}
		if len(p.Weak) > 0 {
			w.ruleSet("relativeRules", p.Weak)
		}
	})
}

func (w *writer) normalFor(terms []Term) {
	w.line("innermostLhss", func() {
		for _, t := range terms {
			w.newline()
			w.term(t)
		}
	})
}

// entry takes the place of runtimeComplexity, so that a reader that does not know it cannot pass over it.
func (w *writer) entry(start StartTerms) {
	if !start.Runtime || start.Derived || len(start.Defined) != 1 {
		w.failf("start terms with an entry are basic terms that list one defined symbol")
		return
	}
	w.line("x:runtimeComplexityOf", func() {
		w.declaredSymbol(start.Defined[0])
		w.line("signature", func() { w.signature(start.Constructors) })
	})
}

func (w *writer) startTerms(start StartTerms) {
	if start.Entry {
		w.entry(start)
		return
	}
	name, signatures := "derivationalComplexity", [][]Symbol{start.Symbols}
	if start.Runtime {
		name, signatures = "runtimeComplexity", [][]Symbol{start.Constructors, start.Defined}
	}
	w.line(name, func() {
		if !start.Derived {
			lines(w, "signature", signatures, w.signature)
		}
	})
}

func (w *writer) signature(symbols []Symbol) { lines(w, "symbol", symbols, w.symbolWithArity) }

// spelledStart lists the symbols of p's start terms, in the order of their first occurrence.
func spelledStart(p Problem) StartTerms {
	if !p.Start.Derived || p.Start.Entry {
		return p.Start
	}
	var defined, constructors []Symbol
	seen := map[Symbol]bool{}
	note := func(t Term, among *[]Symbol) {
		if !t.IsVar() && !seen[t.Symbol] {
			seen[t.Symbol] = true
			*among = append(*among, t.Symbol)
		}
	}
	var visit func(Term)
	visit = func(t Term) {
		note(t, &constructors)
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	rules := slices.Concat(p.Strict, p.Weak)
	for _, rule := range rules {
		note(rule.Left, &defined)
	}
	for _, rule := range rules {
		visit(rule.Left)
		visit(rule.Right)
	}
	if p.Start.Runtime {
		return StartTerms{Runtime: true, Constructors: constructors, Defined: defined}
	}
	return StartTerms{Symbols: slices.Concat(defined, constructors)}
}
