package lower

import (
	"errors"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

const (
	countDown = "f(s(x)) -> f(x)"
	growing   = "f(s(x), y) -> f(x, g(y))"
	plusZero  = "plus(0, y) -> y"
	plusSucc  = "plus(s(x), y) -> s(plus(x, y))"
	timesSucc = "times(s(x), y) -> plus(y, times(x, y))"
	branching = "f(s(s(x))) -> c(f(s(x)), f(x))"
	guess     = "a -> f(x)"
)

var (
	countDownLoop = loop("f([s(_)]^n(x))", rewrite("", countDown, "x=[s(_)]^n(x)"), use("", 1, "z"))
	growingStep   = rewrite("", growing, "x=[s(_)]^n(x)")
	growingLoop   = loop("f([s(_)]^n(x), y)", growingStep, normalize("2", "y1"), use("", 1, "y=y1", "z"))
	plusBase      = moves(rewrite("", plusZero))
	plusStep      = moves(rewrite("", plusSucc, "x=[s(_)]^n(0)"), use("1", 1))
	plusLemma     = withRight("plus([s(_)]^n(0), y)", "[s(_)]^n(y)", plusBase, plusStep...)
	timesLoop     = loop("times([s(_)]^n(0), [s(_)]^m(0))", rewrite("", timesSucc, "x=[s(_)]^n(0)", "y=[s(_)]^m(0)"),
		use("2", 2, "z"), normalize("2", "y"), use("", 1, "n=m"))
	times = system(cpf.RCI, plusZero, plusSucc, timesSucc)
)

func check(p cpf.Problem, bound *cpf.LowerBound) error {
	return limit.Guard(func() error {
		_, err := Check(term.NewProblem(p), bound)
		return err
	})
}

func TestTellsInfiniteFromExponential(t *testing.T) {
	const endless, doubling = "g(x) -> g(s(x))", "f(s(x)) -> c(f(x), f(x))"
	for want, bound := range map[bool]*cpf.LowerBound{
		true: claim(cpf.NonPoly, loop("g(x)", rewrite("", endless), use("", 1, "x=s(x)", "z"))),
		false: claim(cpf.NonPoly, loop("f([s(_)]^n(x))",
			rewrite("", doubling, "x=[s(_)]^n(x)"), use("1", 1, "z1"), use("2", 1, "z2"))),
	} {
		if got, err := Check(term.NewProblem(system(cpf.RCI, endless, doubling)), bound); got != want || err != nil {
			t.Errorf("from %s: got INF %v and %v, want INF %v", bound.Start, got, err, want)
		}
	}
}

type example struct {
	problem cpf.Problem
	bound   *cpf.LowerBound
}

func expectAccepted(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		t.Run(name, func(t *testing.T) {
			if err := check(e.problem, e.bound); err != nil {
				t.Error(err)
			}
			t.Run("cpfverify", func(t *testing.T) { expectVerdict(t, e.problem, e.bound, "") })
		})
	}
}

func TestAccepts(t *testing.T) {
	expectAccepted(t, map[string]example{
		"a decreasing loop":              {system(cpf.RCI, countDown), claim(1, countDownLoop)},
		"an argument that is normalised": {system(cpf.RCI, growing, "g(x) -> x"), claim(1, growingLoop)},
		"a power that no rule finds its symbol in": {system(cpf.DCI, countDown, "s(p(x)) -> 0"),
			claim(1, loop("f([s(_)]^n(0))", rewrite("", countDown, "x=[s(_)]^n(0)"), use("", 1, "z")))},
		"nested loops":        {times, claim(2, plusLemma, timesLoop)},
		"less than is proved": {times, claim(1, plusLemma, timesLoop)},
		"compatible loops": {system(cpf.RCI, branching), claim(cpf.NonPoly, loop("f([s(s(_))]^n(x))",
			rewrite("", branching, "x=[s(s(_))]^n(x)"), use("1", 1, "x=s(x)", "z1"), use("2", 1, "z2")))},
		"a loop that never ends": {system(cpf.RCI, "f(x) -> f(s(x))"), claim(cpf.NonPoly, loop("f(x)",
			rewrite("", "f(x) -> f(s(x))"), use("", 1, "x=s(x)", "z")))},
		"a fresh variable as a redex": {system(cpf.RC, "a -> x"), claim(cpf.NonPoly, loop("a",
			rewrite("", "a -> x", "x=a"), use("", 1, "z")))},
		"a fresh variable as a large number": {system(cpf.RCI, guess, countDown), claimFrom(cpf.NonPoly, "a",
			moves(rewrite("", guess, "x=[s(_)]^n(*)"), use("", 1, "x=*", "z")), countDownLoop)},
		"stacked redexes": {system(cpf.DCI, "a(b(x)) -> x", "b(b(x)) -> x"), claim(1, loop("[a(b(_))]^n(*)",
			use("1.1", 1, "z"), normalize("", "y")))},
		"a rotated context": {system(cpf.DC, "a(b(x)) -> x"), claimFrom(1, "a([b(a(_))]^n(b(*)))", moves(use("", 1, "x=a(b(*))", "z")),
			loop("[a(b(_))]^n(x)", rewrite("", "a(b(x)) -> x", "x=[a(b(_))]^n(x)"), use("", 1, "z")))},
		"powers in either order": {system(cpf.RCI, countDown), claimFrom(1, "f([s(_)]^k([s(_)]^m(x)))",
			moves(use("", 1, "n=m", "x=[s(_)]^k(x)", "z")), countDownLoop)},
		"a stuck term beside a non-linear rule": {system(cpf.RCI, "f(s(x), y) -> f(x, e(y, s(y)))", "e(x, x) ->= x"), claim(1, loop("f([s(_)]^n(x), y)",
			rewrite("", "f(s(x), y) -> f(x, e(y, s(y)))", "x=[s(_)]^n(x)"), use("", 1, "y=e(y, s(y))", "z")))},
		"a rule that is both strict and weak": {system(cpf.RCI, countDown, "f(s(x)) ->= f(x)"), claim(1, countDownLoop)},
	})
}

type forgery struct {
	problem cpf.Problem
	bound   *cpf.LowerBound
	reason  string
}

func expectRejected(t *testing.T, forgeries map[string]forgery) {
	t.Helper()
	for name, f := range forgeries {
		t.Run(name, func(t *testing.T) {
			if err := check(f.problem, f.bound); err == nil || !strings.Contains(err.Error(), f.reason) {
				t.Errorf("got %v, want a rejection with %q", err, f.reason)
			}
			if isOfACategory(f.problem) {
				t.Run("cpfverify", func(t *testing.T) { expectVerdict(t, f.problem, f.bound, verifiedReason(name, f.reason)) })
			}
		})
	}
}

func TestRejectsStartTerms(t *testing.T) {
	counting := system(cpf.RC, countDown, "c(x, y) -> d(x, y)")
	from := func(start string, main ...cpf.Move) *cpf.LowerBound { return claimFrom(1, start, main, countDownLoop) }
	listed := func(start cpf.StartTerms) cpf.Problem {
		p := counting
		p.Start = start
		return p
	}
	f, s := parse("f(x)").Symbol, parse("s(x)").Symbol
	plain := claim(1, countDownLoop)
	expectRejected(t, map[string]forgery{
		"a constructor at the root":     {counting, from("s(f([s(_)]^n(x)))", use("1", 1, "z")), "root"},
		"a defined symbol below":        {counting, from("f([s(_)]^n(f(x)))", use("", 1, "x=f(x)", "z")), "cannot have"},
		"a root that is not listed":     {listed(cpf.StartTerms{Runtime: true, Constructors: []cpf.Symbol{s}}), plain, "root"},
		"an unlisted constructor":       {listed(cpf.StartTerms{Runtime: true, Defined: []cpf.Symbol{f}}), plain, "cannot have"},
		"an unlisted derivational root": {listed(cpf.StartTerms{Symbols: []cpf.Symbol{s}}), plain, "cannot have"},
		"quadratic size":                {counting, from("f([s(_)]^n([d([s(_)]^n(x), _)]^n(x)))", use("", 1, "x=[d([s(_)]^n(x), _)]^n(x)", "z")), "faster"},
		"exponential size":              {counting, from("f([d(_, _)]^n(x))"), "one hole"},
		"a context without a hole":      {counting, from("f([s(x)]^n(x))"), "one hole"},
		"an empty context":              {counting, from("f([_]^n(x))"), "one hole"},
		"a hole below a power":          {counting, from("f([[s(_)]^m(_)]^n(x))"), "one hole"},
		"a stray hole":                  {counting, from("f(s(_))"), "outside a context"},
		"a hole in a base":              {counting, from("f([s(_)]^n(_))"), "one hole"},
		"a variable in the strategy":    {normalFor(counting, "x"), plain, "lists a variable"},
		"a reserved symbol in a rule":   {system(cpf.RC, countDown, "f(*) -> *"), plain, "reserve"},
		"a reserved symbol in Q":        {normalFor(counting, "f(*)"), plain, "reserve"},
		"degree 0":                      {counting, claim(0, countDownLoop), "at least 1"},
	})
}

func TestRejectsMoves(t *testing.T) {
	counting := system(cpf.RCI, countDown)
	step := func(list ...cpf.Move) *cpf.LowerBound { return claim(1, loop("f([s(_)]^n(x))", list...)) }
	first, recurse := countDownLoop.Step[0], countDownLoop.Step[1]
	only := func(start string, main ...cpf.Move) *cpf.LowerBound { return claimFrom(1, start, main) }
	eager := claim(1, loop("f([s(_)]^n(x), y)", growingStep, use("", 1, "y=g(y)", "z")))
	expectRejected(t, map[string]forgery{
		"a foreign rule":          {system(cpf.RCI, "f(s(x)) -> x"), claim(1, countDownLoop), "not a rule"},
		"a wrong substitution":    {counting, step(rewrite("", countDown, "x=s([s(_)]^n(x))"), recurse), "holds"},
		"a missing position":      {counting, step(rewrite("2", countDown)), "no position"},
		"a position in a power":   {system(cpf.DC, countDown), only("[f(s(_))]^n(x)", rewrite("1", countDown)), "no position"},
		"an unknown kind of move": {counting, step(cpf.Move{Kind: -1}), "unknown"},
		"a variable bound twice":  {counting, step(rewrite("", countDown, "x=x", "x=[s(_)]^n(x)"), recurse), "twice"},
		"a counter bound twice":   {counting, claimFrom(1, "f([s(_)]^n(x))", moves(use("", 1, "n=m", "n=n", "z")), countDownLoop), "twice"},
		"a foreign symbol":        {system(cpf.RC, guess), only("a", rewrite("", guess, "x=c(a, a)")), "not a symbol"},
		"unequal arguments of a non-linear rule": {system(cpf.DC, "e(x, x) -> s(x)"),
			only("e([s(_)]^n(x), [s(_)]^m(x))", rewrite("", "e(x, x) -> s(x)", "x=[s(_)]^n(x)")), "holds"},
		"powers of different contexts swapped": {system(cpf.DC, "e(x, x) -> a(b(x))"), only("e([a(_)]^n([b(_)]^m(x)), [b(_)]^m([a(_)]^n(x)))",
			rewrite("", "e(x, x) -> a(b(x))", "x=[a(_)]^n([b(_)]^m(x))")), "holds"},
		"powers of different contexts with their counters swapped": {system(cpf.DC, "e(x, x) -> a(b(x))"), only("e([a(_)]^n([b(_)]^m(x)), [a(_)]^m([a(_)]^n(x)))",
			rewrite("", "e(x, x) -> a(b(x))", "x=[a(_)]^n([b(_)]^m(x))")), "holds"},
		"a list element moved past a power": {system(cpf.DC, "e(x, x) -> c(a, b)"), only("e([c(a, _)]^n(c(b, x)), c(a, [c(a, _)]^n(x)))",
			rewrite("", "e(x, x) -> c(a, b)", "x=c(a, [c(a, _)]^n(x))")), "holds"},
		"a redex inside a left side":               {system(cpf.DCI, "f(g(x)) -> x", "g(x) -> x"), only("f(g(x))", rewrite("", "f(g(x)) -> x")), "argument"},
		"a reducible fresh variable":               {system(cpf.RCI, "a -> x"), claim(1, loop("a", rewrite("", "a -> x", "x=a"), use("", 1, "z"))), "may not be normal"},
		"a variable out of scope":                  {system(cpf.RC, guess), only("a", rewrite("", guess)), "not in scope"},
		"an ignored argument that is reducible":    {system(cpf.RCI, growing, "g(x) ->= g(x)"), eager, "may not be normal"},
		"an argument that is sometimes reducible":  {system(cpf.RCI, growing, "g(0) ->= g(0)"), eager, "may not be normal"},
		"an argument reducible only for Q":         {normalFor(system(cpf.RC, growing), "g(g(x))"), eager, "may not be normal"},
		"variables that Q shares by name":          {normalFor(system(cpf.RC, growing), "g(s(y))"), eager, "may not be normal"},
		"a power that forms a redex with itself":   {normalFor(counting, "s(s(s(x)))"), claim(1, countDownLoop), "may not be normal"},
		"a context that forms a redex at its hole": {normalFor(system(cpf.DC, "f(x) -> s(0)"), "s(s(x))"), only("f([s(_)]^n(0))", rewrite("", "f(x) -> s(0)", "x=[s(_)]^n(0)")), "may not be normal"},
		"a power that forms a redex above it": {normalFor(system(cpf.DC, "f(x) -> g(s(0))"), "g(0)"),
			only("f(g([s(_)]^n(0)))", rewrite("", "f(x) -> g(s(0))", "x=g([s(_)]^n(0))")), "may not be normal"},
		"a context that forms a redex with its base": {system(cpf.DCI, "f(x) -> x", "s(p(x)) -> x", "g(0) -> 0"),
			only("f([s(_)]^n(p(0)))", rewrite("", "f(x) -> x", "x=[s(_)]^n(p(0))")), "may not be normal"},
		"a redex through two powers, one perhaps empty": {system(cpf.DCI, "f(x) -> x", "s(0) -> p(0)"),
			only("f([s(_)]^n([p(_)]^m(0)))", rewrite("", "f(x) -> x", "x=[s(_)]^n([p(_)]^m(0))")), "may not be normal"},
		"a redex across three copies": {system(cpf.DCI, "f(x) -> x", "p(s(p(s(p(0))))) -> 0"),
			only("f([s(p(_))]^n(0))", rewrite("", "f(x) -> x", "x=[s(p(_))]^n(0)")), "may not be normal"},
		"a context that forms a redex with a variable": {system(cpf.DCI, "f(x) -> x", "s(p(x)) -> x"),
			only("f([s(_)]^n(y))", rewrite("", "f(x) -> x", "x=[s(_)]^n(y)")), "may not be normal"},
		"two powers that differ in a redex": {normalFor(system(cpf.DC, "f(x) -> e(s(0), 0)"), "e(x, s(x))"),
			only("f(e([s(_)]^n(0), [s(_)]^m(0)))", rewrite("", "f(x) -> e(s(0), 0)", "x=e([s(_)]^n(0), [s(_)]^m(0))")), "may not be normal"},
		"a result taken for normal": {times, claim(2, plusLemma, loop("times([s(_)]^n(0), [s(_)]^m(0))",
			timesLoop.Step[0], use("2", 2, "y"), use("", 1, "n=m"))), "may not be normal"},
		"normalising beside weak rules": {system(cpf.RCI, growing, "g(x) ->= g(x)"), claim(1, growingLoop), "weak rules"},
		"normalising without a rule":    {normalFor(system(cpf.RC, growing), "g(x)"), claim(1, growingLoop), "no rule rewrites"},
		"a result that is in scope":     {counting, step(first, use("", 1, "x")), "new variable"},
		"a result used twice":           {system(cpf.DCI, "e(x, x) -> x"), only("e(x, y)", normalize("1", "z"), normalize("2", "z")), "new variable"},
		"a result without a name":       {counting, step(first, use("", 1)), "new variable"},
	})
}

func TestRejectsLemmas(t *testing.T) {
	counting := system(cpf.RCI, countDown)
	first := countDownLoop.Step[0]
	const left = "plus([s(_)]^n(0), y)"
	withBase := countDownLoop
	withBase.Base = moves(use("", 1, "x=x", "z"))
	expectRejected(t, map[string]forgery{
		"a later lemma":                {counting, claim(1, loop("f([s(_)]^n(x))", first, use("", 2, "z")), countDownLoop), "neither"},
		"lemma 0":                      {counting, claim(1, loop("f([s(_)]^n(x))", first, use("", 0, "z"))), "neither"},
		"the hypothesis in the base":   {counting, claim(1, withBase), "neither"},
		"the hypothesis for n+1":       {counting, claim(1, loop("f([s(_)]^n(x))", use("", 1, "n=n+1", "z"))), "only for n"},
		"a lemma that does not match":  {counting, claimFrom(1, "f(x)", moves(use("", 1, "z")), countDownLoop), "holds"},
		"a wrong base":                 {times, claim(1, withRight(left, "[s(_)]^n(0)", plusBase, plusStep...)), "base: it ends"},
		"a wrong step":                 {times, claim(1, withRight(left, "y", plusBase, plusStep...)), "step: it ends"},
		"a variable only on the right": {system(cpf.RC, countDown, "f(0) -> 0"), claim(1, withRight("f([s(_)]^n(0))", "[s(_)]^n(y)", nil)), "lacks"},
	})
}

func TestRejectsDegrees(t *testing.T) {
	counting := system(cpf.RCI, countDown)
	const shrinking = "times(s(x), y) -> c(plus(y, 0), times(x, 0))"
	const tooLittle = "is claimed"
	expectRejected(t, map[string]forgery{
		"quadratic for one loop":   {counting, claim(2, countDownLoop), tooLittle},
		"exponential for one loop": {counting, claim(cpf.NonPoly, countDownLoop), tooLittle},
		"cubic for two loops":      {times, claim(3, plusLemma, timesLoop), tooLittle},
		"a weak loop":              {system(cpf.RCI, "f(s(x)) ->= f(x)", "f(0) -> 0"), claim(1, countDownLoop), tooLittle},
		"two weak loops": {system(cpf.RC, "f(x) ->= c(f(x), f(x))", "f(0) -> 0"), claim(1, loop("f(x)",
			rewrite("", "f(x) -> c(f(x), f(x))"), use("1", 1, "z1"), use("2", 1, "z2"))), tooLittle},
		"no use of the hypothesis": {counting, claim(1, loop("f([s(_)]^n(x))", countDownLoop.Step[0])), tooLittle},
		"one step from one term":   {counting, claimFrom(1, "f(s(x))", moves(rewrite("", countDown))), tooLittle},
		"a lemma for a constant":   {counting, claimFrom(1, "f(s(s(x)))", moves(use("", 1, "n=2", "z")), countDownLoop), tooLittle},
		"a hypothesis for a constant": {system(cpf.RCI, plusZero, plusSucc, shrinking), claim(2, plusLemma, loop("times([s(_)]^n(0), [s(_)]^m(0))",
			rewrite("", shrinking, "x=[s(_)]^n(0)", "y=[s(_)]^m(0)"), use("1", 1, "n=m", "y=0"), use("2", 2, "m=0", "z"))), tooLittle},
		"normalising what may be normal": {system(cpf.DCI, "a(b) -> b"), claim(1, loop("[a(_)]^n(*)", use("1", 1, "z"), normalize("", "y"))), tooLittle},
	})
}

func TestGivesUpOnHugeCounts(t *testing.T) {
	bound := claimFrom(1, "f([s(_)]^n(x))", moves(use("", 1, "n=n+2000000000", "z")), countDownLoop)
	var passed *limit.Error
	if err := check(system(cpf.RCI, countDown), bound); !errors.As(err, &passed) || strings.Contains(err.Error(), "internal") {
		t.Errorf("got %v, want a passed limit", err)
	}
}

func TestPowerMayBeEmpty(t *testing.T) {
	c, err := newChecker(term.NewProblem(system(cpf.DCI, "a(x) -> x")))
	if err != nil {
		t.Fatal(err)
	}
	for pattern, want := range map[string]bool{"[a(_)]^n(*)": false, "a([a(_)]^n(*))": true} {
		converted, err := c.pattern(parse(pattern))
		if err != nil {
			t.Fatal(err)
		}
		if got := c.surelyReducible(converted); got != want {
			t.Errorf("surelyReducible(%s) = %v, want %v", pattern, got, want)
		}
	}
}
