package checker_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

func benchmark(b *testing.B, c *cpf.Certificate, want checker.Verdict) {
	for b.Loop() {
		if report := checker.CheckData(c, checker.Options{}); report.Verdict != want {
			b.Fatalf("got %s %.300s", report.Verdict, report.Reason)
		}
	}
}

// A chain of 2,000 loops, each step with a graph or an interpretation for them all.
func BenchmarkManyStepsOnManyRules(b *testing.B) {
	const pairs, steps = 2000, 20
	var rules []string
	for i := range pairs {
		rules = append(rules, fmt.Sprintf("f%d#(s(x), y) -> c2(f%[1]d#(x, p(y)), f%d#(x, y)) @ %[2]d|%d", i, i+1, i+2))
	}
	problem := "pairs:" + join(append(rules, fmt.Sprintf("f%d#(x, y) -> c0 @", pairs), "p(s(x)) ->= x")...)
	graph, order := n.Graph(problem), n.Matrices(2, "c2(x, y) = x; p(x) = x")
	var proof cpf.Step = &cpf.Assumption{}
	for range steps / 2 {
		proof = &cpf.RuleShifting{Order: order, Next: &cpf.RemoveWeakSuffix{Graph: graph, Next: proof}}
	}
	c := certificate(problem, 1, proof)
	if reason := checker.CheckData(c, checker.Options{}).Reason; !strings.HasPrefix(reason, "complexityAssumption") {
		b.Fatal(reason)
	}
	benchmark(b, c, checker.Rejected)
}

// Ten string rules of length 10 to 20 on an automaton with 100,000 transitions over four letters.
func BenchmarkLargeAutomaton(b *testing.B) {
	const states, letters = 25_000, 4
	random := rand.New(rand.NewPCG(1, 2))
	bounds := &cpf.Bounds{Type: "match", Bound: 4, StartStates: []string{"0"}, Automaton: n.Automaton("a(0) -> 0; e(0) -> 0")}
	bounds.Automaton.Final = bounds.StartStates
	for q := 1; q <= states; q++ {
		for letter := range letters {
			bounds.Automaton.Transitions = append(bounds.Automaton.Transitions, cpf.Transition{
				Symbol: n.Symbol(fmt.Sprintf("l%d/1", letter)), Height: random.IntN(5),
				Args: []string{fmt.Sprint(q)}, Target: fmt.Sprint(1 + random.IntN(states)),
			})
		}
	}
	var rules []string
	for range 10 { // Every run lives up to the root, where it ends.
		left := "x"
		for range 9 + random.IntN(11) {
			left = fmt.Sprintf("l%d(%s)", random.IntN(letters), left)
		}
		rules = append(rules, "e("+left+") -> a(x)")
	}
	benchmark(b, certificate("dc:"+join(rules...)+"& F: a/1 e/1", 1, bounds), checker.Certified)
}
