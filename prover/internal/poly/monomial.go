package poly

import (
	"encoding/binary"
	"slices"
)

// Monomial is a product of variables, which are numbers from 0 to 2^31 - 1. It is a string so that it can be the key
// of a map. Monomials sort as the ascending lists of their variables do.
type Monomial string

// Unit is the empty product.
const Unit Monomial = ""

// variableBytes is the room for each variable.
const variableBytes = 4

// Product multiplies variables, which may repeat.
func Product(variables ...int) Monomial {
	if !slices.IsSorted(variables) {
		variables = slices.Sorted(slices.Values(variables))
	}
	text := make([]byte, 0, 8*variableBytes)
	for _, v := range variables {
		text = binary.BigEndian.AppendUint32(text, uint32(v))
	}
	return Monomial(text)
}

// Degree counts the factors of m.
func (m Monomial) Degree() int { return len(m) / variableBytes }

// Cut divides a monomial other than [Unit] into its least variable and the rest.
func (m Monomial) Cut() (first int, rest Monomial) {
	return int(binary.BigEndian.Uint32([]byte(m[:variableBytes]))), m[variableBytes:]
}

// Variables lists the factors of m in ascending order.
func (m Monomial) Variables() []int {
	variables := make([]int, m.Degree())
	for i := range variables {
		variables[i], m = m.Cut()
	}
	return variables
}

// Times returns m·n.
func (m Monomial) Times(n Monomial) Monomial {
	if m == Unit || n == Unit {
		return m + n
	}
	merged := make([]byte, 0, 8*variableBytes)
	for m != Unit && n != Unit {
		if m[:variableBytes] > n[:variableBytes] {
			m, n = n, m
		}
		merged, m = append(merged, m[:variableBytes]...), m[variableBytes:]
	}
	return Monomial(append(merged, m+n...))
}
