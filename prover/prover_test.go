package prover_test

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/cetatest"
	"github.com/trsbound/trsbound/internal/xsdtest"
	"github.com/trsbound/trsbound/prover"
)

func parse(t *testing.T, category cpf.Category, rules string) cpf.Problem {
	t.Helper()
	file, err := problem.Read(t.Name(), strings.NewReader("(VAR u v w x y z) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	return category.Problem(file.Strict, file.Weak)
}

// rounds is how far the searches of these tests go. Budgets count work, so the machine's speed plays no part.
const rounds = 3

// search returns the best upper bound of the first rounds, or the first that is good enough, as a certificate
// that the checker has accepted.
func search(t *testing.T, p cpf.Problem, options prover.Options, goodEnough int) (*cpf.UpperBound, []byte) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var best *cpf.UpperBound
	var document bytes.Buffer
	finished := 0
	options.Solver, options.Without = "builtin", append(options.Without, "lower-bounds")
	options.Progress = func(prover.Status) {
		if finished++; finished == rounds {
			cancel()
		}
	}
	err := prover.Search(ctx, p, options, func(found prover.Finding) bool {
		best = found.Upper
		document.Reset()
		if err := cpf.Write(&document, &cpf.Certificate{Version: 2, Problem: p, Upper: best}); err != nil {
			t.Fatal(err)
		}
		if report := checker.Check(bytes.NewReader(document.Bytes()), checker.Options{Problem: &p}); report.Verdict != checker.Certified {
			t.Fatalf("%s at %v: %s", report.Verdict, report.Path, report.Reason)
		}
		if best.Degree <= goodEnough {
			cancel()
		}
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return best, document.Bytes()
}

func uses(step cpf.Step, element string) bool {
	return step.Element() == element || slices.ContainsFunc(step.Premises(), func(s cpf.Step) bool { return uses(s, element) })
}

func only(techniques string) []string {
	return slices.DeleteFunc(prover.Techniques(), func(name string) bool { return slices.Contains(strings.Fields(techniques), name) })
}

const (
	plus    = " plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y)) "
	times   = plus + " times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y)) "
	greater = " gt(0,y) -> no  gt(s(x),0) -> yes  gt(s(x),s(y)) -> gt(x,y) "
	double  = " d(0) -> 0  d(s(x)) -> s(s(d(x))) "
	// lazyPlus evaluates sums in data, again and again, and may leave any of them for later.
	lazyPlus = "p(x,s(y)) -> s(p(m(x),m(y)))  p(x,y) -> sum(x,y)  m(s(x)) -> s(m(x))  m(sum(x,y)) -> p(m(x),m(y))"
)

func TestEachTechniqueProvesItsExample(t *testing.T) {
	for _, c := range []struct {
		name, techniques, step string
		category               cpf.Category
		degree                 int
		rules                  string
	}{
		{"constant", "polynomials", "ruleShifting", cpf.RCI, 0, "f(s(x)) -> g(0)  g(x) -> 0"},
		{"quadratic", "polynomials", "ruleShifting", cpf.RCI, 2, plus + "sum(0) -> 0  sum(s(x)) -> plus(x,sum(x))"},
		{"cubic", "polynomials pairs", "dtTransformation", cpf.RCI, 3, times + "f(s(x),y) -> c(times(y,y),f(x,y))"},
		{"triangular", "matrices", "ruleShifting", cpf.DC, 2, "a(b(x)) -> b(a(x))"},
		{"growth below the dimension", "matrices", "ruleShifting", cpf.DC, 1, "a(a(x)) -> a(b(a(x)))"},
		{"layers", "layers", "layeredShifting", cpf.RCI, 3, lazyPlus},
		{"layers in a loop", "layers pairs graph", "layeredShifting", cpf.RCI, 2, "f(x,a(b(y))) -> f(a(b(x)),y)  f(a(x),y) -> f(x,a(y))  f(b(x),y) -> f(x,b(y))"},
		{"layers on weights", "layers", "layeredShifting", cpf.DC, 2, "b(a(x)) -> a(b(x))  a(a(a(x))) -> b(a(a(b(x))))  b(b(b(b(x)))) -> a(x)"},
		{"match-bounds", "match-bounds", "bounds", cpf.DC, 1, "a(a(x)) -> a(b(a(x)))"},
		{"acyclic graph", "pairs graph", "predecessorEstimation", cpf.RCI, 0, "f(x) -> g(g(x))  g(s(x)) -> x"},
		{"decomposition", "pairs graph decomposition sizes", "sizeRanking", cpf.RCI, 2, times},
		{"weight gap", "polynomials match-bounds weight-gap", "weightGap", cpf.DC, 1, "a(a(x)) -> a(b(a(x)))  b(b(x)) -> c(x)"},
		{"weak pairs", "polynomials pairs graph", "wdpTransformation", cpf.RC, 0, "f(x) -> c(g(x),x)  g(s(x)) -> x"},
		{"guarded loop", "pairs graph sizes", "sizeRanking", cpf.RCI, 2, greater + "f(yes,x,y) -> f(gt(x,y),x,s(y))"},
		{"narrowing", "pairs graph narrowing", "narrowing", cpf.RCI, 0, "f(yes) -> f(g(0))  g(0) -> no  g(s(x)) -> yes"},
		{"reachability", "reachability polynomials", "unreachableRules", cpf.RC, 1, "f(x) -> g(h(x))  h(x) -> a  g(s(h(x))) -> g(s(h(x)))"},
		{"to innermost", "to-innermost pairs graph sizes", "toInnermost", cpf.RC, 2, greater + "f(yes,x,y) -> f(gt(x,y),x,s(y))"},
		{"to runtime", "to-runtime pairs graph polynomials", "toRuntime", cpf.DCI, 1, "f(x) -> c(x,x)"},
		{"product", "product polynomials match-bounds", "splitProduct", cpf.DC, 2, "p(a(x)) -> b(p(x))  p(e(x)) -> q(e(x))  b(q(x)) -> q(a(x))  c(q(x)) -> p(x)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			bound, document := search(t, parse(t, c.category, c.rules), prover.Options{Without: only(c.techniques)}, c.degree)
			if bound == nil || bound.Degree != c.degree || !uses(bound.Proof, c.step) {
				t.Fatalf("want degree %d with %s, got %+v\n%s", c.degree, c.step, bound, document)
			}
			xsdtest.Validate(t, document)
		})
	}
}

func nestedLoops(depth int) string {
	rules := "f0(x) -> a "
	for k := 1; k <= depth; k++ {
		rules += fmt.Sprintf(" f%[1]d(x) -> g%[1]d(x,x)  g%[1]d(s(x),y) -> b(f%[2]d(y),g%[1]d(x,y))", k, k-1)
	}
	return rules
}

func TestNestedLoopsGetTheirDepthAsDegree(t *testing.T) {
	for depth := 1; depth <= 8; depth++ {
		options := prover.Options{Jobs: 1 + depth%2, Without: []string{"sizes"}}
		bound, _ := search(t, parse(t, cpf.RCI, nestedLoops(depth)), options, depth)
		if bound == nil || bound.Degree != depth || depth > 3 && !uses(bound.Proof, "graphDecomposition") {
			t.Errorf("depth %d: got %+v", depth, bound)
		}
	}
}

func TestSystemsWithoutAPolynomialBoundGetNone(t *testing.T) {
	for name, p := range map[string]cpf.Problem{
		"exponentiation":  parse(t, cpf.RCI, double+"e(0) -> s(0)  e(s(x)) -> d(e(x))"),
		"copied redexes":  parse(t, cpf.RC, "f(s(x)) -> g(f(x))  g(x) -> c(x,x)"),
		"weak growth":     parse(t, cpf.RC, "g(s(x)) -> g(x)  f(x) ->= f(s(x))  f(x) ->= g(x)"),
		"fresh variables": parse(t, cpf.RC, "f(x) -> g(y)  g(s(x)) -> g(x)"),
	} {
		if bound, _ := search(t, p, prover.Options{}, 0); bound != nil {
			t.Errorf("%s got a bound of degree %d", name, bound.Degree)
		}
	}
}

func TestCeTACertifiesWhatIsMeantForIt(t *testing.T) {
	for name, c := range map[string]struct {
		category cpf.Category
		degree   int
		rules    string
	}{
		"tuples":      {cpf.RCI, 2, times},
		"dead call":   {cpf.RCI, 0, "f(a,b,x) -> f(x,x,x)"},
		"large input": {cpf.RCI, 2, times + "ten(x) -> s(s(s(s(s(s(s(s(s(s(0))))))))))  test(x) -> times(ten(x),ten(x))"},
		"halves":      {cpf.RCI, 1, "h(0) -> 0  h(s(0)) -> 0  h(s(s(x))) -> s(h(x))  p(s(x)) -> yes  f(x) -> g(p(x),x)  g(yes,x) -> f(h(x))"},
		"weak pairs":  {cpf.RC, 1, "f(s(x),y) -> c(f(x,y),g(0))  g(x) -> c(x,x)"},
		"odd names":   {cpf.RCI, 1, "f#(s(x)) -> c_2(f(x),f#(x))  f(x) -> com_1(x)"},
	} {
		t.Run(name, func(t *testing.T) {
			bound, document := search(t, parse(t, c.category, c.rules), prover.Options{CeTA: true}, c.degree)
			if bound == nil || bound.Degree != c.degree || bytes.Contains(document, []byte(cpf.Namespace)) {
				t.Fatalf("want degree %d in plain CPF, got %+v", c.degree, bound)
			}
			cetatest.Certify(t, document)
		})
	}
}

func TestStatusNamesTheRulesAtWhichTheSearchIsStuck(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var status prover.Status
	options := prover.Options{Without: []string{"lower-bounds"}, Progress: func(s prover.Status) {
		status = s
		cancel()
	}}
	if err := prover.Search(ctx, parse(t, cpf.RCI, double+"loop(x) -> loop(x)"), options, func(prover.Finding) bool { return true }); err != nil {
		t.Fatal(err)
	}
	if fmt.Sprint(status.Unbounded) != "[loop(x) -> loop(x)]" || !slices.Contains(status.Tried, "linear polynomials") {
		t.Errorf("got %+v", status)
	}
}

func TestARefusedBoundDoesNotEndTheSearch(t *testing.T) {
	offers := 0
	err := prover.Search(t.Context(), parse(t, cpf.RCI, double), prover.Options{}, func(found prover.Finding) bool {
		if found.Upper != nil {
			offers++
		}
		return offers != 1
	})
	if err != nil || offers != 2 {
		t.Errorf("got %d upper bounds and the error %v", offers, err)
	}
}

func TestUnknownNamesAreErrors(t *testing.T) {
	for _, options := range []prover.Options{{Solver: "oracle"}, {Without: []string{"oracle"}}} {
		err := prover.Search(t.Context(), parse(t, cpf.RCI, double), options, nil)
		if err == nil || !strings.Contains(err.Error(), "oracle") {
			t.Errorf("%+v: got the error %v", options, err)
		}
	}
}
