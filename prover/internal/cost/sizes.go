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
	if b := a.steepSize(q); b != nil {
		return b
	}
	key := q.key()
	if a.sizes[key] == nil {
		a.sizes[key] = &sizeSearch{}
	}
	search, ladder := a.sizes[key], sizeLadder
	if q.kind != ofSize {
		ladder = []algebra.Growth{linear1}
	}
	tooSteep := func(g algebra.Growth) bool { return g.Compare(ceiling) > 0 }
	ladder = slices.DeleteFunc(slices.Clone(ladder[search.rungs:]), tooSteep)
	if search.found != nil || search.running || len(ladder) == 0 {
		return search.found
	}
	search.running = true
	a.within(a.meter.Left()/4*3, func() {
		b := a.climb(q, ladder)
		if b == nil && q.detail.has(fine) && q.ignored == nil && search.rungs == 0 && q.given == nil {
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

// steepSize is a known bound above the linear ones for any result of the call, or nil. Knowing the root of the result
// would hardly lower it, and such a search is long.
func (a *analysis) steepSize(q question) *bound {
	if len(q.head.Calls) > 1 || q.head.Calls[0].Result.IsVar() {
		return nil
	}
	q.head = a.program.AnyResult(q.head)
	if search := a.sizes[q.key()]; search != nil && search.found != nil && search.found.growth.Compare(linear1) > 0 {
		return search.found
	}
	return nil
}

// sizeFacts collects the lemmas about the results of one call.
type sizeFacts struct {
	*analysis
	// asked has the head, the detail that the caller works in, and what it assumes of its recursion.
	asked   question
	ceiling algebra.Growth
	// outside says that the call leaves the caller's recursion, or goes on without its partner.
	outside bool
	// kept is the preconditions that the caller must keep up.
	kept   []poly.Polynomial
	lemmas []*argue.Lemma
}

// bound bounds the wanted measures: each by itself, and those of one kind together, such as the lengths of the two
// lists of a split. An integer is bounded on both sides.
func (s *sizeFacts) bound(wanted []placed) []*argue.Lemma {
	values, others := s.integerValues(wanted)
	for _, v := range values {
		s.boundInteger(v)
	}
	for _, sum := range s.sums(others) {
		s.askPlainly(sum)
		if s.asked.detail.has(thorough) && len(s.asked.head.Calls) > 1 {
			s.ask(ofSize, sum, fine)
		}
	}
	for _, m := range others {
		if len(s.asked.head.Calls) == 1 {
			s.boundMeasure(m)
		}
	}
	return s.lemmas
}

func (s *sizeFacts) boundInteger(v poly.Polynomial) {
	s.ask(ofBalance, poly.Polynomial{}.Minus(v), fine)
	switch above := s.ask(ofBalance, v, fine); {
	case above == nil:
		s.ask(ofSize, v, fine)
	case !s.table.Whole(above.limit) && above.limit[poly.Unit].Sign() > 0:
		// A quotient is rounded towards 0. Besides (n + 1)/2 it is at most max(0, n)/2, which holds for any result.
		s.keep(s.size(question{head: s.program.AnyResult(s.asked.head), kind: ofBalance, excess: v, detail: fine}, linear1))
	}
}

func (s *sizeFacts) boundMeasure(m placed) {
	head, d, excess := s.asked.head, s.asked.detail, s.measured(m)
	if s.isCredit(m.measure) {
		s.ask(ofBalance, poly.Polynomial{}.Minus(excess), plain)
		return
	}
	if m.isLargest() {
		s.ask(ofSize, excess, extreme)
		return
	}
	first := s.askPlainly(excess)
	if d.has(extreme) && (first == nil || len(s.table.Atoms(cpf.MeasureFormula, first.limit)) > 1) {
		s.ask(ofSize, excess, extreme)
	}
	if s.needsAtLeast(s.kept, m.measure) {
		s.ask(ofBalance, poly.Polynomial{}.Minus(excess), fine)
	}
	if d.has(thorough) {
		s.boundThoroughly(m, first)
	}
	if !s.outside || head.Inputs() < 2 || m.measure.OverElements() || !m.measure.Additive() {
		return
	}
	counted := d.has(fine) && s.takesInteger(head)
	if counted || d.has(fine) && s.isNumber(m.measure) { // minus(x, y) and drop(n, xs) subtract.
		s.ask(ofBalance, excess, fine)
	}
	if first == nil || len(s.places(first.limit)) != 1 {
		return
	}
	// zip(xs, ys) is also bounded by the other list, and take(n, xs) by n.
	other := question{head: head, kind: ofSize, excess: excess, ignored: s.places(first.limit)}
	if counted {
		other.detail = fine
	}
	elsewhere := func(d placed) bool { return d.place != other.ignored[0] }
	if counted || slices.ContainsFunc(s.driversOf(head, plain), elsewhere) {
		s.keep(s.size(other, linear1))
	}
}

// boundThoroughly looks for a first bound, or for one that says that the result is smaller than an argument.
func (s *sizeFacts) boundThoroughly(m placed, first *bound) {
	if first == nil {
		s.ask(ofSize, s.measured(m), thorough)
		return
	}
	if !s.outside || m.measure.OverElements() || first.growth != linear1 || len(first.limit) != 1 {
		return
	}
	for _, d := range []detail{thorough, shorter} {
		b := s.size(question{head: s.asked.head, kind: ofSize, excess: s.measured(m), detail: d}, linear1)
		if b != nil && len(b.limit) == 1 {
			s.keep(b)
		}
	}
}

// askPlainly turns to the fine detail only for loops over integers, which need it to have a size at all.
func (s *sizeFacts) askPlainly(excess poly.Polynomial) *bound {
	if b := s.ask(ofSize, excess, plain); b != nil || !s.program.Matches(s.integers.Pair) {
		return b
	}
	return s.ask(ofSize, excess, fine)
}

func (s *sizeFacts) ask(k kind, excess poly.Polynomial, d detail) *bound {
	q := question{head: s.asked.head, kind: k, excess: excess, detail: d}
	if d.has(fine) {
		q.given = s.asked.given
	}
	return s.keep(s.size(q, s.ceiling))
}

func (s *sizeFacts) keep(b *bound) *bound {
	same := func(other *argue.Lemma) bool { return algebra.Key(other.Ensures) == algebra.Key(b.lemma.Ensures) }
	if b != nil && !slices.ContainsFunc(s.lemmas, same) {
		s.lemmas = append(s.lemmas, b.lemma)
	}
	return b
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
			if m.measure.Core() == core && m.measure.Additive() && !a.isHalf(m.measure) && core != a.credit {
				sum = sum.Plus(a.measured(m))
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
			excess := a.measured(x).Minus(a.measured(y))
			if b := a.size(question{head: head, kind: ofGuard, excess: excess}, linear1); b != nil {
				lemmas = append(lemmas, b.lemma)
			}
		}
	}
	return lemmas
}
