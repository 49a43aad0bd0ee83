package order

// Every sequence of calls has a subsequence on which each integer keeps its sign, each minimum and maximum keeps its
// side, and each quantity either grows without end or stays bounded. A case is such a kind of sequence. In it each
// measure is a sum of variables that are at least 0. For max(n, m) there are four: n = m + x or m = n + x, with an x
// that is large or bounded.

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/algebra"
	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
)

type size int

const (
	bounded size = iota
	large
)

// atom is a factor of the polynomials: a variable, or the logarithm or a power of a polynomial. It is never negative.
type atom struct {
	// size and whole, which says that it is an integer, are for a variable.
	size  size
	whole bool
	// base is nil for a logarithm.
	isFunction bool
	base       *big.Int
	argument   algebra.Polynomial
}

// prover holds what the cases of one question share.
type prover struct {
	measures []cpf.Formula
	atoms    map[string]atom
	// work is how many more terms may be looked at.
	work int
}

func newProver(measures []cpf.Formula) *prover {
	return &prover{measures: measures, atoms: map[string]atom{}, work: 200_000}
}

// situation is a case, or a step on the way to one.
type situation struct {
	*prover
	// values has that of each measure, and each of facts is at least 0.
	values, facts []algebra.Polynomial
	// open is the first difference whose sign was needed and is not known.
	open algebra.Polynomial
}

func number(n int64) algebra.Polynomial { return algebra.Constant(big.NewRat(n, 1)) }

func (p *prover) variable(s size, whole bool) algebra.Polynomial {
	key := fmt.Sprint("x", len(p.atoms))
	p.atoms[key] = atom{size: s, whole: whole}
	return algebra.Factor{Key: key}.Alone()
}

// inEachCase tells visit the values of the formulas, and what is known, in each case that the preconditions allow. It
// reports whether it came to the end, which it does not if visit gives false.
func (p *prover) inEachCase(
	of size, given, formulas []cpf.Formula, visit func(facts, values []algebra.Polynomial) bool,
) bool {
	todo := []situation{{prover: p}}
	for ; len(todo) > 0 && p.work > 0; p.work-- {
		s := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; len(s.values) < len(p.measures) {
			for _, value := range p.startValues(*p.measures[len(s.values)].Measure, of) {
				todo = append(todo, situation{prover: p, values: append(slices.Clip(s.values), value)})
			}
			continue
		}
		assumed, possible := s.assume(given)
		if !possible {
			continue
		}
		if values := s.evaluateAll(formulas); s.open != nil {
			todo = append(todo, s.split()...)
		} else if !visit(slices.Concat(s.facts, assumed, s.limits()), values) {
			return false
		}
	}
	return len(todo) == 0
}

// startValues lets no measure grow that cannot, such as the number of Some in an option.
func (p *prover) startValues(m cpf.Measure, of size) []algebra.Polynomial {
	switch {
	case m.Kind == program.IntegerMeasure:
		return []algebra.Polynomial{p.variable(of, true), number(-1).Minus(p.variable(of, true))}
	case isZeroOrOne(m):
		return []algebra.Polynomial{number(0), number(1)}
	case cpf.Formula{Kind: cpf.MeasureFormula, Measure: &m}.Growth() == cpf.Growth{}:
		of = bounded
	}
	return []algebra.Polynomial{p.variable(of, true)}
}

func (s *situation) assume(given []cpf.Formula) (facts []algebra.Polynomial, possible bool) {
	for _, g := range given {
		value := s.evaluate(g)
		if s.open != nil {
			break
		}
		if s.isEvident(number(-1).Minus(value)) {
			return nil, false
		}
		if _, _, mixed := s.opposed(value); mixed {
			s.open = value
		}
		facts = append(facts, value)
	}
	return facts, true
}

// limits is what the shapes of the measures tell, and that no integer lies between 0 and 1.
func (s *situation) limits() (facts []algebra.Polynomial) {
	for i, limits := range limitsOf(s.measures) {
		for _, limit := range limits {
			product := number(1)
			for _, j := range limit {
				product = product.Times(s.values[j])
			}
			facts = append(facts, product.Minus(s.values[i]))
		}
	}
	for _, x := range slices.Concat(s.values...).Factors() {
		if a := s.atoms[x.Key]; a.size == bounded && a.whole {
			facts = append(facts, x.Alone().Times(x.Alone()).Minus(x.Alone()))
		}
	}
	return facts
}

func (s *situation) evaluateAll(formulas []cpf.Formula) (values []algebra.Polynomial) {
	for _, f := range formulas {
		values = append(values, s.evaluate(f))
	}
	return values
}

// evaluate gives nothing of use if it sets s.open.
func (s *situation) evaluate(f cpf.Formula) algebra.Polynomial {
	switch f.Kind {
	case cpf.MeasureFormula:
		return s.values[slices.IndexFunc(s.measures, func(m cpf.Formula) bool {
			return m.Index == f.Index && reflect.DeepEqual(m.Measure, f.Measure)
		})]
	case cpf.Log2Formula, cpf.PowerFormula:
		return s.function(f, s.evaluate(f.Operands[0]))
	case cpf.MinFormula, cpf.MaxFormula:
		a, b := s.evaluate(f.Operands[0]), s.evaluate(f.Operands[1])
		if s.atLeast(a, b) == (f.Kind == cpf.MaxFormula) {
			return a
		}
		return b
	}
	return algebra.Expand(f, s.evaluate)
}

func (s *situation) atLeast(a, b algebra.Polynomial) bool {
	known := func(e algebra.Polynomial) bool {
		return s.isEvident(e) || slices.ContainsFunc(s.facts, func(fact algebra.Polynomial) bool {
			return s.isEvident(e.Minus(fact))
		})
	}
	if known(a.Minus(b)) {
		return true
	}
	if s.open == nil && !known(b.Minus(a)) {
		s.open = a.Minus(b)
	}
	return false
}

// function is the logarithm or the power f, with the given argument. It writes 2^(x + 3) as 8 times 2^x.
func (p *prover) function(f cpf.Formula, argument algebra.Polynomial) algebra.Polynomial {
	at := func(argument algebra.Polynomial) (algebra.Polynomial, bool) {
		f.Operands = []cpf.Formula{argument.Formula()}
		value, err := f.At(nil)
		if err != nil {
			return nil, false
		}
		return algebra.Constant(value), true
	}
	fixed := slices.DeleteFunc(slices.Clone(argument), func(m algebra.Monomial) bool { return len(m.Factors) > 0 })
	a, multiple := atom{isFunction: true}, number(1)
	if f.Kind == cpf.PowerFormula {
		a.base = f.Number
	}
	switch value, ok := at(fixed); {
	case ok && len(fixed) == len(argument):
		return value
	case a.base == nil && p.isEvident(number(1).Minus(argument)):
		return nil
	case ok && a.base != nil && len(fixed) == 1 && fixed[0].Coefficient.IsInt():
		argument, multiple = argument.Minus(fixed), value
	}
	a.argument = argument
	for key, known := range p.atoms {
		if known.isFunction && a.isSameFunction(known) && len(known.argument.Minus(argument)) == 0 {
			return multiple.Times(algebra.Factor{Key: key}.Alone())
		}
	}
	key := fmt.Sprint("f", len(p.atoms))
	p.atoms[key] = a
	return multiple.Times(algebra.Factor{Key: key}.Alone())
}

func (a atom) isSameFunction(b atom) bool { return a.base.String() == b.base.String() }

// opposed finds two large variables that e has with opposite signs, each as a term of its own.
func (p *prover) opposed(e algebra.Polynomial) (plus, minus algebra.Monomial, found bool) {
	for _, m := range e {
		switch {
		case len(m.Factors) != 1 || p.atoms[m.Factors[0].Key].size != large:
		case m.Coefficient.Sign() > 0:
			plus = m
		default:
			minus = m
		}
	}
	return plus, minus, plus.Coefficient != nil && minus.Coefficient != nil
}

// split divides s by the sign of s.open. Opposed terms are compared first, which leaves one fewer of them.
func (s *situation) split() (parts []situation) {
	plus, minus, found := s.opposed(s.open)
	if !found {
		for _, fact := range []algebra.Polynomial{s.open, s.open.Negated()} {
			facts := append(slices.Clip(s.facts), fact)
			parts = append(parts, situation{prover: s.prover, values: s.values, facts: facts})
		}
		return parts
	}
	for _, pair := range [][2]algebra.Monomial{{plus, minus}, {minus, plus}} {
		larger, smaller := pair[0].Factors[0], pair[1].Factors[0]
		ratio := new(big.Rat).Quo(pair[1].Coefficient, pair[0].Coefficient)
		whole := ratio.IsInt() && s.atoms[larger.Key].whole && s.atoms[smaller.Key].whole
		for _, lead := range []size{large, bounded} {
			sum := s.variable(lead, whole).Minus(smaller.Alone().Times(algebra.Constant(ratio)))
			part := situation{prover: s.prover} // Its facts are found again, in the new variables.
			for _, value := range s.values {
				part.values = append(part.values, value.With(larger, sum))
			}
			parts = append(parts, part)
		}
	}
	return parts
}
