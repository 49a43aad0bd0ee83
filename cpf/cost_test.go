package cpf_test

import (
	"io"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/internal/xsdtest"
)

// everyFormulaElement proves nothing.
func everyFormulaElement() *cpf.Certificate {
	x := cpf.Term{Var: "x"}
	call, cell := apply("größe", x), apply("<&>", x, x, x).Symbol
	shape := []cpf.Cell{{Constructor: cell, Roles: []cpf.CellRole{cpf.ElementOfCell, cpf.OtherOfCell, cpf.RestOfCell}}}
	cells := cpf.Measure{Kind: cpf.CellsMeasure, Counted: []cpf.Symbol{cell}, Shape: shape}
	nested := cpf.Measure{Kind: cpf.TotalMeasure, Shape: shape, Operands: []cpf.Measure{
		{Kind: cpf.ProductMeasure, Operands: []cpf.Measure{
			{Kind: cpf.LargestMeasure, Operands: []cpf.Measure{{Kind: cpf.OneMeasure}}}, {Kind: cpf.SymbolsMeasure},
		}},
	}}
	n := cpf.Formula{Kind: cpf.MeasureFormula, Measure: &cells, Index: 7}
	all := operation(cpf.SumFormula, 0, n, cpf.Formula{Kind: cpf.MeasureFormula, Measure: &nested},
		operation(cpf.TimesFormula, 0), operation(cpf.DivideFormula, 2, operation(cpf.Log2Formula, 0, n)),
		operation(cpf.MinFormula, 0, operation(cpf.PowerFormula, 3, n), operation(cpf.MaxFormula, 0, n, constantFormula(-4))))
	last := cpf.Inference{Name: "conclude", Fields: []cpf.Field{cpf.Group(nil)}}
	step := cpf.Inference{Name: "coarser", Premises: []cpf.Inference{last}, Fields: []cpf.Field{
		cpf.Measure{Kind: cpf.HeightMeasure}, cpf.Integer(-1), cpf.Group{cpf.Integer(2), cpf.Integer(3)}, cpf.Group{n, cpf.Integer(4)},
	}}
	unfold := cpf.Inference{Name: "unfold", Fields: []cpf.Field{cpf.Integer(0)},
		Premises: []cpf.Inference{{Name: "givesUp", Premises: []cpf.Inference{step}}}}
	return &cpf.Certificate{
		Version: 3,
		Problem: cpf.Problem{
			Strict: []cpf.Rule{{Left: call, Right: x}}, Strategy: cpf.Strategy{Innermost: true},
			Start: cpf.StartTerms{Runtime: true, Defined: []cpf.Symbol{call.Symbol}},
		},
		Costs: &cpf.Costs{
			Prices: []*big.Int{new(big.Int).Lsh(big.NewInt(1), 70)}, Free: []cpf.Symbol{call.Symbol},
			Contracts: []cpf.Contract{{
				Calls: []cpf.Call{{Term: call, Result: x}, {Term: x, Result: call}},
				Given: []cpf.Formula{n, all}, Ensures: cpf.Formula{Kind: cpf.SpentFormula, Index: 1}, Proof: unfold,
			}},
			Claims: []cpf.Claim{{Entry: call.Symbol, Given: []cpf.Formula{n}, Bound: all, Proof: last}},
		},
	}
}

func TestCostFormulasAreReadAsWritten(t *testing.T) {
	c := everyFormulaElement()
	document := mustWrite(t, c)
	if got := mustRead(t, document); !reflect.DeepEqual(got, c) || !strings.Contains(document, cpf.Namespace3) {
		t.Errorf("read as %+v:\n%s", got.Costs, document)
	}
	xsdtest.Validate(t, []byte(document))
	if xsdtest.Faults(t, []byte(edited(t, document, "<x:log2>", "<x:log2><x:spent>0</x:spent>"))) == "" {
		t.Error("the schema admits a logarithm of two formulas")
	}
}

func TestAStatementKeepsItsPrices(t *testing.T) {
	c := everyFormulaElement()
	got, err := cpf.ReadStatement(strings.NewReader(mustWrite(t, c)))
	if err != nil || !reflect.DeepEqual(got.Costs, &cpf.Costs{Prices: c.Costs.Prices}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTheSampleOfCostFormulasKeepsItsMeaning(t *testing.T) {
	c := mustRead(t, fileText(t, "testdata/extension3.xml"))
	list := apply("cons", apply("a"), apply("cons", apply("a"), apply("cons", apply("a"), apply("nil"))))
	for i, want := range []string{"append 4", "reverse 10"} {
		claim := c.Costs.Claims[i]
		if got, err := claim.Bound.At([]cpf.Term{list}); err != nil || claim.Entry.Name+" "+got.RatString() != want {
			t.Errorf("claim %d is %s %v, %v", i, claim.Entry, got, err)
		}
	}
}

func TestMalformedCostFormulasAreRefused(t *testing.T) {
	document := mustWrite(t, everyFormulaElement())
	deep := strings.Repeat("<x:sum>", limit.FormulaDepth+1) + strings.Repeat("</x:sum>", limit.FormulaDepth+1)
	for cause, edits := range map[string][]string{
		"version 2 of the extension does not": {cpf.Namespace3, cpf.Namespace2},
		"2 prices for 1 strict rules":         {"<x:prices>", "<x:prices>1 "},
		"expected a positive number":          {"<x:divide><x:number>2", "<x:divide><x:number>0"},
		"expected rest, element or other":     {"other rest", "more rest"},
		"has 3 arguments and 2 roles":         {"other rest", "rest"},
		"has no cell for it":                  {"<x:counted>", "<x:counted><symbol><name>a</name><arity>0</arity></symbol>"},
		"has two cells for a":                 {"<x:cell>", strings.Repeat("<x:cell><symbol><name>a</name><arity>0</arity></symbol><x:roles/></x:cell>", 2) + "<x:cell>"},
		"there is no measure 9":               {"<x:measureOf>0 7", "<x:measureOf>9 7"},
		"of a measure and of a variable":      {"<x:measureOf>0 7", "<x:measureOf>0"},
		"nested deeper than the limit":        {"<x:given>", "<x:given>" + deep},
		"beyond the limit":                    {"<x:integer>-1", "<x:integer>-99999999999999999999"},
		"expected a step":                     {"<x:givesUp>", "<x:givesUp><x:gives-up/>"},
		"expected a formula":                  {"<x:log2>", "<x:log2><sum/>"},
		"expected <complexityProof>":          {"<proof>", "<answer><upperBound><polynomial>0</polynomial></upperBound></answer><proof>"},
		"unexpected element <x:lowerBound>":   {"</x:costs>", "</x:costs><x:lowerBound/>"},
		"states its rules and start terms":    {"<property>", "<!--", "</property>", "-->"},
		"lacks <x:claim>":                     {"<x:claim>", "<!--", "</x:claim>", "-->"},
	} {
		wantRefusal(t, edited(t, document, edits...), cause)
	}
}

func TestMalformedCostFormulasAreNotWritten(t *testing.T) {
	for cause, spoil := range map[string]func(*cpf.Certificate){
		"beside asymptotic bounds": func(c *cpf.Certificate) { c.Upper = &cpf.UpperBound{Proof: &cpf.Empty{}} },
		"need a CPF 3 document":    func(c *cpf.Certificate) { c.Version = 2 },
		"claims no formula":        func(c *cpf.Certificate) { c.Costs.Claims = nil },
		"is not positive":          func(c *cpf.Certificate) { c.Costs.Prices[0].SetInt64(0) },
		"has no call":              func(c *cpf.Certificate) { c.Costs.Contracts[0].Calls = nil },
		"the name of a step":       func(c *cpf.Certificate) { c.Costs.Claims[0].Proof.Name = "a><b" },
		"with 0 operands":          func(c *cpf.Certificate) { c.Costs.Claims[0].Bound = operation(cpf.MinFormula, 0) },
		"lacks its measure":        func(c *cpf.Certificate) { c.Costs.Claims[0].Bound = operation(cpf.MeasureFormula, 0) },
	} {
		c := everyFormulaElement()
		spoil(c)
		if err := cpf.Write(io.Discard, c); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, and wanted the cause %q", err, cause)
		}
	}
}
