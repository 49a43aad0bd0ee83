package trs

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func load(t *testing.T, category cpf.Category, rules string) *Problem {
	t.Helper()
	file, err := problem.Read(t.Name(), strings.NewReader("(VAR x y) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := Load(category.Problem(file.Strict, file.Weak))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestLoadingIgnoresOrderAndNames(t *testing.T) {
	first := load(t, cpf.DC, "a(b(x)) -> b(a(x))  b(c(x)) -> c(b(x))  c(x) -> x")
	second := load(t, cpf.DC, "r(x) -> x  q(r(x)) -> r(q(x))  p(q(x)) -> q(p(x))")
	if got, want := strings.NewReplacer("p", "a", "q", "b", "r", "c").Replace(fmt.Sprint(second.All)), fmt.Sprint(first.All); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUnify(t *testing.T) {
	for rule, want := range map[string]bool{
		"f(x,s(y)) -> f(s(y),x)": true,
		"f(x,x) -> f(y,s(y))":    false,
		"f(x,x) -> f(a,b)":       false,
	} {
		r := load(t, cpf.DC, rule).All[0]
		var unifier Subst
		if got := unifier.Unify(r.Left, r.Right); got != want || got && !unifier.Resolve(r.Left).Equal(unifier.Resolve(r.Right)) {
			t.Errorf("%s: unifies is %t, with %v", rule, got, unifier)
		}
	}
}

func TestOnlyInnermostRewritingKeepsVariablesInTheCap(t *testing.T) {
	for category, want := range map[cpf.Category]bool{cpf.RCI: false, cpf.RC: true} {
		p := load(t, category, "f(a,b,x) -> f(x,x,x)")
		if got := p.RightSide(p.All[0]).Active; got != want {
			t.Errorf("%s: the rule may apply to its right side is %t", category, got)
		}
	}
}

func TestFreshSymbolsAvoidTheInputsNames(t *testing.T) {
	p := load(t, cpf.RC, "c_0 -> c_0'")
	if got := p.Store.Compound(nil).Sym.Name; got != "c_0''" {
		t.Errorf("got %s", got)
	}
}
