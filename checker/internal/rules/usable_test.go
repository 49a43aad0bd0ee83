package rules_test

import (
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

func unusable(text string) cpf.Step { return &cpf.UsableRules{Dropped: n.Rules(text)} }

func TestUsableRulesBySymbols(t *testing.T) {
	try(t, "dc: f(x) -> g(x); g(h(x)) -> x & F: f/1", unusable("g(h(x)) -> x")).leaves("f(x) -> g(x)")
	try(t, "dc: x -> g(x); h(x) -> x & F: f/1", unusable("h(x) -> x")).leaves("x -> g(x)")
	try(t, "dc: f(x) -> g(x); g(x) -> x & F: f/1", unusable("g(x) -> x")).refused("all symbols on the left of g(x) -> x are reachable")
	try(t, "dc: f(x) -> y; g(x) -> x & F: f/1", unusable("g(x) -> x")).refused("has an extra variable")
	try(t, "rc: f(a) -> b", unusable("f(a) -> b")).refused("are reachable")
	try(t, "dc: f(x) -> x", unusable("g(x) -> x")).refused("not a rule of the problem")
}

func TestUsableRulesByUnification(t *testing.T) {
	const loop = "f(g(x)) -> f(g(x))"
	drop := unusable(loop)
	try(t, "rci: h(x) -> f(x); g(x) -> x;"+loop, drop).leaves("h(x) -> f(x); g(x) -> x")
	try(t, "dci: h(x) -> f(x);"+loop, drop).refused("not one of runtime complexity")
	try(t, "rci: h(x) -> f(x);"+loop, drop).refused("the basic rule")
	try(t, "rci: h(x) -> f(g(x)); g(a) -> a;"+loop, drop).refused("it may apply to f(g(x)) in h(x) -> f(g(x))")
	try(t, "rci: h(x) -> c(c(f(g(x)))); g(a) -> a;"+loop, drop).refused("it may apply to f(g(x))")
	try(t, "rci: h(x) -> y; g(a) -> a;"+loop, drop).refused("not well-formed")
	try(t, "rci: k(x) -> g(x); g(a) -> a;"+loop+"& C: k/1", drop).refused("constructor k of start terms is defined")
	try(t, "rc: f(x) -> x; x -> s(x)", unusable("x -> s(x)")).refused("the basic rule x -> s(x)")
}

// Each system can drop its last rule, until the twist makes that rule fire.
func TestCapSeesWhatCanHappen(t *testing.T) {
	const rest, last = "; g(b) -> b; f(g(x), y) -> a", "f(g(x), y) -> a"
	try(t, "rci: h(x) -> f(k(a), x); k(b) -> g(a)"+rest, unusable(last)).proves(0)
	try(t, "rci: h(x) -> f(k(b), x); k(b) -> g(a)"+rest, unusable(last)).refused("may apply")
	// The unifier makes an argument of the caller reducible, or one of the rule itself.
	try(t, "rci: h(g(x)) -> f(g(a), x); g(b) -> b; f(g(x), b) -> a", unusable("f(g(x), b) -> a")).proves(0)
	try(t, "rci: h(g(x)) -> f(g(a), x); g(b) -> b; f(g(x), a) -> a", unusable("f(g(x), a) -> a")).refused("may apply")
	try(t, "rci: h(x) -> f(g(x), b); g(b) -> b; f(g(x), x) -> a", unusable("f(g(x), x) -> a")).proves(0)
	try(t, "rci: h(x) -> f(g(x), a); g(b) -> b; f(g(x), x) -> a", unusable("f(g(x), x) -> a")).refused("may apply")
	// Two capped calls may have different results, and the rule's variables are apart from the caller's.
	try(t, "rci: h(x) -> f(k, k); k -> g(a); k -> b; g(b) -> b; f(g(a), b) -> a", unusable("f(g(a), b) -> a")).refused("may apply")
	try(t, "rci: h(x) -> f(g(s(x)), x)"+rest, unusable(last)).refused("may apply")
}

// The estimate goes beyond CeTA's here.
func TestUsableRulesByUnificationUnderFullRewriting(t *testing.T) {
	const kept = "h(x) -> f(s(x), x); k(x) -> g(x); g(b) -> b"
	try(t, "rc: "+kept+"; f(g(x), y) -> z", unusable("f(g(x), y) -> z")).leaves(kept)

	// Its limit: outside innermost rewriting the two copies of x may part, and then this loops.
	const parting = ": h(x) -> f(x, x); k -> h(o); o -> g(a); o -> b; g(b) -> b; f(g(a), b) -> k"
	try(t, "rci"+parting, unusable("f(g(a), b) -> k")).proves(0)
	try(t, "rc"+parting, unusable("f(g(a), b) -> k")).refused("may apply to f(x, x)")
	try(t, "rc"+parting+"& Q: g(b)", unusable("f(g(a), b) -> k")).refused("may apply to f(x, x)")
}
