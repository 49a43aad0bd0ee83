package certify

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestDescribeLower(t *testing.T) {
	x := cpf.Term{Var: "x"}
	rule := cpf.Rule{Left: apply("f", apply("s", x)), Right: apply("f", x)}
	number := cpf.Power("n", apply("s", cpf.Hole()), cpf.Blank())
	bound := &cpf.LowerBound{
		Degree: 1,
		Start:  apply("f", number),
		Moves:  []cpf.Move{{Kind: cpf.LemmaMove, Lemma: 1, Result: "y"}},
		Lemmas: []cpf.Lemma{{Counter: "n", Left: apply("f", number), Step: []cpf.Move{
			{Kind: cpf.RuleMove, Rule: rule, Terms: []cpf.Binding{{Var: "x", Value: number}}},
			{Kind: cpf.LemmaMove, Lemma: 1, Result: "z"},
		}}},
	}
	const want = `The start terms f([s(_)]^n(*)) grow linearly and take Omega(n^1) strict steps:
  at the root, apply lemma 1; call the result y
Lemma 1: f([s(_)]^n(*)) rewrites to some term, by induction on n.
For n+1:
  at the root, apply f(s(x)) -> f(x) with x = [s(_)]^n(*)
  at the root, apply the induction hypothesis; call the result z
[C]^n(t) is n copies of C around t, each with the next in place of _.
* is a fixed variable.`
	if got := strings.Join(describeLower(cpf.RCI.Problem([]cpf.Rule{rule}, nil), bound), "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestDescribeMalformedLower(t *testing.T) {
	broken := cpf.Power("n", cpf.Hole(), cpf.Hole())
	broken.Args = nil
	bound := &cpf.LowerBound{Start: broken, Lemmas: []cpf.Lemma{{}}, Moves: []cpf.Move{
		{Kind: cpf.LemmaMove, Lemma: 9, Position: []int{7, 0}, Counts: []cpf.Count{{Counter: "n"}}}, {},
	}}
	got := strings.Join(describeLower(cpf.Problem{}, bound), "\n")
	if !strings.Contains(got, "at position 7.0, apply lemma 9 with n = 0") {
		t.Errorf("the moves are not shown as they are:\n%s", got)
	}
}
