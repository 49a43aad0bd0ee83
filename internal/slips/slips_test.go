package slips

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func read(t *testing.T, text string) *problem.File {
	t.Helper()
	file, err := problem.Read("input", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// library is on line 1, and has no slip.
const library = "if(true,x,y) -> x  if(false,x,y) -> y  or(true,y) -> true  or(false,y) -> y " +
	"zero(0) -> true  zero(s(x)) -> false  pred(0) -> 0  pred(s(x)) -> x " +
	"apply(succ,x) -> s(x)  apply(test,x) -> zero(x)  from(x) -> cons(x,from(s(x)))\n"

func withLibrary(t *testing.T, rules string) *problem.File {
	t.Helper()
	return read(t, "(VAR x y z)(RULES "+library+rules+")")
}

func TestSlipsAreFound(t *testing.T) {
	for rules, want := range map[string]string{
		"f(x) -> zero(nil)":                                   `2: the call zero(nil) always gets stuck: no rule of "zero" matches these`,
		"f(x) -> s(pred(zero(x)))":                            `2: the call pred(zero(x)) always gets stuck: no rule of "pred" matches anything that "zero"`,
		"f(x) -> or(apply(succ,x),x)":                         `2: the call or(apply(succ, x), x) always gets stuck`,
		"f(x) -> pred(apply(test,x))":                         `2: the call pred(apply(test, x)) always gets stuck`,
		"f(x) -> pred(if(x,zero(x),false))":                   `2: the call pred(if(x, zero(x), false)) always gets stuck`,
		"f(x) -> zero(pred(nil))":                             `2: the call pred(nil) always gets stuck`,
		"g(cons(x,nil)) -> x\nf(x) -> g(from(x))":             `3: the call g(from(x)) always gets stuck`,
		"g(0,true) -> 0  g(s(x),false) -> 0\nf -> g(0,false)": `3: the call g(0, false) always gets stuck`,

		"f(0) -> done\nf(x) -> f(pred(x))": "3: overlapping rules: f(0) becomes f(pred(0)) by this rule, and done by the one on line 2",
		"f(x,x) -> true\nf(x,y) -> false":  "3: overlapping rules: f(y, y) becomes false by this rule, and true",
		"f(x,s(y)) ->= y\nf(s(y),x) -> y":  "3: overlapping rules: f(s(y), s(y')) becomes y by this rule, and y' by",
		"f(pred(s(x))) -> 0":               "2: overlapping rules: f(pred(s(x))) becomes 0 by this rule, and f(x) by the one on line 1",

		"f(x) -> if(zero(x),0,f(pred(x)))":         `2: "if" is an ordinary function, so its branch f(pred(x)) is evaluated`,
		"f(x) -> or(zero(x),s(f(pred(x))))":        `2: "or" is an ordinary function, so its branch s(f(pred(x))) is`,
		"f(x) -> if(zero(x),0,g(x))  g(x) -> f(x)": `2: "if" is an ordinary function, so its branch g(x) is`,
		"f(x,s(y)) -> if(x,0,f(y,s(y)))":           `2: "if" is an ordinary function`,
		"f(cons(x,y)) -> if(x,cons(x,f(y)),f(y))":  `2: "if" is an ordinary function, so its branch f(y) is`,
	} {
		remarks := Find(withLibrary(t, rules), cpf.RCI).Remarks
		if len(remarks) != 1 || !strings.HasPrefix(fmt.Sprintf("%d: %s", remarks[0].Line, remarks[0].Text), want) {
			t.Errorf("%s\n got %v\nwant %s", rules, remarks, want)
			continue
		}
		overlap := strings.Contains(want, "overlapping")
		if IsOverlap(remarks[0].Text) != overlap || IsOverlap(remarks[0].String()) != overlap {
			t.Errorf("IsOverlap is wrong about %v", remarks[0])
		}
	}
}

func TestOrdinaryProgramsGetNoWarning(t *testing.T) {
	for _, rules := range []string{
		"f(x,y) -> or(apply(y,x),x)",
		"f(x) -> zero(pred(x))",
		"f(x) -> pred(if(x,if(x,nil,nil),if(x,nil,0)))",
		"loop(x) -> loop(x)  f(x) -> zero(loop(x))",
		"add(0,y) -> y  add(x,0) -> x  add(s(x),y) -> s(add(x,y))  add(x,s(y)) -> s(add(x,y))",
		"f(x,x) -> true  f(x,s(x)) -> false",
		"f(x,y) -> if(zero(x),pred(y),y)",
		"f(cons(x,y)) -> or(zero(x),f(y))",
		"f(s(s(x))) -> if(zero(x),0,f(s(x)))",
		"times(0,y) -> 0  times(s(x),y) -> c(y,times(x,y))  f(s(x)) -> times(x,f(pred(x)))",
	} {
		if remarks := Find(withLibrary(t, rules), cpf.RCI).Remarks; len(remarks) > 0 {
			t.Errorf("%s: got %v", rules, remarks)
		}
	}
	examples, _ := filepath.Glob("../../examples/*.trs")
	if len(examples) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range examples {
		if remarks := Find(load(t, path), cpf.RCI).Remarks; len(remarks) > 0 {
			t.Errorf("%s: got %v", path, remarks)
		}
	}
}

func load(t *testing.T, path string) *problem.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return read(t, string(data))
}

func TestInDerivationalComplexityOnlyProgramsAreLookedAt(t *testing.T) {
	for text, want := range map[string]int{"(RULES a b -> b, b c -> a)": 0, "(RULES a b -> b, a -> c)": 1} {
		if remarks := Find(read(t, text+"(STARTTERM FULL)"), cpf.DC).Remarks; len(remarks) != 1+want {
			t.Errorf("%s: got %v", text, remarks)
		}
	}
}

func TestTheCaveatFollowsTheCalls(t *testing.T) {
	file := withLibrary(t, "f(x) -> zero(nil)  main(x) -> f(x)\n g(S(x)) -> g(x)  h(x) -> g(x)\n"+
		"k(0) -> 0  k(x) -> s(0)")
	report, whole := Find(file, cpf.RCI), file.Problem(cpf.RCI)
	if got := report.Caveat(whole); !strings.HasSuffix(got, `gets stuck: see "S" on line 3.`) {
		t.Errorf("got %q", got)
	}
	for entry, want := range map[string]int{"f": 2, "main": 2, "g": 3, "h": 3, "zero": 0, "k": 0} {
		asked, _ := whole.CallsOf(entry)
		if got := report.StuckAt(asked); got != want || (report.Caveat(asked) == "") != (want == 0) {
			t.Errorf("%s: got line %d and %q", entry, got, report.Caveat(asked))
		}
	}
}

// Each of these has millions of pairs of rules, or of calls and rules. A search that tried them all would run out of
// credit before it came to the slips at the end.
func TestSlipsAreFoundInLargeFiles(t *testing.T) {
	const size = 3000
	for _, pattern := range []string{
		"table(cons(c%[1]d,x)) -> table(cons(c%[2]d,x))\n",
		"table(x,c%[1]d) -> table(y%[1]d(x),x)\n",
		"f%[1]d(0) -> f%[2]d(0)  f%[1]d(s(x)) -> pred(f%[1]d(x))\n",
	} {
		var rules strings.Builder
		for i := range size {
			fmt.Fprintf(&rules, pattern, i, max(i-1, 0))
		}
		file := withLibrary(t, rules.String()+"a -> zero(nil)  b -> 0  b -> 1  e(x) -> if(x,x,e(x))")
		found := 0
		for _, remark := range Find(file, cpf.RCI).Remarks {
			if remark.Line == size+2 {
				found++
			}
		}
		if found != 3 {
			t.Errorf("%s: found %d slips of 3", pattern, found)
		}
	}
}

func TestAnExponentialUnifierIsGivenUp(t *testing.T) {
	var variables, pairs []string
	for i := range 60 {
		variables, pairs = append(variables, fmt.Sprint("x", i+1)), append(pairs, fmt.Sprintf("c(x%d,x%[1]d)", i))
	}
	left, right := strings.Join(variables, ","), strings.Join(pairs, ",")
	file := read(t, fmt.Sprintf("(VAR x0 %s)(RULES f(%[1]s,%[1]s) -> a  f(%[1]s,%s) -> b)", left, right))
	if remarks := Find(file, cpf.RCI).Remarks; len(remarks) > 0 {
		t.Errorf("got %v", remarks)
	}
}
