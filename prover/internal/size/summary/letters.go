package summary

import (
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// alphabet is a range of letters. A letter is a variable of a [poly.Polynomial], and its alphabet says what it
// stands for.
type alphabet int

const alphabetSize = 1 << 24

const (
	// Variables are those of the forms, or the columns of a summary. Like them they count from 1.
	Variables alphabet = iota * alphabetSize
	// Hypotheses stand for the values of the hypotheses of a proof.
	Hypotheses
	// Coordinates are what a bound is expressed in.
	Coordinates
	// unknowns are the coefficients of a template.
	unknowns
)

// Letter returns the one with the given number.
func (a alphabet) Letter(number int) int { return int(a) + number }

// Number returns that of a letter, and whether it is of this alphabet.
func (a alphabet) Number(letter int) (int, bool) {
	number := letter - int(a)
	return number, 0 <= number && number < alphabetSize
}

// PolynomialOf is a form as a polynomial in [Variables].
func PolynomialOf(f linear.Form) poly.Polynomial {
	p := poly.Constant(f[0])
	for v := 1; v < len(f); v++ {
		if f[v] != 0 {
			p.AddTerm(poly.Product(Variables.Letter(v)), poly.Int(f[v]))
		}
	}
	return p
}

// FirstVariables lists x1 to xn.
func FirstVariables(n int) []poly.Polynomial {
	list := make([]poly.Polynomial, n)
	for i := range list {
		list[i] = poly.Variable(Variables.Letter(1 + i))
	}
	return list
}

// Apply replaces the [Variables] of p by the arguments, and keeps its other letters.
func Apply(meter *work.Meter, p poly.Polynomial, arguments []poly.Polynomial) poly.Polynomial {
	return p.Substitute(meter, func(letter int) poly.Polynomial {
		if v, ok := Variables.Number(letter); ok {
			return arguments[v-1]
		}
		return poly.Variable(letter)
	})
}
