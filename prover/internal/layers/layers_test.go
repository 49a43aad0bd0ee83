package layers_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/layers"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
)

func find(ctx context.Context, t *testing.T, category cpf.Category, rules string) (*layers.Orientation, bool) {
	t.Helper()
	solver, err := constraint.NewSolver("builtin")
	if err != nil {
		t.Fatal(err)
	}
	return layers.Find(ctx, solver, trstest.Load(t, category, rules), time.Second)
}

const (
	evaluate = "m(s(x)) -> s(m(x))  m(sum(x,y)) -> p(m(x),m(y))  p(x,y) -> sum(x,y) "
	plus     = evaluate + "p(x,s(y)) -> s(p(m(x),m(y)))"
)

func TestFindsTheDegreesOfTheLayers(t *testing.T) {
	for _, c := range []struct {
		name     string
		category cpf.Category
		rules    string
		degrees  []int
	}{
		{"one size", cpf.DC, "p(p(x,y),z) -> p(x,p(y,z))", []int{2, 1}},
		{"a product of sizes", cpf.RCI, plus, []int{3, 1}},
		{"a size that another pays for", cpf.RCI, `from(x) -> c(m(x),later(s(x)))  len(c(x,y)) -> s(len(y))
			m(later(x)) -> from(m(x))  m(length(x)) -> len(x)  m(c(x,y)) -> c(m(x),y)  m(s(x)) -> s(m(x))
			from(x) -> later(x)  len(x) -> length(x)`, []int{3, 2, 1}},
	} {
		found, _ := find(t.Context(), t, c.category, c.rules)
		if found == nil || !slices.Equal(found.Order.Degrees, c.degrees) {
			t.Errorf("%s: got %+v, want the degrees %v", c.name, found, c.degrees)
		}
	}
}

func TestGivesUpForGood(t *testing.T) {
	for _, rules := range []string{
		"d(s(x)) -> c(d(x),d(x))", "d(s(x)) -> s(s(d(x)))", "f(s(x)) -> f(s(x))", "f(s(x)) -> f(y)",
	} {
		if found, final := find(t.Context(), t, cpf.DC, rules); found != nil || !final {
			t.Errorf("%s: got %+v, final %t", rules, found, final)
		}
	}
}

func TestAnInterruptedSearchIsNotFinal(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if found, final := find(ctx, t, cpf.RCI, plus); found != nil || final {
		t.Errorf("got %+v, final %t", found, final)
	}
}

func TestWeightsBoundWhatTheyCanWithTheLeastDegree(t *testing.T) {
	const weighed = "a(a(a(x))) ->= b(a(a(b(x))))  b(b(b(b(x)))) ->= a(x) "
	for _, c := range []struct {
		name, rules     string
		degree, shifted int
	}{
		{"weights", "b(a(x)) -> a(b(x))  a(a(a(x))) -> b(a(a(b(x))))  b(b(b(b(x)))) -> a(x)", 1, 2},
		{"inversions", weighed + "b(a(x)) -> a(b(x))", 2, 1},
		{"a loop", weighed + "b(a(x)) -> a(b(x))  a(b(x)) ->= b(a(x))", 0, 0},
		{"doubling", "d(s(x)) -> s(s(d(x)))", 0, 0},
		{"a copy", "d(x) -> c(x,x)", 0, 0},
	} {
		found, final := layers.FindOnWeights(t.Context(), trstest.Load(t, cpf.DC, c.rules), time.Second)
		if found == nil {
			found = &layers.Orientation{}
		}
		if found.Degree != c.degree || len(found.Shifted) != c.shifted || !final {
			t.Errorf("%s: got degree %d for %v, final %t", c.name, found.Degree, found.Shifted, final)
		}
	}
}
