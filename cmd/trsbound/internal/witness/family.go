package witness

import (
	"fmt"
	"math"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// mostSymbols bounds the work of building a member.
const mostSymbols = 20_000

// family is the start pattern of a certified lower bound. Its counts are linear, and no context has a power.
type family struct {
	pattern cpf.Term
	// taken has the names of symbols, which a variable in the text of a term must not have.
	taken     map[string]bool
	variables map[string]string
	// counter and room belong to the member that is being built.
	counter, room int
}

func newFamily(p cpf.Problem, pattern cpf.Term) *family {
	f := &family{pattern: pattern, taken: map[string]bool{}, variables: map[string]string{}}
	for _, symbol := range slices.Concat(p.Start.Symbols, p.Start.Constructors, p.Start.Defined) {
		f.taken[symbol.String()] = true
	}
	for _, rule := range slices.Concat(p.Strict, p.Weak) {
		f.take(rule.Left)
		f.take(rule.Right)
	}
	return f
}

func (f *family) take(t cpf.Term) {
	f.taken[t.Symbol.String()] = true
	for _, arg := range t.Args {
		f.take(arg)
	}
}

// member gives every counter the value n: the member 2 of f([s(_)]^(m+1)(*)) is f(s(s(s(x1)))).
func (f *family) member(n int) (t cpf.Term, fits bool) {
	f.counter, f.room = n, mostSymbols
	t = f.build(f.pattern, cpf.Term{})
	return t, f.room > 0
}

func (f *family) build(pattern, inHole cpf.Term) cpf.Term {
	f.room--
	exponent, isPower := pattern.Exponent()
	switch {
	case isPower:
		t := f.build(pattern.Args[1], inHole)
		for copies := value(exponent.Amount, f.counter); copies > 0 && f.room > 0; copies-- {
			t = f.build(pattern.Args[0], t)
		}
		return t
	case pattern.IsVar() || pattern.Symbol == cpf.Blank().Symbol:
		return cpf.Term{Var: f.variable(pattern.Var)}
	case pattern.Symbol == cpf.Hole().Symbol:
		return inHole
	}
	t := cpf.Term{Symbol: pattern.Symbol}
	for _, arg := range pattern.Args {
		t.Args = append(t.Args, f.build(arg, inHole))
	}
	return t
}

func (f *family) variable(original string) string {
	for i := 1; f.variables[original] == ""; i++ {
		if name := fmt.Sprint("x", i); !f.taken[name] {
			f.taken[name], f.variables[original] = true, name
		}
	}
	return f.variables[original]
}

// value is an amount with n for every counter.
func value(amount cpf.Amount, n int) (sum float64) {
	for _, summand := range amount {
		product := float64(summand.Coefficient)
		for _, factor := range summand.Factors {
			product *= binomial(factor, float64(n))
		}
		sum += product
	}
	return sum
}

func binomial(f cpf.Factor, x float64) float64 {
	if f.Exponential {
		x = math.Exp2(x) - 1
	}
	result := 1.0
	for i := range f.Choose {
		result = result * max(x-float64(i), 0) / float64(i+1)
	}
	return math.Round(result)
}
