package constraint

import (
	"math"
	"testing"
	"time"
)

func TestFoldingAndSharing(t *testing.T) {
	b := New(7)
	x, y, z, p, q := b.Var(3), b.Var(3), b.Var(3), b.Flag(), b.Flag()
	for name, same := range map[string][2]Num{
		"zero Num":      {0, b.Const(0)},
		"empty sum":     {b.Add(), b.Var(0)},
		"plus zero":     {b.Add(x, b.Const(0)), x},
		"times zero":    {b.Mul(x, b.Const(0)), b.Const(0)},
		"times one":     {b.Mul(b.Const(1), x), x},
		"constants":     {b.Add(b.Const(2), b.Mul(b.Const(2), b.Const(3))), b.Const(8)},
		"sum order":     {b.Add(x, y, z), b.Add(z, x, y)},
		"product order": {b.Mul(x, y), b.Mul(y, x)},
	} {
		if same[0] != same[1] {
			t.Errorf("%s: nodes %v differ", name, same)
		}
	}
	for name, same := range map[string][2]Bool{
		"reflexive":     {b.Geq(x, x), True},
		"at least zero": {b.Geq(x, b.Const(0)), True},
		"out of range":  {b.Gt(x, b.Const(3)), False},
		"positive":      {b.Geq(x, b.Const(1)), b.Gt(x, b.Const(0))},
		"cancelled":     {b.Geq(b.Add(x, z), b.Add(z, y)), b.Geq(x, y)},
		"all cancelled": {b.Geq(b.Add(b.Add(x, y), z), b.Add(y, z)), True},
		"contradiction": {b.And(p, q, p.Not()), False},
		"De Morgan":     {b.Or(p, q), b.And(q.Not(), True, p.Not()).Not()},
		"false guard":   {b.Implies(False, p), True},
	} {
		if same[0] != same[1] {
			t.Errorf("%s: nodes %v differ", name, same)
		}
	}
}

func TestValuesAboveTheLimit(t *testing.T) {
	for _, limit := range []int{7, 255} {
		b := New(limit)
		x, y := b.Var(3), b.Var(3)
		large := x
		for range 20 {
			large = b.Mul(large, large)
		}
		b.Assert(b.Geq(x, b.Const(2)))
		b.Assert(b.Gt(large, b.Mul(y, b.Const(limit))))
		b.Assert(b.Gt(y, b.Const(0)))
		b.Assert(b.Geq(y, b.Mul(large, b.Var(1))))
		smaller := b.Gt(large, b.Mul(b.Add(large, x), x))
		b.Assert(b.Implies(b.Flag(), smaller))
		b.Assert(b.Implies(b.Flag(), smaller.Not()))
		session := solverOrSkip(t, "builtin").Open(b)
		if m, result := session.Solve(t.Context(), time.Minute); result != Sat || m.Value(large) != math.MaxInt {
			t.Errorf("limit %d: harmless overflow gave %v", limit, result)
		}
		if _, result := session.Solve(t.Context(), time.Minute, smaller); result != Unsat {
			t.Errorf("limit %d: overflow on the smaller side gave %v", limit, result)
		}
	}
}

func TestEvaluationBeyondMachineWords(t *testing.T) {
	b := New(7)
	x := b.Var(3)
	powers := []Num{x}
	for i := range 40 {
		powers = append(powers, b.Mul(powers[i], powers[i]))
	}
	m := newModel(b)
	m.setVariable(x, 3)
	largest := b.Const(math.MaxInt)
	for name, holds := range map[string]Bool{
		"long":      b.Gt(powers[9], b.Mul(powers[7], powers[6])),
		"equal":     b.Geq(b.Mul(powers[8], x), b.Add(powers[8], powers[8], powers[8])),
		"constants": b.Gt(b.Mul(largest, b.Const(3)), b.Add(largest, largest)),
		"one side":  b.Gt(powers[40], powers[9]),
	} {
		if !m.Holds(holds) || m.Holds(holds.Not()) {
			t.Errorf("%s: evaluated wrongly", name)
		}
	}
	if tooLong := b.Geq(powers[38], powers[40]); m.Holds(tooLong) || m.Holds(tooLong.Not()) {
		t.Error("a comparison that cannot be computed holds")
	}
}
