package checker_test

import (
	"math/rand/v2"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

type costGenerator struct{ *rand.Rand }

func (g costGenerator) term(depth int) cpf.Term {
	if depth == 0 {
		return cpf.Term{Symbol: cpf.Symbol{Name: "nil"}}
	}
	if g.IntN(3) == 0 {
		return cpf.Term{Symbol: succ, Args: []cpf.Term{g.term(depth - 1)}}
	}
	return cpf.Term{Symbol: cons, Args: []cpf.Term{g.term(g.IntN(depth)), g.term(depth - 1)}}
}

func (g costGenerator) measure(depth int) cpf.Measure {
	kinds := []cpf.MeasureKind{
		cpf.OneMeasure, cpf.SymbolsMeasure, cpf.CellsMeasure, cpf.HeightMeasure,
		cpf.TotalMeasure, cpf.LargestMeasure, cpf.ProductMeasure,
	}
	m := cpf.Measure{Kind: kinds[g.IntN(min(4+3*depth, len(kinds)))]}
	roles := []cpf.CellRole{cpf.RestOfCell, cpf.RestOfCell, cpf.ElementOfCell, cpf.OtherOfCell}
	for _, constructor := range [][]cpf.Symbol{{cons}, {succ}, {cons, succ}}[g.IntN(3)] {
		cell := cpf.Cell{Constructor: constructor}
		for range cell.Constructor.Arity {
			cell.Roles = append(cell.Roles, roles[g.IntN(len(roles))])
		}
		if m.Shape = append(m.Shape, cell); g.IntN(4) > 0 {
			m.Counted = append(m.Counted, constructor)
		}
	}
	for range map[cpf.MeasureKind]int{cpf.TotalMeasure: 1, cpf.LargestMeasure: 1, cpf.ProductMeasure: 2}[m.Kind] {
		m.Operands = append(m.Operands, g.measure(depth-1))
	}
	return m
}

func (g costGenerator) formula(depth int) formula {
	if depth == 0 {
		return minus(sizeOf(g.measure(2), 0), num(g.Int64N(4)))
	}
	a, b := g.formula(depth-1), g.formula(g.IntN(depth))
	smaller := formula{Kind: cpf.MinFormula, Operands: formulas(a, num(9))}
	all := formulas(plus(a, b), times(a, b), over(a, 3), log2(a), larger(a, b), smaller, raised(2, larger(smaller, num(-9))))
	return all[g.IntN(len(all))]
}

// What users are shown of a formula's value comes from Go, and must be what Cost.v defines.
func TestGoEvaluatesFormulasAsCoqDoes(t *testing.T) {
	for seed := range uint64(150) {
		g := costGenerator{rand.New(rand.NewPCG(seed, 0))}
		argument, f := g.term(5), g.formula(g.IntN(4))
		value, err := f.At([]cpf.Term{argument})
		if err != nil {
			t.Fatal(err)
		}
		gap := minus(f, formula{Kind: cpf.DivideFormula, Number: value.Denom(),
			Operands: formulas(formula{Kind: cpf.NumberFormula, Number: value.Num()})})
		exact := cpf.Contract{
			Calls: callsIn(t, "g(x) -> done"), Ensures: times(num(-1), gap, gap), Proof: unfold(0, byRule(0, conclude())),
		}
		wantCosts(t, checkContracts(t, "g("+argument.String()+") -> done", exact), "")
	}
}
