package cost

// This file finds the facts that a call brings into a leaf: how large its result is, and what that result implies.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// sizeSearch is how far a question has come on its ladder.
type sizeSearch struct {
	found   *bound
	rungs   int
	running bool
}

// size answers a question with a bound up to the ceiling, or nil. While it runs, the same question has no answer.
func (a *analysis) size(q question, ceiling algebra.Growth) *bound {
	key := q.key()
	if a.sizes[key] == nil {
		a.sizes[key] = &sizeSearch{}
	}
	search, ladder := a.sizes[key], sizeLadder
	if q.kind != ofSize {
		ladder = []algebra.Growth{linear1}
	}
	ladder = slices.DeleteFunc(slices.Clone(ladder[search.rungs:]), func(g algebra.Growth) bool { return g.Compare(ceiling) > 0 })
	if search.found != nil || search.running || len(ladder) == 0 {
		return search.found
	}
	search.running = true
	a.within(a.meter.Left()/4*3, func() {
		b := a.climb(q, ladder)
		if b == nil && q.detail.has(fine) && q.kind != ofGuard && search.rungs == 0 && q.given == nil {
			for _, q.given = range a.preconditions(q) {
				if b = a.climb(q, []algebra.Growth{linear1}); b != nil {
					break
				}
			}
		}
		if search.found = b; !a.meter.Exhausted() {
			search.rungs += len(ladder)
		}
	})
	search.running = false
	return search.found
}

// sizeLemmas bounds the wanted measures of the results of a head: each by itself, and those of one kind together, such
// as the lengths of the two lists of a split. An integer is bounded on both sides.
func (a *analysis) sizeLemmas(q question, wanted []placed, ceiling algebra.Growth) (lemmas []*argue.Lemma) {
	head, d := q.head, q.detail
	keep := func(b *bound) *bound {
		same := func(other *argue.Lemma) bool { return algebra.Key(other.Ensures) == algebra.Key(b.lemma.Ensures) }
		if b != nil && !slices.ContainsFunc(lemmas, same) {
			lemmas = append(lemmas, b.lemma)
		}
		return b
	}
	ask := func(k kind, excess poly.Polynomial, d detail) *bound {
		asked := question{head: head, kind: k, excess: excess, detail: d}
		if d.has(fine) {
			asked.given = q.given
		}
		return keep(a.size(asked, ceiling))
	}
	// Only a loop over integers needs the fine detail to have a size at all.
	askPlainly := func(excess poly.Polynomial) *bound {
		if b := ask(ofSize, excess, plain); b != nil || !a.program.Matches(a.integers.Pair) {
			return b
		}
		return ask(ofSize, excess, fine)
	}
	values, others := a.integerValues(wanted)
	for _, v := range values {
		if ask(ofBalance, poly.Polynomial{}.Minus(v), fine); ask(ofBalance, v, fine) == nil {
			ask(ofSize, v, fine)
		}
	}
	for _, sum := range a.sums(others) {
		askPlainly(sum)
	}
	for _, m := range others {
		excess := a.table.Measured(m.measure, m.place)
		counted := m.measure.Kind != cpf.HeightMeasure && !m.measure.OverElements() && a.takesInteger(head)
		switch {
		case len(head.Calls) > 1:
		case m.measure.Kind == cpf.LargestMeasure || m.measure.OverElements() && !m.measure.Additive():
			ask(ofSize, excess, extreme)
		default:
			b := askPlainly(excess)
			if d.has(extreme) && (b == nil || len(a.table.Atoms(cpf.MeasureFormula, b.limit)) > 1) {
				ask(ofSize, excess, extreme)
			}
			if d.has(fine) && head.Inputs() > 1 && (a.isNumber(m.measure) || counted) {
				ask(ofBalance, excess, fine)
			}
			if d.has(fine) && counted && b != nil && len(a.places(b.limit)) == 1 { // take(n, xs) is also bounded by n.
				keep(a.size(question{head: head, kind: ofSize, excess: excess, detail: fine, ignored: a.places(b.limit)}, linear1))
			}
			if a.needsAtLeast(q.given, m.measure) {
				ask(ofBalance, poly.Polynomial{}.Minus(excess), fine)
			}
		}
	}
	return lemmas
}

// takesInteger reports whether the recursion of head computes with an argument that is an integer.
func (a *analysis) takesInteger(head *paths.Head) bool {
	_, leaves, _ := a.program.Unfold(head)
	return slices.ContainsFunc(leaves, func(l *paths.Leaf) bool {
		isInteger := func(t cpf.Term) bool { return !t.IsVar() && t.Symbol == a.integers.Pair }
		return l.Recurs && slices.ContainsFunc(l.Places[:head.Inputs()], isInteger)
	})
}

// needsAtLeast reports whether a precondition asks for enough of what m counts.
func (a *analysis) needsAtLeast(given []poly.Polynomial, m *algebra.Measure) bool {
	return !m.OverElements() && slices.ContainsFunc(a.table.Atoms(cpf.MeasureFormula, given...), func(v int) bool {
		return a.table.Atom(v).Measure.Core() == m.Core()
	})
}

// isNumber reports whether m is the value of a unary number.
func (a *analysis) isNumber(m *algebra.Measure) bool {
	hasElement := func(c cpf.Symbol) bool { return c.Arity > 1 }
	return !m.OverElements() && m.Core().Recursive() && !slices.ContainsFunc(m.Core().Counted, hasElement)
}

// sums adds up the measures that count the same thing, where there are several.
func (a *analysis) sums(measures []placed) (sums []poly.Polynomial) {
	var cores []*algebra.Measure
	for _, m := range measures {
		if core := m.measure.Core(); !slices.Contains(cores, core) {
			cores = append(cores, core)
		}
	}
	for _, core := range cores {
		sum := poly.Polynomial{}
		for _, m := range measures {
			if m.measure.Core() == core && m.measure.Additive() && !a.isHalf(m.measure) {
				sum = sum.Plus(a.table.Measured(m.measure, m.place))
			}
		}
		if len(sum) > 1 {
			sums = append(sums, sum)
		}
	}
	return sums
}

// isTest reports whether head is a recursion that returns a constant, such as le(x, y) = true.
func isTest(head *paths.Head) bool {
	result := head.Calls[0].Result
	return len(head.Calls) == 1 && !result.IsVar() && len(result.Args) == 0 && head.Main.Recursive
}

// guardLemmas compares the arguments of a test.
func (a *analysis) guardLemmas(head *paths.Head) (lemmas []*argue.Lemma) {
	drivers := a.driversOf(head, plain)
	for _, x := range drivers {
		for _, y := range drivers {
			if x.place == y.place || x.measure != y.measure || x.measure.OverElements() || !x.measure.Additive() {
				continue
			}
			excess := a.table.Measured(x.measure, x.place).Minus(a.table.Measured(y.measure, y.place))
			if b := a.size(question{head: head, kind: ofGuard, excess: excess}, linear1); b != nil {
				lemmas = append(lemmas, b.lemma)
			}
		}
	}
	return lemmas
}
