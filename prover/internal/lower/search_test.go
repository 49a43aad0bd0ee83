package lower_test

import (
	"bytes"
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover/internal/lower"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	none     = 0
	infinite = -1
	budget   = 50 * time.Millisecond

	plus    = "plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y)) "
	times   = plus + "times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y)) "
	marking = "m(0) -> 0  m(s(x)) -> s(m(x))  m(c(x,y)) -> c(m(x),y) "
	piling  = "f(s(x),y) -> f(x,w(y))  w(y) -> k(y,y)  k(x,y) -> y"
	guard   = "ok(0) -> true  ok(s(x)) -> ok(x) "
	rev     = `app(nil,y) -> y  app(c(x,z),y) -> c(x,app(z,y))  rev(nil) -> nil  rev(c(x,z)) -> app(rev(z),c(x,nil)) `
)

// odometer has so many counters. Each step of one sets those before it to its own value.
func odometer(wheels int) string {
	var rules strings.Builder
	for i := range wheels {
		rest := strings.Join(variableNames[1:wheels-i], ",")
		if rest != "" {
			rest = "," + rest
		}
		fmt.Fprintf(&rules, "f(%ss(x)%s) -> f(%sx%s) ", strings.Repeat("0,", i), rest, strings.Repeat("x,", i), rest)
	}
	return rules.String() + "f(" + strings.Repeat("0,", wheels-1) + "0) -> 0"
}

var variableNames = strings.Fields("x y z x4 x5 x6 x7 x8 x9")

func parse(t *testing.T, category cpf.Category, rules string) cpf.Problem {
	t.Helper()
	file, err := problem.Read("test", strings.NewReader("(VAR "+strings.Join(variableNames, " ")+") (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	return category.Problem(file.Strict, file.Weak)
}

func load(t *testing.T, input cpf.Problem) *trs.Problem {
	t.Helper()
	p, err := trs.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// check has the checker read the bound from a document. What cannot be written is not certified.
func check(input cpf.Problem, bound *cpf.LowerBound) checker.Report {
	var document bytes.Buffer
	if err := cpf.Write(&document, &cpf.Certificate{Version: 3, Problem: input, Lower: bound}); err != nil {
		return checker.Report{Verdict: checker.Rejected, Reason: err.Error()}
	}
	return checker.Check(&document, checker.Options{})
}

func TestFindsCertifiedBounds(t *testing.T) {
	for _, c := range []struct {
		name     string
		category cpf.Category
		rules    string
		want     int
	}{
		{"no recursion", cpf.RCI, "f(x) -> g(x,x)  g(x,y) -> x", none},
		{"a loop", cpf.RCI, plus, 1},
		{"a loop that needs narrowing", cpf.RCI, "p(s(x)) -> x  f(s(x)) -> f(p(s(x)))", 1},
		{"a loop of two laps", cpf.RCI, "f(s(x),y) -> f(y,x)", 1},
		{"a weak loop", cpf.RCI, "f(s(x)) ->= f(x)  f(0) -> 0", none},
		{"a weak loop with a strict call", cpf.RCI, "f(s(x)) ->= f(g(x))  g(x) -> x", 1},
		{"an argument without a normal form", cpf.RCI, "f(s(x),y) -> f(x,a)  a ->= a", none},
		{"the same under full rewriting", cpf.RC, "f(s(x),y) -> f(x,a)  a ->= a", 1},
		{"duplication, innermost", cpf.RCI, "f(s(x)) -> g(f(x))  g(x) -> c(x,x)", 1},
		{"duplication", cpf.RC, "f(s(x)) -> g(f(x))  g(x) -> c(x,x)", cpf.NonPoly},
		{"compatible loops", cpf.RCI, "f(s(s(x))) -> c(f(s(x)),f(x))", cpf.NonPoly},
		{"nested calls", cpf.RCI, "f(s(x),y) -> f(x,f(x,y))  f(0,y) -> y", cpf.NonPoly},
		{"a tree traversal", cpf.RCI, "f(c(x,y)) -> c(f(x),f(y))", 1},
		{"a loop that never ends", cpf.RCI, "f(x) -> c(f(s(x)))", infinite},
		{"a loop that a start term reaches", cpf.RC, "a -> f(g(0))  f(g(x)) -> f(g(s(x)))  g(1) -> 1", infinite},
		{"a loop that none reaches", cpf.RC, "f(g(x)) -> f(g(s(x)))  g(1) -> 1", none},
		{"a fresh variable", cpf.RC, "a -> c(x)", infinite},
		{"a fresh variable that must be normal", cpf.RCI, "a -> c(x)", none},
		{"a fresh number", cpf.RCI, "a -> f(x)  f(s(x)) -> f(x)", infinite},
		{"stacked redexes", cpf.DC, "a(b(x)) -> c(x)", 1},
		{"stacked redexes, innermost", cpf.DCI, "a(a(x)) -> b(x)", 1},
		{"redexes side by side", cpf.DCI, "a -> c(b,b)", 1},
		{"one redex at most", cpf.DC, "f(a) -> b", none},
		{"multiplication", cpf.RCI, times, 2},
		{"naive reversal", cpf.RC, rev, 2},
		{"shuffle", cpf.RCI, rev + "sh(nil) -> nil  sh(c(x,z)) -> c(x,sh(rev(z)))", 3},
		{"a guarded loop", cpf.RCI, "f(true,x,y) -> f(gt(x,y),x,s(y))  gt(0,y) -> false  gt(s(x),0) -> true  gt(s(x),s(y)) -> gt(x,y)", 2},
		{"a choice among overlapping rules", cpf.RC, "f(a,b,x) -> f(x,x,x)  or(x,y) -> x  or(x,y) -> y  go -> f(a,b,or(a,b))", infinite},
		{"the same choice made too early", cpf.RCI, "f(a,b,x) -> f(x,x,x)  or(x,y) -> x  or(x,y) -> y  go -> f(a,b,or(a,b))", none},
		{"a weak loop that spawns strict steps", cpf.RCI, "tick -> done  spawn ->= pair(spawn,tick)", infinite},
		{"a weak loop that prepares work", cpf.RCI, "any ->= 0  any ->= s(any)  f(s(x)) -> f(x)  go -> f(any)", infinite},
		{"a product of counters", cpf.RCI, times + "cube(x) -> times(times(x,x),x)", 3},
		{"a result that doubles", cpf.RCI, plus + "e(0) -> s(0)  e(s(x)) -> d(e(x))  d(x) -> plus(x,x)", cpf.NonPoly},
		{"an argument that doubles", cpf.RCI, plus + "e(0,y) -> y  e(s(x),y) -> e(x,plus(y,y))", cpf.NonPoly},
		{"counting up", cpf.RCI, "go(x) -> f(0,x)  f(y,x) -> if(gt(x,y),y,x)  if(true,y,x) -> f(s(y),x)  gt(s(x),0) -> true  gt(s(x),s(y)) -> gt(x,y)", 2},
		{"work that is put off", cpf.RCI, "m(f(x)) -> g(m(x))  m(0) -> 0  g(x) -> f(x)  g(x) -> c(m(x),m(x))", cpf.NonPoly},
		{"sorting a string", cpf.DC, "a(b(x)) -> b(a(x))", 2},
		{"a copying rule", cpf.DC, "copy(x) -> both(x,x)", cpf.NonPoly},
		{"a copying rule, innermost", cpf.DCI, "copy(x) -> both(x,x)", 1},
		{"a rule that copies from deep down", cpf.DC, "f(a,c(y,g(x))) -> h(k(x),y,k(k(x)))", cpf.NonPoly},
		{"a copying rule that compares other arguments", cpf.DC, "f(y,y,x) -> c(x,x)", cpf.NonPoly},
		{"a weak copying rule", cpf.DC, "copy(x) ->= both(x,x)  a -> b", cpf.NonPoly},
		{"a rule that keeps two copies", cpf.DC, "f(x,x) -> g(x,x)", 1},
		{"a loop that needs a choice", cpf.DC, "v(a,b,x) -> v(x,x,x)  or(x,y) -> x  or(x,y) -> y", infinite},
		{"a choice between constants", cpf.DC, "v(a,b,x) -> v(x,x,x)  c -> a  c -> b", infinite},
		{"a choice in two steps", cpf.DC, "v(a,b,x) -> w(x)  w(x) -> v(x,x,x)  c -> d  d -> a  c -> e  e -> b", infinite},
		{"a choice of one step or none", cpf.DC, "v(a,x) -> w(x,x)  w(b,x) -> v(x,x)  b -> a", infinite},
		{"a choice from a list", cpf.DC, "v(a,b,x) -> v(x,x,x)  m(c(x,y)) -> x  m(c(x,y)) -> m(y)", infinite},
		{"weak doubling", cpf.DC, "f(n,x) -> e  f(s(x),y) ->= f(x,f(x,y))", cpf.NonPoly},
		{"weak doubling, innermost", cpf.RCI, "f(0,y) -> y  f(s(x),y) ->= f(x,f(x,y))", cpf.NonPoly},
		{"weak doubling side by side", cpf.RC, "f(0) -> e  f(s(x)) ->= c(f(x),f(x))", cpf.NonPoly},
		{"weak doubling of later work", cpf.RCI, "f(0) -> e  f(s(x)) ->= g(x,f(x))  g(x,y) ->= f(x)", cpf.NonPoly},
		{"a weak rule that doubles a number", cpf.RCI,
			"d(0) ->= 0  d(s(x)) ->= s(s(d(x)))  e(0) ->= s(0)  e(s(x)) ->= d(e(x))  g(x) ->= c(e(x))  c(s(x)) -> c(x)",
			cpf.NonPoly},
		{"a letter that doubles as it passes", cpf.DC, "a(b(x)) -> b(a(a(x)))", cpf.NonPoly},
		{"a letter that doubles as it is passed", cpf.DC, "a(b(x)) -> b(b(a(x)))", cpf.NonPoly},
		{"words that cross", cpf.DC, "a(a(b(x))) -> b(b(b(a(a(x)))))  b(x) -> c(x)", cpf.NonPoly},
		{"words that cross before a tail", cpf.DC, "e(a(e(b(e(x))))) -> e(b(e(b(e(a(e(x)))))))", cpf.NonPoly},
		{"words that cross around a gap", cpf.DC, "a(a(a(b(x)))) -> b(a(b(a(a(a(x))))))", cpf.NonPoly},
		{"curried words that cross", cpf.DC, "f(a,f(b,x)) -> f(b,f(a,f(a,x)))", cpf.NonPoly},
		{"words that cross beside other arguments", cpf.DC, "add(x,d(y,z)) -> d(y,add(x,z))", 2},
		{"a loop with the same steps in two arguments", cpf.RC, `same(n(x),n(y)) -> same(force(x),force(y))
			force(size(x)) -> len(x)  len(c(x,y)) -> n(size(force(y)))  force(up(x)) -> c(x,up(n(x)))`, infinite},
		{"a letter that doubles, innermost", cpf.DCI, "a(b(x)) -> b(b(a(x)))", cpf.NonPoly},
		{"copies that are normal before a guard", cpf.DCI, "a(b(x)) -> b(a(a(x)))  b(c(x)) -> c(x)", cpf.NonPoly},
		{"a word that piles up behind the copies", cpf.DCI,
			"a(a(b(x))) -> b(b(a(a(x))))  b(a(b(a(x)))) -> a(a(a(b(x))))", cpf.NonPoly},
		{"a word that triples", cpf.DCI, "a(b(x)) -> b(b(b(a(x))))  b(c(x)) -> x  b(a(c(x))) -> x", cpf.NonPoly},
		{"copies that must be rewritten first", cpf.DCI, "a(b(x)) -> b(a(a(x)))  b(x) -> c(x)", 1},
		{"numbers that a rule could look into", cpf.DCI, times + "s(p(x)) -> x", cpf.NonPoly},
		{"an echo before two calls", cpf.RCI, marking + "m(d(x)) -> e(m(x))  e(x) -> d(x)  e(x) -> c(m(x),m(x))", cpf.NonPoly},
		{"a call that a later step drops", cpf.RCI, marking + `m(from(x)) -> f(m(x))  f(x) -> from(x)
			f(x) -> c(m(x),from(s(x)))  m(tl(x)) -> t(m(x))  t(x) -> tl(x)  t(c(x,y)) -> m(y)`, cpf.NonPoly},
		{"a counter that goes back and forth", cpf.RCI,
			"f(s(x),y) -> f(x,s(y))  f(s(x),s(y)) -> g(x,y)  g(x,s(y)) -> g(s(x),y)  g(s(x),s(y)) -> f(x,y)", 2},
		{"an odometer", cpf.RCI, odometer(9), 9},
		{"a tower in an accumulator", cpf.RC, piling, cpf.NonPoly},
		{"the same accumulator, innermost", cpf.RCI, piling, 1},
		{"a tower that does not copy", cpf.RC, "f(s(x),y) -> f(x,w(y))  w(y) -> y", 1},
		{"a tower that passes its base on", cpf.RC, "f(s(x)) -> f(w(x))  w(s(x)) -> k(x,x)  k(x,y) -> s(w(y))", cpf.NonPoly},
		{"a tower whose value the loop tests", cpf.RC, guard + `f(x) -> g(pos(x),x)  g(true,x) -> f(cut(ok(x),x))
			pos(s(x)) -> true  cut(y,s(x)) -> k(y,y,x)  k(true,y,x) -> x`, cpf.NonPoly},
		{"a call that is copied behind a test", cpf.RC,
			guard + "f(s(x)) -> g(ok(x),x)  g(true,x) -> w(f(x))  w(y) -> c(y,y)", cpf.NonPoly},
		{"a word that loops", cpf.DC, "a(b(x)) -> b(b(a(a(x))))", infinite},
	} {
		t.Run(c.name, func(t *testing.T) {
			input := parse(t, c.category, c.rules)
			bound := lower.Search(t.Context(), load(t, input), budget, 0, cpf.NonPoly)
			if bound == nil {
				if c.want != none {
					t.Fatalf("found nothing, want degree %d", c.want)
				}
				return
			}
			got := bound.Degree
			if bound.Infinite {
				got = infinite
			}
			if got != c.want {
				t.Errorf("found degree %d, want %d", got, c.want)
			}
			if report := check(input, bound); report.Verdict != checker.Certified {
				t.Fatal(report.Reason)
			}
			if _, err := runFamily(input, bound); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestKeepsWithinAboveAndAtMost(t *testing.T) {
	p := load(t, parse(t, cpf.RCI, times))
	for _, c := range []struct{ above, atMost, want int }{{0, 1, 1}, {1, 2, 2}, {1, 1, none}, {2, cpf.NonPoly, none}, {0, 0, none}} {
		got := none
		if bound := lower.Search(t.Context(), p, budget, c.above, c.atMost); bound != nil {
			got = bound.Degree
		}
		if got != c.want {
			t.Errorf("above %d and at most %d: got degree %d, want %d", c.above, c.atMost, got, c.want)
		}
	}
}

func TestIsDeterministic(t *testing.T) {
	search := func() *cpf.LowerBound {
		return lower.Search(t.Context(), load(t, parse(t, cpf.RCI, times+rev)), budget, 0, cpf.NonPoly)
	}
	if first := search(); first == nil || !reflect.DeepEqual(first, search()) {
		t.Error("two searches did not find the same bound")
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if bound := lower.Search(ctx, load(t, parse(t, cpf.RCI, times)), time.Hour, 0, cpf.NonPoly); bound != nil {
		t.Errorf("a cancelled search went on and found degree %d", bound.Degree)
	}
}
