package problem_test

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestAFaultAtTheEndOfARuleIsPlacedOnItsLine(t *testing.T) {
	for rule, message := range map[string]string{
		"f(x) -> g(x":      "bracket",
		"f(x) -> s(g(x)":   "bracket",
		"f(x) -> c(x, nil": "bracket",
		"f(x) -> g(":       "bracket",
		"f(x) -> g(x))":    "this ) is one too many: it ends the (RULES on line 2",
		"f(x) -> x)":       "this ) is one too many",
		"f(x) ->":          "this rule has no right side",
		"f(x) ->=":         "this rule has no right side",
		"f(x)":             "expected -> or ->=, found the end of the line",
	} {
		for _, rest := range []string{"h(x) -> x\n)", "\n a ->\n b)", ")", ")\n(STRATEGY FULL)", ")\n(COMMENT a -> b)"} {
			text := "(VAR x)\n(RULES\n  e(x) -> x\n  " + rule + "\n" + rest + "\n"
			wantRefusal(t, text, "line 4, ")
			wantRefusal(t, text, message)
		}
	}
	for text, message := range map[string]string{
		"(VAR x)\n(RULES\nf(x) -> s(g(x))\n":                 "line 3, column 16: a ) is missing here: the (RULES on line 2",
		"(VAR x)\n(RULES\nf(x) -> nil\n(STRATEGY FULL)":      "line 3, column 12: a ) is missing here",
		"(VAR x)\n(RULES\nf(x) -> c(x\nx))":                  "line 4, column 1: expected a comma",
		"(VAR x)\n(RULES\nf(x) -> x\n)\ng(x) -> x":           `line 5, column 1: expected (, found "g"`,
		"(format TRS)\n(fun f\n(fun g 1)":                    "line 2, column 1: this bracket is never closed",
		"(format TRS)(fun f 1)\n(rule (f x)\n(rule (f x) x)": "line 2, column 1: this bracket is never closed",
	} {
		wantRefusal(t, text, message)
	}
	spread := read(t, "(VAR x)(RULES f(x) ->\n  c(x,\n  x\n  )\n  g\n  (x) -> x)")
	if got := rulesOf(spread); got != "f(x) -> c(x, x); g(x) -> x" {
		t.Errorf("rules over several lines are read as %s", got)
	}
}

func TestForeignNotationIsNamed(t *testing.T) {
	const constrained = "logically constrained rewriting is not supported"
	for rules, message := range map[string]string{
		"f(x) -> 1/4 : f(s(x)) || 3/4 : x":  "line 2, column 6: probabilistic rewriting",
		"f(x) -> 1:f(x) || 1:x":             "probabilistic rewriting",
		"f(x) -> {0.5: f(x), 0.5: x}":       "probabilistic rewriting",
		"f(x) -> Com_1(f(x - 1)) :|: x > 0": constrained,
		"f(x) -> g(10 > x, x)":              "line 2, column 14: " + constrained,
		"f(x) -> f(x -1)":                   constrained,
		"f(x) -> f(x) [x >= 0]":             constrained,
		"f(s(x)) -> f(x) + 1":               `"+" stands between its arguments; if it is an ordinary symbol, write +(x, y)`,
		"f(s(x)) -> f(x)*f(x)":              constrained,
		"s(x) + 0 -> s(x)":                  constrained,
		"f(x :: nil) -> x":                  "there are no infix operators",
		"f(x) --> x":                        "expected -> or ->=",
		"f(x +(x, x)) -> x":                 "expected a comma",
		"# the base case\nf(x) -> x":        "line 2, column 1: this can be read in two ways: # may begin a name or a comment",
		"f(x) -> x // done\ng(x) -> x":      "line 2, column 11: this can be read in two ways: // may begin",
	} {
		wantRefusal(t, "(VAR x)(RULES\n"+rules+")", message)
	}
	wantRefusal(t, "(VAR\n g : a -> a)(RULES f(g) -> g(a))", "line 2, column 4: higher-order rewriting")
	wantRefusal(t, "(VAR (g : a))\n(FUN f : a -> a)", "line 2, column 2: higher-order rewriting")
	wantRefusal(t, "(fun || 2)", `"||" is a name in CoCo's ARI, and || is an empty quotation in the TPDB's; write`)
	if got := rulesOf(read(t, "(VAR x)(RULES f(x) -> 0 :(x, x) -> +(x, x))")); got != "f(x) -> 0; :(x, x) -> +(x, x)" {
		t.Errorf("operators in front of their arguments are read as %s", got)
	}
}

func TestHashCommentsNeitherHideNorInventARule(t *testing.T) {
	for text, want := range map[string]string{
		"# a \" ( b\n(VAR x) # y)\n(RULES f(x) -> x)\n#g(x) -> x": "f(x) -> x",
		"(VAR x)(RULES #add(#0, x) -> f#(x))":                     "#add(#0, x) -> f#(x)",
		"# why\n(VAR #x)(RULES #f(s(#x)) -> #f(#x))":              "#f(s(#x)) -> #f(#x)",
		"# (rule 2) doubles\n(VAR x)(RULES f(x) -> #0)":           "f(x) -> #0",
		"; (rule 2) doubles\n(VAR x)(RULES f(x) -> x)":            "f(x) -> x",
		"# ARI\n(fun #f 1)(rule (#f x)\n#x)":                      "#f(x) -> #x",
	} {
		if got := rulesOf(read(t, text)); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
	for _, text := range []string{
		"# why\n(VAR x)(RULES f(x) -> x\n#g(x) -> g(x))",
		"(RULES a b -> b a # swap\n)\n# why",
		"(VAR x # nil is no variable\n)(RULES f(nil) -> nil)",
		"(VAR x //for nil\n)(RULES f(nil) -> nil)",
		"# why\r(RULES a -> a)\n(RULES)",
	} {
		wantRefusal(t, text, "this can be read in two ways")
	}
	for text, want := range map[string]string{
		"(VAR x)(RULES)\n# (RULES f(x) -> f(x))":  "line 2: warning: these rules are inside a comment",
		"(VAR x)(RULES f(a) -> a\n#f(x) -> f(x))": `line 2: warning: "#f" is read as a name, so its rule counts`,
	} {
		if got := remarksOf(read(t, text)); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestHeadersBeforeARIGiveTheCategory(t *testing.T) {
	const rules = "(format TRS)(fun f 1)\n(rule (f x) x)"
	for headers, want := range map[string]cpf.Category{
		"(GOAL COMPLEXITY)\n(STRATEGY INNERMOST)\n(STARTTERM BASIC)\n": cpf.RCI,
		"; (rule a a)\n( startterm FULL ) ; (STRATEGY INNERMOST)\n\n":  cpf.DC,
		"(GOAL COMPLEXITY)\r\n\r\n\r\n":                                "",
	} {
		if file := read(t, headers+rules); rulesOf(file) != "f(x) -> x" || file.Category != want || file.Line(0) != 5 {
			t.Errorf("%q: got %v", headers, file)
		}
	}
	for text, message := range map[string]string{
		"(STRATEGY OUTERMOST)" + rules:                  "outermost rewriting",
		"(STRATEGY FULL)(STRATEGY INNERMOST)" + rules:   "given twice",
		"(GOAL COMPLEXITY)(RULES a -> a)" + rules:       "belongs to ARI",
		"(GOAL (rule a a))" + rules:                     "belongs to ARI",
		"(GOAL COMPLEXITY)" + rules + "(RULES a -> a)":  "expected format, fun or rule",
		"(GOAL COMPLEXITY)" + rules + "(STRATEGY FULL)": "expected format, fun or rule",
	} {
		wantRefusal(t, text, message)
	}
}
