package process

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

func load(t *testing.T, category cpf.Category, rules string) *trs.Problem {
	t.Helper()
	file, err := problem.Read(t.Name(), strings.NewReader("(VAR x y) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := trs.Load(category.Problem(file.Strict, file.Weak))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// The names that Avanzini and Moser give the pairs of their running example.
var paperNames = map[string]string{
	"plus#(s(x), y) -> plus#(x, y)":                               "1",
	"plus#(0, y) -> c_0":                                          "2",
	"times#(s(x), y) -> c_2(plus#(y, times(x, y)), times#(x, y))": "3",
	"times#(0, y) -> c_0":                                         "4",
	"times#(s(x), y) -> plus#(y, times(x, y))":                    "3a",
	"times#(s(x), y) -> times#(x, y)":                             "3b",
}

func wantPairs(t *testing.T, p *trs.Problem, want string) {
	t.Helper()
	names := func(rules trs.Rules) (list []string) {
		for _, r := range rules.Filter(p.IsPair) {
			list = append(list, paperNames[r.String()])
		}
		slices.Sort(list)
		return list
	}
	if got := fmt.Sprint(names(p.Strict), "/", names(p.Weak)); got != want || !p.OnlyPairsStrict() {
		t.Fatalf("got %s, want %s: %v / %v", got, want, p.Strict, p.Weak)
	}
}

func edges(g *trs.Graph) string {
	var list []string
	for from, calls := range g.ByCall {
		for call, successors := range calls {
			for _, to := range successors {
				list = append(list, fmt.Sprintf("%s-%d-%s", paperNames[g.Pairs[from].String()], call+1, paperNames[g.Pairs[to].String()]))
			}
		}
	}
	slices.Sort(list)
	return strings.Join(list, " ")
}

func TestThePapersRunningExample(t *testing.T) {
	solver, err := constraint.NewSolver("builtin")
	if err != nil {
		t.Fatal(err)
	}
	for _, ruleB := range []string{"plus(x,y)", "s(plus(x,y))"} {
		p := load(t, cpf.RCI, "plus(0,y) -> y  plus(s(x),y) -> "+ruleB+"  times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y))")
		p = DependencyTuples(p).Subproblems[0]
		wantPairs(t, p, "[1 2 3 4]/[]")
		// The paper's figure omits the edge from 3 to 2, which y = 0 takes.
		if got, want := edges(p.Graph()), "1-1-1 1-1-2 3-1-1 3-1-2 3-2-3 3-2-4"; got != want {
			t.Errorf("got the edges %s, want %s", got, want)
		}
		p = EstimateByPredecessors(p).Subproblems[0]
		wantPairs(t, p, "[1 3]/[2 4]")
		p = RemoveWeakSuffix(p).Subproblems[0]
		wantPairs(t, p, "[1 3]/[]")

		decomposition := decompose(p, p.Strict.Filter(func(r *trs.Rule) bool { return paperNames[r.String()] == "1" }))
		wantPairs(t, decomposition.Subproblems[0], "[1]/[3a 3b]")
		wantPairs(t, decomposition.Subproblems[1], "[3]/[]")
		var factors []*framework.Proof
		for _, layer := range decomposition.Subproblems {
			linear := order.Template{Degree: 1, Coefficient: 1, Constant: 1, Limit: 3}
			found, _ := (&order.Finder{Solver: solver}).Find(t.Context(), layer, linear, time.Second)
			if found == nil {
				t.Fatalf("no linear order for %v / %v", layer.Strict, layer.Weak)
			}
			shift := Shift(layer, found, false)
			factors = append(factors, shift.Conclude(Empty(shift.Subproblems[0]).Conclude()))
		}
		if degree := decomposition.Conclude(factors...).Degree; degree != 2 {
			t.Errorf("got the degree %d, want 2", degree)
		}
	}
}

func TestToInnermostNeedsRedexesToBeSpared(t *testing.T) {
	for rules, want := range map[string]bool{
		"f(s(x)) -> g(x)  g(x) -> c(x,x)":    true,
		"f(s(x)) -> g(f(x))  g(x) -> c(x,x)": false,
		"f(s(x)) -> g(f(x))  g(f(x)) -> x":   false,
		"f(s(x)) -> g(x)  g(x) ->= x":        false,
	} {
		if got := ToInnermost(load(t, cpf.RC, rules)) != nil; got != want {
			t.Errorf("%s: applies is %t", rules, got)
		}
	}
}

func TestAnOrderThatShiftsNothingIsLeftOut(t *testing.T) {
	p := DependencyTuples(load(t, cpf.RCI, "f(x) -> g(x)  g(x) -> x")).Subproblems[0]
	step := Shift(p, &order.Orientation{Usable: p.All}, true).Write([]cpf.UpperBound{{Proof: &cpf.Empty{}}})
	if step.Element() != "predecessorEstimation" || step.Premises()[0].Element() != "rIsEmpty" {
		t.Errorf("got %s, then %s", step.Element(), step.Premises()[0].Element())
	}
}

func TestPairsWithBareVariablesAreNotNarrowed(t *testing.T) {
	p := WeakDependencyPairs(load(t, cpf.RCI, "f(s(x)) -> c(x,f(h(x)))  h(0) -> s(0)")).Subproblems[0]
	p = p.WithStrict(p.Graph().Pairs)
	if Narrow(p) != nil || Narrow(DropCalls(p).Subproblems[0]) == nil {
		t.Error("narrowing must apply only once the variable has been dropped")
	}
}

func TestSizeRankingThatOutgrowsItsMemoryIsNotTriedAgain(t *testing.T) {
	// A pair with k calls has 2^k choices.
	for calls, fits := range map[int]bool{3: true, 16: false} {
		p := load(t, cpf.RCI, "g(s(x)) -> g(x) f(s(x)) -> c("+strings.Repeat("g(x),", calls-1)+"f(x))")
		found, final, _ := size.Find(t.Context(), DependencyTuples(p).Subproblems[0], size.Setup{Degree: 2}, time.Hour)
		if (found != nil) != fits || !final {
			t.Errorf("%d calls: found %v and final %v, want %v and true", calls, found != nil, final, fits)
		}
	}
}
