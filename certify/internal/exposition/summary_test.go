package exposition_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/certify/internal/exposition"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover"
)

const add = "add(0,y) -> y  add(s(x),y) -> s(add(x,y)) "

// In each program, a summary that overlooked something would claim too much.
var programs = map[string]string{
	"a callee with a loop below it": `h(s(x),y) -> h(x,y)  g(s(x),y) -> c(h(y,y),g(x,y))  f(s(x),y) -> c(g(y,y),f(x,y))`,
	"an argument that grows":        add + `mul(0,y) -> 0  mul(s(x),y) -> add(mul(x,y),y)`,
	"a cheap and a dear caller":     add + `g(s(x),y) -> c(add(y,y),g(x,y))  f(s(x),y) -> c(add(x,y),g(x,y))`,
	"a loop of weak rules":          add + `f(s(x),y) ->= c(add(y,y),f(x,y))`,
	"a call inside a recursion":     add + `f(s(x),y) -> g(add(y,0),x)  g(y,x) -> f(x,s(y))`,
	"a loop that is refilled":       `g(s(x),y) -> g(x,y)  g(0,s(y)) -> g(y,y)  f(x,y) -> g(x,y)`,
}

// searches lead to different kinds of proof.
var searches = []prover.Options{{}, {Without: []string{"sizes"}},
	{Without: []string{"decomposition", "polynomials", "matrices"}}}

// meter evaluates innermost, and counts under the keys of [exposition.Claims].
type meter struct {
	rules  []cpf.Rule
	strict int
	counts map[string]int
	steps  int
	fuel   int
}

func (m *meter) evaluate(caller string, t cpf.Term, values map[string]cpf.Term) cpf.Term {
	if t.IsVar() {
		return values[t.Var]
	}
	call, name := cpf.Term{Symbol: t.Symbol}, t.Symbol.Name
	for _, arg := range t.Args {
		call.Args = append(call.Args, m.evaluate(caller, arg, values))
	}
	m.counts[caller+" calls "+name]++
	for i, r := range m.rules {
		if r.Left.Symbol != t.Symbol || m.fuel == 0 {
			continue
		}
		if bound := (map[string]cpf.Term{}); rewritetest.Match(r.Left, call, bound) {
			before := m.steps
			if m.fuel--; i < m.strict {
				m.steps++
				m.counts[name]++
			}
			result := m.evaluate(name, r.Right, bound)
			m.counts["one "+name] = max(m.counts["one "+name], m.steps-before)
			return result
		}
	}
	return call
}

// worst has the highest counts of the runs of each function on n and n. It is nil if one runs out of fuel.
func worst(p cpf.Problem, n, fuel int) map[string]int {
	number := cpf.Term{Symbol: cpf.Symbol{Name: "0"}}
	for range n {
		number = cpf.Term{Symbol: cpf.Symbol{Name: "s", Arity: 1}, Args: []cpf.Term{number}}
	}
	highest := map[string]int{}
	for _, f := range p.Functions() {
		m := meter{rules: slices.Concat(p.Strict, p.Weak), strict: len(p.Strict), counts: map[string]int{}, fuel: fuel}
		m.evaluate("", cpf.Term{Symbol: f, Args: []cpf.Term{{Var: "x"}, {Var: "x"}}}, map[string]cpf.Term{"x": number})
		if m.fuel == 0 {
			return nil
		}
		for key, count := range m.counts {
			highest[key] = max(highest[key], count)
		}
	}
	return highest
}

func read(t *testing.T, rules string) cpf.Problem {
	t.Helper()
	file, err := problem.Read("program", strings.NewReader("(VAR x y) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	return file.Problem(cpf.RCI)
}

// firstProof is the report on the first upper bound that a search finds in so many rounds, if there is one.
func firstProof(t *testing.T, p cpf.Problem, search prover.Options, rounds int) checker.Report {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	search.Solver = "builtin"
	stop := func(r certify.Result) {
		if rounds--; rounds == 0 || r.Answer.Upper != cpf.Unknown {
			cancel()
		}
	}
	result, err := certify.Prove(ctx, p, certify.Options{Search: search, UpperOnly: true, Progress: stop})
	if err != nil {
		t.Fatal(err)
	}
	return result.Report
}

// expectNoFasterGrowth compares the claims with the runs on 16 and 32, and counts those that the runs attain.
func expectNoFasterGrowth(t *testing.T, p cpf.Problem, report checker.Report) (attained int) {
	t.Helper()
	const fuel = 100_000
	small, large, claims := worst(p, 16, fuel), worst(p, 32, fuel), exposition.Claims(report)
	for _, key := range slices.Sorted(maps.Keys(claims)) {
		grown := int(math.Round(math.Log2(float64(max(large[key], 1)) / float64(max(small[key], 1)))))
		if large[key] > 0 && grown > claims[key] {
			t.Errorf("%v %v: %q has the degree %d, but grows from %d to %d", p.Strict, p.Weak, key, claims[key], small[key],
				large[key])
		}
		if grown > 0 && grown == claims[key] {
			attained++
		}
	}
	return attained
}

func TestSummaryClaimsNoLessThanRunsTake(t *testing.T) {
	for name, rules := range programs {
		for i, search := range searches {
			t.Run(fmt.Sprint(name, i), func(t *testing.T) {
				p := read(t, rules)
				report := firstProof(t, p, search, math.MaxInt)
				if report.Proof == nil {
					t.Fatal("no bound was found")
				}
				if expectNoFasterGrowth(t, p, report) == 0 {
					t.Error("no claim is tight, so the runs test nothing")
				}
			})
		}
	}
}

// randomLoops has functions that count their first argument down, and call earlier ones on the way.
func randomLoops(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	rules := add
	functions := []string{"add"}
	for _, f := range []string{"f", "g", "h"}[:2+random.IntN(2)] {
		simple := func() string { return pick("x", "y", "y", "s(y)", "0") }
		call := func(first, second string) string { return pick(functions...) + "(" + first + "," + second + ")" }
		again := f + "(x," + pick(simple(), simple(), call(simple(), simple())) + ")"
		right := pick(again, "s("+again+")", call(simple(), again), call(again, simple()),
			"c("+call(simple(), simple())+","+again+")",
			call(call(simple(), simple()), simple()))
		rules += f + "(0,y) -> " + pick("0", "y", call("y", "y")) + "  " + f + "(s(x),y) " + pick("->", "->", "->", "->=") +
			" " + right + "  "
		functions = append(functions, f)
	}
	return rules
}

func TestSummaryOnRandomLoops(t *testing.T) {
	systems, _ := strconv.Atoi(os.Getenv("TRSBOUND_RANDOM_SYSTEMS"))
	systems = max(systems, 24)
	proofs, attained := 0, 0
	for seed := range uint64(systems) {
		p := read(t, randomLoops(rand.New(rand.NewPCG(seed, 0))))
		if worst(p, 32, 20_000) == nil {
			continue
		}
		if report := firstProof(t, p, searches[seed%uint64(len(searches))], 1); report.Proof != nil {
			proofs, attained = proofs+1, attained+expectNoFasterGrowth(t, p, report)
		}
	}
	t.Logf("%d proofs, with %d tight claims", proofs, attained)
	if proofs < systems/3 || attained < 3*proofs {
		t.Errorf("that is too few for %d programs", systems)
	}
}
