package automata

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestUnreachableRules(t *testing.T) {
	const nested = "f(g(x)) -> f(g(x))"
	for _, c := range []struct {
		name           string
		category       cpf.Category
		rules, dropped string
	}{
		{"never nested", cpf.RC, nested + " g(x) -> x", nested},
		{"nested by a right side", cpf.RC, nested + " g(x) -> x h(x) -> f(g(x))", ""},
		{"nested through a variable", cpf.RC, nested + " g(x) -> x h(x) -> k(g(x)) k(y) -> f(y)", ""},
		{"nested after a collapse", cpf.RC, nested + " g(x) -> x h(x) -> f(k(g(x))) k(y) -> y", ""},
		{"data flow", cpf.RC, nested + " g(x) -> x h(x) -> c(k(x),g(x)) k(y) -> f(y)", nested},
		{"rules kept apart", cpf.RC, "f(c(g(x))) -> a g(x) -> k(g(x)) k(x) -> c(x) h(x) -> f(c(x))", "f(c(g(x))) -> a"},
		{"duplicating and repeating", cpf.RCI, nested + " g(x) -> c(x,x) h(x,x) -> f(x)", nested},
		{"fresh variable dropped", cpf.RC, "f(g(x)) -> y g(x) -> x", "f(g(x)) -> y"},
		{"fresh variable remains", cpf.RC, nested + " g(x) -> y", ""},
		{"weak rule", cpf.RC, "f(g(x)) ->= x g(x) -> x", "f(g(x)) -> x"},
		{"derivational", cpf.DC, nested + " g(x) -> x", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			q := parse(t, c.category, c.rules)
			step, dropped := Unreachable(t.Context(), q.Problem, ample)
			if got := spell(dropped); got != c.dropped || (step == nil) != (got == "") {
				t.Fatalf("dropped %q, want %q", got, c.dropped)
			}
			if step != nil {
				step.Next = assume(q.Without(dropped))
				q.certify(t, step)
			}
		})
	}
}
