package verified_test

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// markedRules reads rules in which each ' after a name is a mark.
func markedRules(t *testing.T, text string) *problem.File {
	t.Helper()
	file, err := problem.Read("rules", strings.NewReader("(VAR x y) (RULES "+text+")"))
	if err != nil {
		t.Fatal(err)
	}
	var mark func(*cpf.Term)
	mark = func(u *cpf.Term) {
		plain := strings.TrimRight(u.Symbol.Name, "'")
		u.Symbol.Name, u.Symbol.Marks = plain, strings.Repeat("#", len(u.Symbol.Name)-len(plain))
		for i := range u.Args {
			mark(&u.Args[i])
		}
	}
	for i := range file.Strict {
		mark(&file.Strict[i].Left)
		mark(&file.Strict[i].Right)
	}
	return file
}

// rows reads groups between semicolons: rules between bars, and then the further fields.
func rows(t *testing.T, name, text string, further ...cpf.Field) cpf.Inference {
	t.Helper()
	step := cpf.Inference{Name: name}
	for row := range strings.SplitSeq(text, ";") {
		var group cpf.Group
		for rule := range strings.SplitSeq(row, "|") {
			group = append(group, markedRules(t, rule).Strict[0])
		}
		step.Fields = append(step.Fields, append(group, further...))
	}
	return step
}

// requireRefusal takes a certificate whose step about rounds is followed by a wrong proof. An empty reason says
// that the step itself is right.
func requireRefusal(t *testing.T, rules string, c *cpf.Certificate, reason string) {
	t.Helper()
	file := markedRules(t, rules)
	c.Problem = file.Problem(cpf.RCP)
	q := verified.Question{Problem: verified.Convert(file), Category: cpf.RCP, Answer: c.Answer()}
	outcome := verifiedtest.Ask(t, q, c)
	if stepFails := len(outcome.Path) < 2; outcome.Verdict == verified.Certified || stepFails != (reason != "") ||
		!strings.Contains(outcome.Reason, reason) {
		t.Errorf("got %s\nwant the reason %q", outcome, reason)
	}
}

func TestEachConditionOfChainTuples(t *testing.T) {
	const (
		fork     = "f(s(x)) -> c(f(f(x)), f(x))"
		tuples   = fork + " | f'(s(x)) -> d(f'(f(x)), f'(x))"
		scale    = "f(s(x)) -> c(g(x), f(x))  g(s(x)) ->= g(x)"
		awaits   = "f(s(x)) -> f(g(x))  g(s(x)) ->= g(x)"
		spreads  = "f(s(x)) ->= c(a, f(x))  a -> b"
		quietRow = "; g(s(x)) -> g(x) | g'(s(x)) -> g'(x) | g''(s(x)) -> e"
		scaleRow = "f(s(x)) -> c(g(x), f(x)) | f'(s(x)) -> g'(x) | f'(s(x)) -> f'(x)"
		awaitRow = "f(s(x)) -> f(g(x)) | f'(s(x)) -> d(f'(g(x)), g'(x))"
		chain    = "is in no tuple"
	)
	for name, test := range map[string]struct{ rules, rows, reason string }{
		"one tuple for both chains": {fork, tuples, ""},
		"a chain is cut in two":     {fork, fork + " | f'(s(x)) -> f'(f(x)) | f'(s(x)) -> f'(x)", chain},
		"a sibling is left out": {"f(s(x)) -> c(f(x), g(x))  g(x) -> x",
			"f(s(x)) -> c(f(x), g(x)) | f'(s(x)) -> f'(x); g(x) -> x | g'(x) -> e", chain},
		"no tuple":                  {"a -> b", "a -> b", chain},
		"another left side":         {fork, fork + " | f'(s(s(x))) -> d(f'(f(x)), f'(x))", chain},
		"a weak rule is left out":   {spreads, "a -> b | a' -> e", "a rule is not listed"},
		"a fresh variable":          {"f(x) -> y", "f(x) -> y | f'(x) -> e", "not well-formed"},
		"Q blocks a constructor":    {fork, tuples + " | s(x) -> e", "fresh root"},
		"a constructor gets a rule": {fork, tuples + "; s(x) -> x | s'(x) -> e", "constructor of start terms"},

		"a quiet call is left out":    {scale, scaleRow + " | f''(s(x)) -> f''(x)" + quietRow, ""},
		"a loud call is left out":     {scale, scaleRow + " | f''(s(x)) -> e" + quietRow, chain},
		"an awaited call is kept":     {awaits, awaitRow + " | f''(s(x)) -> d(f''(g(x)), g'(x))" + quietRow, ""},
		"an awaited call is left out": {awaits, awaitRow + " | f''(s(x)) -> f''(g(x))" + quietRow, chain},
		"an awaited call ends early":  {awaits, awaitRow + " | f''(s(x)) -> d(f''(g(x)), g''(x))" + quietRow, chain},
		"a weak rule calls a strict one": {spreads,
			"a -> b | a' -> e; f(s(x)) -> c(a, f(x)) | f'(s(x)) -> d(a', f'(x)) | f''(s(x)) -> a'", chain},
		"a quiet function calls a loud one": {scale, scaleRow + " | f''(s(x)) -> f''(x)" + quietRow +
			"; g(x) -> f(x) | g'(x) -> f'(x) | g''(x) -> f''(x)", "a quiet function calls"},
	} {
		t.Run(name, func(t *testing.T) {
			step := &cpf.Reduction{By: rows(t, cpf.ChainTuples, test.rows), Next: []cpf.Step{&cpf.Empty{}}}
			requireRefusal(t, test.rules, &cpf.Certificate{Upper: &cpf.UpperBound{Proof: step}}, test.reason)
		})
	}
}

func TestEachConditionOfThinning(t *testing.T) {
	const (
		fork  = "f(s(x)) -> c(f(x), f(x))"
		both  = "f(x) -> c(g(x), g(x))  g(s(x)) -> g(x)"
		stubs = "more than stubs"
		left  = "repeats a variable, or has a function"
	)
	for name, test := range map[string]struct {
		rules, rows string
		width       cpf.Integer
		reason      string
	}{
		"a stub":  {fork, fork + " | f(s(x)) -> c(f(x), stub)", 1, ""},
		"no stub": {fork, fork + " | " + fork, 1000, "wider"},
		"two calls, too narrow": {both,
			"f(x) -> c(g(x), g(x)) | f(x) -> c(g(x), g(x)); g(s(x)) -> g(x) | g(s(x)) -> g(x)", 1, "wider"},
		"width 0 counts as 1":       {fork, fork + " | " + fork, 0, "wider"},
		"a weak rule":               {fork + "  a ->= b", fork + " | f(s(x)) -> c(f(x), stub)", 1, "weak rules"},
		"a made-up rule":            {fork, "f(x) -> f(x) | f(x) -> f(x)", 1, "not one of the problem"},
		"another left side":         {fork, fork + " | f(x) -> c(f(x), stub)", 1, "another left side"},
		"a repeated variable":       {"f(x, x) -> f(x, x)", "f(x, x) -> f(x, x) | f(x, x) -> f(stub, stub)", 1, left},
		"a repeated one deeper":     {"f(c(x, x)) -> a", "f(c(x, x)) -> a | f(c(x, x)) -> a", 1, left},
		"a function on the left":    {"f(g(x)) -> f(g(x))  g(x) -> x", "f(g(x)) -> f(g(x)) | f(g(x)) -> f(g(x))", 1, left},
		"the stub on the left":      {"f(x) -> a", "f(stub) -> a | f(stub) -> a", 1, left},
		"a new variable":            {"f(x) -> f(y)", "f(x) -> f(y) | f(x) -> f(y)", 1, "new variable"},
		"a constructor for a stub":  {"f(a) -> f(b)", "f(a) -> f(b) | f(a) -> f(a)", 1, stubs},
		"a function for a stub":     {"a -> b", "a -> b | a -> a", 1, stubs},
		"another argument":          {"f(x, y) -> f(y, x)", "f(x, y) -> f(y, x) | f(x, y) -> f(x, y)", 1, stubs},
		"a constructor gets a rule": {fork, "s(x) -> s(x) | s(x) -> s(x)", 1, "not basic terms"},
	} {
		t.Run(name, func(t *testing.T) {
			thinning := rows(t, cpf.Thinning, test.rows, test.width)
			bound := &cpf.LowerBound{Degree: 1, Start: cpf.Term{Var: "x"}, Thinning: &thinning}
			bound.Cost = cpf.Amount{{Coefficient: 1}}
			requireRefusal(t, test.rules, &cpf.Certificate{Lower: bound}, test.reason)
		})
	}
}
