package rules_test

import (
	"strings"
	"testing"

	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

func shift(order cpf.Interpretation, rules string) *cpf.RuleShifting {
	return &cpf.RuleShifting{Order: order, Shifted: n.Rules(rules)}
}

func poly(order, rules string) *cpf.RuleShifting { return shift(n.Polynomials(order), rules) }

func usable(s *cpf.RuleShifting, rules string) *cpf.RuleShifting {
	s.HasUsable, s.Usable = true, n.Rules(rules)
	return s
}

const down = "f(s(x)) -> f(x)"

func TestRuleShifting(t *testing.T) {
	const p = "rc: " + down + "; g(x) -> f(x)"
	try(t, p, poly("", down)).proves(1).leaves("f(s(x)) ->= f(x); g(x) -> f(x)")
	try(t, p, poly("", "")).leaves(down + "; g(x) -> f(x)")
	try(t, p, poly("", "g(x) -> x")).refused("not a rule of the problem")
	try(t, p, poly("s(x) = x", down)).refused("f(s(x)) -> f(x) does not decrease strictly: x + 1 > x + 1 fails")
	try(t, p, poly("g(x) = x", down)).refused("g(x) -> f(x) does not decrease weakly: x >= x + 1 fails")
	try(t, p, poly("f(x) = 2*x*x + -1*x; g(x) = 9", down)).refused("9 >= 2*x^2 - x fails")
	try(t, p+"; a ->= x", poly("", down)).refused("not well-formed")
	try(t, p+"; x ->= x", poly("", down)).refused("not well-formed")
	claim(t, 0, p, poly("", down)).refused("proves the degree 1, above the claimed 0")
}

func TestUsableMaps(t *testing.T) {
	const ignoresC = "c(x) = 0"
	const notMonotone = "c is not strictly monotone in argument 1"
	for _, category := range []string{"rc", "rci"} {
		try(t, category+": g(x) -> c(x);"+down, poly(ignoresC, down)).proves(1)
		try(t, category+": g(x) -> s(c(s(f(x))));"+down, poly(ignoresC, down)).refused(notMonotone)
		try(t, category+": g(x) -> c(x);"+down+"& C: c/1 s/1 f/1", poly(ignoresC, down)).refused("not strictly monotone")
	}
	try(t, "rc: g(x) -> c(a);"+down, poly(ignoresC, down)).proves(1)
	try(t, "dc: g(x) -> c(x);"+down+"& F: s/1", poly(ignoresC, down)).refused(notMonotone)
	try(t, "dci: g(x) -> c(x);"+down, poly(ignoresC, down)).refused(notMonotone)
	try(t, "dc: "+down+"& F: f/1 s/1 c/1", poly(ignoresC, down)).refused(notMonotone)
	try(t, "dc: g(x) -> c(x);"+down+"& F: g/1", poly(ignoresC, down)).refused(notMonotone)

	// Under innermost rewriting only the positions count that lead to a shifted rule from a start term.
	try(t, "rci: g(x) -> c(h(x)); h(x) -> x;"+down, poly(ignoresC, down)).proves(1)
	try(t, "rci: g(x) -> c(h(x)); h(x) -> k(x); k(x) -> f(x);"+down, poly(ignoresC, down)).refused(notMonotone)
	try(t, "rci: g(x) -> c(f(x));"+down+"& D: f/1", poly(ignoresC, down)).proves(1)
	try(t, "rci: g(f(s(x))) -> c(f(x));"+down, poly(ignoresC, down)).proves(1)
	try(t, "rci: h(x) -> g(x); g(x) -> c(f(x));"+down+"& D: h/1", poly(ignoresC, down)).refused(notMonotone)

	// Pairs fire under compound symbols only; other rules do not.
	const loop = "f#(s(x)) -> c2(f#(x), g#(x))"
	try(t, "pairs: g#(x) -> c0;"+loop, poly("c2(x, y) = x", loop)).proves(1)
	const pairs = "fullpairs: f#(s(x)) -> c1(f#(g(x))); g(x) -> x"
	const order = "f#(x) = 1; g(x) = x + 1; c1(x) = x"
	try(t, pairs, poly(order, "")).proves(0)
	try(t, "fullpairs: h#(x) -> c1(f#(g(x))); f#(x) -> c0; g(x) -> x", poly("f#(x) = 2", "f#(x) -> c0")).refused("decrease weakly")
	try(t, "fullpairs: h#(x) -> c1(f#(g(x))); f#(x) -> c0; g(x) -> x", poly("f#(x) = 2; h#(x) = 3", "f#(x) -> c0")).proves(0)
	try(t, pairs, poly(order, "g(x) -> x")).refused("f# is not strictly monotone")
	try(t, pairs, poly("c1(x) = 0", "f#(s(x)) -> c1(f#(g(x)))")).refused("c1 is not strictly monotone")
}

// The flow map goes beyond CeTA, which asks for monotonicity everywhere under full rewriting. Its limit is
// that a redex passed through a variable counts, though under innermost rewriting it does not.
func TestFlowMap(t *testing.T) {
	const rules, order = ": f(s(x)) -> g(f(x)); g(x) -> c(x, x)", "g(x) = x; c(x, y) = x"
	try(t, "rci"+rules, poly(order, "f(s(x)) -> g(f(x))")).proves(1)
	try(t, "rc"+rules, poly(order, "f(s(x)) -> g(f(x))")).refused("c is not strictly monotone in argument 2")
	try(t, "rc: f(s(x)) -> g(f(x), x); g(x, y) -> c(x, y, y)", poly("g(x, y) = x; c(x, y, z) = x", "f(s(x)) -> g(f(x), x)")).proves(1)
}

func TestRuleShiftingWithUsableRules(t *testing.T) {
	const pair, grow = "f#(s(x), y) -> f#(x, g(y))", "g(x) -> s(s(x))"
	const p, order = "pairs: " + pair + ";" + grow, "f#(x, y) = x"
	try(t, p, poly(order, pair)).refused("decrease weakly")
	try(t, p, usable(poly(order, pair), pair+"; a -> b")).proves(1)
	try(t, p, usable(poly("", pair), pair)).refused("g(x) -> s(s(x)) is usable")
	try(t, p, usable(poly(order, pair), pair+";"+grow)).refused("decrease weakly")
	try(t, p, usable(poly(order, pair), "")).refused("the basic rule")
	try(t, p, usable(poly(order, pair+";"+grow), pair)).refused("f# is not strictly monotone in argument 2")
	try(t, "full"+p, usable(poly(order, pair), pair)).refused("not innermost")
	try(t, p+"& C: s/1 g/1", usable(poly(order, pair), pair)).refused("constructor g of start terms is defined")
	try(t, "dci: "+down, usable(poly("", down), down)).refused("not one of runtime complexity")
	try(t, p, usable(shift(n.Matrices(1, "f#(x, y) = x + [0]*y"), pair), pair)).proves(1)
	try(t, p, usable(shift(n.Matrices(1, "g(x) = [0]"), pair), pair)).refused("is usable")

	// Beyond CeTA: g's argument is evaluated, but never by the shifted rule. That is also the limit.
	const nested = "rci: " + down + "; h(x) -> g(k(x)); g(x) -> a; k(x) -> "
	try(t, nested+"x", usable(poly("g(x) = 1", down), down+"; h(x) -> g(k(x)); g(x) -> a; k(x) -> x")).proves(1)
	try(t, nested+"f(x)", usable(poly("g(x) = 1", down), down+"; h(x) -> g(k(x)); g(x) -> a; k(x) -> f(x)")).
		refused("g is not strictly monotone")
}

func TestPolynomials(t *testing.T) {
	const p = "rc: " + down
	try(t, p, poly("f(x) = 2*x*x + -1*x", down)).proves(2)
	try(t, "rc: f(x) -> a", poly("f(x) = 2", "f(x) -> a")).proves(0)
	try(t, "dc: a -> b", poly("a = 2", "a -> b")).proves(1)
	try(t, p, poly("f(x) = x; f(x) = x", down)).refused("interpreted twice")
	try(t, p, poly("f(x) = x + -1", down)).refused("negative at 0")
	try(t, p, poly("g(x, y) = x + y*y + -2*y", down)).refused("not weakly monotone in x2")
	try(t, p, poly("f(x) = 3/2*x", down)).refused("3/2 is not an integer")
	try(t, p, poly("f(x) = x + [1]", down)).refused("a vector or a matrix")
	try(t, p, poly("s(x) = 2*x + 1", down)).refused("2*x1 + 1 of s, which builds start terms, is not strongly linear")
	try(t, p, poly("s(x) = x*x + x + 1", down)).refused("not strongly linear")
	try(t, "dc: "+down, poly("f(x) = 2*x", down)).refused("not strongly linear")
	try(t, "dc: "+down+"; g(x, y) ->= g(x, y) & F: f/1 s/1", poly("g(x, y) = x*y + y", down)).refused("g is not strictly monotone in argument 1")

	try(t, "rc: f(x, y) ->= g(y, x) & C:", poly("f(x, y) = x*y*x; g(x, y) = y*y*x", "")).proves(3)
	try(t, p, poly("s(x) = x*x + x + 1 + -1*x*x", down)).proves(1)
	try(t, "dc: "+down+"; g(x) ->= g(x) & F: f/1 s/1", poly("g(x) = x*x + -1*x", down)).refused("g is not strictly monotone")

	over := func(delta, order string) cpf.Step { return shift(n.Rational(delta, n.Polynomials(order)), down) }
	try(t, p, over("1/2", "f(x) = 1/2*x; s(x) = x + 1")).proves(1)
	try(t, p, over("1/2", "")).proves(1)
	try(t, p, over("1/2", "f(x) = 1/3*x; s(x) = x + 1")).refused("1/3*x + 1/3 > 1/3*x fails")
	try(t, p, over("0", "s(x) = x")).refused("delta is 0")
	try(t, p, over("1", "f(x) = 2*x*x + -1*x")).refused("negative coefficient")
	const context = "dc: " + down + "; g(x) ->= g(x) & F: f/1 s/1"
	try(t, context, over("1", "g(x) = x*x")).proves(1)
	try(t, context, over("1/2", "g(x) = x")).proves(1)
	try(t, context, over("1/2", "g(x) = x*x")).refused("not strictly monotone")
	try(t, context, over("1", "g(x) = 1/2*x")).refused("not strictly monotone")
}

func TestMatrices(t *testing.T) {
	const p = "rc: " + down
	matrix := func(order string) *cpf.RuleShifting { return shift(n.Matrices(2, order), down) }
	try(t, p, matrix("")).proves(1)
	try(t, p, matrix("s(x) = [1 1, 0 1]*x + [1, 1, 7]; s(x) = x")).proves(2)
	try(t, p, matrix("f(x) = [5 5, 5 5]*x")).proves(1)
	try(t, p+"; g(c(x)) ->= g(c(x))", matrix("s(x) = [1 0, 0 0]*x + [1, 0]; f(x) = [1 0, 0 0]*x; c(x) = [0 1, 0 1]*x")).proves(1)
	try(t, p+"; g(c(x)) ->= g(c(x))", matrix("c(x) = [0 1, 0 0]*x")).proves(1)
	try(t, "rc: f(s(x)) -> a", shift(n.Matrices(2, "s(x) = [1, 1]"), "f(s(x)) -> a")).proves(0)
	try(t, p, matrix("s(x) = [1 1, 1 1]*x + [1, 0]")).refused("maximum [1 1; 1 1] of the matrices that build start terms grows exponentially")
	try(t, p+"& C: s/1 c/1", matrix("s(x) = [1 1, 0 1]*x + [1, 0]; c(x) = [0 0, 1 0]*x")).refused("grows exponentially")
	try(t, "dc: "+down, matrix("f(x) = [2 0, 0 1]*x")).refused("grows exponentially")

	try(t, p, matrix("s(x) = x + [0, 1]")).refused("[1 0; 0 1]*x + [1 0; 1 1] > [1 0; 0 1]*x + [1 0; 0 1] fails")
	try(t, p, matrix("s(x) = x + [0 1, 0 0]")).refused("decrease strictly")
	try(t, p, matrix("f(x) = x; s(x) = [1 0, 0 0]*x + [1, 0]")).refused("[1 0; 0 0]*x + [1; 0] > [1 0; 0 1]*x + [0; 0] fails")
	try(t, "rc: f(x) ->= g(g(x)) & C:", shift(n.Matrices(2, "f(x) = [0, 0]; g(x) = [0 1, 0 0]*x"), "")).proves(0)
	try(t, p, matrix("s(x) = [1, 0]")).refused("decrease strictly")
	try(t, "rc: a -> b", shift(n.Matrices(2, "a = [1, 0]; b = [0, 1]"), "a -> b")).refused("decrease strictly")

	try(t, p, matrix("f(x) = [1 -1, 0 1]*x")).refused("negative factor")
	try(t, p, matrix("f(x) = x + [1]")).refused("too small for the dimension 2")
	try(t, p, matrix("f(x) = [1 0, 0]*x")).refused("too small for the dimension 2")
	try(t, p, matrix("f(x) = [1 0 -1, 0 1 0, 0 0 1]*x")).proves(1)
	try(t, p, matrix("f(x) = x*x")).refused("not linear")
	try(t, p, matrix("f(x) = [0 1, 0 0]*x*[0 0, 1 0]*[2 0, 0 0]; s(x) = x")).refused("[2 0; 0 0]*x + [0; 0] > ")
	try(t, p, matrix("f(x) = 2*x")).refused("a number stands where")
	try(t, p, matrix("f(x) = x + [1/2, 0]")).refused("1/2 is not an integer")
	try(t, p, shift(n.Rational("9", n.Matrices(1, "s(x) = x + [1/8]")), down)).proves(1)

	const context = "dc: " + down + "; g(x) ->= g(x) & F: f/1 s/1"
	strictDimension := func(s int, step *cpf.RuleShifting) cpf.Step {
		step.Order.StrictDimension = s
		return step
	}
	try(t, context, matrix("g(x) = [0 1, 1 1]*x")).refused("g is not strictly monotone")
	try(t, context, shift(n.Rational("1", n.Matrices(1, "g(x) = [1/2]*x")), down)).refused("g is not strictly monotone")
	try(t, context, strictDimension(2, matrix("g(x) = [0 1, 1 0]*x; s(x) = x + [0, 1]"))).proves(1)
	try(t, context, strictDimension(2, matrix("g(x) = [1 0, 1 0]*x"))).refused("g is not strictly monotone")
	try(t, p, strictDimension(0, matrix(""))).refused("strict dimension 0")
	try(t, p, strictDimension(3, matrix(""))).refused("strict dimension 3")
}

func TestNegativeConstants(t *testing.T) {
	const minus, rule = "f(x) = x; p(x) = x + [-1]; s(x) = x + [2]; 0 = [0];", "f(s(x)) -> f(p(s(x)))"
	const p = "pairs: f#(s(x)) -> f#(p(s(x))); p(s(x)) ->= x"
	try(t, p, shift(n.Matrices(1, "f#(x) = x;"+minus), "f#(s(x)) -> f#(p(s(x)))")).proves(1)
	try(t, "dc: "+rule, shift(n.Matrices(1, minus), rule)).refused("p is not strictly monotone")
	// At x = 0 the value of p(x) is 0, not −1, and the left side may not count on that.
	try(t, "rci: f(x) -> f(p(x))", shift(n.Matrices(1, minus), "f(x) -> f(p(x))")).refused("decrease strictly")
	try(t, "rci: f(p(x)) -> f(x)", shift(n.Matrices(1, minus), "")).refused("[1]*x + [-1] >= [1]*x + [0] fails")
	try(t, "rci: f(p(0)) -> f(0)", shift(n.Matrices(1, minus), "")).proves(1)
}

func TestVariablesThatAreNoArgumentsAreZero(t *testing.T) {
	for _, order := range []cpf.Interpretation{n.Polynomials("f(x) = y"), n.Matrices(1, "f(x) = y")} {
		try(t, "rc: "+down, shift(order, down)).refused("decrease strictly")
		try(t, "rc: f(x) ->= f(s(x))", shift(order, "")).proves(order.Dimension)
		order.Entries[0].Value = cpf.Expr{Kind: cpf.VariableExpr}
		try(t, "rc: f(x) ->= f(s(x))", shift(order, "")).proves(order.Dimension)
	}
}

func TestExpansionIsLimited(t *testing.T) {
	tower := func(depth int, base string) string {
		return "rc: g(x, y) ->= " + strings.Repeat("q(", depth) + base + strings.Repeat(")", depth) + "& C:"
	}
	try(t, tower(40, "x"), poly("q(x) = x*x", "")).refused("expanding a polynomial exceeds the limit")
	try(t, tower(8, "g(x, y)"), poly("q(x) = x*x", "")).refused("expanding a polynomial exceeds the limit")
	try(t, tower(40, "a"), poly("q(x) = x*x; a = 3", "")).refused("bits in a number exceeds the limit")
	try(t, tower(1, "a"), shift(n.Matrices(129, ""), "")).refused("dimension exceeds the limit")
	try(t, tower(2000, "x"), shift(n.Matrices(128, ""), "")).refused("work on matrices exceeds the limit")
}

func TestWeightGap(t *testing.T) {
	const grow, p = "g(s(x)) -> s(s(g(x)))", "dc: " + down + "; g(s(x)) ->= s(s(g(x)))"
	gap := func(order cpf.Interpretation, shifted, gapped string) *cpf.WeightGap {
		return &cpf.WeightGap{Order: order, Shifted: n.Rules(shifted), Gapped: n.Rules(gapped)}
	}
	plain := n.Polynomials("")
	try(t, p, gap(plain, down, grow)).proves(1).leaves("f(s(x)) ->= f(x);" + grow)
	try(t, p, gap(n.Matrices(2, ""), down, grow)).proves(1)
	try(t, p, gap(plain, down, "")).refused("decrease weakly")
	try(t, p, gap(plain, down, "a -> b")).refused("not a rule of the problem")
	try(t, p, gap(plain, down, grow+";"+down)).refused("both shifted and gapped")
	try(t, p, gap(n.Rational("1", plain), down, grow)).refused("other than natural numbers")
	try(t, p, gap(n.Polynomials("h(x) = 2*x*x + -1*x"), down, grow)).refused("other than natural numbers")
	try(t, p, gap(n.Matrices(1, "a = [-1]"), down, grow)).refused("other than natural numbers")
	try(t, "dc: g(x) -> c(x, x)", gap(plain, "", "g(x) -> c(x, x)")).refused("gains more than a constant: x + 1 >= 2*x + 1 fails")
	try(t, "dc: g(x) -> c(x, x)", gap(n.Matrices(1, ""), "", "g(x) -> c(x, x)")).refused("gains more than a constant")

	const above = p + "; h(x) ->= h(x) & F: f/1 s/1 g/1"
	for _, order := range []cpf.Interpretation{n.Polynomials("h(x) = 2*x"), n.Polynomials("h(x) = x*x"), n.Matrices(2, "h(x) = [1 1, 0 1]*x")} {
		try(t, above, gap(order, down, grow)).refused("h amplifies a gap in argument 1")
		try(t, "rci: "+down+";"+grow+"; h(x) ->= h(x)", gap(order, down, grow)).leaves("f(s(x)) ->= f(x); h(x) ->= h(x);" + grow)
	}
}
