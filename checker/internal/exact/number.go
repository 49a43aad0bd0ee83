// Package exact is rational arithmetic that neither rounds nor wraps.
package exact

import (
	"cmp"
	"math/big"

	"github.com/trsbound/trsbound/checker/internal/limit"
)

// Number is an immutable rational number. The zero value is 0.
//
// Nearly all numbers are tiny integers, which math/big would allocate. So an integer of up to smallBits bits
// is kept in small, where a sum or product of two cannot overflow, and every other number in large.
type Number struct {
	small int64
	large *big.Rat
}

const smallBits = 31

// Int is the number n.
func Int(n int64) Number {
	if -1<<smallBits < n && n < 1<<smallBits {
		return Number{small: n}
	}
	return Number{large: new(big.Rat).SetInt64(n)}
}

// BigInt is the number n.
func BigInt(n *big.Int) Number { return Rat(new(big.Rat).SetInt(n)) }

// Rat is the number r, which must not change afterwards.
func Rat(r *big.Rat) Number {
	if r.IsInt() && r.Num().BitLen() <= smallBits {
		return Number{small: r.Num().Int64()}
	}
	limit.Check("the number of bits in a number", r.Num().BitLen()+r.Denom().BitLen(), limit.NumberBits)
	return Number{large: r}
}

func (a Number) rat() *big.Rat {
	if a.large == nil {
		return new(big.Rat).SetInt64(a.small)
	}
	return a.large
}

// Add is a + b.
func (a Number) Add(b Number) Number {
	if a.large == nil && b.large == nil {
		return Int(a.small + b.small)
	}
	return Rat(new(big.Rat).Add(a.rat(), b.rat()))
}

// Mul is a · b.
func (a Number) Mul(b Number) Number {
	if a.large == nil && b.large == nil {
		return Int(a.small * b.small)
	}
	return Rat(new(big.Rat).Mul(a.rat(), b.rat()))
}

// Neg is −a.
func (a Number) Neg() Number { return a.Mul(Int(-1)) }

// Quo is a / b, where b is not 0.
func (a Number) Quo(b Number) Number { return Rat(new(big.Rat).Quo(a.rat(), b.rat())) }

// Cmp is negative, 0 or positive as a is below, equal to or above b.
func (a Number) Cmp(b Number) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.rat().Cmp(b.rat())
}

// Sign is −1, 0 or 1.
func (a Number) Sign() int {
	if a.large == nil {
		return cmp.Compare(a.small, 0)
	}
	return a.large.Sign()
}

// Cost estimates the work of one operation on a, for budgets.
func (a Number) Cost() int {
	if a.large == nil {
		return 1
	}
	words := (a.large.Num().BitLen() + a.large.Denom().BitLen()) / 64
	return 16 + words + words*words/16
}

func (a Number) String() string { return a.rat().RatString() }
