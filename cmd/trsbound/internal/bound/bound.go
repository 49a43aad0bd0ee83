// Package bound puts the lower and the upper bounds of answers on one scale, to compare them.
package bound

import (
	"fmt"

	"github.com/trsbound/trsbound/cpf"
)

// Half is the upper or the lower half of an answer.
type Half string

// The halves.
const (
	Upper Half = "upper"
	Lower Half = "lower"
)

// These continue the scale of degrees. NON_POLY and FINITE have one rank, since both can hold.
const (
	somePolynomial   = cpf.NonPoly - 2
	abovePolynomials = cpf.NonPoly - 1
	infinite         = cpf.NonPoly
)

// Of is the degree or rank of a bound, or cpf.Unknown.
func (h Half) Of(a cpf.Answer) int {
	switch {
	case h == Upper && a.Finite:
		return abovePolynomials
	case h == Upper && a.Poly:
		return somePolynomial
	case h == Upper:
		return a.Upper
	case a.Infinite:
		return infinite
	case a.Lower == cpf.NonPoly:
		return abovePolynomials
	}
	return a.Lower
}

// Spell writes a rank as an answer line does.
func (h Half) Spell(rank int) string {
	switch {
	case rank == cpf.Unknown:
		return "?"
	case rank == infinite:
		return "INF"
	case rank == abovePolynomials && h == Lower:
		return "NON_POLY"
	case rank == abovePolynomials:
		return "FINITE"
	case rank == somePolynomial:
		return "POLY"
	case h == Lower:
		return fmt.Sprintf("Omega(n^%d)", rank)
	case rank == 0:
		return "O(1)"
	}
	return fmt.Sprintf("O(n^%d)", rank)
}

// Exceeds reports whether the lower bound of a is above the upper bound of b, so that one of the two is false.
func Exceeds(a, b cpf.Answer) bool { return Upper.Of(b) != cpf.Unknown && Lower.Of(a) > Upper.Of(b) }

// Meet reports whether neither bound of a can be improved. O(1) and INF need no other half.
func Meet(a cpf.Answer) bool { return a.Infinite || Upper.Of(a) == max(Lower.Of(a), 0) }

// Best has the better of the two lower bounds, and the better of the two upper bounds.
func Best(a, b cpf.Answer) cpf.Answer {
	if !a.ImpliesLower(b) {
		a.Lower, a.Infinite = b.Lower, b.Infinite
	}
	if !a.ImpliesUpper(b) {
		a.Upper, a.Poly, a.Finite = b.Upper, b.Poly, b.Finite
	}
	return a
}
