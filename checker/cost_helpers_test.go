package checker_test

import (
	"bytes"
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// This file has a short notation for contracts and their proofs.

type formula = cpf.Formula

func num(n int64) formula { return formula{Kind: cpf.NumberFormula, Number: big.NewInt(n)} }
func spent(i int) formula { return formula{Kind: cpf.SpentFormula, Index: i} }

func plus(es ...formula) formula  { return formula{Kind: cpf.SumFormula, Operands: es} }
func times(es ...formula) formula { return formula{Kind: cpf.TimesFormula, Operands: es} }
func minus(a, b formula) formula  { return plus(a, times(num(-1), b)) }
func log2(e formula) formula      { return formula{Kind: cpf.Log2Formula, Operands: []formula{e}} }
func larger(a, b formula) formula { return formula{Kind: cpf.MaxFormula, Operands: []formula{a, b}} }

func over(e formula, d int64) formula {
	return formula{Kind: cpf.DivideFormula, Number: big.NewInt(d), Operands: []formula{e}}
}

func raised(base int64, e formula) formula {
	return formula{Kind: cpf.PowerFormula, Number: big.NewInt(base), Operands: []formula{e}}
}

func sizeOf(m cpf.Measure, variable int) formula {
	return formula{Kind: cpf.MeasureFormula, Measure: &m, Index: variable}
}

var (
	succ, cons = cpf.Symbol{Name: "s", Arity: 1}, cpf.Symbol{Name: "cons", Arity: 2}

	listShape    = []cpf.Cell{{Constructor: cons, Roles: []cpf.CellRole{cpf.ElementOfCell, cpf.RestOfCell}}}
	listLength   = cpf.Measure{Kind: cpf.CellsMeasure, Counted: []cpf.Symbol{cons}, Shape: listShape}
	numericValue = cpf.Measure{
		Kind: cpf.CellsMeasure, Counted: []cpf.Symbol{succ},
		Shape: []cpf.Cell{{Constructor: succ, Roles: []cpf.CellRole{cpf.RestOfCell}}},
	}
)

func lengthOf(variable int) formula { return sizeOf(listLength, variable) }
func valueOf(variable int) formula  { return sizeOf(numericValue, variable) }

func indices(numbers ...int) (g cpf.Group) {
	for _, n := range numbers {
		g = append(g, cpf.Integer(n))
	}
	return g
}

// weighted is one part of a combination, and sumOf is the combination that adds up some facts.
func weighted(weight formula, facts ...int) cpf.Group { return cpf.Group{weight, indices(facts...)} }

func sumOf(facts ...int) (c cpf.Group) {
	for _, fact := range facts {
		c = append(c, weighted(num(1), fact))
	}
	return c
}

func infer(name string, fields ...cpf.Field) cpf.Inference {
	return cpf.Inference{Name: name, Fields: fields}
}

func with(step cpf.Inference, premises ...cpf.Inference) cpf.Inference {
	step.Premises = premises
	return step
}

// chain makes each step the premise of the one before.
func chain(steps ...cpf.Inference) cpf.Inference {
	if len(steps) == 1 {
		return steps[0]
	}
	return with(steps[0], chain(steps[1:]...))
}

func conclude(facts ...int) cpf.Inference { return infer("conclude", sumOf(facts...)) }

func use(contract int, calls ...int) cpf.Inference {
	return infer("use", cpf.Integer(contract), indices(calls...), cpf.Group(nil))
}

func unfold(call int, branches ...cpf.Inference) cpf.Inference {
	return with(infer("unfold", cpf.Integer(call)), branches...)
}

func givesUp(steps ...cpf.Inference) cpf.Inference { return with(infer("givesUp"), chain(steps...)) }

func byRule(rule int, steps ...cpf.Inference) cpf.Inference {
	return with(infer("byRule", cpf.Integer(rule)), chain(steps...))
}

func readRules(t testing.TB, text string) *problem.File {
	t.Helper()
	file, err := problem.Read("test", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// callsIn reads rules of WST as calls and their results.
func callsIn(t testing.TB, text string) (calls []cpf.Call) {
	t.Helper()
	for _, r := range readRules(t, "(VAR x y z xs ys a b r) (RULES "+text+")").Strict {
		calls = append(calls, cpf.Call{Term: r.Left, Result: r.Right})
	}
	return calls
}

func costCertificate(t testing.TB, rules string, costs cpf.Costs) *cpf.Certificate {
	t.Helper()
	file := readRules(t, rules)
	costs.Prices = file.Costs
	return &cpf.Certificate{Version: 3, Problem: cpf.RCI.Problem(file.Strict, file.Weak), Costs: &costs}
}

func checkCosts(t testing.TB, c *cpf.Certificate, o checker.Options) checker.Report {
	t.Helper()
	var document bytes.Buffer
	if err := cpf.Write(&document, c); err != nil {
		t.Fatal(err)
	}
	verifiedtest.CompareCosts(t, c)
	return checker.Check(&document, o)
}

// wantCosts wants a certified report if cause is empty, and otherwise a refusal that gives the cause.
func wantCosts(t testing.TB, r checker.Report, cause string) {
	t.Helper()
	if certified := r.Verdict == checker.Certified; certified != (cause == "") || !strings.Contains(r.Reason, cause) {
		t.Errorf("%s: %s\nwanted the cause %q", r.Verdict, r.Reason, cause)
	} else if certified == (len(r.Claims) == 0) {
		t.Errorf("%s with %d claims", r.Verdict, len(r.Claims))
	}
}
