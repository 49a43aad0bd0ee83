package cpf

import "github.com/trsbound/trsbound/cpf/internal/limit"

// lowerBound reads the content of e, the lowerBound element.
func (r *reader) lowerBound(e *element) *LowerBound {
	b := &LowerBound{Degree: NonPoly}
	if e.Optional("x:nonPolynomial") == nil {
		b.Degree = e.Child("x:degree").Natural(limit.Degree)
	}
	if thinning := e.Optional("x:" + Thinning); thinning != nil {
		b.Thinning = new(r.namedFields(Thinning, thinning))
	}
	b.Lemmas = list(e, "x:lemma", r.lemma)
	b.Start = r.pattern(e.Child("x:start"), 0)
	b.Cost = readCost(e)
	b.Moves = rest(e.Child("x:moves"), r.move)
	return b
}

func (r *reader) lemma(e *element) Lemma {
	l := Lemma{Counter: e.Child("x:counter").Identifier(), Left: r.pattern(e.Child("x:from"), 0)}
	if to := e.Optional("x:to"); to != nil {
		right := r.pattern(to, 0)
		l.Right = &right
	}
	l.Cost = readCost(e)
	l.Base, l.Step = rest(e.Child("x:base"), r.move), rest(e.Child("x:step"), r.move)
	return l
}

// move reads the next child of parent as a move.
func (r *reader) move(parent *element) Move {
	e := parent.Next("a move")
	position := func() []int { return r.naturals(e.Child("x:position")) }
	switch e.Name {
	case "x:rewrite":
		return Move{Kind: RuleMove, Position: position(), Rule: r.rule(e), Terms: list(e, "x:bind", r.binding)}
	case "x:normalize":
		return Move{Kind: NormalizeMove, Position: position(), Result: e.Child("x:outcome").Identifier()}
	case "x:nameExcess":
		return Move{Kind: NameMove, Position: position(), Result: e.Child("x:outcome").Identifier()}
	case "x:widen":
		return Move{Kind: WidenMove, Position: position(), Narrow: r.pattern(e.Child("x:from"), 0), Wide: r.pattern(e.Child("x:to"), 0)}
	case "x:useLemma":
		m := Move{Kind: LemmaMove, Position: position(), Lemma: e.Child("x:lemmaNumber").Natural(limit.Index)}
		m.Terms, m.Counts = list(e, "x:bind", r.binding), list(e, "x:count", readCount)
		if result := e.Optional("x:outcome"); result != nil {
			m.Result = result.Identifier()
		}
		return m
	}
	unsupported(e, "a move of a lower bound")
	return Move{}
}

func (r *reader) binding(e *element) Binding {
	return Binding{Var: e.Child("var").Identifier(), Value: r.pattern(e, 0)}
}

func readCount(e *element) Count {
	return Count{
		Counter:  e.Child("x:counter").Identifier(),
		Constant: e.Child("x:offset").Natural(limit.Index),
		Plus:     list(e, "x:plus", (*element).Identifier),
		More:     readAmount(e),
	}
}

func readCost(parent *element) Amount {
	e := parent.Optional("x:cost")
	if e == nil {
		return nil
	}
	if e.Left() == 0 {
		e.Failf("a cost needs a summand")
	}
	return readAmount(e)
}

func readAmount(parent *element) Amount {
	return list(parent, "x:summand", func(e *element) Summand {
		return Summand{Coefficient: e.Child("x:times").Natural(limit.Index), Factors: list(e, "x:factor", readFactor)}
	})
}

func readFactor(e *element) Factor {
	f := Factor{Counter: e.Child("x:counter").Identifier(), Exponential: e.Optional("x:exponential") != nil, Choose: 1}
	if choose := e.Optional("x:choose"); choose != nil {
		f.Choose = choose.Natural(limit.Degree)
	}
	return f
}

// pattern reads the next child of parent as a pattern that lies below depth symbols.
func (r *reader) pattern(parent *element, depth int) Term {
	e := parent.Next("a pattern")
	if depth >= limit.TermDepth {
		e.Failf("a pattern is nested deeper than the limit of %d", limit.TermDepth)
	}
	r.countSymbols(e, 1)
	switch e.Name {
	case "var":
		return Term{Var: e.Identifier()}
	case "x:hole":
		return Hole()
	case "x:blank":
		return Blank()
	case "x:power":
		return Power(e.Child("x:counter").Identifier(), r.pattern(e, depth+1), r.pattern(e, depth+1))
	case "x:repeat":
		exponent := Exponent{Amount: readAmount(e), Open: e.Optional("x:orMore") != nil}
		return Repeat(exponent, r.pattern(e, depth+1), r.pattern(e, depth+1))
	case "x:wildcard":
		return Wildcard()
	case "x:apply":
		t := Term{Symbol: symbol(e)}
		if t.Symbol.Arity = e.Left(); t.Symbol.Arity > limit.Arity {
			e.Failf("a symbol has more than the limit of %d arguments", limit.Arity)
		}
		t.Args = rest(e, func(holder *element) Term { return r.pattern(holder, depth+1) })
		return t
	}
	unsupported(e, "a pattern")
	return Term{}
}

// lowerBound writes the content of the lowerBound element.
func (w *writer) lowerBound(b *LowerBound) {
	if b.Degree == NonPoly {
		w.empty("x:nonPolynomial")
	} else {
		w.naturals("x:degree", b.Degree)
	}
	if b.Thinning != nil {
		w.inference(*b.Thinning)
	}
	lines(w, "x:lemma", b.Lemmas, w.lemma)
	w.line("x:start", func() { w.pattern(b.Start) })
	w.cost(b.Cost)
	w.moves("x:moves", b.Moves)
}

func (w *writer) lemma(l Lemma) {
	w.identifier("x:counter", l.Counter)
	w.line("x:from", func() { w.pattern(l.Left) })
	if l.Right != nil {
		w.line("x:to", func() { w.pattern(*l.Right) })
	}
	w.cost(l.Cost)
	w.moves("x:base", l.Base)
	w.moves("x:step", l.Step)
}

func (w *writer) moves(name string, moves []Move) {
	w.line(name, func() {
		for _, m := range moves {
			w.move(m)
		}
	})
}

func (w *writer) move(m Move) {
	write := func(name string, content func()) {
		w.line(name, func() {
			w.naturals("x:position", m.Position...)
			content()
		})
	}
	switch m.Kind {
	case RuleMove:
		write("x:rewrite", func() {
			w.rule(m.Rule)
			lines(w, "x:bind", m.Terms, w.binding)
		})
	case NormalizeMove:
		write("x:normalize", func() { w.identifier("x:outcome", m.Result) })
	case NameMove:
		write("x:nameExcess", func() { w.identifier("x:outcome", m.Result) })
	case WidenMove:
		write("x:widen", func() {
			w.line("x:from", func() { w.pattern(m.Narrow) })
			w.line("x:to", func() { w.pattern(m.Wide) })
		})
	case LemmaMove:
		write("x:useLemma", func() {
			w.naturals("x:lemmaNumber", m.Lemma)
			lines(w, "x:bind", m.Terms, w.binding)
			lines(w, "x:count", m.Counts, w.count)
			if m.Result != "" {
				w.identifier("x:outcome", m.Result)
			}
		})
	default:
		w.failf("a move has the unknown kind %d", m.Kind)
	}
}

func (w *writer) binding(b Binding) {
	w.identifier("var", b.Var)
	w.pattern(b.Value)
}

func (w *writer) count(c Count) {
	w.identifier("x:counter", c.Counter)
	w.naturals("x:offset", c.Constant)
	for _, counter := range c.Plus {
		w.identifier("x:plus", counter)
	}
	w.amount(c.More)
}

func (w *writer) cost(cost Amount) {
	if len(cost) > 0 {
		w.line("x:cost", func() { w.amount(cost) })
	}
}

func (w *writer) amount(amount Amount) {
	for _, summand := range amount {
		w.inline("x:summand", func() {
			w.naturals("x:times", summand.Coefficient)
			for _, f := range summand.Factors {
				w.inline("x:factor", func() { w.factor(f) })
			}
		})
	}
}

func (w *writer) factor(f Factor) {
	w.identifier("x:counter", f.Counter)
	if f.Exponential {
		w.empty("x:exponential")
	}
	if f.Choose != 1 {
		w.naturals("x:choose", f.Choose)
	}
}

func (w *writer) pattern(t Term) {
	args := func() {
		if len(t.Args) != t.Symbol.Arity {
			w.failf("the symbol %s of arity %d has %d arguments", t.Symbol, t.Symbol.Arity, len(t.Args))
		}
		for _, arg := range t.Args {
			w.pattern(arg)
		}
	}
	exponent, repeats := t.Exponent()
	switch counter, isPower := t.Counter(); {
	case t.IsVar():
		w.identifier("var", t.Var)
	case t.Symbol == Hole().Symbol:
		w.empty("x:hole")
	case t.Symbol == Blank().Symbol:
		w.empty("x:blank")
	case t.Symbol == Wildcard().Symbol:
		w.empty("x:wildcard")
	case isPower:
		w.inline("x:power", func() {
			w.identifier("x:counter", counter)
			args()
		})
	case repeats:
		w.inline("x:repeat", func() {
			w.amount(exponent.Amount)
			if exponent.Open {
				w.empty("x:orMore")
			}
			args()
		})
	default:
		w.inline("x:apply", func() {
			w.symbol(t.Symbol)
			args()
		})
	}
}
