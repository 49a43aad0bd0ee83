package prover_test

import (
	"os"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/xsdtest"
	"github.com/trsbound/trsbound/prover"
)

func TestFormulasShowADegree(t *testing.T) {
	const halving = "h(0) -> 0  h(s(0)) -> 0  h(s(s(x))) -> s(h(x))  log(s(s(x)),y) -> c(plus(y,y),log(s(h(x)),y))"
	for name, c := range map[string]struct {
		category cpf.Category
		degree   int
		rules    string
	}{
		"all roots":                {cpf.RCI, 2, times},
		"a constant":               {cpf.RCI, 0, "f(s(x)) -> g(x)  g(x) -> x"},
		"a logarithm is a degree":  {cpf.RCI, 2, plus + halving},
		"weak rules need not end":  {cpf.RCI, 1, double + "f(x) ->= f(x)"},
		"a rule that cannot apply": {cpf.RCI, 1, double + "f(d(0)) -> y"},
		"below full rewriting":     {cpf.RC, 1, double},
		"rounds":                   {cpf.RCP, 1, double},
	} {
		t.Run(name, func(t *testing.T) {
			options := prover.Options{Without: only("formulas to-innermost")}
			bound, document := search(t, parse(t, c.category, c.rules), options, c.degree)
			if bound == nil || bound.Degree != c.degree || !uses(bound.Proof, cpf.CostFormulas) {
				t.Fatalf("want degree %d, got %+v", c.degree, bound)
			}
			xsdtest.Validate(t, document)
		})
	}
}

// A function and that of its tuple differ only in a mark, and both are called here.
func TestFormulasBoundTheLongestChainOfCalls(t *testing.T) {
	p := parse(t, cpf.RCP, "p(s(x)) -> x  f(s(x)) -> c(f(p(s(x))),f(p(s(x))))")
	bound, document := search(t, p, prover.Options{Without: only("formulas pairs")}, 1)
	if bound == nil || bound.Degree != 1 || !uses(bound.Proof, cpf.ChainTuples) ||
		!uses(bound.Proof, cpf.CostFormulas) {
		t.Fatalf("got %+v", bound)
	}
	xsdtest.Validate(t, document)
}

func TestFormulasAreLeftOut(t *testing.T) {
	for name, c := range map[string]struct {
		rules   string
		options prover.Options
	}{
		"for CeTA":             {double, prover.Options{CeTA: true, Without: only("formulas")}},
		"above the top degree": {times, prover.Options{MaxDegree: new(1), Without: only("formulas")}},
		"if exponential":       {"f(s(x)) -> c(f(x),f(x))", prover.Options{Without: only("formulas")}},
	} {
		if bound, _ := search(t, parse(t, cpf.RCI, c.rules), c.options, 0); bound != nil {
			t.Errorf("%s: got %+v", name, bound)
		}
	}
}

func TestLibraryProgramsGetTheirTrueDegree(t *testing.T) {
	for _, c := range []struct {
		file, entry string
		degree      int
	}{{"hof.trs", "main", 1}, {"binomial.trs", "build", 1}, {"bankers.trs", "runOps", 1}} {
		t.Run(c.file, func(t *testing.T) {
			text, err := os.Open("testdata/cost/" + c.file)
			if err != nil {
				t.Fatal(err)
			}
			defer text.Close()
			file, err := problem.Read(c.file, text)
			if err != nil {
				t.Fatal(err)
			}
			p, err := file.Problem(cpf.RCI).CallsOf(c.entry)
			if err != nil {
				t.Fatal(err)
			}
			bound, _ := search(t, p, prover.Options{Without: only("formulas")}, c.degree)
			if bound == nil || bound.Degree != c.degree {
				t.Errorf("want degree %d, got %+v", c.degree, bound)
			}
		})
	}
}
