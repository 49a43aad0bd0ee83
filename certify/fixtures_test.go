package certify

import (
	"bytes"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

func apply(name string, args ...cpf.Term) cpf.Term {
	return cpf.Term{Symbol: cpf.Symbol{Name: name, Arity: len(args)}, Args: args}
}

func argument(index int) cpf.Expr       { return cpf.Expr{Kind: cpf.VariableExpr, Variable: index} }
func sum(operands ...cpf.Expr) cpf.Expr { return cpf.Expr{Kind: cpf.SumExpr, Operands: operands} }

// nestedLoops proves O(n^2) by graph decomposition, for one outer and one inner loop for each name. The outer
// loops form a cycle. The upper layer has a polynomial interpretation, and the lower one matrices.
func nestedLoops(names ...string) *cpf.Certificate {
	x, y := cpf.Term{Var: "x"}, cpf.Term{Var: "y"}
	s, both := apply("s", x), apply("both", x, y).Symbol
	zero, one := new(big.Rat), big.NewRat(1, 1)
	first := func(index int) cpf.Expr {
		matrix := cpf.Expr{Kind: cpf.MatrixExpr, Matrix: [][]*big.Rat{{one, zero}, {zero, zero}}}
		return cpf.Expr{Kind: cpf.ProductExpr, Operands: []cpf.Expr{matrix, argument(index)}}
	}
	upper := &cpf.RuleShifting{Next: &cpf.Empty{}, Order: cpf.Interpretation{Degree: 1, Entries: []cpf.Interpret{
		{Symbol: s.Symbol, Value: sum(cpf.Expr{Number: one}, argument(1))},
		{Symbol: both, Value: sum(argument(1), argument(2))},
	}}}
	lower := &cpf.RuleShifting{Next: &cpf.Empty{}, Order: cpf.Interpretation{Dimension: 2, StrictDimension: 1, Entries: []cpf.Interpret{
		{Symbol: s.Symbol, Value: sum(first(1), cpf.Expr{Kind: cpf.VectorExpr, Vector: []*big.Rat{one, zero}})},
	}}}
	problem := cpf.Problem{Strategy: cpf.Strategy{Innermost: true}, Start: cpf.StartTerms{Runtime: true, Constructors: []cpf.Symbol{s.Symbol}}}
	var graph cpf.Graph
	for i, name := range names {
		next := (i + 1) % len(names)
		outer := cpf.Rule{Left: apply(name, s, y), Right: apply("both", apply(name+"'", y), apply(names[next], x, y))}
		inner := cpf.Rule{Left: apply(name+"'", s), Right: apply(name+"'", x)}
		problem.Strict = append(problem.Strict, outer, inner)
		problem.Start.Defined = append(problem.Start.Defined, outer.Left.Symbol, inner.Left.Symbol)
		graph = append(graph, cpf.GraphNode{Pair: outer, Successors: [][]int{{2*i + 2}, {2*next + 1}}},
			cpf.GraphNode{Pair: inner, Successors: [][]int{{2*i + 2}}})
		upper.Shifted, lower.Shifted = append(upper.Shifted, outer), append(lower.Shifted, inner)
		upper.Order.Entries = append(upper.Order.Entries,
			cpf.Interpret{Symbol: outer.Left.Symbol, Value: argument(1)}, cpf.Interpret{Symbol: inner.Left.Symbol, Value: cpf.Expr{Number: zero}})
		lower.Order.Entries = append(lower.Order.Entries,
			cpf.Interpret{Symbol: outer.Left.Symbol, Value: first(2)}, cpf.Interpret{Symbol: inner.Left.Symbol, Value: first(1)})
	}
	return &cpf.Certificate{Version: 3, Problem: problem, Upper: &cpf.UpperBound{Degree: 2, Proof: &cpf.GraphDecomposition{
		Graph: graph, LowerPairs: slices.Clone(lower.Shifted),
		Upper: cpf.UpperBound{Degree: 1, Proof: upper}, Lower: cpf.UpperBound{Degree: 1, Proof: lower},
	}}}
}

// brokenLoops fails in its lower layer, where s has lost its weight.
func brokenLoops(names ...string) *cpf.Certificate {
	c := nestedLoops(names...)
	successor := &c.Upper.Proof.(*cpf.GraphDecomposition).Lower.Proof.(*cpf.RuleShifting).Order.Entries[0]
	successor.Value = successor.Value.Operands[0]
	return c
}

func manyNames(count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = "loop" + strconv.Itoa(i+1)
	}
	return names
}

var hostileNames = []string{"<", "&", "</script>", "a|b", "=1+1", "&lt;", "<img/src=x/onerror=alert`1`>", "]]>", "日本語"}

func check(t *testing.T, c *cpf.Certificate) checker.Report {
	t.Helper()
	var document bytes.Buffer
	if err := cpf.Write(&document, c); err != nil {
		t.Fatal(err)
	}
	return checker.Check(&document, checker.Options{})
}

func render(t *testing.T, report checker.Report, style Style) string {
	t.Helper()
	var out strings.Builder
	if err := Render(&out, report, style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// expectPhrases ignores how the output is aligned and broken into lines.
func expectPhrases(t *testing.T, output string, phrases ...string) {
	t.Helper()
	flat := strings.Join(strings.Fields(output), " ")
	for _, phrase := range phrases {
		if !strings.Contains(flat, phrase) {
			t.Fatalf("%q is missing from\n%.6000s", phrase, output)
		}
	}
}
