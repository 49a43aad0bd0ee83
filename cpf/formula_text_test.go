package cpf_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func cellsOf(name string, roles ...cpf.CellRole) cpf.Measure {
	c := cpf.Symbol{Name: name, Arity: len(roles)}
	return cpf.Measure{Kind: cpf.CellsMeasure, Shape: []cpf.Cell{{Constructor: c, Roles: roles}}, Counted: []cpf.Symbol{c}}
}

func TestFormulasAreWrittenAsOnPaper(t *testing.T) {
	length := cellsOf("link", cpf.OtherOfCell, cpf.RestOfCell)
	n := cpf.Formula{Kind: cpf.MeasureFormula, Measure: &length}
	m := cpf.Formula{Kind: cpf.MeasureFormula, Measure: &length, Index: 1}
	with := func(kind cpf.FormulaKind, number int64, operands ...cpf.Formula) cpf.Formula {
		return cpf.Formula{Kind: kind, Number: big.NewInt(number), Operands: operands}
	}
	k := func(number int64) cpf.Formula { return with(cpf.NumberFormula, number) }
	sum := func(operands ...cpf.Formula) cpf.Formula { return with(cpf.SumFormula, 0, operands...) }
	times := func(operands ...cpf.Formula) cpf.Formula { return with(cpf.TimesFormula, 0, operands...) }
	linear, square, exponential := cpf.Growth{Degree: 1}, cpf.Growth{Degree: 2}, cpf.Growth{Exponential: true}
	for want, test := range map[string]struct {
		formula cpf.Formula
		growth  cpf.Growth
	}{
		"(n^2 + 3n)/2 + 1":    {sum(with(cpf.DivideFormula, 2, sum(times(n, n), times(k(3), n))), k(1)), square},
		"2m*n - n - 1":        {sum(times(k(2), times(m, n)), sum(times(k(-1), n), k(-1))), square},
		"n*ceil(log2 n)":      {times(n, with(cpf.Log2Formula, 0, n)), cpf.Growth{Degree: 1, Logs: 1}},
		"2*ceil(log2(n + 1))": {times(k(2), with(cpf.Log2Formula, 0, sum(n, k(1)))), cpf.Growth{Logs: 1}},
		"3*2^n*2^n":           {times(k(3), with(cpf.PowerFormula, 2, n), with(cpf.PowerFormula, 2, n)), exponential},
		"2^ceil(n/2)":         {with(cpf.PowerFormula, 2, with(cpf.DivideFormula, 2, n)), exponential},
		"min(n^2, m)":         {with(cpf.MinFormula, 0, times(n, n), m), linear},
		"max(0, -n + m)":      {with(cpf.MaxFormula, 0, k(0), sum(times(k(-1), n), m)), linear},
		"-2(n + 1)^2*(n/3)":   {times(k(-2), sum(n, k(1)), sum(n, k(1)), with(cpf.DivideFormula, 3, n)), cpf.Growth{Degree: 3}},
		"0":                   {sum(), cpf.Growth{}},
	} {
		if got := (cpf.Naming{}).Text(nil, test.formula).Bound; got != want || test.formula.Growth() != test.growth {
			t.Errorf("got %s with %v, want %s with %v", got, test.formula.Growth(), want, test.growth)
		}
	}
	naming := cpf.Naming{Parameters: []cpf.Term{{Var: "xs"}, {Var: "n"}}}
	const want = "k if m >= k + 1 where m = length of xs; k = length of n"
	if got := naming.Text([]cpf.Formula{sum(n, times(k(-1), m), k(-1))}, m).String(); got != want {
		t.Errorf("got %s", got)
	}
}

func TestMeasuresAreDescribedByTheirShape(t *testing.T) {
	const rest, element, other = cpf.RestOfCell, cpf.ElementOfCell, cpf.OtherOfCell
	over := func(kind cpf.MeasureKind, outer cpf.Measure, inner ...cpf.Measure) cpf.Measure {
		outer.Kind, outer.Operands = kind, inner
		return outer
	}
	value, length, list := cellsOf("up", rest), cellsOf("c", other, rest), cellsOf("c", element, rest)
	tree, squared := cellsOf("b", rest, other, rest), over(cpf.ProductMeasure, cpf.Measure{}, length, length)
	for want, m := range map[string]cpf.Measure{
		"value of x":                                value,
		"length of x":                               length,
		"number of nodes in x":                      tree,
		"length of x along argument 1 of c":         cellsOf("c", rest, other),
		"height of x":                               over(cpf.HeightMeasure, tree),
		"total value of the elements of x":          over(cpf.TotalMeasure, list, value),
		"largest length of an element of x":         over(cpf.LargestMeasure, list, length),
		"total squared length of the elements of x": over(cpf.TotalMeasure, list, squared),
		"number of one among the elements of x":     over(cpf.TotalMeasure, list, cellsOf("one")),
		"length of argument 2 of pair in x":         over(cpf.TotalMeasure, cellsOf("pair", other, element), length),
	} {
		if got := (cpf.Naming{Parameters: []cpf.Term{{Var: "x"}}}).Describe(m, 0); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestParametersAreNamedAfterTheRules(t *testing.T) {
	for rules, want := range map[string]string{
		"f(nil, ys) -> ys  f(cons(x, xs), ys) -> ys":  "f(xs, ys)",
		"f(s(x), 0) -> 0  f(0, x) -> 0":               "f(arg1, x)",
		"f(x, queue(xs, ys)) -> x":                    "f(x, queue(xs, ys))",
		"f(leaf) -> leaf  f(node(xs, x, ys)) -> leaf": "f(t)",
	} {
		file, err := problem.Read("p.trs", strings.NewReader("(VAR x xs ys) (RULES "+rules+")"))
		if err != nil {
			t.Fatal(err)
		}
		f := file.Strict[0].Left.Symbol
		if got := (cpf.Term{Symbol: f, Args: cpf.ParameterNames(file.Strict, f)}).String(); got != want {
			t.Errorf("%s: got %s, want %s", rules, got, want)
		}
	}
}
