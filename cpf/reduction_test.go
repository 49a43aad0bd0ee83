package cpf_test

import (
	"io"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/xsdtest"
)

func TestTheDegreeSampleKeepsItsMeaning(t *testing.T) {
	c := mustRead(t, fileText(t, "testdata/extension3-degree.xml"))
	step := c.Upper.Proof.(*cpf.Reduction)
	fields := step.By.Fields
	counted, others, costs := fields[0].(cpf.Group), fields[1].(cpf.Group), fields[2].(*cpf.Costs)
	formula := cpf.DescribeClaims(c.Problem, costs.Claims)[0].String()
	if step.Element() != cpf.CostFormulas || step.Degree != 1 || len(counted) != 1 || len(others) != 1 ||
		formula != "half(x) <= n/2 where n = value of x" || c.Lower.Degree != 1 {
		t.Fatalf("got %s of degree %d for %v and %v, with %s", step.Element(), step.Degree, counted, others, formula)
	}
	for _, c.Version = range []int{2, 3} {
		document := mustWrite(t, c)
		if at := difference(mustRead(t, document), c); at != "" {
			t.Errorf("CPF %d differs at %s", c.Version, at)
		}
		t.Run("schema", func(t *testing.T) {
			xsdtest.Validate(t, []byte(document))
			for _, element := range []string{"<x:costFormulas>", "<x:lowerBound>"} {
				if xsdtest.Faults(t, []byte(edited(t, document, element, element+"<x:graph/>"))) == "" {
					t.Errorf("the schema admits anything in %s", element)
				}
			}
		})
	}
}

func TestAReductionOfAnyNameIsReadAsItWasWritten(t *testing.T) {
	for _, version := range []int{2, 3} {
		c := plainSample(version)
		r := c.Problem.Strict[0]
		variable := r.Right.Args[0]
		fields := []cpf.Field{r, r.Left, variable, r.Left.Symbol, cpf.Group{cpf.Integer(-1), cpf.Group{r}}}
		c.Upper.Proof = &cpf.Reduction{
			By: cpf.Inference{Name: "later", Fields: fields}, Degree: cpf.Finite,
			Next: []cpf.Step{c.Upper.Proof, &cpf.Empty{}},
		}
		document := mustWrite(t, c)
		if at := difference(mustRead(t, document), c); at != "" {
			t.Errorf("CPF %d differs at %s", version, at)
		}
		older := edited(t, document, cpf.Namespace3, cpf.Namespace2)
		if _, err := cpf.Read(strings.NewReader(older)); err == nil {
			t.Error("version 2 has gained a step")
		}
	}
}

func TestAReductionThatWouldBeReadOtherwiseIsNotWritten(t *testing.T) {
	costs := mustRead(t, fileText(t, "testdata/extension3.xml")).Costs
	costs.Prices = nil
	for name, by := range map[string]cpf.Inference{
		"the name of an older step": {Name: "toInnermost"},
		"the name of a field":       {Name: "group"},
		"costs before a field":      {Name: "later", Fields: []cpf.Field{costs, cpf.Integer(1)}},
		"a measure without costs":   {Name: "later", Fields: []cpf.Field{cpf.Measure{Kind: cpf.OneMeasure}}},
	} {
		c := plainSample(3)
		c.Upper.Proof = &cpf.Reduction{By: by}
		if cpf.Write(io.Discard, c) == nil {
			t.Errorf("%s is written", name)
		}
	}
}
