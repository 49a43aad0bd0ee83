package order_test

import (
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
)

const (
	plus   = "plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y)) "
	times  = "plus(x,0) -> x  plus(x,s(y)) ->= s(plus(x,y))  times(s(x),y) -> plus(times(x,y),y) "
	bubble = "a(b(x)) -> b(a(x))"
)

func newFinder(t *testing.T) *order.Finder {
	t.Helper()
	solver, err := constraint.NewSolver("builtin")
	if err != nil {
		t.Fatal(err)
	}
	return &order.Finder{Solver: solver}
}

func template(dimension, degree int) order.Template {
	return order.Template{Dimension: dimension, Degree: degree, Coefficient: 2, Constant: 3, Limit: 15}
}

func TestEachTemplateBoundsWhatItsDegreeAllows(t *testing.T) {
	unrestricted := template(0, 1)
	unrestricted.Unrestricted = true
	for _, c := range []struct {
		category cpf.Category
		rules    string
		template order.Template
		// shifted is how many rules get a bound, and degree is that bound.
		shifted, degree int
	}{
		{cpf.RCI, "f(x) -> g(x)  g(x) -> 0", template(0, 0), 2, 0},
		{cpf.RCI, plus, template(0, 0), 0, 0},
		{cpf.RCI, plus, template(0, 1), 2, 1},
		{cpf.RCI, times, template(0, 2), 2, 2},
		{cpf.DC, bubble, template(0, 1), 0, 0},
		{cpf.DC, bubble, template(2, 1), 0, 0},
		{cpf.DC, bubble, template(2, 2), 1, 2},
		{cpf.DC, "a(b(x)) -> b(b(a(x)))", template(2, 2), 0, 0},
		{cpf.DC, bubble, unrestricted, 1, cpf.Finite},
	} {
		found, final := newFinder(t).Find(t.Context(), trstest.Load(t, c.category, c.rules), c.template, time.Minute)
		if found == nil && final {
			found = &order.Orientation{}
		}
		if found == nil || len(found.Shifted) != c.shifted || found.Degree != c.degree {
			t.Errorf("%v of degree %d on %s: got %+v", c.template, c.template.Degree, c.rules, found)
		}
	}
}

func TestOnlyARefutationIsFinalAndRemembered(t *testing.T) {
	finder, p, linear := newFinder(t), trstest.Load(t, cpf.DC, bubble), template(0, 1)
	for _, c := range []struct {
		budget time.Duration
		final  bool
	}{{0, false}, {time.Minute, true}, {0, true}} {
		if found, final := finder.Find(t.Context(), p, linear, c.budget); found != nil || final != c.final {
			t.Errorf("within %v: found %v, final: %t", c.budget, found, final)
		}
	}
}

func TestTheSubtermCriterionNeedsAnArgumentThatShrinks(t *testing.T) {
	for rules, applies := range map[string]bool{
		"f(x,s(y)) -> f(s(x),y)":                         true,
		"f(x,s(y)) -> f(s(x),y)  f(s(x),y) -> f(x,s(y))": false,
	} {
		if found := order.Project(trstest.Tuples(t, rules)); (found != nil) != applies {
			t.Errorf("%s: got %+v", rules, found)
		}
	}
}
