package checker_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

func TestForgedContracts(t *testing.T) {
	branches := func(c *cpf.Costs) *[]cpf.Inference { return &c.Contracts[0].Proof.Premises }
	recursion := func(steps ...cpf.Inference) func(*cpf.Costs) {
		return func(c *cpf.Costs) { c.Contracts[3].Proof.Premises[2] = byRule(3, steps...) }
	}
	for cause, forge := range map[string]func(*cpf.Costs){
		"does not begin with unfold":        func(c *cpf.Costs) { c.Contracts[0].Proof = chain(use(0, 0), conclude(0)) },
		"gives up: the branch is missing":   func(c *cpf.Costs) { *branches(c) = (*branches(c))[1:] },
		"ys)): the branch is missing":       func(c *cpf.Costs) { *branches(c) = (*branches(c))[:2] },
		"a case that cannot arise":          func(c *cpf.Costs) { *branches(c) = append(*branches(c), byRule(2, conclude())) },
		"a branch is there twice":           func(c *cpf.Costs) { *branches(c) = append(*branches(c), givesUp(conclude())) },
		"a rule that the certificate":       func(c *cpf.Costs) { *branches(c) = append(*branches(c), byRule(4, conclude())) },
		"there is no such pending call":     func(c *cpf.Costs) { c.Contracts[0].Proof = unfold(1) },
		"the call is a variable":            func(c *cpf.Costs) { c.Contracts[0].Calls[0].Term = cpf.Term{Var: "f"} },
		"or a cost that the contract":       func(c *cpf.Costs) { c.Contracts[0].Ensures = spent(1) },
		"a cost that the contract does not": func(c *cpf.Costs) { c.Contracts[0].Given = formulas(spent(0)) },
		"mentions a variable or a cost":     func(c *cpf.Costs) { c.Contracts[0].Ensures = lengthOf(3) },
		"ys: conclude: " + notShown:         func(c *cpf.Costs) { c.Prices = []*big.Int{num(2).Number, num(1).Number, num(1).Number, num(1).Number} },
		"not distinct pending calls":        recursion(use(3, 2), conclude()),
		"no instance of the contract's":     recursion(use(3, 1), conclude()),
		"there is no such contract":         recursion(use(4, 0), conclude()),
		"not listed as free":                recursion(infer("free", cpf.Integer(0)), conclude()),
		"free: there is no such pending":    recursion(infer("free", cpf.Integer(2)), conclude()),
		notShown + "-1":                     recursion(infer("absurd", sumOf())),
		"cases: the expression is not":      recursion(with(infer("cases", halfOfX), conclude(), conclude())),
		"the step cases is unknown, is out": recursion(infer("cases", vx), conclude()),
		"the step unfold is unknown, is":    recursion(use(3, 0), unfold(0, givesUp(conclude()))),
		"the entry has no rule":             func(c *cpf.Costs) { c.Claims[0].Entry = cons },
		"append: the entry has no rule":     func(c *cpf.Costs) { c.Claims[0].Entry.Arity = 3 },
		"an argument that the entry":        func(c *cpf.Costs) { c.Claims[1].Bound = plus(c.Claims[1].Bound, lengthOf(1)) },
		"mentions an argument":              func(c *cpf.Costs) { c.Claims[1].Given = formulas(lengthOf(1)) },
		"cannot speak of what a call":       func(c *cpf.Costs) { c.Claims[1].Bound = spent(0) },
		"claim 1, about reverse: conclude":  func(c *cpf.Costs) { c.Claims[1].Bound = minus(c.Claims[1].Bound, over(num(1), 9)) },
	} {
		t.Run(cause, func(t *testing.T) {
			c := reverseCosts(t)
			forge(c.Costs)
			wantCosts(t, checkCosts(t, c, checker.Options{}), cause)
		})
	}
}

// checkContracts checks contracts about rules in WST, beside a claim that needs none of them.
func checkContracts(t *testing.T, rules string, contracts ...cpf.Contract) checker.Report {
	claim := cpf.Claim{Entry: cpf.Symbol{Name: "main"}, Given: formulas(num(-1)), Bound: num(0), Proof: infer("absurd", sumOf(0))}
	return checkCosts(t, costCertificate(t, "(VAR x y z xs) (RULES "+rules+" main ->= done)",
		cpf.Costs{Contracts: contracts, Claims: []cpf.Claim{claim}}), checker.Options{})
}

func TestResultsRuleBranchesOut(t *testing.T) {
	const rules = "le(0, y) -> true  le(s(x), 0) -> false  le(s(x), s(y)) -> le(x, y)"
	c := cpf.Contract{
		Calls: callsIn(t, "le(x, y) -> true"), Ensures: minus(vy, vx),
		Proof: unfold(0, byRule(0, conclude()), byRule(2, use(0, 0), conclude(0))),
	}
	wantCosts(t, checkContracts(t, rules, c), "")
	c.Calls = callsIn(t, "le(x, y) -> r")
	wantCosts(t, checkContracts(t, rules, c), "gives up: the branch is missing")

	cyclic := cpf.Contract{Calls: callsIn(t, "same(x, s(x)) -> true"), Ensures: num(-1), Proof: unfold(0)}
	wantCosts(t, checkContracts(t, "same(x, x) -> true", cyclic), "")
	// The variables of a rule are not those of the contract.
	wantCosts(t, checkContracts(t, "same(y, x) -> true", cyclic), "the branch is missing")
}

func TestContractsOnSeveralCalls(t *testing.T) {
	const rules = `evens(nil) -> nil  evens(cons(x, xs)) -> cons(x, odds(xs))
		odds(nil) -> nil  odds(cons(x, xs)) -> evens(xs)`
	// The leaf numbers x, xs, odds(xs) and evens(xs) from 0, and the pending calls are odds(xs) and evens(xs).
	halves := func(calls ...int) cpf.Contract {
		last := unfold(0, givesUp(conclude()), byRule(2, conclude()))
		return cpf.Contract{
			Calls: callsIn(t, "evens(xs) -> a  odds(xs) -> b"), Ensures: minus(lengthOf(0), plus(lengthOf(1), lengthOf(2))),
			Proof: unfold(0,
				givesUp(unfold(0, givesUp(conclude()), byRule(2, conclude()), byRule(3, use(1, 0), conclude(0)))),
				byRule(0, last),
				byRule(1, unfold(0, givesUp(use(2, 0), conclude(0)), byRule(3, use(0, calls...), conclude(0))))),
		}
	}
	shorter := func(f string, rule, other int) cpf.Contract {
		return cpf.Contract{
			Calls: callsIn(t, f+"(xs) -> r"), Ensures: minus(lengthOf(0), lengthOf(1)),
			Proof: unfold(0, givesUp(conclude()), byRule(rule, conclude()), byRule(rule+1, use(other, 0), conclude(0))),
		}
	}
	evens, odds := shorter("evens", 0, 2), shorter("odds", 2, 1)
	wantCosts(t, checkContracts(t, rules, halves(1, 0), evens, odds), "")
	wantCosts(t, checkContracts(t, rules, halves(0, 1), evens, odds), "no instance")
	wantCosts(t, checkContracts(t, rules, halves(1), evens, odds), "no instance")

	// One evaluation cannot stand for two, or the induction would go round in a circle.
	twice := cpf.Contract{
		Calls: callsIn(t, "f(x) -> a  f(x) -> a"), Ensures: num(-1),
		Proof: unfold(0, givesUp(use(0, 0, 0), conclude(0)), byRule(0, use(0, 0, 0), conclude(0))),
	}
	wantCosts(t, checkContracts(t, "f(x) -> x", twice), "not distinct pending calls")
}

func TestGivensAndCases(t *testing.T) {
	// up(x, y) counts x up to y, unless it is beyond.
	const rules = "up(x, x) -> done  up(x, y) -> test(lt(x, y), x, y)  test(true, x, y) -> up(s(x), y)" +
		" lt(0, s(y)) ->= true  lt(s(x), s(y)) ->= lt(x, y)"
	less := cpf.Contract{
		Calls: callsIn(t, "lt(x, y) -> true"), Ensures: minus(minus(vy, vx), plus(num(1), spent(0))),
		Proof: unfold(0, byRule(3, conclude()), byRule(4, use(0, 0), conclude(0))),
	}
	wantCosts(t, checkContracts(t, rules, less), "")

	positive := cpf.Contract{
		Calls: callsIn(t, "id(x) -> r"), Given: formulas(minus(vx, num(1))), Ensures: minus(times(vx, vx), vy),
		Proof: unfold(0, givesUp(conclude()), byRule(0, infer("conclude", cpf.Group{weighted(vx, 0)}))),
	}
	caller := func(e formula, shown ...cpf.Field) cpf.Contract {
		used := infer("use", cpf.Integer(0), indices(0), cpf.Group(shown))
		fork := with(infer("cases", e), chain(used, conclude()), conclude())
		return cpf.Contract{Calls: callsIn(t, "f(x) -> r"), Ensures: num(0), Proof: unfold(0, givesUp(conclude()), byRule(1, fork))}
	}
	const ids = "id(x) -> x  f(x) -> id(x)"
	wantCosts(t, checkContracts(t, ids, positive, caller(minus(vx, num(1)), sumOf(0))), "")
	wantCosts(t, checkContracts(t, ids, positive, caller(vx, sumOf(0))), "e >= 0: use: "+notShown+"what the contract is given")
	wantCosts(t, checkContracts(t, ids, positive, caller(vx)), "not one combination for each")

	for cause, e := range map[string]formula{"": vx, "e < 0: absurd: " + notShown + "-1": minus(vx, num(1))} {
		fork := with(infer("cases", e), conclude(), infer("absurd", sumOf(0)))
		c := cpf.Contract{Calls: callsIn(t, "id(x) -> r"), Ensures: num(0), Proof: unfold(0, givesUp(conclude()), byRule(0, fork))}
		wantCosts(t, checkContracts(t, ids, c), cause)
	}
}

func TestMeasuresOfTermsAreThoseOfTheirValues(t *testing.T) {
	call := callsIn(t, "f(cons(cons(s(0), cons(s(s(s(0))), nil)), cons(junk(s(0)), cons(cons(s(s(0)), junk(0)), nil)))) -> nothing")
	within := func(kind cpf.MeasureKind, m ...cpf.Measure) cpf.Measure {
		return cpf.Measure{Kind: kind, Shape: listShape, Operands: m}
	}
	tree := []cpf.Cell{{Constructor: cons, Roles: []cpf.CellRole{cpf.RestOfCell, cpf.RestOfCell}}}
	square := cpf.Measure{Kind: cpf.ProductMeasure, Operands: []cpf.Measure{numericValue, numericValue}}
	for want, m := range map[int64]cpf.Measure{
		0:  numericValue,
		2:  within(cpf.LargestMeasure, listLength),
		3:  within(cpf.TotalMeasure, cpf.Measure{Kind: cpf.OneMeasure}),
		4:  {Kind: cpf.HeightMeasure, Counted: []cpf.Symbol{cons}, Shape: tree},
		5:  within(cpf.TotalMeasure, within(cpf.LargestMeasure, numericValue)),
		6:  {Kind: cpf.CellsMeasure, Counted: []cpf.Symbol{cons}, Shape: tree},
		14: within(cpf.TotalMeasure, within(cpf.TotalMeasure, square)),
		22: {Kind: cpf.SymbolsMeasure},
	} {
		if got := m.Of(call[0].Term.Args[0]); got.Int64() != want {
			t.Errorf("Go measures %s, and not %d", got, want)
		}
		gap := minus(sizeOf(m, 0), num(want))
		rule := strings.Replace(call[0].Term.String(), "f(", "g(", 1) + " -> done"
		exact := cpf.Contract{Calls: callsIn(t, "g(x) -> done"), Ensures: times(num(-1), gap, gap), Proof: unfold(0, byRule(0, conclude()))}
		wantCosts(t, checkContracts(t, rule, exact), "")
	}
}

func TestVariablesOnlyOnTheRight(t *testing.T) {
	// y may be a call that returns a on the left and b on the right, so the result does not rule the rule out.
	const rules = "f(0) -> pair(y, y)"
	c := cpf.Contract{Calls: callsIn(t, "f(x) -> pair(0, s(0))"), Ensures: num(-1), Proof: unfold(0)}
	wantCosts(t, checkContracts(t, rules, c), "a rule with a variable only on its right may apply")
	c.Calls = callsIn(t, "f(s(x)) -> pair(0, s(0))")
	wantCosts(t, checkContracts(t, rules, c), "")
}

func TestFreeSymbolsAreClosed(t *testing.T) {
	f, g := cpf.Symbol{Name: "f", Arity: 1}, cpf.Symbol{Name: "g", Arity: 1}
	for cause, rules := range map[string]string{
		"":                     "f(x) ->= s(g(x))  g(x) ->= f(x)  h(x) -> f(x)",
		"the rule has a price": "f(x) ->= g(x)  g(0) ->= 0  g(s(x)) -> x",
		"only on its right":    "f(x) ->= y  h(x) -> x",
		"not listed as free":   "f(x) ->= s(h(x))  h(x) -> x",
	} {
		wantCosts(t, checkCosts(t, costCertificate(t, "(VAR x y) (RULES "+rules+")", cpf.Costs{
			Free:   []cpf.Symbol{f, g},
			Claims: []cpf.Claim{{Entry: f, Bound: num(0), Proof: chain(infer("free", cpf.Integer(0)), conclude(0))}},
		}), checker.Options{}), cause)
	}
}

func TestLargePrices(t *testing.T) {
	const rules = "(format TRS) (fun f 0) (fun a 0) (rule f a :cost 1000000000000000000)"
	for cause, bound := range map[string]int64{"": 1e18, notShown: 1e18 - 1} {
		claim := cpf.Claim{Entry: cpf.Symbol{Name: "f"}, Bound: num(bound), Proof: unfold(0, givesUp(conclude()), byRule(0, conclude()))}
		wantCosts(t, checkCosts(t, costCertificate(t, rules, cpf.Costs{Claims: []cpf.Claim{claim}}), checker.Options{}), cause)
	}
}
