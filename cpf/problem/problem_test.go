package problem_test

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/problem"
)

func sample(t testing.TB, extension string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/length." + extension)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func read(t *testing.T, text string) *problem.File {
	t.Helper()
	file, err := problem.Read("input", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v\nin %.500s", err, text)
	}
	return file
}

func wantRefusal(t *testing.T, text, message string) {
	t.Helper()
	_, err := problem.Read("input", strings.NewReader(text))
	if _, ok := errors.AsType[*cpf.Error](err); !ok || !strings.HasPrefix(err.Error(), "input: ") || !strings.Contains(err.Error(), message) {
		t.Errorf("%.200s\n got %v\nwant %s", text, err, message)
	}
}

func apply(name string, args ...cpf.Term) cpf.Term {
	return cpf.Term{Symbol: cpf.Symbol{Name: name, Arity: len(args)}, Args: args}
}

func TestEveryFormatAndSpellingGivesTheSameRules(t *testing.T) {
	x, y, xs := cpf.Term{Var: "x"}, cpf.Term{Var: "y"}, cpf.Term{Var: "xs'"}
	strict := []cpf.Rule{
		{Left: apply("länge", apply("nil")), Right: apply("0")},
		{Left: apply("länge", apply("cons", x, xs)), Right: apply("s", apply("länge", xs))},
	}
	weak := []cpf.Rule{{Left: apply("<", x, y), Right: x}}
	for extension, spellings := range map[string][][]string{
		"ari": {
			{}, {"(länge nil)", "(länge (nil))"}, {"(länge nil)", "(länge nil())"}, {"(länge nil)", "(|länge| ; why\n |nil|)"},
			{"|0|)", "0 :cost 1)"}, {"(format TRS)", `(meta-info (comment "a :) b"))`}, {"\n", "\r\n"}, {" ", "\u00a0"},
			{"(fun s 1)", "", ":cost 0)", ":cost 0)(fun s 1)"},
		},
		"trs": {
			{}, {"(nil)", "(nil())"}, {"(nil)", " ( nil ( ) )"}, {" -> ", "->", " ->= ", "->="}, {"\n", "\r"}, {"x y xs'", "x, y, xs'"},
			{"(VAR x y xs')", "; why", "INNERMOST)", "innermost)(var x y)(VAR xs')"},
		},
		"xml": {{}, {"&lt;", "<![CDATA[<]]>"}, {">nil<", ">\n n<!-- c -->il <"}, {"ä", "&#xE4;"}},
	} {
		want := &problem.File{Strict: strict, Weak: weak, Category: cpf.RCI}
		if extension == "ari" {
			want.Category = ""
		}
		for _, edits := range spellings {
			got := read(t, strings.NewReplacer(edits...).Replace(sample(t, extension)))
			if got.Lines = nil; !reflect.DeepEqual(got, want) {
				t.Errorf("%s with %q: got %v", extension, edits, got)
			}
		}
	}
}

func TestDeclaredCategories(t *testing.T) {
	const xtc = "<problem><trs><rules/></trs><strategy>%s</strategy>%s</problem>"
	for text, want := range map[string]cpf.Category{
		"(RULES)":                                                               "",
		"(RULES)(STRATEGY INNERMOST)":                                           "",
		"(RULES)(STRATEGY FULL)":                                                cpf.RC,
		"(RULES)(STARTTERM CONSTRUCTOR-BASED)":                                  cpf.RC,
		"(RULES)(STARTTERM FULL)":                                               cpf.DC,
		"(RULES)(STARTTERM FULL)(STRATEGY INNERMOST)":                           cpf.DCI,
		fmt.Sprintf(xtc, "FULL", ""):                                            cpf.DC,
		fmt.Sprintf(xtc, "INNERMOST", "<startterm><full/></startterm>"):         cpf.DCI,
		fmt.Sprintf(xtc, "FULL", "<startterm><constructor-based/></startterm>"): cpf.RC,
	} {
		if got := read(t, text).Category; got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestSlipsGetLineAndColumn(t *testing.T) {
	for text, message := range map[string]string{
		"(fun f 1)\n(rule (f x x) x)":                  `line 2, column 8: the symbol "f" has two arities: 2 here and 1 on line 1`,
		"(fun f 1)\n(fun f 2)":                         `line 2, column 6: the symbol "f" has two arities`,
		"(fun ä 1)\n(rule (ä x) (g x))":                `line 2, column 14: the variable "g" is applied to arguments: a name that no (fun`,
		"(fun f 1)\n(rule x (f x))":                    `line 2, column 7: the left side is the variable "x" alone`,
		"(fun f 1)\n(rule (f x) x\n(rule (f x) x)":     "line 2, column 1: this bracket is never closed",
		"(fun f 1)\n(rule (f x) (f x\n(rule (f x) x)":  "line 2, column 13: this bracket is never closed",
		"(fun f 1)\n(rule (f x) (f x)":                 "line 2, column 1: this bracket is never closed",
		"(fun f 1)\n(rule (f x) x))":                   `line 2, column 15: expected (, found ")"`,
		"(fun f 1)\n(rule (f x) -> x)":                 `line 2, column 16: expected ), found "x"`,
		"(fun f 1)\n(rule (f x) :cost 0)":              "line 2, column 13: expected a term, found :cost",
		"(fun f 1)\n(rule (f x))":                      `line 2, column 12: expected a name, found ")"`,
		"(fun |f 1)\n(fun |g| 1)":                      "line 1, column 6: this | is never closed",
		"(fun |a|b| 1)":                                "line 1, column 6: a quoted name must end at its second |",
		"(fun f one)":                                  "line 1, column 8: expected an arity",
		"(format TRS)\n(rules)":                        `line 2, column 2: expected format, fun or rule, found "rules"`,
		"(VAR x)\n(RULES f(x) -> f(x,x))":              `line 2, column 16: the symbol "f" has two arities`,
		"(VAR x)\n(RULES f(x) -> x(a))":                `line 2, column 16: the variable "x" is applied to arguments`,
		"(VAR x)\n(RULES x -> a)":                      `line 2, column 8: the left side is the variable "x" alone`,
		"(VAR x)\n(RULES f(g(x) -> x)":                 "line 2, column 9: this bracket is never closed",
		"(VAR x\n(RULES f(x) -> x)":                    "line 1, column 1: this bracket is never closed",
		"(VAR x)\n(RULES f(x) -> x":                    "line 2, column 1: this bracket is never closed",
		"(VAR x)\n(RULES f(x) = x)":                    `line 2, column 13: expected -> or ->=, found "="`,
		"(VAR x)\n(RULES f(x x) -> x)":                 "line 2, column 12: expected a comma",
		"(VAR x)\n(RULES)\n(STRATEGIE FULL)":           `line 3, column 2: unknown section "STRATEGIE"`,
		"(RULES)(STRATEGY FULL)\n(STRATEGY INNERMOST)": "line 2, column 11: the strategy is given twice",
		"(VAR x)":                     "line 1, column 8: the file has no (RULES ...)",
		"(RULES a\x01 -> b)":          "line 1, column 8: the name \"a\\x01\" contains the character U+0001",
		"f(x) -> x":                   "line 1, column 1: this is no problem in the ARI, XTC or WST format",
		"\n<certificationProblem/>":   "line 2, column 1: this is a certificate, where a problem belongs",
		"<problem>\n <trs></problem>": "line 2, column 16: malformed XML",
		"":                            "input: the file is empty",
	} {
		wantRefusal(t, text, message)
	}
	wantRefusal(t, strings.Replace(sample(t, "xml"), "<arity>2", "<arity>3", 1), `line 11, column 41: the symbol "cons" has two arities`)
}

func TestOtherKindsOfRewritingAreNamed(t *testing.T) {
	xtc := func(old, with string) string { return strings.Replace(sample(t, "xml"), old, with, 1) }
	for feature, texts := range map[string][]string{
		"conditional rewriting": {
			"(format CTRS oriented)", "(format TRS)(fun a 0)(rule a a (= a a))", "(RULES a -> b | c -> d)", "(CONDITIONTYPE JOIN)",
			xtc("</rhs>", "</rhs><conditions/>"),
		},
		"equational rewriting": {
			"(format ETRS)", "(format TRS)(fun f 2 :theory AC)", "(THEORY (AC f))", "(RULES a == b)", xtc("</arity>", "</arity><theory>AC</theory>"),
		},
		"context-sensitive rewriting": {
			"(format CSTRS)", "(fun f 1 :replacement-map (1))", "(STRATEGY CONTEXTSENSITIVE (f 1))", xtc("</arity>", "</arity><replacementmap/>"),
		},
		"outermost rewriting": {"(STRATEGY OUTERMOST)", xtc("INNERMOST", "OUTERMOST")},
		"higher-order rewriting": {
			"(format higher-order)", "(fun f (-> a a))", "(FUN f : a -> a)", xtc("<lhs>", "<lhs><lambda/>"), xtc("</rules>", "</rules><higherOrderSignature/>"),
		},
		"string notation": {"(VAR x)(RULES a -> b, b -> c)"},
		"<automaton>":     {xtc("<constructor-based/>", "<automaton/>")},
		`"AUTOMATON"`:     {"(RULES)(STARTTERM AUTOMATON)"},
	} {
		for _, text := range texts {
			wantRefusal(t, text, feature)
		}
	}
}

func TestOnlyAWeakRuleWithAVariableOnTheLeftIsValidButUnsupported(t *testing.T) {
	for text, want := range map[string]bool{
		"(fun f 1)(rule x (f x) :cost 0)": true, "(VAR x)(RULES x ->= f(x))": true,
		"(fun f 1)(rule x (f x))": false, "(fun f 1)(rule x (f x) :cost 0": false,
	} {
		if _, err := problem.Read("input", strings.NewReader(text)); errors.Is(err, errors.ErrUnsupported) != want {
			t.Errorf("%s: got %v", text, err)
		}
	}
	wantRefusal(t, "(fun f 1)\n(rule x (f x) :cost 0)", "line 2, column 7: a weak rule whose left side is a variable")
}

func TestLimits(t *testing.T) {
	for _, format := range []struct{ before, open, variable, end, after string }{
		{"(fun f 1)(rule ", "(f ", "x", ")", " x)"},
		{"(VAR x)(RULES ", "f(", "x", ")", " -> x)"},
		{
			"<problem><trs><rules><rule><lhs>", "<funapp><name>f</name><arg>", "<var>x</var>", "</arg></funapp>",
			"</lhs><rhs><var>x</var></rhs></rule></rules></trs><strategy>FULL</strategy></problem>",
		},
	} {
		deep := func(depth int) string {
			return format.before + strings.Repeat(format.open, depth-1) + format.variable + strings.Repeat(format.end, depth-1) + format.after
		}
		read(t, deep(limit.TermDepth))
		wantRefusal(t, deep(limit.TermDepth+1), "nested deeper than the limit")
	}
	wantRefusal(t, "(RULES f(a"+strings.Repeat(",a", limit.Arity)+") -> a)", "more than the limit of 10000 arguments")
	wantRefusal(t, "(RULES "+strings.Repeat("a->a ", limit.ProblemSymbols/2+1)+")", "more than the limit of 1000000 symbols")
}
