package order

// Polynomial interpretations, over the naturals with δ = 1 or the non-negative rationals with a given δ > 0.
//
// p ≥ q holds coefficient by coefficient; p > q if also the constants differ by δ or more. An unlisted symbol
// means x1 + ... + xn + δ. A start term of size n has a value in O(n^d) if the symbols below its root are
// strongly linear and its root has the degree d.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

type polynomials struct {
	domain   cpf.Domain
	delta    exact.Number
	meanings map[term.Symbol]polynomial
	// containing lists the monomials of a symbol by their variables. It is filled on demand.
	containing map[term.Symbol][][]monomial
}

func expansionBudget() *limit.Budget {
	return limit.NewBudget("the work on expanding a polynomial", limit.Expansion)
}

func newPolynomials(source cpf.Interpretation) (Order, error) {
	o := &polynomials{source.Domain, one, map[term.Symbol]polynomial{}, map[term.Symbol][][]monomial{}}
	if o.domain == cpf.Rationals {
		o.delta = exact.Rat(source.Delta)
	}
	if o.delta.Sign() <= 0 {
		return nil, fmt.Errorf("delta is %s, which is not positive", o.delta)
	}
	for _, entry := range source.Entries {
		f, budget := term.NewSymbol(entry.Symbol), expansionBudget()
		if o.meanings[f] != nil {
			return nil, fmt.Errorf("%s is interpreted twice", f)
		}
		p, err := o.expand(entry.Value, f, budget)
		if err == nil {
			err = o.valid(p, f.Arity(), budget)
		}
		if err != nil {
			return nil, fmt.Errorf("the interpretation of %s: %w", f, err)
		}
		o.meanings[f] = p
	}
	return o, nil
}

func (o *polynomials) expand(e cpf.Expr, f term.Symbol, budget *limit.Budget) (polynomial, error) {
	switch e.Kind {
	case cpf.NumberExpr:
		c, err := number(e.Number, o.domain)
		return constant(c), err
	case cpf.VariableExpr:
		if !isArgument(e.Variable, f) {
			return polynomial{}, nil
		}
		return polynomial{variable(e.Variable - 1): one}, nil
	case cpf.SumExpr, cpf.ProductExpr:
		result := polynomial{}
		if e.Kind == cpf.ProductExpr {
			result = constant(one)
		}
		for _, operand := range e.Operands {
			p, err := o.expand(operand, f, budget)
			switch {
			case err != nil:
				return nil, err
			case e.Kind == cpf.ProductExpr:
				result = polynomial{}.addProduct(result, p, budget)
			default:
				result.addProduct(p, constant(one), budget)
			}
		}
		return result, nil
	default:
		return nil, errors.New("a polynomial has a vector or a matrix in it")
	}
}

// valid checks that p is weakly monotone and never negative. Over the naturals that admits 2x² − x.
func (o *polynomials) valid(p polynomial, arity int, budget *limit.Budget) error {
	if !p.hasNegative() {
		return nil
	}
	if o.domain == cpf.Rationals {
		return fmt.Errorf("%s has a negative coefficient", p.format(argumentName))
	}
	if p[unit].Sign() < 0 {
		return fmt.Errorf("%s is negative at 0", p.format(argumentName))
	}
	for i := range arity {
		raised := p.substitute(func(j int) polynomial {
			if j == i {
				return polynomial{variable(j): one, unit: one}
			}
			return polynomial{variable(j): one}
		}, budget)
		if raised.minus(p).hasNegative() {
			return fmt.Errorf("%s is not weakly monotone in %s", p.format(argumentName), argumentName(i))
		}
	}
	return nil
}

func (o *polynomials) meaning(f term.Symbol) polynomial {
	if o.meanings[f] == nil {
		o.meanings[f] = constant(o.delta)
		for i := range f.Arity() {
			o.meanings[f].add(variable(i), one)
		}
	}
	return o.meanings[f]
}

// monomialsWith lists the monomials of [f] in which argument i occurs.
func (o *polynomials) monomialsWith(f term.Symbol, i int) []monomial {
	if o.containing[f] == nil {
		o.containing[f] = make([][]monomial, f.Arity())
		for m := range o.meaning(f) {
			for _, j := range slices.Compact(m.variables()) {
				o.containing[f][j] = append(o.containing[f][j], m)
			}
		}
	}
	return o.containing[f][i]
}

func (o *polynomials) value(t *term.Term, names *numbering, budget *limit.Budget) polynomial {
	if t.IsVar() {
		return polynomial{variable(names.numbers[t.Var]): one}
	}
	return o.meaning(t.Symbol).substitute(func(i int) polynomial { return o.value(t.Args[i], names, budget) }, budget)
}

func (o *polynomials) Compare(r *term.Rule) Comparison {
	names, budget := numberVariables(r), expansionBudget()
	left, right := o.value(r.Left, names, budget), o.value(r.Right, names, budget)
	result := Comparison{Sides: func() (string, string) { return left.format(names.name), right.format(names.name) }}
	difference := left.minus(right)
	gap := difference[unit]
	delete(difference, unit)
	switch {
	case difference.hasNegative():
		result.Decrease = None
	case gap.Sign() < 0:
		result.Decrease = UpToConstant
	case gap.Cmp(o.delta) < 0:
		result.Decrease = Weak
	default:
		result.Decrease = Strict
	}
	return result
}

// Monotone looks at the powers of xi alone. Over the naturals, validity makes p[xi := xi+1] − p at least its
// constant part, the sum of their coefficients. Over the rationals (x+δ)^k − x^k is at least δ^k.
func (o *polynomials) Monotone(f term.Symbol, i int) bool {
	var sum exact.Number
	for _, m := range o.monomialsWith(f, i) {
		if len(slices.Compact(m.variables())) > 1 {
			continue
		}
		c := o.meaning(f)[m]
		if o.domain != cpf.Rationals {
			sum = sum.Add(c)
		} else if c.Cmp(one) >= 0 && (m.degree() == 1 || o.delta.Cmp(one) >= 0) {
			return true
		}
	}
	return sum.Sign() > 0
}

func (o *polynomials) Depends(f term.Symbol, i int) bool { return len(o.monomialsWith(f, i)) > 0 }

func (o *polynomials) Amplifies(f term.Symbol, i int) bool {
	return slices.ContainsFunc(o.monomialsWith(f, i), func(m monomial) bool {
		return m.degree() > 1 || o.meaning(f)[m].Cmp(one) > 0
	})
}

func (o *polynomials) Degree(start term.Start) (int, error) {
	for _, f := range start.Below.List {
		for i := range f.Arity() {
			if o.Amplifies(f, i) {
				return 0, fmt.Errorf("the interpretation %s of %s, which builds start terms, is not strongly linear",
					o.meaning(f).format(argumentName), f)
			}
		}
	}
	if !start.Runtime {
		return 1, nil
	}
	degree := 0
	for _, f := range start.Roots.List {
		degree = max(degree, o.meaning(f).degree())
	}
	return degree, nil
}

func (o *polynomials) HasNegative() bool {
	for _, p := range o.meanings {
		if p.hasNegative() {
			return true
		}
	}
	return false
}
