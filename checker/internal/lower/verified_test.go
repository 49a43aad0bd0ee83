package lower

// cpfverify judges the examples and the forgeries of this package too, without the Go check before it.

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

const mayEarnLess = "it may earn less than the cost"

// inOtherWords has what cpfverify or its preparer says where the Go checker gives another reason.
var inOtherWords = map[string]string{
	"root":                      "cannot have",
	"one hole":                  "hole",
	"only for n":                "only for its own counter",
	"base: it ends":             "base of a lemma: it ends",
	"step: it ends":             "step of a lemma: it ends",
	"base: it earns 1,":         "base of a lemma: " + mayEarnLess,
	"step: it earns":            "step of a lemma: " + mayEarnLess,
	"it earns 0":                mayEarnLess,
	"may be less than the cost": mayEarnLess,
}

// judgedOtherwise has the forgeries that cpfverify refuses for another cause, or accepts since their answer is true.
var judgedOtherwise = map[string]string{
	"lemma 0":                        "count from 1",
	"normalising what may be normal": mayEarnLess,
	"a variable bound twice":         "holds", // The first binding counts.
	"a counter bound twice":          "holds",
	"a result without a name":        "",
	"degree 0":                       "",
	"a reserved symbol in a rule":    "",
	"a wildcard in a rule":           "",
}

func verifiedReason(name, reason string) string {
	if other, differs := judgedOtherwise[name]; differs {
		return other
	}
	if other, differs := inOtherWords[reason]; differs {
		return other
	}
	return reason
}

// isOfACategory reports whether cpfverify can be asked about p.
func isOfACategory(p cpf.Problem) bool {
	return slices.ContainsFunc([]cpf.Category{cpf.RCI, cpf.RC, cpf.DCI, cpf.DC}, func(category cpf.Category) bool {
		return reflect.DeepEqual(p, category.Problem(p.Strict, p.Weak))
	})
}

func expectVerdict(t *testing.T, p cpf.Problem, bound *cpf.LowerBound, reason string) {
	t.Helper()
	expectOutcome(t, verifiedtest.CheckOwnProblem(t, &cpf.Certificate{Problem: p, Lower: bound}), reason)
}

// expectOutcome wants CERTIFIED if the reason is empty.
func expectOutcome(t *testing.T, got verified.Outcome, reason string) {
	t.Helper()
	if (got.Verdict == verified.Certified) != (reason == "") || !strings.Contains(got.Reason, reason) {
		t.Errorf("got %s %q, want the reason %q", got.Verdict, got.Reason, reason)
	}
}

func TestVerifiedQuestions(t *testing.T) {
	const endless, doubling, tooMuch = "g(x) -> g(s(x))", "h(s(x)) -> c(h(x), h(x))", "less than is claimed"
	p := system(cpf.RCI, countDown, endless, doubling)
	linear := claim(1, countDownLoop)
	spin := claim(cpf.NonPoly, loop("g(x)", rewrite("", endless), use("", 1, "x=s(x)", "z")))
	exponential := claim(cpf.NonPoly, loop("h([s(_)]^n(x))",
		rewrite("", doubling, "x=[s(_)]^n(x)"), use("1", 1, "z1"), use("2", 1, "z2")))
	for _, c := range []struct {
		bound                *cpf.LowerBound
		entry, lower, reason string
	}{
		{linear, "f", "Omega(n^1)", ""},
		{linear, "g", "Omega(n^1)", "cannot have"},
		{linear, "", "Omega(n^2)", tooMuch},
		{linear, "", "NON_POLY", tooMuch},
		{linear, "", "INF", tooMuch},
		{exponential, "", "Omega(n^7)", ""},
		{exponential, "h", "NON_POLY", ""},
		{exponential, "", "INF", tooMuch},
		{spin, "", "Omega(n^7)", ""},
		{spin, "", "NON_POLY", ""},
		{spin, "g", "INF", ""},
		{paying("1", claimFrom(1, "g(x)", moves(rewrite("", endless)))), "", "INF", tooMuch},
	} {
		t.Run(c.bound.Start.String()+" from "+c.entry+" "+c.lower, func(t *testing.T) {
			answer, err := cpf.ParseAnswer("WORST_CASE(" + c.lower + ",?)")
			if err != nil {
				t.Fatal(err)
			}
			file := verified.Convert(&problem.File{Strict: p.Strict})
			q := verified.Question{Problem: file, Category: cpf.RCI, Answer: answer}
			if c.entry != "" {
				q.Entry = &cpf.Symbol{Name: c.entry, Arity: 1}
			}
			expectOutcome(t, verifiedtest.Ask(t, q, &cpf.Certificate{Problem: p, Lower: c.bound}), c.reason)
		})
	}
}

// The preparer states costs for these, and each needs another of its cases.
func TestAcceptsWithoutCosts(t *testing.T) {
	const (
		swapping = "t(s(x), y, z) -> c(f(y), t(x, z, y))"
		doubling = "d(s(x)) -> c(f(x), c(d(x), d(x)))"
		above    = "e(s(x)) -> c(d(x), e(x))"
		tower    = "[s(_)]^n(x)"
	)
	p := system(cpf.RC, countDown, swapping, doubling, above)
	weak := system(cpf.RC, countDown, strings.Replace(doubling, "->", "->=", 1), strings.Replace(above, "->", "->=", 1))
	swaps := loop("t([s(_)]^n(x), [s(_)]^m(y), [s(_)]^k(y))",
		rewrite("", swapping, "x="+tower, "y=[s(_)]^m(y)", "z=[s(_)]^k(y)"),
		use("1", 1, "n=m", "x=y", "z1"), use("2", 2, "m=k", "k=m", "z2"))
	doubles := loop("d("+tower+")", rewrite("", doubling, "x="+tower),
		use("1", 1, "z1"), use("2.1", 2, "z2"), use("2.2", 2, "z3"))
	repeats := loop("e("+tower+")", rewrite("", above, "x="+tower), use("1", 2, "z1"), use("2", 3, "z2"))
	expectAccepted(t, map[string]example{
		"counters that change places": {p, claim(2, countDownLoop, swaps)},
		"a sum of counters": {p, claimFrom(1, "f([s(_)]^{2*m+1}(x))",
			moves(use("", 1, "n=m+m+1", "z")), countDownLoop)},
		"doubling above a loop": {weak, claim(cpf.NonPoly, countDownLoop, doubles)},
		"a loop above doubling": {weak, claim(cpf.NonPoly, countDownLoop, doubles, repeats)},
	})
}

// With 0 for n the variable x is gone from the left side. It is normal all the same, since each use must show that.
func TestVariablesThatTheBaseLacks(t *testing.T) {
	const fresh, tower = "a -> c(y, y)", "[c(x, _)]^n(a)"
	p := system(cpf.DCI, fresh, countDown)
	vanishing := loop(tower)
	vanishing.Base = moves(rewrite("", fresh, "y=x"))
	expectAccepted(t, map[string]example{
		"in scope in the base": {p, claimFrom(1, "f([s(_)]^n(x))", moves(use("", 1, "z")), countDownLoop, vanishing)},
	})
	expectRejected(t, map[string]forgery{
		"reducible for no copies": {p, claimFrom(1, "a", moves(use("", 1, "n=0", "x=a", "z")), vanishing), "may not be normal"},
	})
}

func TestProductsNeedCostsToBeVerified(t *testing.T) {
	bound := claim(1, plusLemma, mulLemma)
	if err := check(arithmetic, bound); err != nil {
		t.Error(err)
	}
	expectVerdict(t, arithmetic, bound, "states no cost is supported only if")
}
