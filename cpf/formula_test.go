package cpf_test

import (
	"math/big"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func constantFormula(n int64) cpf.Formula {
	return cpf.Formula{Kind: cpf.NumberFormula, Number: big.NewInt(n)}
}

func operation(kind cpf.FormulaKind, number int64, operands ...cpf.Formula) cpf.Formula {
	f := cpf.Formula{Kind: kind, Operands: operands}
	if number != 0 {
		f.Number = big.NewInt(number)
	}
	return f
}

func TestFormulasRoundUp(t *testing.T) {
	half := func(n int64) cpf.Formula { return operation(cpf.DivideFormula, 2, constantFormula(n)) }
	for _, test := range []struct {
		formula cpf.Formula
		want    string
	}{
		{half(-3), "-3/2"},
		{operation(cpf.Log2Formula, 0, half(-3)), "0"},
		{operation(cpf.Log2Formula, 0, half(2)), "0"},
		{operation(cpf.Log2Formula, 0, half(8)), "2"},
		{operation(cpf.Log2Formula, 0, half(9)), "3"},
		{operation(cpf.PowerFormula, 3, half(3)), "9"},
		{operation(cpf.PowerFormula, 3, half(-3)), "1/3"},
		{operation(cpf.PowerFormula, 1, constantFormula(1<<60)), "1"},
		{operation(cpf.TimesFormula, 0), "1"},
	} {
		if got, err := test.formula.At(nil); err != nil || got.RatString() != test.want {
			t.Errorf("%+v is %v, %v; want %s", test.formula, got, err, test.want)
		}
	}
	for _, f := range []cpf.Formula{operation(cpf.PowerFormula, 2, constantFormula(1<<60)), {Kind: cpf.SpentFormula}} {
		if got, err := f.At(nil); err == nil {
			t.Errorf("%+v is %v", f, got)
		}
	}
}

func TestMeasuresOfADeepTerm(t *testing.T) {
	const cells = 200_000
	list := apply("nil")
	for range cells {
		list = apply("cons", apply("a"), list)
	}
	shape := []cpf.Cell{{Constructor: list.Symbol, Roles: []cpf.CellRole{cpf.ElementOfCell, cpf.RestOfCell}}}
	symbols := cpf.Measure{Kind: cpf.SymbolsMeasure}
	for want, m := range map[int64]cpf.Measure{
		1:           {Kind: cpf.LargestMeasure, Shape: shape, Operands: []cpf.Measure{symbols}},
		cells:       {Kind: cpf.HeightMeasure, Shape: shape, Counted: []cpf.Symbol{list.Symbol}},
		2*cells + 1: symbols,
	} {
		if got := m.Of(list); got.Int64() != want {
			t.Errorf("%s is %s, not %d", m.Kind, got, want)
		}
	}
}
