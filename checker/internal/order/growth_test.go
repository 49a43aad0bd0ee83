package order

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/exact"
)

func product(a, b matrix) matrix {
	m := zeroMatrix(a.n)
	m.addProduct(a, b, matrixBudget())
	return m
}

// observedGrowth compares the entries of m^480 and m^960, which for degree d are about 2^(d−1) apart. It adds
// up n successive powers, so that a period does not matter.
func observedGrowth(m matrix) (degree int, polynomial bool) {
	window, power := zeroMatrix(m.n), identity(m.n)
	for k := range 15 {
		if k < 12 {
			window.addProduct(power, identity(m.n), matrixBudget())
		}
		power = product(power, m)
	}
	for range 5 {
		power = product(power, power)
	}
	largest := func(a matrix) exact.Number { return slices.MaxFunc(product(a, window).entries, exact.Number.Cmp) }
	early, late := largest(power), largest(product(power, power))
	if late.Mul(exact.Int(3)).Cmp(early.Mul(exact.Int(2))) <= 0 {
		return 0, true
	}
	for degree := 1; degree <= m.n; degree++ {
		if late.Mul(exact.Int(2)).Cmp(early.Mul(exact.Int(3<<(degree-1)))) <= 0 {
			return degree, true
		}
	}
	return 0, false
}

func TestGrowthMatchesPowers(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[int]int{}
	entries := []exact.Number{{}, {}, {}, {}, one, one, exact.Int(2), exact.Rat(big.NewRat(1, 2))}
	for range 300 {
		m := zeroMatrix(1 + random.IntN(4))
		for i := range m.entries {
			if i/m.n <= i%m.n || random.IntN(3) == 0 { // Few back edges, or nearly all would be exponential.
				m.entries[i] = entries[random.IntN(len(entries))]
			}
		}
		degree, polynomial := growth(m)
		if want, wantPolynomial := observedGrowth(m); degree != want || polynomial != wantPolynomial {
			t.Errorf("%s: got %d, %t, want %d, %t", m.format(m.n), degree, polynomial, want, wantPolynomial)
		}
		seen[degree]++
	}
	if seen[1] == 0 || seen[2] == 0 {
		t.Errorf("the sample has only the degrees %v", seen)
	}
}

func TestGrowthOfAJordanBlock(t *testing.T) {
	m := identity(6)
	for i := range 5 {
		m.row(i)[i+1] = one
	}
	if degree, polynomial := growth(m); degree != 6 || !polynomial {
		t.Errorf("got %d, %t, want 6", degree, polynomial)
	}
}
