package certify

import (
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// opening is what stands before the problem.
func opening(t *testing.T, c *cpf.Certificate) string {
	t.Helper()
	before, _, _ := strings.Cut(render(t, check(t, c), Style{}), "\nProblem\n")
	return before
}

func expectNone(t *testing.T, output string, phrases ...string) {
	t.Helper()
	flat := strings.Join(strings.Fields(output), " ")
	for _, phrase := range phrases {
		if strings.Contains(flat, phrase) {
			t.Errorf("%q is in\n%.6000s", phrase, output)
		}
	}
}

func TestSummaryIsTakenFromTheProof(t *testing.T) {
	c := nestedLoops("f")
	expectPhrases(t, opening(t, c), "In a run from a start term of size at most n:",
		"- `f` calls `f'` O(n) times, and each call takes O(n) steps.", "- The rules of `f'` take O(n^2) steps; those of "+
			"`f` take O(n).")

	// One quadratic interpretation proves the same bound, and nothing about the parts.
	outer, inner := c.Problem.Strict[0], c.Problem.Strict[1]
	one := cpf.Expr{Number: big.NewRat(1, 1)}
	c.Upper.Proof = &cpf.RuleShifting{Shifted: c.Problem.Strict, Next: &cpf.Empty{},
		Order: cpf.Interpretation{Degree: 2, Entries: []cpf.Interpret{
			{Symbol: c.Problem.Start.Constructors[0], Value: sum(one, argument(1))},
			{Symbol: outer.Right.Symbol, Value: sum(argument(1), argument(2))},
			{Symbol: inner.Left.Symbol, Value: argument(1)},
			{Symbol: outer.Left.Symbol, Value: cpf.Expr{Kind: cpf.ProductExpr,
				Operands: []cpf.Expr{sum(one, argument(1)), sum(one, argument(2))}}},
		}}}
	expectPhrases(t, opening(t, c), "- The rules of `f` and `f'` take O(n^2) steps together.")
	expectNone(t, opening(t, c), "O(n) ", "O(n).", "calls")
}

func TestOnlyWhatIsProvedIsSaidOfWeakRulesAndFreshVariables(t *testing.T) {
	const countdown = "f(s(x)) -> f(x)  "
	for rules, want := range map[string]string{
		countdown + "m -> f(g)  g ->= s(g)  g ->= z": "the number of strict steps is unbounded. Some start term",
		countdown + "m -> f(x)":                      "the number of strict steps is unbounded. Some start term",
		countdown + "m -> f(m)":                      "the system does not terminate. Some start term",
		"f(s(x)) -> c(g(x), f(x))  g(s(x)) ->= g(x)": "where only strict steps count as steps:",
	} {
		result, err := Prove(t.Context(), innermostProblem(t, rules), Options{})
		if err != nil {
			t.Fatal(err)
		}
		text := renderResult(t, result, Style{Caveat: "It may be stuck."})
		expectPhrases(t, text, want)
		if strings.Contains(text, "It may be stuck.") != (result.Answer.Upper != cpf.Unknown) {
			t.Errorf("the caveat belongs beside an upper bound, and nowhere else:\n%s", text)
		}
	}
}

func TestSummarySpeaksOfCallsOnlyWhereEachIsEvaluatedOnce(t *testing.T) {
	c := nestedLoops("f")
	c.Problem.Strategy = cpf.Strategy{}
	expectPhrases(t, opening(t, c), "Certified", "The rules of `f'` take O(n^2) steps")
	expectNone(t, opening(t, c), "calls")
}

func TestRefusedProofHasNoSummary(t *testing.T) {
	expectNone(t, opening(t, brokenLoops("f")), "In a run", "calls", "take")
}

func TestEntryFunctionIsNamed(t *testing.T) {
	p, err := innermostProblem(t, "f(s(x)) -> c(g(x), f(x))  g(s(x)) -> g(x)  other(s(x)) -> other(x)").CallsOf("f")
	if err != nil {
		t.Fatal(err)
	}
	result, err := Prove(t.Context(), p, Options{})
	if err != nil {
		t.Fatal(err)
	}
	text := renderResult(t, result, Style{})
	expectPhrases(t, text, "from calls of `f` of size at most n take Theta(n^2)", "In a run from a call of `f`",
		"are as slow as any", "A start term is a call of `f` on terms over")
	before, _, _ := strings.Cut(text, "\nProblem\n")
	expectNone(t, before, "other", "Note:")
	expectNone(t, text, "no category")
}

func TestFiniteIsSetOut(t *testing.T) {
	p := innermostProblem(t, "f(s(x)) -> c(f(x), f(x))")
	pair := cpf.Rule{Left: p.Strict[0].Left, Right: p.Strict[0].Right.Args[0]}
	pair.Left.Symbol, pair.Right.Symbol = pair.Left.Symbol.Sharp(), pair.Right.Symbol.Sharp()
	pairs := []cpf.Rule{pair}
	stage := &cpf.RuleShifting{Shifted: pairs, HasUsable: true, Usable: pairs, Next: &cpf.Empty{},
		Order: cpf.Interpretation{Entries: []cpf.Interpret{{Symbol: pair.Left.Symbol, Value: argument(1)}}}}
	proof := &cpf.Termination{Stages: []cpf.Stage{{Pairs: pairs, Proof: stage}}}
	text := render(t, check(t, &cpf.Certificate{Version: 3, Problem: p,
		Upper: &cpf.UpperBound{Degree: cpf.Finite, Proof: proof}}), Style{})
	expectPhrases(t, text, "WORST_CASE(?,FINITE)", "the recursion of `f` ends.", "Step 1. Termination: `f` [FINITE]",
		"[f#](x1) = x1 Every other symbol means the sum of its arguments, plus 1.")
	expectNone(t, text, "O(n")
}
