package order

import (
	"math/big"
	"testing"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
)

func TestCompare(t *testing.T) {
	node := cpf.Symbol{Name: "node", Arity: 3}
	measure := func(kind cpf.MeasureKind, role cpf.CellRole, inner ...cpf.Measure) cpf.Measure {
		shape := []cpf.Cell{{Constructor: node, Roles: []cpf.CellRole{cpf.RestOfCell, role, cpf.RestOfCell}}}
		return cpf.Measure{Kind: kind, Shape: shape, Counted: []cpf.Symbol{node}, Operands: inner}
	}
	of := func(m cpf.Measure, i int) cpf.Formula {
		return cpf.Formula{Kind: cpf.MeasureFormula, Measure: &m, Index: i}
	}
	with := func(kind cpf.FormulaKind, number int64) func(...cpf.Formula) cpf.Formula {
		return func(operands ...cpf.Formula) cpf.Formula {
			return cpf.Formula{Kind: kind, Number: big.NewInt(number), Operands: operands}
		}
	}
	k := func(number int64) cpf.Formula { return with(cpf.NumberFormula, number)() }
	sum, times, log := with(cpf.SumFormula, 0), with(cpf.TimesFormula, 0), with(cpf.Log2Formula, 0)
	nodes := measure(cpf.CellsMeasure, cpf.OtherOfCell)
	n, m, height := of(nodes, 0), of(nodes, 1), of(measure(cpf.HeightMeasure, cpf.OtherOfCell), 0)
	total, largest := of(measure(cpf.TotalMeasure, cpf.ElementOfCell, nodes), 0), of(measure(cpf.LargestMeasure, cpf.ElementOfCell, nodes), 0)
	v := of(cpf.Measure{Kind: program.IntegerMeasure}, 0)
	positive := with(cpf.MaxFormula, 0)(k(0), v)
	b := func(f cpf.Formula, given ...cpf.Formula) program.Bound {
		return program.Bound{Formula: f, Given: given}
	}
	higher := Difference{Higher: true}
	for i, test := range []struct {
		earlier, later program.Bound
		want           Difference
	}{
		{b(sum(n, n)), b(times(k(2), n)), Difference{}},
		{b(sum(n, k(1))), b(sum(n, k(2))), higher},
		{b(k(1)), b(k(2)), higher},
		{b(sum(n, k(1000))), b(times(k(2), n)), higher},
		{b(times(k(1000), n)), b(times(n, n)), higher},
		{b(times(k(100), n)), b(times(n, log(n))), higher},
		{b(times(k(5), sum(n, m))), b(times(n, m)), higher},
		{b(times(k(1000), n, n, n)), b(with(cpf.PowerFormula, 2)(n)), higher},
		{b(with(cpf.PowerFormula, 2)(n)), b(with(cpf.PowerFormula, 3)(n)), higher},
		{b(with(cpf.MinFormula, 0)(n, m)), b(n), higher},
		{b(height), b(n), higher},
		{b(largest), b(total), higher},
		{b(total), b(times(n, largest)), higher},
		{b(sum(positive, k(2))), b(sum(times(positive, positive), k(1))), higher},
		{b(n), b(m), Difference{Higher: true, Lower: true}},
		{b(positive), b(v, v), Difference{Narrower: true}},
		{b(v, sum(v, k(-40))), b(v, sum(v, k(-41))), Difference{Narrower: true}},
	} {
		want := test.want
		if got := Compare(test.earlier, test.later); got != want {
			t.Errorf("row %d: got %+v", i, got)
		}
		if got := Compare(test.later, test.earlier); got != (Difference{want.Lower, want.Higher, want.Wider, want.Narrower}) {
			t.Errorf("row %d, the other way round: got %+v", i, got)
		}
	}
}
