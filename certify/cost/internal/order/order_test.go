package order

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
)

var node = cpf.Symbol{Name: "node", Arity: 3}

func measure(kind cpf.MeasureKind, role cpf.CellRole, inner ...cpf.Measure) cpf.Measure {
	shape := []cpf.Cell{{Constructor: node, Roles: []cpf.CellRole{cpf.RestOfCell, role, cpf.RestOfCell}}}
	return cpf.Measure{Kind: kind, Shape: shape, Counted: []cpf.Symbol{node}, Operands: inner}
}

func of(m cpf.Measure, i int) cpf.Formula {
	return cpf.Formula{Kind: cpf.MeasureFormula, Measure: &m, Index: i}
}

func with(kind cpf.FormulaKind, number int64) func(...cpf.Formula) cpf.Formula {
	return func(operands ...cpf.Formula) cpf.Formula {
		return cpf.Formula{Kind: kind, Number: big.NewInt(number), Operands: operands}
	}
}

func k(number int64) cpf.Formula { return with(cpf.NumberFormula, number)() }

func b(f cpf.Formula, given ...cpf.Formula) program.Bound {
	return program.Bound{Formula: f, Given: given}
}

func minus(f, g cpf.Formula) cpf.Formula { return sum(f, times(k(-1), g)) }

var (
	sum, times, log    = with(cpf.SumFormula, 0), with(cpf.TimesFormula, 0), with(cpf.Log2Formula, 0)
	least, most, twoTo = with(cpf.MinFormula, 0), with(cpf.MaxFormula, 0), with(cpf.PowerFormula, 2)
	nodes              = measure(cpf.CellsMeasure, cpf.OtherOfCell)
	n, m               = of(nodes, 0), of(nodes, 1)
	v, w               = of(cpf.Measure{Kind: program.IntegerMeasure}, 2), of(cpf.Measure{Kind: program.IntegerMeasure}, 3)
)

func TestCompare(t *testing.T) {
	height := of(measure(cpf.HeightMeasure, cpf.OtherOfCell), 0)
	total := of(measure(cpf.TotalMeasure, cpf.ElementOfCell, nodes), 0)
	largest := of(measure(cpf.LargestMeasure, cpf.ElementOfCell, nodes), 0)
	some := cpf.Symbol{Name: "some", Arity: 1}
	isSome := of(cpf.Measure{Kind: cpf.CellsMeasure, Counted: []cpf.Symbol{some},
		Shape: []cpf.Cell{{Constructor: some, Roles: []cpf.CellRole{cpf.OtherOfCell}}}}, 0)
	positive, gap, neither := most(k(0), v), most(k(0), minus(w, v)), Difference{Higher: true, Lower: true}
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
		{b(times(k(1<<62), n)), b(times(n, log(n))), higher},
		{b(times(n, log(n))), b(times(n, log(sum(n, k(1))))), higher},
		{b(times(n, log(sum(n, k(1))))), b(sum(times(n, log(n)), n)), higher},
		{b(times(n, log(sum(n, k(1))))), b(times(k(2), n, log(n))), higher},
		{b(times(k(9), n, log(sum(n, m)))), b(times(n, sum(n, m))), higher},
		{b(log(most(k(1), v))), b(log(v)), Difference{}},
		{b(log(n)), b(log(sum(n, m))), higher},
		{b(twoTo(sum(n, k(1)))), b(times(k(3), twoTo(n))), higher},
		{b(twoTo(most(n, m))), b(twoTo(sum(n, m))), higher},
		{b(times(k(2), n, m)), b(sum(times(n, n), times(m, m))), higher},
		{b(most(n, m)), b(sum(n, m)), higher},
		{b(sum(least(n, m), most(n, m))), b(sum(n, m)), Difference{}},
		{b(times(n, n)), b(most(times(n, n), m)), higher},
		{b(times(height, n)), b(times(n, n)), higher},
		{b(sum(gap, m)), b(sum(times(gap, gap), m)), higher},
		{b(sum(gap, k(5))), b(times(gap, gap)), higher},
		{b(sum(minus(w, v), k(5)), minus(w, v)), b(times(k(2), minus(w, v)), minus(w, v)), higher},
		{b(positive), b(most(k(1000), v)), higher},
		{b(times(k(5), isSome)), b(k(100)), higher},
		{b(sum(most(n, m), k(1))), b(sum(least(n, m), k(2))), neither},
		{b(times(n, n)), b(times(n, log(m))), neither},
		{b(times(n, m)), b(times(n, n, n, n, n, n, n, n, n, n)), neither},
		{b(k(0)), b(least(minus(times(k(101), n), times(k(100), m)), minus(m, n))), neither},
		{b(k(1), minus(w, v), v), b(k(1), w), Difference{Wider: true}},
		{b(k(1), v), b(k(1), times(k(2), v)), Difference{}},
		{b(n), b(m), neither},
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

var byKind = cpf.Naming{Measure: func(m cpf.Measure, of string) string { return string(m.Kind) + " of " + of }}

func randomFormula(random *rand.Rand, depth int) cpf.Formula {
	if depth == 0 || random.IntN(5) == 0 {
		return []cpf.Formula{n, n, m, v, w, k(0), k(1), k(3), k(-1)}[random.IntN(9)]
	}
	f, g := randomFormula(random, depth-1), randomFormula(random, depth-1)
	return []cpf.Formula{sum(f, g), sum(f, g), minus(f, g), times(f, g), least(f, g), most(f, g), log(f)}[random.IntN(7)]
}

// randomPoint has measures that are huge, and either far apart or close together.
func randomPoint(random *rand.Rand) func(cpf.Formula) *big.Int {
	var values [4]*big.Int
	for i := range values {
		values[i] = new(big.Int).Lsh(big.NewInt(1+random.Int64N(3)), []uint{300, 300, 600, 4000}[random.IntN(4)])
		if values[i].Add(values[i], big.NewInt(random.Int64N(3))); i >= 2 && random.IntN(3) == 0 {
			values[i].Neg(values[i])
		}
	}
	return func(variable cpf.Formula) *big.Int { return values[variable.Index] }
}

func TestWhatIsNotHigherIsNotHigherAtLargePoints(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(1, 2)), 0
	for range 100 {
		given := []cpf.Formula{k(0), k(0), v, minus(w, v), minus(n, m)}[random.IntN(5)]
		// With the summand m both bounds nearly always grow, so that no case is passed over.
		earlier, later := b(sum(randomFormula(random, 2), m), given), b(sum(randomFormula(random, 2), m), given)
		if Compare(earlier, later).Higher {
			continue
		}
		proved++
		for range 20 {
			point := randomPoint(random)
			before, _ := earlier.With(point)
			after, _ := later.With(point)
			if after != nil && after.Cmp(before) > 0 && max(after.Num().BitLen(), before.Num().BitLen()) > 20 {
				letters := byKind.Writer()
				t.Fatalf("%s is above %s", letters.Formula(later.Formula), letters.Formula(earlier.Formula))
			}
		}
	}
	if proved < 20 {
		t.Errorf("only %d comparisons were proved", proved)
	}
}
