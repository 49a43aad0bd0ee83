package prepare

import (
	"math/big"
	"slices"
)

// matrix is square, and a list of rows. Entries are replaced and never changed, so matrices may share them.
type matrix [][]*big.Rat

func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func over(a, b *big.Rat) *big.Rat  { return new(big.Rat).Quo(a, b) }

func larger(a, b *big.Rat) *big.Rat {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

var zero, one = big.NewRat(0, 1), big.NewRat(1, 1)

func newMatrix(n int, entry func(i, j int) *big.Rat) matrix {
	m := make(matrix, n)
	for i := range m {
		m[i] = make([]*big.Rat, n)
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

func zeroMatrix(n int) matrix { return newMatrix(n, func(int, int) *big.Rat { return zero }) }

func identityMatrix(n int) matrix {
	m := zeroMatrix(n)
	for i := range m {
		m[i][i] = one
	}
	return m
}

func (m matrix) hasSign(sign int) bool {
	return slices.ContainsFunc(m, func(row []*big.Rat) bool {
		return slices.ContainsFunc(row, func(c *big.Rat) bool { return c.Sign() == sign })
	})
}

func (m matrix) entrywise(combine func(a, b *big.Rat) *big.Rat, other matrix) matrix {
	return newMatrix(len(m), func(i, j int) *big.Rat { return combine(m[i][j], other[i][j]) })
}

func (m matrix) plus(other matrix) matrix { return m.entrywise(plus, other) }

func (m matrix) times(other matrix) matrix {
	return newMatrix(len(m), func(i, j int) *big.Rat {
		sum := zero
		for k, c := range m[i] {
			if c.Sign() != 0 && other[k][j].Sign() != 0 {
				sum = plus(sum, times(c, other[k][j]))
			}
		}
		return sum
	})
}
