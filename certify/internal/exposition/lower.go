package exposition

import (
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/certify/internal/pattern"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// lowerWriter sets out the proof of one lower bound, which need not have been checked.
type lowerWriter struct {
	*Writer
	bound    *cpf.LowerBound
	replayer *pattern.Replayer
	strict   map[int]bool
	// notation has what the patterns so far have used.
	notation notation
}

type notation struct{ tower, power, blank, wildcard, open, stress bool }

// Lower adds the proof of the lower bound that the report's certificate claims.
func (w *Writer) Lower(report checker.Report) {
	bound := report.Certificate.Lower
	switch {
	case report.Verdict != checker.Certified:
		w.heading("Claimed lower bound")
	case report.Answer().Infinite:
		w.heading("Lower bound INF, which implies NON_POLY")
	case bound.Degree == cpf.NonPoly:
		w.heading("Lower bound NON_POLY")
	default:
		w.heading("Lower bound {}", omega(bound.Degree))
	}
	strict := report.Certificate.Problem.Strict
	if bound.Thinning != nil {
		strict = w.thinning(*bound.Thinning)
	}
	l := &lowerWriter{Writer: w, bound: bound, replayer: pattern.NewReplayer(bound.Lemmas), strict: w.set(strict)}
	proof := w.nested(func() {
		l.family()
		for i := range bound.Lemmas {
			l.lemma(i + 1)
		}
	})
	l.legend()
	w.blocks = append(w.blocks, proof...)
}

func (l *lowerWriter) show(p *pattern.Pattern) document.Formula {
	p.Any(func(part *pattern.Pattern) bool {
		n, isPower := &l.notation, part.Exponent != nil
		n.tower = n.tower || isPower && isTower(part)
		n.power = n.power || isPower && !isTower(part)
		n.open = n.open || isPower && part.Exponent.Open
		n.stress = n.stress || part.Stressed
		n.blank = n.blank || part.Symbol == cpf.Blank().Symbol
		n.wildcard = n.wildcard || part.Symbol == cpf.Wildcard().Symbol
		return false
	})
	return patternFormula(p)
}

func (l *lowerWriter) written(t cpf.Term) document.Prose {
	return l.show(pattern.Read(t).Folded()).Inline()
}

func (l *lowerWriter) legend() {
	example := func(context cpf.Term) document.Prose {
		return patternFormula(pattern.Read(cpf.Power("n", context, cpf.Term{Var: "t"}))).Inline()
	}
	var sentences document.Prose
	add := func(used bool, frame string, parts ...document.Prose) {
		if used && sentences != nil {
			frame = " " + frame
		}
		if used {
			sentences = append(sentences, compose(frame, parts...)...)
		}
	}
	unary := cpf.Term{Symbol: cpf.Symbol{Name: "f", Arity: 1}, Args: []cpf.Term{cpf.Hole()}}
	add(l.notation.tower, "{} is f applied n times to t.", example(unary))
	add(l.notation.power, "{} is n copies of C around t, each with the next in place of _.", example(cpf.Term{Var: "C"}))
	add(l.notation.blank, "* is a fixed variable.")
	add(l.notation.wildcard, "A term ? is any normal form, perhaps another at each place and in each copy.")
	add(l.notation.open, "In an exponent, ? is any natural number, perhaps another at each place and in each copy.")
	add(l.notation.stress && l.page, "The underlined part of a term is what the next line replaces.")
	if sentences != nil {
		l.add(document.Paragraph{Text: sentences})
	}
}

func (l *lowerWriter) family() {
	start, counters := l.written(l.bound.Start), map[string]bool{}
	hasPower := pattern.Read(l.bound.Start).Any(func(p *pattern.Pattern) bool { return p.Exponent != nil })
	for t := range subterms(l.bound.Start) {
		exponent, _ := t.Exponent()
		for _, summand := range slices.Concat(exponent.Amount, l.bound.Cost) {
			for _, f := range summand.Factors {
				counters[f.Counter] = true
			}
		}
	}
	equal := plural(len(counters), "", "With all counters equal to n, ")
	switch cost := strictSteps(l.bound.Cost); {
	case !hasPower && len(l.bound.Cost) > 0:
		l.say("The start term {} has a derivation with at least {}, however large that is.", start, cost)
	case !hasPower:
		l.say("The start term {} has derivations with any number of strict steps.", start)
	case len(l.bound.Cost) > 0:
		l.say("The start terms {} have derivations with at least {}. "+equal+plural(len(counters), "Their", "their")+
			" size is linear in n, and these are {} steps.", start, cost, omega(l.bound.Degree))
	default:
		l.say("The start terms {} grow linearly and take {} strict steps.", start, omega(l.bound.Degree))
	}
	l.derivation(document.Plain("Derivation"), l.bound.Start, nil, l.bound.Moves, 0)
}

func (l *lowerWriter) lemma(number int) {
	lemma := l.bound.Lemmas[number-1]
	counter, right, cost := counterToken(lemma.Counter), document.Plain("some term"), document.Prose{}
	if lemma.Right != nil {
		right = l.written(*lemma.Right)
	}
	if len(pattern.Sum(lemma.Cost)) > 0 {
		cost = compose(" in at least {}", strictSteps(lemma.Cost))
	}
	title := document.Plain("Lemma " + strconv.Itoa(number))
	if _, isFunction := l.calls.index[lemma.Left.Symbol]; isFunction {
		title = compose("{}: {}", title, name(lemma.Left.Symbol))
	}
	l.add(document.Lemma{Title: title, Blocks: l.nested(func() {
		l.say("{} rewrites to {}{}, by induction on {}.", l.written(lemma.Left), right, cost,
			document.Formula{counter}.Inline())
		base, step := cpf.Count{Counter: lemma.Counter}, cpf.Count{Counter: lemma.Counter, Constant: 1,
			Plus: []string{lemma.Counter}}
		if len(lemma.Base) > 0 {
			l.derivation(document.Plain("For 0"), lemma.Left, []cpf.Count{base}, lemma.Base, number)
		} else {
			l.Say("For 0 no step is needed.")
		}
		l.derivation(compose("For {}", amountFormula(step.Total()).Inline()), lemma.Left, []cpf.Count{step}, lemma.Step,
			number)
	})})
}

// derivation shows the moves of the lemma numbered within, or of the bound itself if that is 0, and the terms between.
func (l *lowerWriter) derivation(caption document.Prose, start cpf.Term, counts []cpf.Count, moves []cpf.Move,
	within int) {
	terms := l.replayer.Derivation(start, counts, moves)
	table := document.Table{Caption: caption}
	if len(terms) > 0 {
		table.Rows = append(table.Rows, document.Row{Right: l.show(terms[0])})
	}
	for i, move := range moves {
		row := document.Row{Label: strconv.Itoa(i + 1), Right: document.Formula{punctuation("...")}}
		row.Relation, row.Note = l.reason(move, within)
		if i+1 < len(terms) {
			row.Right = l.show(terms[i+1])
		} else {
			row.Note = compose("{}, at "+place(move.Position)+"{}", row.Note, l.bindings(move))
		}
		if move.Kind == cpf.RuleMove {
			row.Hint = move.Rule
		}
		table.Rows = append(table.Rows, row)
	}
	l.add(table)
}

// reason says how a term relates to the one before, and why.
func (l *lowerWriter) reason(move cpf.Move, within int) (relation string, why document.Prose) {
	switch move.Kind {
	case cpf.RuleMove:
		number := l.numbers([]cpf.Rule{move.Rule})[0]
		if !l.strict[number] {
			return document.Arrow, document.Plain("weak rule " + strconv.Itoa(number))
		}
		return document.Arrow, document.Plain("rule " + strconv.Itoa(number))
	case cpf.NameMove:
		return "=", compose("call the ? of an exponent {}", document.Formula{counterToken(move.Result)}.Inline())
	case cpf.WidenMove:
		return document.Within, document.Plain("forget details")
	case cpf.NormalizeMove:
		return document.Arrows, compose("to a normal form {}", l.written(cpf.Term{Var: move.Result}))
	case cpf.LemmaMove:
	}
	why = document.Plain("lemma " + strconv.Itoa(move.Lemma))
	if move.Lemma == within {
		why = document.Plain("induction hypothesis")
	}
	var counts []document.Prose
	for _, c := range move.Counts {
		counter, value := document.Formula{counterToken(c.Counter)}, amountFormula(c.Total())
		if value.String() != counter.String() {
			counts = append(counts, slices.Concat(counter, document.Formula{operator(":=")}, value).Inline())
		}
	}
	if len(counts) > 0 {
		why = compose("{} with {}", why, enumeration(counts))
	}
	if move.Lemma >= 1 && move.Lemma <= len(l.bound.Lemmas) && l.bound.Lemmas[move.Lemma-1].Right == nil {
		why = compose("{}, to some term {}", why, l.written(cpf.Term{Var: move.Result}))
	}
	return document.Arrows, why
}

// bindings stands in for the terms where they cannot be shown.
func (l *lowerWriter) bindings(move cpf.Move) document.Prose {
	var parts []document.Prose
	for _, b := range move.Terms {
		if b.Value.Var != b.Var {
			parts = append(parts, compose("{} := {}", l.written(cpf.Term{Var: b.Var}), l.written(b.Value)))
		}
	}
	if len(parts) == 0 {
		return nil
	}
	return compose(", where {}", enumeration(parts))
}

func strictSteps(cost cpf.Amount) document.Prose {
	formula := amountFormula(cost)
	if formula.String() == "1" {
		return document.Plain("1 strict step")
	}
	return compose("{} strict steps", formula.Inline())
}

func place(path []int) string {
	if len(path) == 0 {
		return "the root"
	}
	return "position " + position(path)
}
