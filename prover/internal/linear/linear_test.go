package linear

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/prover/internal/work"
)

func testMeter() *work.Meter { return work.NewMeter(context.Background(), time.Hour, time.Nanosecond) }

func randomForm(r *rand.Rand, size int) Form {
	f := make(Form, size)
	for i := range f {
		f[i] = r.Int64N(5) - 2
	}
	return f
}

// The double description and the simplex method are independent, so each judges the other.
func TestImpliedExactlyIfDerivable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	entailed := 0
	for range 3000 {
		size := 2 + r.IntN(4)
		p := Orthant(size)
		for range r.IntN(6) {
			p = p.With(testMeter(), randomForm(r, size))
		}
		goal := randomForm(r, size)
		proof, derived := p.Derive(testMeter(), goal)
		if derived != p.Implies(goal) {
			t.Fatalf("%v and goal %v: derived is %t, but implied is not", p.Constraints, goal, derived)
		}
		if !derived {
			continue
		}
		entailed++
		rest := make(Form, size).Plus(proof.Scale, goal)
		rest[0] += proof.Scale - 1
		for i, factor := range proof.Factors {
			rest = rest.Plus(-factor, p.Constraints[i])
		}
		if slices.Min(rest) < 0 {
			t.Fatalf("%v does not derive %v from %v", proof, goal, p.Constraints)
		}
	}
	if entailed < 500 {
		t.Errorf("only %d goals were entailed", entailed)
	}
}

func TestSolveFindsFractions(t *testing.T) {
	// 3x = 1 and 2y = x
	rows := []Row{
		{[]Entry{{0, 3}}, -1}, {[]Entry{{0, -3}}, 1},
		{[]Entry{{0, 1}, {1, -2}}, 0}, {[]Entry{{0, -1}, {1, 2}}, 0},
	}
	if values, denominator := Solve(testMeter(), 2, rows); denominator != 6 || !slices.Equal(values, []int64{2, 1}) {
		t.Errorf("got %v over %d, want [2 1] over 6", values, denominator)
	}
}

func TestHullGivesUpGrowingBoundsAndKeepsStableOnes(t *testing.T) {
	hull := NewHull([]Form{{0, 1, 0}, {0, -1, 0}, {0, 1, -1}, {0, -1, 1}})
	var steps int64
	for hull.Include(testMeter(), []Generator{{1, steps + 1, steps}}) {
		if steps++; steps > 10 {
			t.Fatal("the hull does not stop growing")
		}
	}
	want := []Form{{-1, 1, -1}, {1, -1, 1}}
	if got := hull.Constraints(testMeter()); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEssentialConstraintsDescribeTheSamePolyhedron(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	dropped := 0
	for range 2000 {
		size := 2 + r.IntN(4)
		p := Orthant(size)
		for range r.IntN(7) {
			p = p.With(testMeter(), randomForm(r, size))
		}
		kept := p.essential(testMeter())
		if dropped += len(p.Constraints) - len(kept); !Orthant(size).With(testMeter(), kept...).Entails(p.Constraints...) {
			t.Fatalf("%v do not imply %v", kept, p.Constraints)
		}
	}
	if dropped < 500 {
		t.Errorf("only %d constraints were dropped", dropped)
	}
}
