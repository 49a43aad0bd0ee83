package argue

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Situation is what is known in a leaf, or in one case of it.
type Situation struct {
	Facts    []*Fact
	Argument *Argument
	table    *algebra.Table
	meter    *work.Meter
	// The maxima that have their facts from below, and from above.
	supported, bounded []int
}

// NewSituation begins with the preconditions of a contract.
func NewSituation(table *algebra.Table, meter *work.Meter, given []poly.Polynomial) *Situation {
	s := &Situation{Argument: &Argument{}, table: table, meter: meter}
	for _, g := range given {
		s.Facts = append(s.Facts, &Fact{Value: g})
	}
	s.Argument.Assumed = slices.Clone(s.Facts)
	return s
}

func (s *Situation) add(st *step, value poly.Polynomial) *Fact {
	f := st.yield(value)
	s.Facts = append(s.Facts, f)
	return f
}

// LowestConstant is how far below 0 the search goes for a constant.
const LowestConstant = -1 << 12

// Shortfall is the least constant c for which e + c follows, with the combination that shows it.
func (s *Situation) Shortfall(e poly.Polynomial) (c poly.Number, shows Combination, found bool) {
	system := NewSystem(s.table, s.meter)
	if system.hopeless(s.Facts, e) {
		return c, nil, false
	}
	unknown := system.Unknown(linear.Unknown{Least: LowestConstant, Weight: 1})
	r := system.Require(s.Facts, Form{e, []Part{{unknown, poly.Constant(1)}}}, nil)
	if !system.Solve() {
		return c, nil, false
	}
	return system.Value(unknown), system.Combination(r), true
}

// Entails returns a combination that shows e. An integer that is above -1 is at least 0.
func (s *Situation) Entails(e poly.Polynomial) (shows Combination, follows bool) {
	if s.table.Evident(e) {
		return nil, true
	}
	slack, shows, found := s.Shortfall(e)
	switch {
	case found && slack.Sign() <= 0:
		return shows, true
	case found && slack.Cmp(one) < 0 && s.table.Whole(e):
		rounded := &step{name: "show", expressions: []poly.Polynomial{e, poly.Term(slack)}, needs: []Combination{shows}}
		return rounded.yield(e).Times(one), true
	}
	return nil, false
}

// AddTightest adds e + c for the least constant c for which that follows. If e is an integer, c is rounded down,
// which a linear program cannot do by itself.
func (s *Situation) AddTightest(e poly.Polynomial) {
	c, shows, found := s.Shortfall(e)
	if !found || algebra.IsConstant(e) || s.table.Evident(e.Plus(poly.Term(c))) {
		return
	}
	slack := poly.Number{}
	if s.table.Whole(e) {
		slack = c.Plus(c.Times(minusOne).Ceil())
	}
	e = e.Plus(poly.Term(c.Plus(slack.Times(minusOne))))
	s.add(&step{name: "show", expressions: []poly.Polynomial{e, poly.Term(slack)}, needs: []Combination{shows}}, e)
}

// Crowded reports whether there are too many facts to multiply each two.
func (s *Situation) Crowded() bool { return len(s.Facts) > maxPairedFacts }

// AddSummary adds e, if it follows, as a fact that is multiplied even then.
func (s *Situation) AddSummary(e poly.Polynomial) {
	before := len(s.Facts)
	if s.AddTightest(e); len(s.Facts) > before {
		s.Facts[before].summary = true
	}
}

func (s *Situation) entailsAll(expressions ...poly.Polynomial) (shows []Combination, follow bool) {
	for _, e := range expressions {
		c, follows := s.Entails(e)
		if !follows {
			return nil, false
		}
		shows = append(shows, c)
	}
	return shows, true
}

// Absurd reports whether the facts contradict each other, and then ends the argument.
func (s *Situation) Absurd() bool {
	shows, absurd := s.Entails(poly.Constant(-1))
	s.Argument.Absurd, s.Argument.Shows = absurd, shows
	return absurd
}

// Allows reports whether the expressions can all be at least 0 beside the facts.
func (s *Situation) Allows(expressions []poly.Polynomial) bool {
	supposed := NewSituation(s.table, s.meter, expressions)
	supposed.Facts = append(supposed.Facts, s.Facts...)
	return !supposed.Absurd()
}

// Invoke shows the preconditions of a lemma at a use, or returns nil. The fact has no value yet, and is not added.
func (s *Situation) Invoke(lemma *Lemma, use *paths.Use, at *algebra.Instance) *Fact {
	var given []poly.Polynomial
	for _, g := range lemma.Given {
		given = append(given, at.Of(g))
	}
	shows, follow := s.entailsAll(given...)
	if !follow {
		return nil
	}
	f := Promise(lemma, use)
	f.Keep(shows)
	return f
}

// Promise is [Situation.Invoke] where the preconditions are shown later, with [Fact.Keep].
func Promise(lemma *Lemma, use *paths.Use) *Fact {
	return (&step{name: "use", lemma: lemma, numbers: use.Calls}).yield(nil)
}

// Keep gives the combinations that show the preconditions of a promise.
func (f *Fact) Keep(shows []Combination) { f.step.needs = shows }

// Use adds what a proved lemma ensures, if its preconditions hold.
func (s *Situation) Use(lemma *Lemma, use *paths.Use, at *algebra.Instance) bool {
	f := s.Invoke(lemma, use, at)
	if f != nil {
		f.Value, s.Facts = at.Of(lemma.Ensures), append(s.Facts, f)
	}
	return f != nil
}

// Free says that a call of a free function costs nothing. The fact is not added.
func Free(table *algebra.Table, function cpf.Symbol, call int) *Fact {
	return (&step{name: "free", function: function, numbers: []int{call}}).yield(scaled(minusOne, table.Spent(call)))
}

// AddConsecutive adds e(e - 1), which is what makes bounds such as (n^2 - n)/2 exact.
func (s *Situation) AddConsecutive(e poly.Polynomial) {
	if s.table.Whole(e) {
		s.add(&step{name: "consecutive", expressions: []poly.Polynomial{e}}, s.table.Times(e, plus(e, -1)))
	}
}

// AddCoarser adds that the atom w is at least v, if both count cells of one variable, and w all that v counts.
func (s *Situation) AddCoarser(v, w int) {
	if few, many := s.table.Atom(v), s.table.Atom(w); few.Index == many.Index && many.Measure.Covers(few.Measure) {
		measures := []cpf.Measure{few.Measure.Measure, many.Measure.Measure}
		s.add(&step{name: "coarser", measures: measures, numbers: []int{few.Index}}, poly.Variable(w).Minus(poly.Variable(v)))
	}
}

// Values lists those of the facts.
func (s *Situation) Values() (values []poly.Polynomial) {
	for _, f := range s.Facts {
		values = append(values, f.Value)
	}
	return values
}
