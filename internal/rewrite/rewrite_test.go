package rewrite

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func read(t *testing.T, text string) cpf.Problem {
	t.Helper()
	if !strings.HasPrefix(text, "(format") {
		text = "(VAR x y) (RULES " + text + ")"
	}
	file, err := problem.Read(t.Name(), strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file.Problem(cpf.RC)
}

func run(t *testing.T, rules, term string, options Options) Result {
	t.Helper()
	s := New(read(t, rules))
	start, _, err := s.Parse(term)
	if err != nil {
		t.Fatal(err)
	}
	return s.Run(t.Context(), start, options)
}

const (
	plus    = "plus(0, y) -> y  plus(s(x), y) -> s(plus(x, y)) "
	copying = "f(0) -> 0  f(s(x)) -> g(f(x))  g(x) -> c(x, x)"
)

func TestRun(t *testing.T) {
	for _, test := range []struct {
		rules, term string
		options     Options
		want        string
	}{
		{plus, "plus(s^3(0), s(x))", Options{}, "normal-form s^4(x) [{plus {4 0} 4}]"},
		{plus, "plus(s^3(0), 0)", Options{MaxSteps: 4}, "normal-form s(s(s(0))) [{plus {4 0} 4}]"},
		{plus, "plus(s^3(0), 0)", Options{MaxSteps: 2}, "step-limit s(s(plus(s(0), 0))) [{plus {2 0} 2}]"},
		{plus, "plus(s^300000(0), 0)", Options{Outermost: true}, "normal-form s^300000(0) [{plus {300001 0} 300001}]"},
		{plus, "plus(s^9(0), 0)", Options{MaxWork: 1}, "work-limit plus(s^9(0), 0) []"},
		{copying, "f(s(s(0)))", Options{}, "normal-form c(c(0, 0), c(0, 0)) [{f {3 0} 3} {g {2 0} 2}]"},
		{copying, "f(s(s(0)))", Options{Outermost: true}, "normal-form c(c(0, 0), c(0, 0)) [{f {7 0} 7} {g {3 0} 3}]"},
		{"a ->= b  b ->= c  b -> d", "a", Options{}, "normal-form d [{b {1 0} 1} {a {0 1} 0}]"},
		{"a -> b  a -> c  a ->= e  c ->= e  c ->= d", "a", Options{LastRule: true},
			"normal-form d [{a {1 0} 1} {c {0 1} 0}]"},
		{"a -> f(y)", "a", Options{}, "normal-form f(y) [{a {1 0} 1}]"},
		{"e(x, x) -> t  a -> s(b)", "e(s^9(a), s^10(b))", Options{Outermost: true},
			"normal-form t [{a {1 0} 1} {e {1 0} 1}]"},
	} {
		result := run(t, test.rules, test.term, test.options)
		text, _ := result.Term.Text(100)
		if got := fmt.Sprint(result.End, " ", text, " ", result.Functions); got != test.want {
			t.Errorf("%s with %+v: got %s, want %s", test.term, test.options, got, test.want)
		}
	}
}

func TestCostsAreAddedUp(t *testing.T) {
	file, err := problem.Read("priced", strings.NewReader(`(format TRS)(fun f 1)(fun g 1)(fun s 1)(fun z 0)
		(rule (g x) (f x) :cost 0)(rule (f (s x)) (g x) :cost 9000000000000000000)(rule (f z) z)`))
	if err != nil {
		t.Fatal(err)
	}
	s := New(file.Problem(cpf.RCI))
	start, _, _ := s.Parse("f(s^3(z))")
	result := s.Run(t.Context(), start, Options{Cost: file.Cost})
	const want = "{4 3} 27000000000000000001 [{f {4 0} 27000000000000000001} {g {0 3} 0}]"
	if got := fmt.Sprint(result.Count, " ", result.Cost, " ", result.Functions); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAStuckTermIsToldFromAValue(t *testing.T) {
	for term, want := range map[string]string{
		"plus(s(0), 0)":                         "",
		"c(plus(plus(a, 0), 0), plus(s(a), a))": "plus(a, 0)",
		"c(0, plus(s(a), a))":                   "plus(a, a)",
		"plus(plus(x, 0), 0)":                   "",
		"c(plus(x, 0), eq(a, 0))":               "eq(a, 0)",
		"p(a)":                                  "",
	} {
		got := ""
		const rules = plus + "b -> c(a, a)  eq(x, x) -> a  p(s(x)) -> x  q(p(x)) -> x"
		if call := run(t, rules, term, Options{}).Term.Stuck(); call != nil {
			got, _ = call.Text(100)
		}
		if got != want {
			t.Errorf("%s is stuck at %q, want %q", term, got, want)
		}
	}
}

func TestAResultConvertsBack(t *testing.T) {
	got := run(t, copying+plus, "c(f(s^2(0)), plus(s(0), y))", Options{}).Term.Plain()
	if got.String() != "c(c(c(0, 0), c(0, 0)), s(y))" || !got.Args[1].Args[0].IsVar() {
		t.Errorf("got %#v", got)
	}
}

func TestATermThatDoublesStopsAtTheSizeLimit(t *testing.T) {
	result := run(t, copying, "f(s^100(0))", Options{})
	text, cut := result.Term.Text(50)
	if result.End != SizeLimit || result.Term.Size() > MaxSize || !cut || len(text) > 60 {
		t.Errorf("got %s at the size %d with %s", result.End, result.Term.Size(), text)
	}
}

func TestAnEndlessRunCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := New(read(t, "a -> a"))
	start := s.Term(cpf.Term{Symbol: cpf.Symbol{Name: "a"}})
	if result := s.Run(ctx, start, Options{Trace: func(Step) { cancel() }}); result.End != Cancelled {
		t.Errorf("got %s", result.End)
	}
}

func TestTraceMarksOneOccurrence(t *testing.T) {
	var got []string
	trace := func(s Step) { got = append(got, fmt.Sprint(s)) }
	run(t, "g(x) -> c(x, x)  a ->= b", "g(a)", Options{Outermost: true, Trace: trace})
	if want := []string{"{1 true 0 [g(a)]}", "{2 false 0 c([a], a)}", "{2 false 0 c(b, [a])}"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestParse(t *testing.T) {
	s := New(read(t, "(format TRS) (fun f 2) (fun s 1) (fun |0| 0) (fun |a b| 1) (fun s^2 0)"+
		"(rule (f (s x) |0|) (|a b| s^2))"))
	const symbols = `; its symbols are 0, "a b", f, s, s^2`
	for text, want := range map[string]string{
		" f( s(x) ,0() ) ":                   "f(s(x), 0)",
		"(f (s^5 |0|) (|a b| x))":            `f(s^5(0), "a b"(x))`,
		`"a b"^4(s^0(s^2))`:                  `"a b"^4(s^2)`,
		"":                                   "column 1: expected a name, found the end of the term",
		"f(0)":                               "column 1: f has the arity 2, but is given 1",
		"s":                                  "column 1: s has the arity 1, but is given 0",
		"f(0,\n z(0))":                       `line 2, column 2: the problem has no symbol "z"` + symbols,
		"f(0 0)":                             `column 5: expected a comma or the ) of f, found "0)"`,
		"f(0, s(0)":                          "column 1: the bracket of f is never closed",
		"f(0,)":                              `column 5: expected a name, found ")"`,
		"s(0))":                              `column 5: expected the end of the term, found ")"`,
		"x(0)":                               "column 1: x is a variable, and takes no arguments",
		"f^2(0, 0)":                          "column 1: f cannot be repeated: only a symbol with one argument can",
		"s^n(0)":                             `column 1: expected a number after ^, found "n"`,
		"f(*, f(1, *))":                      "f(*, f(1, *)) new * new 1",
		"(s (g))":                            `column 5: the problem has no symbol "g"` + symbols,
		"[f(s^4(0), _)]^2(x)":                "f(s^4(0), f(s^4(0), x))",
		"[f([s(_)]^2(0), _)]^1([s(_)]^0(0))": "f(s(s(0)), 0)",
		"[f(_, _)]^2(0)":                     "column 1: a context needs exactly one hole _",
		"[s(_)](0)":                          `column 6: expected ]^ and a number after the context, found "](0)"`,
		"[s(_)]^2":                           "column 1: a context takes one argument, but is given 0",
		"[f(0, _)]^999999(0)":                "column 1: the term has more than the limit of 2000000 symbols",
		"[s^20000(_)]^2(0)":                  "column 1: the context has more than the limit of 10000 symbols",
		strings.Repeat("[", 100):             "column 11: contexts are nested deeper than the limit of 10",
		"s^99999999999999999999(0)":          "column 1: the term has more than the limit of 2000000 symbols",
		strings.Repeat("s(", 100000):         "column 200001: expected a name, found the end of the term",
	} {
		term, unknown, err := s.Parse(text)
		got := fmt.Sprint(err)
		if err == nil {
			got, _ = term.Text(100)
			got = strings.Join(append([]string{got}, unknown...), " new ")
		}
		if got != want {
			t.Errorf("%.30q: got %s, want %s", text, got, want)
		}
	}
}

func TestIsBasic(t *testing.T) {
	for term, want := range map[string]bool{"plus(s(x), 0)": true, "s(0)": false, "plus(s(plus(0, 0)), 0)": false} {
		if start, _, err := New(read(t, plus)).Parse(term); err != nil || start.IsBasic() != want {
			t.Errorf("%s: %v, or not %v", term, err, want)
		}
	}
}

// TestAgreesWithSearchingFromTheRoot compares each run with one that looks for every redex afresh.
func TestAgreesWithSearchingFromTheRoot(t *testing.T) {
	const steps = 12
	random := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		var p cpf.Problem
		for len(p.Strict) < 4 {
			if left := randomTerm(random, 3, true); !left.IsVar() {
				p.Strict = append(p.Strict, cpf.Rule{Left: left, Right: randomTerm(random, 2, true)})
			}
		}
		start, outermost := randomTerm(random, 6, false), random.IntN(2) == 0
		want, count := start, int64(0)
		for ; count < steps; count++ {
			next, ok := plainStep(p.Strict, want, outermost)
			if !ok {
				break
			}
			want = next
		}
		s := New(p)
		result := s.Run(t.Context(), s.Term(start), Options{Outermost: outermost, MaxSteps: steps})
		gotText, _ := result.Term.Text(MaxSize)
		if wantText, _ := s.Term(want).Text(MaxSize); gotText != wantText || result.Strict != count {
			t.Fatalf("%v from %s, outermost %v: got %s after %d, want %s after %d",
				p.Strict, start, outermost, gotText, result.Strict, wantText, count)
		}
	}
}

func randomTerm(random *rand.Rand, depth int, variables bool) cpf.Term {
	if variables && random.IntN(3) == 0 {
		return cpf.Term{Var: []string{"x", "y"}[random.IntN(2)]}
	}
	arity := min(random.IntN(3), depth)
	t := cpf.Term{Symbol: cpf.Symbol{Name: string("abfgpq"[2*arity+random.IntN(2)]), Arity: arity}}
	for range arity {
		t.Args = append(t.Args, randomTerm(random, depth-1, variables))
	}
	return t
}

func plainStep(rules []cpf.Rule, t cpf.Term, outermost bool) (cpf.Term, bool) {
	var atRoot *cpf.Term
	for _, r := range slices.Backward(rules) {
		if values := map[string]cpf.Term{}; plainMatch(r.Left, t, values) {
			atRoot = new(substitute(r.Right, values))
		}
	}
	for i := 0; i < len(t.Args) && (atRoot == nil || !outermost); i++ {
		if next, ok := plainStep(rules, t.Args[i], outermost); ok {
			t.Args = slices.Clone(t.Args)
			t.Args[i] = next
			return t, true
		}
	}
	if atRoot == nil {
		return t, false
	}
	return *atRoot, true
}

func plainMatch(p, t cpf.Term, values map[string]cpf.Term) bool {
	if known, bound := values[p.Var]; bound {
		return known.String() == t.String()
	}
	if p.IsVar() {
		values[p.Var] = t
		return true
	}
	return p.Symbol == t.Symbol &&
		slices.EqualFunc(p.Args, t.Args, func(p, t cpf.Term) bool { return plainMatch(p, t, values) })
}

func substitute(t cpf.Term, values map[string]cpf.Term) cpf.Term {
	if value, bound := values[t.Var]; bound {
		return value
	}
	t.Args = slices.Clone(t.Args)
	for i := range t.Args {
		t.Args[i] = substitute(t.Args[i], values)
	}
	return t
}
