package estimate_test

import (
	"fmt"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/estimate"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/checker/internal/term"
)

// first returns the estimate for a problem, and the site of its first rule's right side.
func first(problem string) (*estimate.Estimate, *estimate.Site) {
	p := term.NewProblem(n.Problem(problem))
	e := estimate.New(p)
	return e, e.Right(p.StrictRules()[0])
}

func TestRulesThatMayApplyToARightSide(t *testing.T) {
	for _, c := range []struct{ why, problem, want string }{
		{"constructors stay", "rci: f(x) -> g(s(x)); g(0) -> a; g(s(y)) -> b", "[g(s(y)) -> b]"},
		{"a call may return anything", "rci: f(x) -> g(h(x)); h(x) -> 0; g(0) -> a; g(s(y)) -> b",
			"[g(0) -> a g(s(y)) -> b]"},
		{"a call that no rule fits stays", "rci: f(x) -> g(h(0)); h(s(x)) -> 0; g(0) -> a", "[]"},
		{"innermost, copies stay equal", "rci: f(x) -> g(x, x); g(0, 1) -> a", "[]"},
		{"otherwise they may part", "rc: f(x) -> g(x, x); g(0, 1) -> a", "[g(0, 1) -> a]"},
	} {
		e, site := first(c.problem)
		if got := fmt.Sprint(e.Applicable(site)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.why, got, c.want)
		}
	}
}

func TestTheFlowMapHasThePositionsThatRedexesReach(t *testing.T) {
	e, _ := first("rc: f(x) -> g(h(x), x); h(x) -> x; g(x, y) -> c(y, x)")
	for symbol, want := range map[string][2]bool{"g/2": {true, false}, "c/2": {false, true}} {
		f := term.NewSymbol(n.Symbol(symbol))
		if got := [2]bool{e.Flow()(f, 0), e.Flow()(f, 1)}; got != want {
			t.Errorf("%s: got %v, want %v", symbol, got, want)
		}
	}
}

func TestAClaimedGraphMayHaveMoreEdgesButNotFewer(t *testing.T) {
	for successors, accepted := range map[string]bool{"2": true, "1 2": true, "1": false, "-": false} {
		problem := "pairs: f#(x) -> g#(x) @ " + successors + "; g#(s(x)) -> g#(x) @ 2"
		e, _ := first(problem)
		if _, err := e.Graph(n.Graph(problem)); (err == nil) != accepted {
			t.Errorf("with the successors %s: %v", successors, err)
		}
	}
}
