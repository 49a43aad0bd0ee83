package problem_test

import (
	"strings"
	"testing"
)

func TestRemarksNameTheLineAndTheSlip(t *testing.T) {
	for text, want := range map[string]string{
		"(RULES\nd(0) -> 0\nd(s(x)) -> s(s(d(x))))":                          `line 3: warning: "x" is read as a constant`,
		"(VAR xs)(RULES len(nil) -> 0\nlen(cons(x,xs)) -> s(len(xs)))":       `line 2: warning: "x" is read as a constant`,
		"(VAR x)(RULES f(x) -> x;\ng(x) -> x)":                               `line 1: warning: "x;" is read as a constant`,
		"(VAR x)(RULES half(s(s(x))) ->\ns(hlaf(x)))":                        `line 2: warning: "hlaf" has no rule: did you mean "half"`,
		"(fun half 1)(fun haf 1)(fun s 1)(rule (half (s x))\n(haf x))":       `line 2: warning: "haf" has no rule: did you mean "half"`,
		"(fun d 1)\n(rule (d 0) 0)":                                          `line 2: warning: "0" is read as a variable: a name that no (fun`,
		"(fun f 1)(rule (f x)\nnil)(rule (f x) y)":                           `line 2: warning: the variable "nil" occurs on the right only, so the rule may put any term there (the first of 2 such cases)`,
		"(VAR x)(SIG (f 1))(RULES f(x) ->\ng(x))":                            `line 2: warning: "g" is missing from the declared signature`,
		"(RULES)\n(COMMENT (RULES f(a) -> a))":                               "line 2: warning: these rules are inside a comment",
		"(RULES)\n(MORE f(a) -> a)":                                          `line 2: warning: the unknown section "MORE" is ignored, though it has an arrow`,
		"(VAR x)(RULES \u00e4(x) ->\na\u0308(x))":                            "line 2: warning: \"a\u0308\" looks like an earlier name",
		"(fun f 1)(fun nil 0)\n(rule (f Nil) nil)":                           `line 2: warning: "Nil" is read as a variable, which matches anything`,
		"(fun f 2)(fun a 0)\n(rule (f _ _) a)":                               `line 2: warning: "_" is a variable, not a wildcard`,
		"(RULES)\n(GOAL TERMINATION)":                                        `line 2: note: the goal "TERMINATION" is ignored`,
		strings.Replace(sample(t, "xml"), "<rhs><var>x<", "<rhs><var>z<", 1): `line 15: warning: the variable "z" occurs on the right only`,
	} {
		if file := read(t, text); len(file.Remarks) != 1 || !strings.HasPrefix(remarksOf(file), want) {
			t.Errorf("%.100s\n got %s\nwant %s", text, remarksOf(file), want)
		}
	}
}

func TestSlipsOfNotationAndSpelling(t *testing.T) {
	const lists = "len(nil) -> 0  len(cons(x,xs)) -> s(len(xs))  two(x) -> cons(x,cons(x,nil))\n"
	for rules, want := range map[string]string{
		"f(cons(_,xs)) -> xs":                  `_ "_" is read as a constant, which matches only itself`,
		"f(cons(x,_rest)) -> x":                `_rest "_rest" is read as a constant, which matches only itself`,
		"f(?) -> 0":                            `? "?" is read as a constant, which matches only itself`,
		"f(x) -> done;":                        `done; "done;" is read as a constant, not as "done"`,
		"f(x) -> nil.":                         `nil. "nil." is read as a constant, not as "nil"`,
		"f(x) -> f(x-1)":                       `x-1 "x-1" is read as a constant, not as an expression`,
		"f(x) -> f(x<=limit)":                  `x<=limit "x<=limit" is read as a constant, not as an expression`,
		"f(y::ys) -> 0":                        `y::ys "y::ys" is read as a constant, not as an expression`,
		"f(x) -> [x]":                          `[x] "[x]" is read as a constant, not as an expression`,
		"f(xs) -> 1+len(xs)":                   `1+len "1+len" is read as one name, not as an expression`,
		"f(Cons(x,xs)) -> x  g(Cons(x,xs))->x": `Cons "Cons" is another constructor than "cons"`,
		"f(Cons(x,xs),nil) -> x  f(cons(x,xs),cons(y,ys)) -> y":  `Cons "Cons" is another constructor than "cons" on line 1`,
		"f(conss(x,xs),nil) -> x  f(cons(x,xs),cons(y,ys)) -> y": `conss "conss" is another constructor than "cons"`,
		"f(s(x)) -> F(x)  main -> f(0)":                          `F "F" has no rule: did you mean "f"`,
		"wait -> retyr  retry -> wait":                           `retyr "retyr" has no rule: did you mean "retry"`,
		"f(x) -> NIL":                                            `NIL "NIL" is another constructor than "nil"`,
		"f(S(x)) -> f(x)  f(0) -> s(0)  g(s(x)) -> x":            `S "S" is another constructor than "s"`,
		"f(nil) -> 0  f(cosn(x,xs)) -> f(xs)":                    `cosn "cosn" is another constructor than "cons"`,
		"f(x) -> len(nill)":                                      `nill "nill" is another constructor than "nil"`,
		"f(xs) -> LEN(xs)":                                       `LEN "LEN" has no rule: did you mean "len"`,
		"f(xs) -> len(Xs)":                                       `Xs "Xs" is read as a constant: did you mean the variable "xs"?`,
		"last(nil) -> 0  Last(cons(x,xs)) -> last(xs)":           `last "Last" has just this rule and is never called`,
		"last(nil) -> 0  lsat(cons(x,xs)) -> last(xs)":           `last "lsat" has just this rule and is never called`,
		"f(node(x,key,y)) -> node(y,key,x)":                      `key "key" is read as a constant: if it is a variable`,
	} {
		remarks := read(t, "(VAR x y xs ys)(RULES "+lists+rules+")").Remarks
		if len(remarks) != 1 || remarks[0].Line != 2 ||
			!strings.HasPrefix(remarks[0].StuckAt+" "+remarks[0].Text, want) {
			t.Errorf("%s\n got %+v\nwant %s", rules, remarks, want)
		}
	}
}

func TestOrdinaryRulesGetNoRemark(t *testing.T) {
	for _, rules := range []string{
		"d(z) -> z  d(s(x)) -> s(s(d(x)))",
		"f(a) -> a",
		"next(red) -> red  next(green) -> red",
		"sort1(x) -> sort2(x)",
		"rev(nil) -> nil",
		"clean(both(x, colour_tag)) -> both(clean(x), colour_tag)",
		"vowel(a) -> true  vowel(A) -> true  go(left) -> true  go(lift) -> true",
		"swap(a) -> A  swap(A) -> a",
		"run(Push(x)) -> push(x)  push(x) -> x",
		"show(Num(x)) -> cons(TNum(x))  same(Num(x)) -> Num(x)",
		"f(x) -> +(x-axis, -1)  g(x) -> if-then(is-x, [])",
		"isort(cons(x)) -> sort(x)  sort(cons(x)) -> sort(x)",
	} {
		if got := remarksOf(read(t, "(VAR x)(RULES "+rules+")")); got != "" {
			t.Errorf("%s: got %s", rules, got)
		}
	}
}

func TestNotesDoNotCrowdOutWarnings(t *testing.T) {
	remarks := read(t, strings.Repeat("(AUTHOR)\n", 100)+"(VAR x)(RULES a -> x)").Remarks
	if len(remarks) != 12 || !strings.Contains(remarks[10].Text, "there are more") || !remarks[11].Warning {
		t.Errorf("got %v", remarks)
	}
}
