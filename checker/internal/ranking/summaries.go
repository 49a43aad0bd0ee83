package ranking

// Condition 3. A summary says how the sizes of the Q-normal forms of some calls relate to the sizes of their
// Q-normal arguments. All summaries hold together, by induction on the longest of the calls' derivations.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

type summary struct {
	cpf.SizeSummary
	roots []term.Symbol
}

func (s *sizes) readSummaries(listed []cpf.SizeSummary) error {
	var all []summary
	s.summaries = map[term.Symbol][]summary{}
	for i, source := range listed {
		sum := summary{source, term.Map(source.Symbols, term.NewSymbol)}
		if err := s.wellShapedSummary(sum); err != nil {
			return fmt.Errorf("summary %d, of %v: %w", i+1, sum.roots, err)
		}
		all, s.summaries[sum.roots[0]] = append(all, sum), append(s.summaries[sum.roots[0]], sum)
	}
	for i, sum := range all {
		if err := s.outcomes(sum); err != nil {
			return fmt.Errorf("summary %d, of %v: %w", i+1, sum.roots, err)
		}
	}
	return nil
}

func (s *sizes) wellShapedSummary(sum summary) error {
	if len(sum.roots) == 0 {
		return errors.New("it has no symbol")
	}
	arguments := 0
	for _, f := range sum.roots {
		if !s.ordinary(f) {
			return fmt.Errorf("%s is not the root of an ordinary rule", f)
		}
		arguments += f.Arity()
	}
	for _, same := range sum.Same {
		if min(same[0], same[1]) < 1 || max(same[0], same[1]) > arguments {
			return fmt.Errorf("%v is not two of its %d arguments", same, arguments)
		}
	}
	return within((arguments+len(sum.roots))*s.norms, slices.Concat(sum.Cases...)...)
}

// summarised lists the cases of some evaluations, by the summary with the given number among those for their roots.
func (s *sizes) summarised(evaluations []evaluation, number int) ([][]form, error) {
	var roots []term.Symbol
	var terms []*term.Term
	var args, results []form
	for _, e := range evaluations {
		s.budget.Spend(len(e.args) + len(e.result))
		roots, terms = append(roots, e.call.Symbol), append(terms, e.call.Args...)
		args, results = append(args, e.args...), append(results, e.result...)
	}
	var fitting []summary
	if len(roots) > 0 {
		s.budget.Spend(len(s.summaries[roots[0]]) / 8)
		fitting = term.Filter(s.summaries[roots[0]], func(sum summary) bool { return slices.Equal(sum.roots, roots) })
	}
	if number < 1 || number > len(fitting) {
		return nil, fmt.Errorf("%v has no summary %d", roots, number)
	}
	sum := fitting[number-1]
	for _, same := range sum.Same {
		t, u := terms[same[0]-1], terms[same[1]-1]
		s.budget.Spend(t.Size())
		if !t.Equal(u) {
			return nil, fmt.Errorf("the summary of %v asks that %s and %s are the same", roots, t, u)
		}
		if t.Any(func(v *term.Term) bool { return !v.IsVar() && s.ordinary(v.Symbol) }) {
			return nil, fmt.Errorf("the shared argument %s has an evaluation, which may end in two ways", t)
		}
	}
	values := slices.Concat(args, results)
	onValues := func(constraints []cpf.SizePolynomial) []form { return s.applyAll(constraints, values) }
	return term.Map(sum.Cases, onValues), nil
}
