package order

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// polynomials is a polynomial interpretation over the naturals or, with halves, the rationals. Start terms are built from strongly linear
// symbols, so the bound has the degree of the start roots.
type polynomials struct {
	signature
	b        *constraint.Builder
	template Template
	meaning  map[*trs.Symbol][]summand
	// giveUp ends the encoding of a term that has become too large.
	giveUp func() bool
}

func newPolynomials(b *constraint.Builder, s signature, t Template, giveUp func() bool) *polynomials {
	a := &polynomials{signature: s, b: b, template: t, meaning: map[*trs.Symbol][]summand{}, giveUp: giveUp}
	for _, f := range s.symbols {
		degree := 1
		switch s.roles[f] {
		case startRoot:
			degree = t.Degree
		case free:
			degree = min(max(t.Degree, 1), 2)
		case data, fastData, compound, bystander:
		}
		for _, m := range monomialsUpTo(degree, f.Arity) {
			a.meaning[f] = append(a.meaning[f], summand{m, a.unknown(s.roles[f], m)})
		}
	}
	return a
}

func (a *polynomials) unknown(r role, m monomial) constraint.Num {
	switch {
	case r == compound && m.degree() == 0:
		return a.b.Const(0)
	case r == compound && a.fixedSums:
		return a.b.Const(1)
	case m.degree() == 0:
		return a.b.Var(a.template.Constant)
	case r == compound, r == data:
		return a.b.Var(1)
	}
	return a.b.Var(a.template.Coefficient)
}

func (a *polynomials) evaluate(t *trs.Term) polynomial {
	if t.IsVar() {
		return single(monomial{int32(t.Var + 1)}, a.b.Const(1))
	}
	args := make([]polynomial, len(t.Args))
	halvings := 0
	for i, arg := range t.Args {
		args[i] = a.evaluate(arg)
		halvings = max(halvings, args[i].halvings)
	}
	var summands []summand
	var excess []constraint.Bool
	for _, s := range a.meaning[t.Sym] {
		if a.giveUp() {
			break
		}
		product := single(monomial{}, a.b.Const(1))
		for i, v := range s.monomial.variables() {
			if i == 0 {
				product = args[v]
			} else {
				product = multiply(a.b, product, args[v], a.template.Degree)
			}
		}
		for _, x := range product.expand(a.b, halvings).summands {
			summands = append(summands, summand{x.monomial, a.b.Mul(s.coefficient, x.coefficient)})
		}
		if product.excess != constraint.False {
			excess = append(excess, a.b.And(positive(a.b, s.coefficient), product.excess))
		}
	}
	sum := collect(a.b, summands, excess)
	sum.halvings = halvings + a.halvings(t.Sym)
	if sum.halvings > maxHalvings {
		return polynomial{excess: constraint.True}
	}
	return sum
}

// maxHalvings makes every positive difference at least the delta of the interpretation.
const maxHalvings = 6

func (a *polynomials) halvings(f *trs.Symbol) int {
	if a.template.Halves && a.roles[f] == free && f.Arity > 0 {
		return 1
	}
	return 0
}

func (a *polynomials) compare(r *trs.Rule) comparison {
	left, right := a.evaluate(r.Left), a.evaluate(r.Right)
	left, right = left.expand(a.b, right.halvings), right.expand(a.b, left.halvings)
	covered := []constraint.Bool{right.excess.Not()}
	for _, s := range right.summands {
		if s.monomial.degree() > 0 {
			covered = append(covered, a.b.Geq(left.coefficient(s.monomial), s.coefficient))
		}
	}
	l0, r0 := left.coefficient(monomial{}), right.coefficient(monomial{})
	return comparison{variables: a.b.And(covered...), constants: a.b.Geq(l0, r0), strict: a.b.Gt(l0, r0)}
}

func (a *polynomials) inline(r *trs.Rule) comparison {
	right, step := a.evaluate(r.Right), a.b.Var(1)
	a.meaning[r.Left.Sym] = collect(a.b, append(right.summands, summand{monomial{}, step}), nil).summands
	return comparison{variables: right.excess.Not(), constants: constraint.True, strict: positive(a.b, step)}
}

// anyMonomial holds if a monomial with the argument has a coefficient above the threshold for that monomial.
func (a *polynomials) anyMonomial(at trs.Position, threshold func(monomial) (int, bool)) constraint.Bool {
	var found []constraint.Bool
	for _, s := range a.meaning[at.Sym] {
		if limit, counts := threshold(s.monomial); counts && slices.Contains(s.monomial.variables(), at.Arg) {
			found = append(found, a.b.Gt(s.coefficient, a.b.Const(limit)))
		}
	}
	return a.b.Or(found...)
}

func (a *polynomials) monotone(at trs.Position) constraint.Bool {
	return a.anyMonomial(at, func(m monomial) (int, bool) { return 0, m.degree() > 0 && m[0] == m[m.degree()-1] })
}

func (a *polynomials) reads(at trs.Position) constraint.Bool {
	return a.anyMonomial(at, func(monomial) (int, bool) { return 0, true })
}

func (a *polynomials) amplifies(at trs.Position) constraint.Bool {
	return a.anyMonomial(at, func(m monomial) (int, bool) { return max(2-m.degree(), 0), true })
}

func (a *polynomials) decode(m constraint.Model) (cpf.Interpretation, int) {
	number := func(n, halvings int) cpf.Expr {
		return cpf.Expr{Kind: cpf.NumberExpr, Number: big.NewRat(int64(n), 1<<halvings)}
	}
	out := cpf.Interpretation{Degree: 1}
	if a.template.Halves {
		out.Domain, out.Delta = cpf.Rationals, big.NewRat(1, 1<<maxHalvings)
	}
	induced := min(a.template.Degree, 1)
	for _, f := range a.symbols {
		var sum []cpf.Expr
		for _, s := range slices.Backward(a.meaning[f]) {
			value := m.Value(s.coefficient)
			if value == 0 {
				continue
			}
			var factors []cpf.Expr
			if value != 1<<a.halvings(f) {
				factors = append(factors, number(value, a.halvings(f)))
			}
			for _, v := range slices.Backward(s.monomial.variables()) {
				factors = append(factors, cpf.Expr{Kind: cpf.VariableExpr, Variable: v + 1})
			}
			sum = append(sum, combine(cpf.ProductExpr, factors, number(1, 0)))
			out.Degree = max(out.Degree, s.monomial.degree())
			if a.roles[f] == startRoot {
				induced = max(induced, s.monomial.degree())
			}
		}
		out.Entries = append(out.Entries, cpf.Interpret{Symbol: f.Symbol, Value: combine(cpf.SumExpr, sum, number(0, 0))})
	}
	return out, induced
}
