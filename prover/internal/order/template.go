// Package order searches for polynomial and matrix interpretations that orient a problem's rules.
package order

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Template is a family of interpretations.
type Template struct {
	// Dimension is 0 for polynomials.
	Dimension int
	// Degree is the highest degree of the bound that an interpretation may induce.
	Degree int
	// Coefficient, Constant and Limit cap coefficients, constant parts and intermediate values.
	Coefficient, Constant, Limit int
	// Halves lets the linear coefficients of defined symbols be multiples of one half, in a pair problem.
	Halves bool
	// CostBelow turns the triangle of the matrices of data round, so that the other components may read the one that
	// decreases. Under full rewriting they can then pay for copies of the work that is left in an argument.
	CostBelow bool
	// Local gives unknowns only to the symbols of the strict rules. The others hand on the component that decreases.
	Local bool
	// Gap lets the strict rules that are not shifted gain a constant.
	Gap bool
	// Unrestricted lets the values of start terms grow at any rate, which proves only FINITE. Degree is then
	// that of the polynomials.
	Unrestricted bool
}

func (t Template) String() string {
	if t.Unrestricted {
		t.Unrestricted = false
		return "unrestricted " + t.String()
	}
	if t.Dimension > 0 {
		return fmt.Sprintf("matrices of dimension %d", t.Dimension)
	}
	if t.Halves {
		return "rational polynomials"
	}
	return [...]string{"constant", "linear", "quadratic", "cubic"}[t.Degree] + " polynomials"
}

// role is what the induced bound asks of a symbol's interpretation.
type role int

const (
	free      role = iota
	data           // builds start terms, so its growth is limited
	fastData       // is a constructor, and linear, but of any growth
	startRoot      // heads start terms, so its degree is the bound
	compound       // sums up calls
	bystander      // is data that only hands on the first component
)

// signature lists the symbols that an interpretation must cover.
type signature struct {
	symbols []*trs.Symbol
	roles   map[*trs.Symbol]role
	// fixedSums says that compound symbols sum all their arguments. Otherwise they may ignore some.
	fixedSums bool
}

func signatureOf(p *trs.Problem, t Template, fixedSums bool) signature {
	s := signature{symbols: p.All.Symbols(), roles: map[*trs.Symbol]role{}, fixedSums: fixedSums}
	for _, f := range s.symbols {
		s.roles[f] = free
	}
	for _, f := range slices.Concat(p.Constructors, p.Defined) {
		// Symbols that are left out get a default, which is too large only for a constant bound.
		if _, used := s.roles[f]; !used && t.Degree == 0 {
			s.symbols = append(s.symbols, f)
		}
		s.roles[f] = data
		if p.IsStartRoot(f) {
			s.roles[f] = startRoot
		} else if t.Unrestricted && p.IsDefined(f) {
			s.roles[f] = free
		} else if t.Unrestricted {
			s.roles[f] = fastData
		}
	}
	if t.Local {
		for _, f := range s.symbols {
			s.roles[f] = bystander
		}
		for _, f := range p.Strict.Symbols() {
			s.roles[f] = data
		}
	}
	for _, r := range p.All {
		if p.IsPair(r) && !p.IsStartRoot(r.Right.Sym) {
			s.roles[r.Right.Sym] = compound
			s.fixedSums = s.fixedSums && !slices.ContainsFunc(p.RightSide(r).Args, func(arg *trs.Site) bool {
				return len(arg.Applicable) == 0
			})
		}
	}
	return s
}

// comparison splits "left side at least right side" into its parts.
type comparison struct {
	variables, constants constraint.Bool
	// strict makes the decrease strict, given the other two.
	strict constraint.Bool
}

// algebra is an interpretation whose coefficients are unknowns.
type algebra interface {
	compare(r *trs.Rule) comparison
	// inline makes the root of an inlinable rule mean its right side, or one more, and compares the sides.
	inline(r *trs.Rule) comparison
	// monotone, reads and amplifies say how a symbol treats an argument: it passes on a strict decrease,
	// depends on it at all, or may turn a constant gain into a larger one.
	monotone(at trs.Position) constraint.Bool
	reads(at trs.Position) constraint.Bool
	amplifies(at trs.Position) constraint.Bool
	// decode reads the interpretation off a model, with the degree of the bound that it induces.
	decode(m constraint.Model) (cpf.Interpretation, int)
}

// zero is the constant 0 of every builder.
var zero constraint.Num

func positive(b *constraint.Builder, x constraint.Num) constraint.Bool { return b.Gt(x, b.Const(0)) }

// combine writes a sum or product, avoiding the empty and unary ones.
func combine(kind cpf.ExprKind, operands []cpf.Expr, neutral cpf.Expr) cpf.Expr {
	switch len(operands) {
	case 0:
		return neutral
	case 1:
		return operands[0]
	}
	return cpf.Expr{Kind: kind, Operands: operands}
}
