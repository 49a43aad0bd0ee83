package rules_test

import (
	"strings"
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

// Each rule for pair problems, with empty lists.
var pairSteps = map[string]func(cpf.Graph) cpf.Step{
	"predecessors":  func(g cpf.Graph) cpf.Step { return &cpf.PredecessorEstimation{Graph: g} },
	"suffix":        func(g cpf.Graph) cpf.Step { return &cpf.RemoveWeakSuffix{Graph: g} },
	"calls":         func(g cpf.Graph) cpf.Step { return &cpf.DropCalls{Graph: g} },
	"decomposition": func(g cpf.Graph) cpf.Step { return &cpf.GraphDecomposition{Graph: g} },
	"ranking":       func(g cpf.Graph) cpf.Step { return &cpf.SizeRanking{Graph: g} },
}

func TestPairProblemsAndGraphs(t *testing.T) {
	const p = "pairs: f#(s(x)) -> c2(f#(x), g#(x)) @ 1|2; g#(x) -> c0 @; h(x) ->= x"
	for name, step := range pairSteps {
		t.Run(name, func(t *testing.T) {
			for problem, reason := range map[string]string{
				"dci: f#(x) -> c0 @":                        "not basic terms",
				"pairs: f#(x) -> c1(y) @":                   "not well-formed",
				"pairs: f#(x) -> f#(f#(x)) @ 1":             "root f# of start terms also occurs",
				"pairs: f#(f#(x)) -> c0 @":                  "root f# of start terms also occurs",
				"pairs: f#(x) -> c0 @; a ->= f#(a)":         "root f# of start terms also occurs",
				"pairs: f#(x) -> c0 @ & C: f#/1":            "root f# of start terms also occurs",
				"pairs: f#(x) -> c1(c0) @ & C: c0":          "compound symbol c0 also occurs",
				"pairs: f#(x) -> c0 @; c0 ->= a":            "compound symbol c0 also occurs",
				"pairs: f#(x) -> c0":                        "lacks the pair",
				"pairs: f#(x) -> c0 @; f#(x) -> c0 @":       "two nodes",
				"pairs: f#(x) -> c0 @; a ->= b @":           "a -> b is not a pair of the problem",
				"pairs: f#(x) -> f#(x) @":                   "0 lists of successors for the 1 calls",
				"pairs: f#(x) -> c0 @ 1":                    "1 lists of successors for the 0 calls",
				"pairs: f#(x) -> f#(x) @ 1 2":               "no node 2",
				"pairs: f#(x) -> f#(x) @ 1 0":               "no node 0",
				"pairs: f#(s(x)) -> c1(f#(x)) @ -":          "lacks the edge to f#(s(x)) -> c1(f#(x))",
				"pairs: f#(a) -> f#(b) @ -; b ->= a":        "lacks the edge",
				strings.Replace(p, "1|2", "1 2|1", 1):       "the call g#(x) of f#(s(x)) -> c2(f#(x), g#(x)): the graph lacks the edge",
				"fullpairs: f#(a, b, x) -> f#(x, x, x) @ -": "lacks the edge",
			} {
				try(t, problem, step(n.Graph(problem))).refused(reason)
			}
			try(t, p, step(n.Graph(p+"; k#(x) -> c0 @"))).refused("k#(x) -> c0 is not a pair of the problem")
		})
	}
	for _, problem := range []string{p, strings.Replace(p, "1|2", "1 2|1 2", 1), "pairs: f#(a, b, x) -> f#(x, x, x) @ -"} {
		try(t, problem, &cpf.PredecessorEstimation{Graph: n.Graph(problem)}).proves(0)
	}
}

func TestPredecessorEstimation(t *testing.T) {
	const a, b, c = "a# -> b#", "b# -> c#", "c# -> c0"
	const p, weakTop = "pairs: a# -> b# @ 2; b# -> c# @ 3; c# -> c0 @; k -> k", "pairs: a# ->= b# @ 2; b# -> c# @ 3; c# -> c0 @"
	estimate := func(problem, weakened, strengthened string) attempt {
		return try(t, problem, &cpf.PredecessorEstimation{Graph: n.Graph(problem), Weakened: n.Rules(weakened), Strengthened: n.Rules(strengthened)})
	}
	estimate(p, a+";"+b+";"+c, "").leaves("a# ->= b#; b# ->= c#; c# ->= c0; k -> k")
	estimate(p, c, "").leaves("a# -> b#; b# -> c#; c# ->= c0; k -> k")
	estimate(weakTop, b, a).leaves("a# -> b#; b# ->= c#; c# -> c0")
	estimate(weakTop, c, "").leaves("a# ->= b#; b# -> c#; c# ->= c0")
	estimate(weakTop, b, "").refused("the predecessor a# -> b# of b# -> c# is neither strict afterwards nor weakened earlier")
	estimate(p, c+";"+b, "").refused("the predecessor b# -> c# of c# -> c0")
	estimate("pairs: a# -> a# @ 1", "a# -> a#; a# -> a#", "").refused("the predecessor a# -> a#")
	estimate(p, "k -> k", "").refused("k -> k is not a pair")
	estimate(p, "", "k -> k").refused("k -> k is not a pair")
	estimate(p, "a# -> c#", "").refused("not a rule of the problem")
}

func TestRemoveWeakSuffix(t *testing.T) {
	remove := func(problem, dropped string) attempt {
		return try(t, problem, &cpf.RemoveWeakSuffix{Graph: n.Graph(problem), Dropped: n.Rules(dropped)})
	}
	const p = "pairs: a# -> b# @ 2; b# ->= c# @ 3; c# ->= c# @ 3; k ->= k"
	remove(p, "b# -> c#; c# -> c#").leaves("a# -> b#; k ->= k")
	remove(p, "b# -> c#").refused("not closed under successors: b# -> c# leads to c# -> c#")
	remove(p, "k -> k").refused("not a pair")
	// The paper's two counterexamples to the removal of leaves.
	remove("fullpairs: f# ->= c2(f#, g#) @ 1|2; g# -> c0 @", "g# -> c0").refused("the pair g# -> c0 is strict")
	remove("fullpairs: f# -> c1(g#(g)) @ -; g -> g", "f# -> c1(g#(g))").refused("the ordinary rule g -> g is strict")
	remove("fullpairs: f# ->= c1(g#(g)) @ -; g -> g", "f# -> c1(g#(g))").refused("the ordinary rule g -> g is strict")
}

func TestDropCalls(t *testing.T) {
	const old = "f#(s(x)) -> c3(f#(x), g#(k), f#(x))"
	const p = "pairs: " + old + "@ 1|-|1; h# ->= g#(k) @ -; k ->= k"
	drop := func(problem, replaced string) attempt {
		return try(t, problem, &cpf.DropCalls{Graph: n.Graph(problem), Replaced: n.Replacements(replaced)})
	}
	const good = old + "=> f#(s(x)) -> c2(f#(x), f#(x))"
	drop(p, good+"; h# -> g#(k) => h# -> c0").leaves("f#(s(x)) -> c2(f#(x), f#(x)); h# ->= c0; k ->= k")
	drop(p, good).leaves("f#(s(x)) -> c2(f#(x), f#(x)); h# ->= g#(k); k ->= k")
	drop(p, old+"=> f#(s(x)) -> c2(f#(x), g#(k))").refused("drops the call f#(x), which has a successor")
	drop(p, old+"=> f#(s(s(x))) -> c2(f#(x), f#(x))").refused("does not have the left side")
	drop(p, good+";"+good).refused("replaced twice")
	drop(p, "k -> k => k -> c0").refused("not a pair")
	drop(p, "h# -> g#(k) => h# -> k").refused("the sub-problem is not a pair problem")
	drop(p, "h# -> g#(k) => h# -> c1(x)").refused("the sub-problem is not a pair problem")
	drop(strings.Replace(p, "k ->= k", "k -> k", 1), good).refused("the ordinary rule k -> k is strict")
}

func TestGraphDecomposition(t *testing.T) {
	const upper, lower = "f#(s(x)) -> c2(f#(x), g#(x))", "g#(s(x)) -> g#(x)"
	const p = "pairs: " + upper + "@ 1|2;" + lower + "@ 2; h#(x) ->= f#(x) @ 1; k -> k"
	decompose := func(degree int, problem, part string) attempt {
		return claim(t, degree, problem, &cpf.GraphDecomposition{
			Graph: n.Graph(problem), LowerPairs: n.Rules(part), Upper: cpf.UpperBound{Degree: 1}, Lower: cpf.UpperBound{Degree: 2},
		})
	}
	a := decompose(3, p, lower).leaves(upper+"; h#(x) ->= f#(x); k -> k",
		lower+"; f#(s(x)) ->= f#(x); f#(s(x)) ->= g#(x); h#(x) ->= f#(x); k -> k")
	if got := a.inference; !got.Product || got.Premises[0].Degree != 1 || got.Premises[1].Degree != 2 {
		t.Errorf("got %+v, want a product of the degrees 1 and 2", got)
	}
	decompose(3, "pairs: a# -> b# @ 2; b# ->= b# @ 2", "b# -> b#").leaves("a# -> b#", "a# ->= b#; b# ->= b#")
	decompose(2, p, lower).refused("has the degree 3, above the claimed 2")
	decompose(3, p, upper).refused("not closed under successors")
	decompose(3, p, upper+";"+lower).refused("the weak upper pair h#(x) -> f#(x) leads to the lower pair")
	decompose(3, p, "k -> k").refused("not a pair")
}

func TestNarrowing(t *testing.T) {
	narrow := func(problem, results string, position ...int) attempt {
		_, rules, _ := strings.Cut(problem, ":")
		return try(t, problem, &cpf.Narrowing{Pair: n.Rules(strings.Split(rules, "&")[0])[0], Position: position, Results: n.Rules(results)})
	}
	const pred, pair = "; p(s(x)) ->= x", "f#(s(x)) -> c2(f#(p(x)), g#(x))"
	const p, step, stuck = "pairs: " + pair + pred, "f#(s(s(y))) -> c2(f#(y), g#(s(y)))", "; f#(s(z)) -> c1(g#(z))"
	narrow(p, step+stuck, 1, 1).leaves(step + stuck + pred)
	narrow("pairs: f#(s(x)) ->= f#(p(s(x)))"+pred, "f#(s(x)) -> f#(x)", 1).leaves("f#(s(x)) ->= f#(x)" + pred)

	narrow("full"+p, step+stuck, 1, 1).refused("not innermost")
	narrow(p+"; k -> k", step+stuck, 1, 1).refused("ordinary rule k -> k is strict")
	narrow(p+"& C: c2/2", step+stuck, 1, 1).refused("not a pair problem: the compound")
	narrow(p+"; k ->= c2(k, k)", "f#(s(x)) -> f#(x)", 1, 1).refused("not a pair problem")
	narrow("pairs: k ->= s(k)", "", 1).refused("not a pair")
	for _, position := range [][]int{{3}, {0}, {1, 1, 1}} {
		narrow(p, step+stuck, position...).refused("no function symbol at the position")
	}
	narrow(p, step+stuck, 1).refused("strictly inside a call")
	narrow(p, step+stuck).refused("strictly inside a call")
	narrow("pairs: f#(x) -> f#(p(s(p(x))))"+pred, "f#(x) -> f#(p(x))", 1).refused("a rule may apply in s(p(x))")
	narrow(p, stuck, 1, 1).refused("of a step with p(s(x)) -> x is missing")
	narrow(p+"; f#(x) -> c0", step+stuck, 1, 1).refused("a pair may fire on f#(p(x)) without a step at p(x)")
	narrow("pairs: f#(s(x)) -> f#(k(p(x))); k(x) ->= s(x)"+pred, "f#(s(s(x))) -> f#(k(x)); f#(s(x)) -> c0", 1, 1).refused("a pair may fire")
	narrow(p, step, 1, 1).refused("p(x) may be stuck")
	narrow(p, step+"; f#(s(z)) -> c0", 1, 1).refused("may be stuck")
	narrow(p, step+"; f#(s(0)) -> c1(g#(0))", 1, 1).refused("may be stuck")
	narrow(p, step+stuck+"; f#(x) -> s(x)", 1, 1).refused("the sub-problem is not a pair problem")

	narrow("pairs: f#(s(x)) -> f#(p(s(x))); p(0) ->= 0"+pred, "f#(s(x)) -> f#(x)", 1).proves(0)

	// Steps that would need a reducible argument are not asked for.
	narrow("pairs: f#(k(x)) -> f#(p(x)); k(s(x)) ->= x"+pred, "f#(k(x)) -> c0", 1).proves(0)
	narrow("pairs: f#(s(x)) -> f#(p(x)); p(k) ->= k; k ->= k", "f#(s(x)) -> c0", 1).proves(0)
	narrow("pairs: f#(x) -> f#(p(s(x))); p(s(x)) ->= x; p(s(0)) ->= 0 & Q: f#(x); p(x); s(0)", "f#(x) -> f#(x); f#(x) -> c0", 1).proves(0)
	// A redex may still be stuck if Q has a term that no rule rewrites.
	const q = "; p(x) ->= x & Q: f#(x); p(x); s(0)"
	narrow("pairs: f#(x) -> f#(p(0))"+q, "f#(x) -> f#(0)", 1).proves(0)
	narrow("pairs: f#(x) -> f#(p(s(0)))"+q, "", 1).refused("may be stuck")
	narrow("pairs: f#(x) -> f#(p(s(x)))"+q, "f#(x) -> f#(s(x))", 1).refused("may be stuck")
}

func TestUnifiersAreLimited(t *testing.T) {
	var xs, doubled []string
	for i := range 40 {
		x, next := "x"+strings.Repeat("1", i), "x"+strings.Repeat("1", i+1)
		xs, doubled = append(xs, x), append(doubled, "c("+next+","+next+")")
	}
	list := strings.Join(xs, ",")
	p := "pairs: g#(" + list + ", x" + strings.Repeat("1", 40) + ") -> f#(k(" + list + "), k(" + strings.Join(doubled, ",") + ")) @ -; f#(y, y) -> c0 @"
	try(t, p, &cpf.RemoveWeakSuffix{Graph: n.Graph(p)}).refused("exceeds the limit")
}
