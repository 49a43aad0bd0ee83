package rules_test

import (
	"fmt"
	"strings"
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

// bounds has the start state 1, and the final states 1 and 2.
func bounds(bound int, transitions string) *cpf.Bounds {
	b := &cpf.Bounds{Type: "match", Bound: bound, StartStates: []string{"1"}, Automaton: n.Automaton(transitions)}
	b.Automaton.Final = []string{"1", "2"}
	return b
}

func related(b *cpf.Bounds, relation string) *cpf.Bounds {
	b.Criterion, b.Relation = "stateCompatibility", n.StatePairs(relation)
	return b
}

func relative(b *cpf.Bounds, shifted string) cpf.Step {
	return &cpf.RelativeBounds{Bounds: *b, Shifted: n.Rules(shifted)}
}

func TestBounds(t *testing.T) {
	const p, start = "rc: " + down, "s(1) -> 1; f(1) -> 2;"
	const closed = start + "f_1(1) -> 2"
	edited := func(edit func(*cpf.Bounds)) cpf.Step {
		b := bounds(1, closed)
		edit(b)
		return b
	}
	claim(t, 1, p, bounds(1, closed)).proves(1).leaves()
	claim(t, 0, p, bounds(1, closed)).refused("above the claimed 0")
	try(t, p, bounds(1, "s(1) -> 3; 3 => 1; f(1) -> 4; 4 => 2; f_1(1) -> 5; 5 => 6; 6 => 4; 4 => 6; 6 => 5")).proves(1)
	try(t, p, bounds(0, closed)).refused("height of f_1(1) -> 2 is not within the bound 0")
	try(t, p, bounds(1<<30, closed)).refused("exceeds the limit")
	try(t, p, edited(func(b *cpf.Bounds) { b.Automaton.Transitions[2].Height = -1 })).refused("not within the bound")
	try(t, p, edited(func(b *cpf.Bounds) { b.Type = "roof" })).refused("roof-bounds prove no polynomial bound")
	try(t, p, edited(func(b *cpf.Bounds) { b.Automaton.Final = []string{"2"} })).refused("start state 1 is not final")
	try(t, p, edited(func(b *cpf.Bounds) { b.StartStates = nil })).refused("no start state is the target")
	try(t, p, edited(func(b *cpf.Bounds) { b.StartStates = []string{"1", "2"} })).refused("s lacks a transition")
	try(t, p+"& C: s/1 a", bounds(1, closed+"; a -> 2")).refused("a lacks a transition of height 0 from start states to a start state")
	try(t, p+"& C: s/1 a", bounds(1, closed+"; a_1 -> 1")).refused("a lacks a transition")
	try(t, p+"& C: s/1 c/2", bounds(1, closed+"; c(1, 2) -> 1")).refused("c lacks a transition")
	try(t, p+"& D: f/1 g/1", bounds(1, closed+"; g(1) -> 3")).refused("g lacks a transition of height 0 from start states to a final state")
	try(t, "dc: "+down, bounds(1, closed)).refused("f lacks a transition")
	try(t, p+"; g(x) ->= c(x, x) & D: f/1 & C: s/1", bounds(1, closed)).refused("duplicates a variable")
	try(t, p+"; x ->= x", bounds(1, closed)).refused("not well-formed")

	try(t, p, bounds(1, start)).refused("the left side reaches state 2, x in 1 with the least height 0, and the right side does not follow at the height 1")
	try(t, "rc: f(s(x)) ->= f(x)", bounds(1, start)).refused("not closed")
	try(t, p, bounds(1, start+"f_1(1) -> 1")).refused("not closed")
	try(t, p, bounds(1, closed+"; s_1(1) -> 1")).refused("with the least height 1")
	try(t, p, bounds(1, closed+"; s(3) -> 4; 4 => 5; 5 => 1; 5 => 4")).refused("x in 3")
	try(t, "rc: f(s(x)) -> x", bounds(0, start+"1 => 2")).proves(1)
	try(t, "rc: f(s(x)) -> x", bounds(0, start)).refused("not closed")

	const swap, wide = "rc: g(s(x), s(y)) -> g(y, x)", "s(1) -> 1; g(1, 1) -> 2; g_1(1, 1) -> 2; s(3) -> 4; g(1, 4) -> 2;"
	try(t, swap, bounds(1, wide+"g_1(3, 1) -> 2")).proves(1)
	try(t, swap, bounds(1, wide+"g_1(1, 3) -> 2; g_1(3, 3) -> 2")).refused("x in 1, y in 3")
}

func TestRelativeBounds(t *testing.T) {
	const p, start = "rc: a -> b; f(g(x)) -> ", "a -> 2; b -> 1; b_1 -> 2; g(1) -> 1; f(1) -> 2;"
	try(t, p+"f(g(x))", relative(bounds(1, start), "a -> b")).proves(1).leaves("a ->= b; f(g(x)) -> f(g(x))")
	try(t, p+"f(g(x))", relative(bounds(1, start), "a -> a")).refused("not a rule of the problem")
	try(t, p+"f(g(x))", relative(bounds(1, start), "f(g(x)) -> f(g(x))")).refused("not closed")
	// A weak rule raises the height if it grows, or if the heights on its left differ; but only up to the bound.
	try(t, p+"f(g(g(x)))", relative(bounds(1, start), "a -> b")).refused("does not follow at the height 1")
	try(t, p+"f(g(x))", relative(bounds(1, start+"g_1(1) -> 1"), "a -> b")).refused("does not follow at the height 1")
	try(t, "rc: a -> b; f(g(g(x))) -> f(x)", relative(bounds(1, start+"g_1(1) -> 3; g(3) -> 4; f(4) -> 2"), "a -> b")).
		refused("does not follow at the height 1")
	try(t, "rc: a -> b; h(b, k) -> h(k, b) & C: b", relative(bounds(1, start+"h(1, 1) -> 2; b_1 -> 3; k -> 4; h(3, 4) -> 5; h(4, 1) -> 5"), "a -> b")).
		refused("does not follow at the height 1")
	const full = start + "g_1(1) -> 1; f_1(1) -> 2;"
	try(t, p+"f(g(g(x)))", relative(bounds(1, full), "a -> b")).proves(1)
	try(t, p+"f(g(g(x)))", relative(bounds(1, full), "a -> b; f(g(x)) -> f(g(g(x)))")).refused("does not follow at the height 2")
	// With the cap, this would bound a collapsing rule whose redexes a weak rule keeps making.
	try(t, "rc: h(x) -> x; a ->= h(a)", relative(bounds(0, "h(1) -> 2; a -> 2; h(2) -> 2; 1 => 2; b -> 1"), "h(x) -> x")).
		refused("does not follow at the height 1")
}

func TestStateCompatibility(t *testing.T) {
	const p, a = "rc: f(x) -> b", "b -> 1; f(1) -> 3; 3 => 2; b_1 -> 2;"
	try(t, p, bounds(1, a)).refused("not closed")
	try(t, p, related(bounds(1, a), "3 => 2; 2 => 2")).proves(1)
	try(t, p, related(bounds(1, a), "3 => 2")).refused("cannot follow its epsilon transition to 2")
	try(t, p, related(bounds(1, a), "3 => 2; 2 => 2; 2 => 4")).refused("final state 2 is related to 4")
	try(t, p, related(bounds(1, a+"b_1 -> 3"), "")).refused("not closed")
	const above = a + "g(3) -> 4;"
	try(t, p, related(bounds(1, above+"g(2) -> 5"), "3 => 2; 2 => 2; 4 => 5; 5 => 5")).proves(1)
	try(t, p, related(bounds(1, above+"g(2) -> 5"), "3 => 2; 2 => 2; 5 => 5")).refused("g_0(3) -> 4 has no related transition with 2")
	try(t, p, related(bounds(1, above+"g_1(2) -> 5"), "3 => 2; 2 => 2; 4 => 5; 5 => 5")).refused("no related transition")
}

func TestBoundsOfRulesThatAreNotLeftLinear(t *testing.T) {
	const p, a = "rc: f(x, x) -> b & C: k", "k -> 1; f(1, 1) -> 2; b_1 -> 2;"
	try(t, p, bounds(1, a+"f(1, 2) -> 3")).proves(1)
	try(t, p, bounds(1, a+"f(2, 2) -> 3")).refused("not closed")
	try(t, p, bounds(1, a+"3 => 4")).refused("not left-linear, and the state 3 has an epsilon transition")
	try(t, p, bounds(1, a+"k -> 3")).refused("not deterministic")
	try(t, p, bounds(1, a+"b -> 3")).refused("differ in height")
	try(t, p, related(bounds(1, a+"b -> 3"), "3 => 2; 2 => 2")).proves(1)
	try(t, "rc: f(x, y) -> b & C: k", bounds(1, a+"k -> 3")).proves(1)
	decided := bounds(1, a)
	decided.Criterion = "decisionProcedureOld"
	try(t, p, decided).refused("the criterion is decisionProcedureOld")
}

// This left side has 2^60 labellings.
func TestLabellingsAreNotEnumerated(t *testing.T) {
	rule := strings.Repeat("f(", 60) + "x" + strings.Repeat(")", 60) + " -> x"
	try(t, "dc: "+rule, bounds(1, "f(1) -> 1; f_1(1) -> 1")).proves(1)
}

func TestMatchesAreLimited(t *testing.T) {
	var transitions string
	for i := range 36 {
		transitions += fmt.Sprintf("f(%d, %d) -> 1;", 1+i/6, 1+i%6)
	}
	const wide = "f(f(f(x1, x2), f(x3, x4)), f(f(x5, x6), f(x7, x8)))"
	try(t, "dc: "+wide+" -> "+wide, bounds(1, transitions)).refused("number of matches in an automaton exceeds the limit")
}

func TestUnreachableRules(t *testing.T) {
	const loop = "g(b) -> g(b)"
	const p, start = "rc: f(x) -> g(x); b -> b;" + loop, "a -> 1; f(1) -> 2; g(1) -> 2; b -> 3;"
	drop := func(problem, transitions, dropped string) attempt {
		return try(t, problem, &cpf.UnreachableRules{StartState: "1", Automaton: n.Automaton(transitions), Dropped: n.Rules(dropped)})
	}
	drop(p, start, loop).leaves("f(x) -> g(x); b -> b")
	drop(p+"; g(b) -> x", "f_3(1) -> 2; g_1(1) -> 4; 4 => 2; b -> 3", "g(b) -> x;"+loop).proves(0)
	drop("d"+p[1:], start, loop).refused("not one of runtime complexity")
	drop(p, start, "a -> a").refused("not a rule of the problem")
	drop(p+"; g(b) -> x", start, loop).refused("not well-formed")
	drop(p+"; x -> x", start, "x -> x").refused("left side of x -> x is a variable")
	drop(p+"& C: s/1", start+"s(1) -> 2", loop).refused("constructor s lacks a transition")
	drop(p+"& D: f/1 h/1", start+"h(2) -> 2", loop).refused("defined symbol h lacks a transition")
	drop(p, start+"3 => 1", loop).refused("g(b) -> g(b) may be reachable")
	drop(p, start+"f(3) -> 2", loop).refused("not closed under f(x) -> g(x): only the left side reaches state 2, x in 3")
	// One term may have two states, so the occurrences of a variable need not agree.
	drop("rc: h(x, x) -> a & D: f/1", start+"h(1, 3) -> 2", "h(x, x) -> a").refused("may be reachable")
	drop("rc: h(x, x) -> x & D: f/1", start+"h(4, 3) -> 2; 4 => 2", "").proves(0)
	drop("rc: h(x, x) -> x & D: f/1", start+"h(4, 3) -> 2; 3 => 2", "").refused("not closed")
}
