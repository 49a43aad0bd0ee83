package checker_test

// The examples of Avanzini and Moser, "A Combination Framework for Complexity".

import (
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

const (
	ruleA = "plus(0, y) -> y"
	ruleC = "times(0, y) -> 0"
	ruleD = "times(s(x), y) -> plus(y, times(x, y))"
	// The paper prints rule b in one way, and uses it in another.
	printedB = "plus(s(x), y) -> plus(x, y)"
	usedB    = "plus(s(x), y) -> s(plus(x, y))"

	pair1  = "plus#(s(x), y) -> plus#(x, y)"
	pair2  = "plus#(0, y) -> c0"
	pair3  = "times#(s(x), y) -> c2(plus#(y, times(x, y)), times#(x, y))"
	pair4  = "times#(0, y) -> c0"
	pair3a = "times#(s(x), y) -> plus#(y, times(x, y))"
	pair3b = "times#(s(x), y) -> times#(x, y)"
)

func join(items ...string) string { return strings.Join(items, ";") }

// tuples takes rules and their tuples in turn.
func tuples(next cpf.Step, listed ...string) *cpf.DependencyTuples {
	step := &cpf.DependencyTuples{Next: next}
	for item := range slices.Chunk(listed, 2) {
		step.Strict = append(step.Strict, cpf.Replacement{From: n.Rule(item[0]), To: n.Rule(item[1])})
		step.NormalFor = append(step.NormalFor, n.Rule(item[1]).Left)
	}
	return step
}

func linearOn(order, shifted, usable string) cpf.UpperBound {
	step := poly(order, shifted, &cpf.Empty{})
	step.HasUsable, step.Usable = true, n.Rules(usable)
	return cpf.UpperBound{Degree: 1, Proof: step}
}

// multiplication is the paper's proof, with handles on its steps.
type multiplication struct {
	*cpf.Certificate
	estimation    *cpf.PredecessorEstimation
	decomposition *cpf.GraphDecomposition
}

func newMultiplication(ruleB string) multiplication {
	// The paper's figure leaves out the edge from 3 to 2, which times#(s(x), 0) takes.
	graph := join(pair1+"@ 1 2", pair2+"@", pair3+"@ 1 2|3 4", pair4+"@")
	decomposition := &cpf.GraphDecomposition{
		Graph: n.Graph(join(pair1+"@ 1", pair3+"@ 1|2")), LowerPairs: n.Rules(pair1),
		Upper: linearOn("times#(x, y) = x; plus#(x, y) = 0; c2(x, y) = x + y", pair3, pair3),
		Lower: linearOn("times#(x, y) = y; plus#(x, y) = x", pair1, join(pair1, pair3a, pair3b)),
	}
	suffix := &cpf.RemoveWeakSuffix{Graph: n.Graph(graph), Dropped: n.Rules(join(pair2, pair4)), Next: decomposition}
	estimation := &cpf.PredecessorEstimation{Graph: n.Graph(graph), Weakened: n.Rules(join(pair2, pair4)), Next: suffix}
	proof := tuples(estimation, ruleB, pair1, ruleA, pair2, ruleD, pair3, ruleC, pair4)
	return multiplication{certificate("rci:"+join(ruleA, ruleB, ruleC, ruleD), 2, proof), estimation, decomposition}
}

func names(rules []cpf.Rule) []string {
	var list []string
	for _, r := range rules {
		list = append(list, r.String())
	}
	return slices.Sorted(slices.Values(list))
}

func TestRunningExample(t *testing.T) {
	for _, ruleB := range []string{printedB, usedB} {
		report := check(t, newMultiplication(ruleB).Certificate, checker.Options{Category: cpf.RCI})
		if report.Verdict != checker.Certified {
			t.Fatalf("%s: %s", ruleB, report.Reason)
		}
		rules := join(ruleA, ruleB, ruleC, ruleD)
		at := func(node *checker.Node, element string, degree int, strict, weak string) []*checker.Node {
			p := node.Problem()
			if node.Step.Element() != element || node.Degree != degree ||
				!slices.Equal(names(p.Strict), names(n.Rules(strict))) || !slices.Equal(names(p.Weak), names(n.Rules(weak))) {
				t.Errorf("%s: got %s of degree %d on %v / %v", element, node.Step.Element(), node.Degree, p.Strict, p.Weak)
			}
			return node.Premises
		}
		next := at(report.Proof, "dtTransformation", 2, rules, "")
		next = at(next[0], "predecessorEstimation", 2, join(pair1, pair2, pair3, pair4), rules)
		next = at(next[0], "removeWeakSuffix", 2, join(pair1, pair3), join(pair2, pair4, rules))
		next = at(next[0], "graphDecomposition", 2, join(pair1, pair3), rules)
		at(next[0], "ruleShifting", 1, pair3, rules)
		at(next[1], "ruleShifting", 1, pair1, join(pair3a, pair3b, rules))
	}
}

func TestForgedMultiplication(t *testing.T) {
	for reason, forge := range map[string]func(multiplication){
		"graphDecomposition: the product of the degrees 1 and 1 has the degree 2": func(m multiplication) { m.Upper.Degree = 1 },
		"graphDecomposition: the listed pairs are not closed under successors":    func(m multiplication) { m.decomposition.LowerPairs = n.Rules(pair3) },
		"the graph lacks the edge to " + pair1:                                    func(m multiplication) { m.decomposition.Graph[1].Successors[0] = nil },
		"the graph lacks the edge to " + pair2:                                    func(m multiplication) { m.estimation.Graph[2].Successors[0] = []int{1} },
		"predecessorEstimation: the predecessor " + pair1:                         func(m multiplication) { m.estimation.Weakened = n.Rules(join(pair1, pair2)) },
		"dtTransformation: the problem is not innermost":                          func(m multiplication) { m.Problem.Strategy = cpf.Strategy{} },
		"graphDecomposition: the weak upper pair " + pair3: func(m multiplication) {
			suffix := m.estimation.Next.(*cpf.RemoveWeakSuffix)
			suffix.Next = &cpf.Split{Part: n.Rules(pair1), First: m.decomposition, Second: &cpf.Empty{}}
		},
	} {
		m := newMultiplication(usedB)
		forge(m)
		expect(t, check(t, m.Certificate, checker.Options{}), checker.Rejected, reason)
	}
}

func TestForgedLeafRemoval(t *testing.T) {
	for _, c := range []struct{ problem, leaf, reason string }{
		{"fullpairs: f# ->= c2(f#, g#) @ 1|2; g# -> c0 @", "g# -> c0", "the pair g# -> c0 is strict"},
		{"fullpairs: f# -> c1(g) @; g -> g", "f# -> c1(g)", "not a pair problem"},
		{"fullpairs: f# -> c1(h#(g)) @ -; g -> g", "f# -> c1(h#(g))", "the ordinary rule g -> g is strict"},
	} {
		step := &cpf.RemoveWeakSuffix{Graph: n.Graph(c.problem), Dropped: n.Rules(c.leaf), Next: &cpf.Empty{}}
		expect(t, check(t, certificate(c.problem, 9, step), checker.Options{}), checker.Rejected, c.reason)
	}
}

func TestForgedExponentiation(t *testing.T) {
	const double, power = "d#(s(x)) -> d#(x)", "e#(s(x)) -> c2(e#(x), d#(e(x)))"
	const rules = "d(0) ->= 0; d(s(x)) ->= s(s(d(x))); e(0) ->= s(0); e(s(x)) ->= d(e(x))"
	problem, lower := "pairs:"+join(double+"@ 1", power+"@ 2|1", rules), linearOn("", double, double)
	// Without sep, the lower problem is linear.
	expect(t, check(t, certificate("pairs:"+join(double, rules), 1, lower.Proof), checker.Options{}), checker.Certified, "")
	step := &cpf.GraphDecomposition{
		Graph: n.Graph(problem), LowerPairs: n.Rules(double), Upper: linearOn("d#(x) = 0; c2(x, y) = x + y", power, power), Lower: lower,
	}
	report := check(t, certificate(problem, 2, step), checker.Options{})
	expect(t, report, checker.Rejected, "the basic rule e#(s(x)) -> e#(x) is usable")
	if report.Path[0] != "graphDecomposition (premise 2)" {
		t.Errorf("got the path %q, want the lower problem", report.Path)
	}
}
