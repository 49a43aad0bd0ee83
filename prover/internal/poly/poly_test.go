package poly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// randomNumber favours the edges of the small numbers, and fractions.
func randomNumber(r *rand.Rand) Number {
	bases := []int64{0, 0, maxSmall, -maxSmall, 1 << 62}
	return Fraction(bases[r.IntN(len(bases))]+r.Int64N(9)-4, 1+r.Int64N(2)*r.Int64N(4))
}

func TestNumbersAgreeWithBigRationals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		x, y := randomNumber(r), randomNumber(r)
		if x.Plus(y).Rat().Cmp(new(big.Rat).Add(x.Rat(), y.Rat())) != 0 ||
			x.Times(y).Rat().Cmp(new(big.Rat).Mul(x.Rat(), y.Rat())) != 0 ||
			x.Cmp(y) != x.Rat().Cmp(y.Rat()) || x.Sign() != x.Rat().Sign() {
			t.Fatalf("%v and %v: sum %v, product %v, order %d", x, y, x.Plus(y), x.Times(y), x.Cmp(y))
		}
		if up := x.Ceil(); !up.Rat().IsInt() || up.Cmp(x) < 0 || up.Cmp(x.Plus(Int(1))) >= 0 {
			t.Fatalf("%v rounds up to %v", x, up)
		}
	}
}

func TestMonomialsSortAsTheirVariablesDo(t *testing.T) {
	lists := [][]int{{}, {0}, {0, 0}, {0, 70000}, {1}, {255, 256}, {256}, {0xD800}, {1<<31 - 1}}
	for i, list := range lists {
		got := Product(list...).Variables()
		if !slices.Equal(got, list) || i > 0 && Product(lists[i-1]...) >= Product(list...) {
			t.Errorf("%v reads back as %v, or is out of order", list, got)
		}
	}
	if got := Product(7, 1).Times(Product(300, 1, 2)); got != Product(1, 1, 2, 7, 300) {
		t.Errorf("the product is %v", got.Variables())
	}
}

func TestOperationsCommuteWithEvaluation(t *testing.T) {
	r, meter := rand.New(rand.NewPCG(2, 2)), work.NewMeter(t.Context(), time.Hour, time.Nanosecond)
	for range 200 {
		p, q, point := Polynomial{}, Polynomial{}, []Number{randomNumber(r), randomNumber(r), randomNumber(r)}
		for range 3 {
			p.AddTerm(Product(r.IntN(3), r.IntN(3)), randomNumber(r))
			q.AddTerm(Product(r.Perm(3)[:r.IntN(3)]...), randomNumber(r))
		}
		at := func(p Polynomial) Number {
			return p.Substitute(meter, func(v int) Polynomial { return Term(point[v]) })[Unit]
		}
		if at(p.Times(meter, q)).Cmp(at(p).Times(at(q))) != 0 || at(p.Plus(q)).Cmp(at(p).Plus(at(q))) != 0 ||
			len(p.Minus(p)) > 0 {
			t.Fatalf("%v and %v at %v", p, q, point)
		}
	}
}

func TestDegreeAndDenominator(t *testing.T) {
	p := Term(Fraction(1, 6), 1, 1, 2).Plus(Term(Fraction(3, 4), 3))
	degree := p.Degree(func(v int) int { return v })
	if degree != 4 || p.Denominator().String() != "12" || !p.Mentions(2) || p.Mentions(0) {
		t.Errorf("degree %d, denominator %v", degree, p.Denominator())
	}
}
