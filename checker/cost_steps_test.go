package checker_test

import (
	"slices"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// leafCase proves goal >= 0 from given, about the arguments of a function that costs nothing. Fact 0 is the first of
// given, and the facts of step follow the last. A forged case breaks one condition, which cause names.
type leafCase struct {
	name  string
	given []formula
	step  cpf.Inference
	goal  formula
	cause string
}

func (l leafCase) check(t *testing.T, factOfStep int) checker.Report {
	f := cpf.Symbol{Name: "f", Arity: 3}
	free := len(l.given)
	proof := chain(infer("free", cpf.Integer(0)), l.step, conclude(free, free+1+factOfStep))
	return checkCosts(t, costCertificate(t, "(VAR x y z) (RULES f(x, y, z) ->= x)", cpf.Costs{
		Free:   []cpf.Symbol{f},
		Claims: []cpf.Claim{{Entry: f, Given: l.given, Bound: l.goal, Proof: proof}},
	}), checker.Options{})
}

func formulas(es ...formula) []formula { return es }

var (
	vx, vy, vz = valueOf(0), valueOf(1), valueOf(2)
	halfOfX    = over(vx, 2)
	evident    = sumOf()
)

const notShown = "the combination does not show "

func showCases() []leafCase {
	twice := formulas(minus(times(num(2), vx), num(1)))
	half, xMinus1 := cpf.Group{weighted(over(num(1), 2), 0)}, minus(vx, num(1))
	square := minus(times(vx, vx), times(vy, vy))
	return []leafCase{
		{"rounds", twice, infer("show", xMinus1, over(num(1), 2), half), xMinus1, ""},
		{"without slack", twice, infer("show", xMinus1, num(0), half), xMinus1, notShown + "e + slack"},
		{"slack 1", nil, infer("show", xMinus1, num(1), evident), xMinus1, "not at least 0 and below 1"},
		{"negative slack", nil, infer("show", plus(vx, num(1)), num(-1), evident), vx, "not at least 0 and below 1"},
		{"varying slack", nil, infer("show", minus(vx, vy), vy, evident), minus(vx, vy), "not a constant"},
		{"a fraction", nil, infer("show", over(xMinus1, 2), over(num(1), 2), evident), over(xMinus1, 2), "not whole"},
		{"a fraction without slack", nil, infer("show", halfOfX, num(0), evident), halfOfX, ""},
		{"a product", formulas(minus(vx, vy), plus(vx, vy)), infer("show", square, num(0), cpf.Group{weighted(num(1), 0, 1)}), square, ""},
		{"a weight", formulas(minus(vx, vy)), infer("show", square, num(0), cpf.Group{weighted(plus(vy, vx), 0)}), square, ""},
		{"negative weight", formulas(vx), infer("show", minus(num(0), vx), num(0), cpf.Group{weighted(num(-1), 0)}), minus(num(0), vx), "a weight is not"},
		{"a later fact", nil, infer("show", num(-1), num(0), sumOf(1)), num(-1), "names a fact"},
		{"no such variable", nil, infer("show", valueOf(4), num(0), evident), num(0), "that the leaf does not have"},
		{"no such call", nil, infer("show", spent(1), num(0), evident), num(0), "that the leaf does not have"},
		{"consecutive", nil, infer("consecutive", vx), times(vx, xMinus1), ""},
		{"consecutive fraction", nil, infer("consecutive", halfOfX), times(halfOfX, minus(halfOfX, num(1))), "not whole"},
	}
}

// normalFormCases show what is evident, and what is whole.
func normalFormCases() (cases []leafCase) {
	negative := minus(num(-1), vx)
	least := func(a, b formula) formula { return formula{Kind: cpf.MinFormula, Operands: formulas(a, b)} }
	equal := func(a, b formula) formula { return times(num(-1), minus(a, b), minus(a, b)) }
	for name, test := range map[string]struct {
		e       formula
		evident bool
	}{
		"equal atoms":       {equal(log2(plus(vx, vy, num(0))), log2(over(times(plus(vy, vx), num(2)), 2))), true},
		"other atoms":       {equal(log2(vx), log2(vy)), false},
		"other bases":       {equal(raised(2, vx), raised(3, vx)), false},
		"other measures":    {equal(vx, lengthOf(0)), false},
		"log rounds up":     {equal(log2(over(num(9), 2)), num(3)), true},
		"log of a negative": {equal(log2(num(-8)), num(0)), true},
		"power rounds up":   {equal(raised(2, over(num(-3), 2)), over(num(1), 2)), true},
		"absurd power":      {minus(raised(2, num(1<<40)), num(1)), false},
		"min":               {equal(least(vx, vy), minus(plus(vx, vy), larger(vx, vy))), true},
		"min of constants":  {equal(least(num(2), num(-3)), num(-3)), true},
		"max with a sign":   {larger(negative, vy), true},
		"max of negatives":  {larger(negative, num(-1)), false},
		"power":             {raised(2, negative), true},
	} {
		l := leafCase{name: name, step: infer("show", test.e, num(0), evident), goal: test.e}
		if !test.evident {
			l.cause = notShown
		}
		cases = append(cases, l)
	}
	for name, test := range map[string]struct {
		e     formula
		cause string
	}{
		"whole log":           {log2(halfOfX), ""},
		"whole power":         {raised(2, halfOfX), ""},
		"whole after all":     {plus(halfOfX, halfOfX), ""},
		"negative exponent":   {raised(2, negative), "not whole"},
		"max with a fraction": {larger(vy, halfOfX), "not whole"},
	} {
		cases = append(cases, leafCase{name, nil, infer("consecutive", test.e), times(test.e, minus(test.e, num(1))), test.cause})
	}
	return cases
}

func maximumCases() []leafCase {
	bounds, gap := formulas(minus(vz, vx), minus(vz, vy)), minus(vz, larger(vx, vy))
	return []leafCase{
		{"above", nil, infer("above", vx, vy), minus(larger(vx, vy), vx), ""},
		{"least", bounds, infer("least", vx, vy, vz, sumOf(0), sumOf(1)), gap, ""},
		{"least, not a", bounds[1:], infer("least", vx, vy, vz, evident, sumOf(0)), gap, notShown + "bound - a"},
		{"least, not b", bounds[:1], infer("least", vx, vy, vz, sumOf(0), evident), gap, notShown + "bound - b"},
	}
}

func coarserCases() []leafCase {
	both := cpf.Measure{Kind: cpf.CellsMeasure, Shape: slices.Concat(listShape, numericValue.Shape),
		Counted: slices.Concat(listLength.Counted, numericValue.Counted)}
	height, uncounted, otherRoles := both, both, both
	height.Kind, uncounted.Counted = cpf.HeightMeasure, numericValue.Counted
	otherRoles.Shape = slices.Clone(both.Shape)
	otherRoles.Shape[0].Roles = []cpf.CellRole{cpf.RestOfCell, cpf.OtherOfCell}
	below := func(name string, w cpf.Measure, cause string) leafCase {
		return leafCase{name, nil, infer("coarser", listLength, w, cpf.Integer(1)), minus(sizeOf(w, 1), lengthOf(1)), cause}
	}
	return []leafCase{
		below("more cells", both, ""),
		below("a height", height, "no count of cells"),
		below("a cell is not counted", uncounted, "does not count all"),
		{"a cell is missing", nil, infer("coarser", uncounted, numericValue, cpf.Integer(1)), num(0), "lacks a cell"},
		below("a cell has other roles", otherRoles, "lacks a cell"),
		{"coarser of nothing", nil, infer("coarser", listLength, both, cpf.Integer(4)), num(0), "no such variable"},
	}
}

func logarithmCases() []leafCase {
	product := func(a, b, c formula) (cpf.Inference, formula) {
		return infer("logProduct", a, b, c, evident, evident, evident), minus(plus(log2(b), log2(c)), log2(a))
	}
	var cases []leafCase
	for cause, abc := range map[string][3]formula{
		"":                     {times(vx, vy), vx, plus(vy, num(1))},
		notShown + "b * c - a": {plus(times(vx, vy), num(1)), vx, vy},
		notShown + "b":         {num(-9), num(-3), num(3)},
		notShown + "c":         {num(-9), num(3), num(-3)},
	} {
		step, goal := product(abc[0], abc[1], abc[2])
		cases = append(cases, leafCase{"logProduct " + cause, nil, step, goal, cause})
	}
	for cause, an := range map[string][2]formula{
		"":                      {plus(vx, num(2)), plus(times(num(2), vx), num(3))},
		"a is not whole":        {over(num(5), 2), num(4)},
		"n is not whole":        {num(2), over(num(7), 2)},
		notShown + "n + 1 - 2a": {num(3), num(4)},
		notShown + "n - 2":      {num(1), num(1)},
	} {
		goal := minus(log2(an[1]), plus(log2(an[0]), num(1)))
		cases = append(cases, leafCase{"logHalf " + cause, nil, infer("logHalf", an[0], an[1], evident, evident), goal, cause})
	}
	for cause, a := range map[string]formula{"": vx, "a is not whole": halfOfX, notShown + "a": num(-1)} {
		cases = append(cases, leafCase{"logBelow " + cause, nil, infer("logBelow", a, evident), minus(a, log2(a)), cause})
	}
	return cases
}

func powerCases() []leafCase {
	step := func(e formula, k int) cpf.Inference {
		return infer("powerStep", cpf.Integer(3), vx, e, cpf.Integer(k), evident)
	}
	up, down := plus(vx, vy, num(2)), minus(vx, num(1))
	tangent := func(e formula) formula { return minus(raised(3, e), plus(num(1), times(num(2), e))) }
	return []leafCase{
		{"step up", nil, step(up, 2), minus(raised(3, up), times(num(9), raised(3, vx))), ""},
		{"step down", nil, step(down, -1), minus(raised(3, down), over(raised(3, vx), 3)), ""},
		{"step too far", nil, step(up, 3), minus(raised(3, up), times(num(27), raised(3, vx))), notShown + "e - a - k"},
		{"absurd step", nil, step(up, -1001), num(0), "between -1000 and 1000"},
		{"above the tangent", nil, infer("powerAbove", cpf.Integer(3), halfOfX, evident), tangent(halfOfX), ""},
		{"negative exponent", nil, infer("powerAbove", cpf.Integer(3), down, evident), tangent(down), notShown + "e"},
		{"base 0", nil, infer("powerAbove", cpf.Integer(0), vx, evident), num(0), "expected a positive number"},
		{"unknown step", nil, infer("trustMe", num(-1)), num(-1), "the step trustMe is unknown"},
	}
}

func TestStepsOfALeaf(t *testing.T) {
	for _, cases := range [][]leafCase{showCases(), normalFormCases(), maximumCases(), coarserCases(), logarithmCases(), powerCases()} {
		for _, l := range cases {
			t.Run(l.name, func(t *testing.T) {
				wantCosts(t, l.check(t, 0), l.cause)
				if l.cause == "" { // The step gives no more than it should.
					l.goal = minus(l.goal, over(num(1), 1000))
					wantCosts(t, l.check(t, 0), notShown+"the goal")
				}
			})
		}
	}
	second := leafCase{step: infer("above", vx, vy), goal: minus(larger(vx, vy), vy)}
	wantCosts(t, second.check(t, 1), "")
}
