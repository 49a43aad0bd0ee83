package rules_test

import (
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

func tuples(strict, weak, normalFor string) cpf.Step {
	return &cpf.DependencyTuples{Strict: n.Replacements(strict), Weak: n.Replacements(weak), NormalFor: n.Terms(normalFor)}
}

func weakPairs(strict, weak, normalFor string) cpf.Step {
	return withCompounds("c0 c1/1 c2/2", strict, weak, normalFor)
}

func withCompounds(compounds, strict, weak, normalFor string) cpf.Step {
	return &cpf.WeakDependencyPairs{
		Compounds: n.Symbols(compounds), Strict: n.Replacements(strict), Weak: n.Replacements(weak), NormalFor: n.Terms(normalFor),
	}
}

func TestBothTransformations(t *testing.T) {
	const p, f, g = "rci: f(s(x)) -> f(x); g(x) ->= a", "f(s(y)) -> f(y) => f#(s(y)) -> c1(f#(y))", "g(x) -> a => g#(x) -> c0"
	for _, transform := range []func(strict, weak, normalFor string) cpf.Step{tuples, weakPairs} {
		try(t, p, transform(f, g, "f#(s(x))")).proves(0)
		try(t, p, transform("", g+";"+f, "")).refused("the strict rule f(s(x)) -> f(x) is not listed")
		try(t, p, transform(f, "", "")).refused("the weak rule g(x) -> a is not listed")
		try(t, "rci: f(x, y) -> a", transform("f(x, x) -> a => f#(x, x) -> c0", "", "")).refused("is not listed")
		try(t, p, transform(f, "g(x) -> a => g#(a) -> c0", "")).refused("not the marked left side")
		try(t, p, transform(f, g, "x")).refused("does not have a fresh root")
		try(t, p, transform(f, g, "s(x)")).refused("does not have a fresh root")
		try(t, p+"& C: s/1 b", transform(f, g, "b")).refused("does not have a fresh root")
		try(t, p+"& C: s/1", transform(f, g, "a")).refused("does not have a fresh root")
		try(t, "dci: g(x) -> a", transform(g, "", "")).refused("not one of runtime complexity")
		try(t, "rci: g(x) -> y", transform("g(x) -> y => g#(x) -> y", "", "")).refused("not well-formed")
	}
}

func TestDependencyTuples(t *testing.T) {
	const rule, g = "f(s(x)) -> g(f(x), f(x))", "g(x, y) -> a => g#(x, y) -> c0"
	const p, tuple = "rci: " + rule + "; g(x, y) ->= a", "f#(s(x)) -> c3(f#(x), g#(f(x), f(x)), f#(x))"
	good := tuples(rule+"=>"+tuple, g, "f#(s(x)); g#(x, y)")
	try(t, p, good).leaves("pairs: " + tuple + "; g#(x, y) ->= c0; f(s(x)) ->= g(f(x), f(x)); g(x, y) ->= a")
	try(t, p, tuples(rule+"=> f#(s(x)) -> c2(f#(x), g#(f(x), f(x)))", g, "")).refused("does not have exactly the calls")
	try(t, p, tuples(rule+"=> f#(s(x)) -> g#(f#(x), f#(x))", g, "")).refused("does not have exactly the calls")
	try(t, "rc: "+rule+"; g(x, y) ->= a", good).refused("not innermost")
	try(t, p+"& Q: f(s(x))", good).refused("not innermost")
	try(t, p+"& D: f/1", good).refused("g is not a root of start terms")
	try(t, p+"& C: s/1 g/2", good).refused("constructor g of start terms is defined")
	try(t, p+"& C: s/1 g#/2", tuples(rule+"=>"+tuple, g, "")).refused("marked symbol g# is not fresh")
}

func TestWeakDependencyPairs(t *testing.T) {
	const f, copies = "f(s(x)) -> s(g(f(x))) => f#(s(x)) -> c1(g#(f(x)))", "g(x) -> c(x, x)"
	const p = "rc: f(s(x)) -> s(g(f(x))); g(x) ->= c(x, x)"
	try(t, p, weakPairs(f, copies+"=> g#(x) -> c2(x, x)", "")).
		leaves("fullpairs: f#(s(x)) -> c1(g#(f(x))); f(s(x)) -> s(g(f(x))); g#(x) ->= c2(x, x); g(x) ->= c(x, x)")
	try(t, p, weakPairs(f, copies+"=> g#(x) -> c1(x)", "")).refused("exactly the calls and variables")
	try(t, p, weakPairs(f, copies+"=> g#(x) -> c2(x, y)", "")).refused("exactly the calls and variables")
	try(t, "rc: f(x) -> f(x)", weakPairs("f(x) -> f(x) => f#(x) -> f#(c0)", "", "")).refused("exactly the calls and variables")
	try(t, "rc: f(x) -> f(x)", withCompounds("f/1", "f(x) -> f(x) => f#(x) -> x", "", "")).refused("compound symbol f is defined")
	try(t, "rc: f(x) -> f(x) & D:", withCompounds("f/1", "f(x) -> f(x) => f#(x) -> x", "", "")).refused("compound symbol f is defined")
	try(t, "rc: f(x) -> x & D: f/1 a", withCompounds("a", "f(x) -> x => f#(x) -> x", "", "")).refused("compound symbol a is defined")
	try(t, "rc: f(x) -> x", withCompounds("f#/1", "f(x) -> x => f#(x) -> x", "", "")).refused("f# is a marked symbol")
}
