package poly

import (
	"cmp"
	"math/big"
)

// Number is an exact rational. Most are small and whole, and those need no allocation. The zero value is 0.
type Number struct {
	small int64
	// large is nil for a whole number within ±maxSmall, and is never changed.
	large *big.Rat
}

// maxSmall keeps the sum and the product of two small numbers within an int64.
const maxSmall = 1 << 31

// Int returns a whole number.
func Int(n int64) Number {
	if n < -maxSmall || n > maxSmall {
		return Number{large: big.NewRat(n, 1)}
	}
	return Number{small: n}
}

// Fraction returns a/b. The denominator must not be 0.
func Fraction(a, b int64) Number {
	if a%b == 0 {
		return Int(a / b)
	}
	return Number{large: big.NewRat(a, b)}
}

// FromRat returns r, which must not be changed afterwards.
func FromRat(r *big.Rat) Number {
	if r.IsInt() && r.Num().IsInt64() {
		return Int(r.Num().Int64())
	}
	return Number{large: r}
}

// Rat returns x as a number that must not be changed.
func (x Number) Rat() *big.Rat {
	if x.large == nil {
		return big.NewRat(x.small, 1)
	}
	return x.large
}

// Int64 returns x, if it is whole and fits.
func (x Number) Int64() (n int64, fits bool) {
	if x.large == nil {
		return x.small, true
	}
	return x.large.Num().Int64(), x.large.IsInt() && x.large.Num().IsInt64()
}

// Plus returns x + y.
func (x Number) Plus(y Number) Number {
	if x.large == nil && y.large == nil {
		return Int(x.small + y.small)
	}
	return FromRat(new(big.Rat).Add(x.Rat(), y.Rat()))
}

// Times returns x·y.
func (x Number) Times(y Number) Number {
	if x.large == nil && y.large == nil {
		return Int(x.small * y.small)
	}
	return FromRat(new(big.Rat).Mul(x.Rat(), y.Rat()))
}

// Cmp is -1, 0 or 1 as x is below, equal to or above y.
func (x Number) Cmp(y Number) int {
	if x.large == nil && y.large == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.Rat().Cmp(y.Rat())
}

// Sign is -1, 0 or 1.
func (x Number) Sign() int {
	if x.large == nil {
		return cmp.Compare(x.small, 0)
	}
	return x.large.Sign()
}

// Ceil returns the least whole number that is at least x.
func (x Number) Ceil() Number {
	if x.large == nil {
		return x
	}
	floorOfOpposite := new(big.Int).Div(new(big.Int).Neg(x.large.Num()), x.large.Denom())
	return FromRat(new(big.Rat).SetInt(floorOfOpposite.Neg(floorOfOpposite)))
}

// String writes x as "3" or "-1/2".
func (x Number) String() string { return x.Rat().RatString() }
