package summary

import (
	"math/big"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
)

// Forms, polynomials and combinations in the syntax of certificates.

// variable is the certificate's number for a column.
func (w *Writer) variable(c norm.Column) int { return c.Term*w.analysis.Norms.Count + c.Slot + 1 }

// Form writes a form over the columns.
func (w *Writer) Form(f linear.Form, columns []norm.Column) cpf.SizePolynomial {
	var out cpf.SizePolynomial
	for i, c := range f {
		switch {
		case c == 0:
		case i == 0:
			out = append(out, cpf.SizeMonomial{Coefficient: big.NewInt(c)})
		default:
			out = append(out, cpf.SizeMonomial{Coefficient: big.NewInt(c), Variables: []int{w.variable(columns[i-1])}})
		}
	}
	return out
}

// Forms writes several.
func (w *Writer) Forms(forms []linear.Form, columns []norm.Column) []cpf.SizePolynomial {
	var out []cpf.SizePolynomial
	for _, f := range forms {
		out = append(out, w.Form(f, columns))
	}
	return out
}

// Spell writes a polynomial with whole coefficients.
func Spell(p poly.Polynomial, variable func(int) int) cpf.SizePolynomial {
	var out cpf.SizePolynomial
	for _, m := range p.Monomials() {
		spelled := cpf.SizeMonomial{Coefficient: p[m].Rat().Num()}
		for _, l := range m.Variables() {
			spelled.Variables = append(spelled.Variables, variable(l))
		}
		out = append(out, spelled)
	}
	return out
}

// OverColumns writes a polynomial whose variables are the columns.
func (w *Writer) OverColumns(p poly.Polynomial, columns []norm.Column) cpf.SizePolynomial {
	return Spell(p, func(l int) int {
		v, _ := Variables.Number(l)
		return w.variable(columns[v-1])
	})
}

// combination writes a linear proof from the constraints of a region, which follow some other hypotheses.
func (w *Writer) combination(proof linear.Combination, found bool, before int) cpf.SizeCombination {
	w.failed = w.failed || !found
	out := cpf.SizeCombination{Scale: big.NewInt(proof.Scale)}
	for i, factor := range proof.Factors {
		if factor != 0 {
			summand := cpf.SizeSummand{
				SizeMonomial: cpf.SizeMonomial{Coefficient: big.NewInt(factor)},
				Hypotheses:   []int{before + i + 1},
			}
			out.Summands = append(out.Summands, summand)
		}
	}
	return out
}

// PolynomialCombination proves a goal that is at least excess, monomial by monomial. What has no hypothesis can be left
// out.
func (w *Writer) PolynomialCombination(excess poly.Polynomial, numbers []int) cpf.SizeCombination {
	w.failed = w.failed || excess == nil
	scale := excess.Denominator()
	out := cpf.SizeCombination{Scale: scale.Rat().Num()}
	for _, m := range excess.Monomials() {
		summand := cpf.SizeSummand{SizeMonomial: cpf.SizeMonomial{Coefficient: scale.Times(excess[m]).Rat().Num()}}
		for _, l := range m.Variables() {
			if v, ok := Variables.Number(l); ok {
				summand.Variables = append(summand.Variables, numbers[v])
			} else if h, ok := Hypotheses.Number(l); ok {
				summand.Hypotheses = append(summand.Hypotheses, h)
			}
		}
		w.failed = w.failed || summand.Coefficient.Sign() < 0
		if len(summand.Hypotheses) > 0 {
			out.Summands = append(out.Summands, summand)
		}
	}
	return out
}
