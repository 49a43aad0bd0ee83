package exact_test

import (
	"math/big"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/exact"
)

// The numbers lie on both sides of each point where a machine integer would wrap.
func TestAgreesWithMathBig(t *testing.T) {
	numbers := []*big.Rat{new(big.Rat), big.NewRat(1, 3), big.NewRat(-7, 2)}
	for _, bits := range []uint{1, 16, 30, 31, 32, 62, 63, 64} {
		for offset := range int64(3) {
			r := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits))
			numbers = append(numbers, r.Add(r, big.NewRat(offset-1, 1)), new(big.Rat).Neg(r))
		}
	}
	for _, x := range numbers {
		for _, y := range numbers {
			a, b := exact.Rat(x), exact.Rat(y)
			sum, product := new(big.Rat).Add(x, y), new(big.Rat).Mul(x, y)
			if a.Cmp(b) != x.Cmp(y) || a.Neg().Sign() != -x.Sign() || y.Sign() != 0 && a.Mul(b).Quo(b).Cmp(a) != 0 ||
				a.Add(b).Mul(a.Add(b)).String() != sum.Mul(sum, sum).RatString() ||
				a.Mul(b).Mul(a.Mul(b)).String() != product.Mul(product, product).RatString() {
				t.Errorf("wrong arithmetic on %s and %s", x, y)
			}
		}
	}
}
