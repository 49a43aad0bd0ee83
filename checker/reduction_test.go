package checker_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// byFormulas is a certificate whose proof is the step costFormulas and then rIsEmpty, in parts that a test can change.
type byFormulas struct {
	*cpf.Certificate
	step            *cpf.Reduction
	counted, others []cpf.Rule
	costs           *cpf.Costs
}

func newByFormulas(p cpf.Problem, degree int, costs *cpf.Costs) *byFormulas {
	step := &cpf.Reduction{By: cpf.Inference{Name: cpf.CostFormulas}, Degree: degree, Next: []cpf.Step{&cpf.Empty{}}}
	c := &cpf.Certificate{Version: 3, Problem: p, Upper: &cpf.UpperBound{Degree: degree, Proof: step}}
	return &byFormulas{c, step, p.Strict, p.Weak, costs}
}

// quadraticReverse bounds append and reverse.
func quadraticReverse(t *testing.T) *byFormulas {
	c := reverseCosts(t)
	return newByFormulas(c.Problem, 2, c.Costs)
}

func (f *byFormulas) written() *cpf.Certificate {
	listed := func(rules []cpf.Rule) (group cpf.Group) {
		for _, r := range rules {
			group = append(group, r)
		}
		return group
	}
	f.step.By.Fields = []cpf.Field{listed(f.counted), listed(f.others), f.costs}
	return f.Certificate
}

func (f *byFormulas) check(t *testing.T, o checker.Options) checker.Report {
	t.Helper()
	report := check(t, f.written(), o)
	if report.Proof != nil {
		goal := verifiedtest.Goal{Problem: report.Proof.Problem(), Degree: f.Upper.Degree}
		verifiedtest.ComparePremises(t, goal, f.step)
	}
	return report
}

func TestFormulasShowADegree(t *testing.T) {
	for _, version := range []int{2, 3} {
		f := quadraticReverse(t)
		f.Version, f.Upper.Degree = version, 3
		report := f.check(t, checker.Options{Verified: version == 3})
		if expect(t, report, checker.Certified, ""); t.Failed() {
			return
		}
		left := report.Proof.Premises[0].Problem()
		if report.Proof.Degree != 2 || len(left.Strict) > 0 || !left.Strategy.Innermost ||
			!slices.Equal(names(left.Weak), names(f.counted)) {
			t.Errorf("the step proves the degree %d, and leaves %v", report.Proof.Degree, left)
		}
	}
}

func TestTheStepTellsTheDegreeForPOLY(t *testing.T) {
	f := quadraticReverse(t)
	f.NoAnswer = true
	report := f.check(t, checker.Options{Answer: &cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown, Poly: true}})
	if got := report.Answer(); got.Upper != 2 {
		t.Errorf("got %s: %s", got, report.Reason)
	}
}

func TestEachConditionOfCostFormulas(t *testing.T) {
	loop := readRules(t, "(VAR x) (RULES append(x, x) -> append(x, x))").Strict
	for cause, change := range map[string]func(*byFormulas){
		"the degree of the step is above the claimed one": func(f *byFormulas) { f.Upper.Degree = 1 },
		"not one of runtime complexity": func(f *byFormulas) {
			f.Problem = cpf.DCI.Problem(f.counted, nil)
		},
		"not innermost": func(f *byFormulas) { f.Problem.Strategy.Innermost = false },
		"a rule is not listed: append(x, x) -> append(x, x)": func(f *byFormulas) {
			f.Problem = cpf.RCI.Problem(f.counted, loop)
		},
		"a constructor of start terms has a rule: reverse": func(f *byFormulas) {
			start := &f.Problem.Start
			start.Derived, start.Defined = false, f.Problem.Functions()
			start.Constructors = []cpf.Symbol{cons, f.costs.Claims[1].Entry}
		},
		"a root of start terms has no formula: reverse": func(f *byFormulas) { f.costs.Claims = f.costs.Claims[:1] },
		"a formula has a precondition: append": func(f *byFormulas) {
			f.costs.Claims[0].Given = formulas(minus(num(5), lengthOf(1)))
		},
		"a formula grows faster than the degree of the step: reverse": func(f *byFormulas) { f.step.Degree = 1 },
		"claim 1: use: conclude": func(f *byFormulas) { f.costs.Claims[1].Bound = plus(lengthOf(0), num(1)) },
		"contract 0: unfold 0: byRule 4: the branch is missing": func(f *byFormulas) {
			f.counted = slices.Concat(f.counted, loop)
			f.Problem = cpf.RCI.Problem(f.counted, nil)
		},
		// A rule at the price 0 is not bounded.
		"rIsEmpty": func(f *byFormulas) { f.counted, f.others = f.counted[:3], f.counted[3:] },
		"the number of its proofs is 0, and not 1": func(f *byFormulas) { f.step.Next = nil },
	} {
		t.Run(cause, func(t *testing.T) {
			f := quadraticReverse(t)
			change(f)
			report := f.check(t, checker.Options{})
			if expect(t, report, checker.Rejected, cause); report.Place.Line == 0 {
				t.Error("the rejection has no place")
			}
		})
	}
}

// oneStep claims a bound for f in rules that begin with f(x, y) -> x.
func oneStep(t *testing.T, rules string, degree int, bound formula) *byFormulas {
	file := readRules(t, rules)
	proof := unfold(0, givesUp(conclude()), byRule(0, conclude()))
	claim := cpf.Claim{Entry: file.Strict[0].Left.Symbol, Bound: bound, Proof: proof}
	return newByFormulas(cpf.RCI.Problem(file.Strict, file.Weak), degree, &cpf.Costs{Claims: []cpf.Claim{claim}})
}

func TestTheDegreeOfAFormula(t *testing.T) {
	const exponential = cpf.Finite
	n, m, one := lengthOf(0), lengthOf(1), cpf.Measure{Kind: cpf.OneMeasure}
	square := cpf.Measure{Kind: cpf.ProductMeasure, Operands: []cpf.Measure{numericValue, numericValue}}
	pair := []cpf.Cell{{Constructor: cons, Roles: []cpf.CellRole{cpf.ElementOfCell, cpf.ElementOfCell}}}
	across := func(kind cpf.MeasureKind, shape []cpf.Cell, inner cpf.Measure) formula {
		return sizeOf(cpf.Measure{Kind: kind, Shape: shape, Operands: []cpf.Measure{inner}}, 0)
	}
	counting := func(kind cpf.MeasureKind, shape []cpf.Cell) formula {
		return sizeOf(cpf.Measure{Kind: kind, Shape: shape, Counted: []cpf.Symbol{cons}}, 0)
	}
	least := func(a, b formula) formula { return formula{Kind: cpf.MinFormula, Operands: formulas(a, b)} }
	for name, test := range map[string]struct {
		degree int
		formula
	}{
		"a constant":              {0, plus(raised(2, num(9)), log2(num(9)))},
		"a pair has one cell":     {0, plus(counting(cpf.CellsMeasure, pair), across(cpf.TotalMeasure, pair, one))},
		"the largest of ones":     {0, across(cpf.LargestMeasure, listShape, one)},
		"a height":                {1, counting(cpf.HeightMeasure, listShape)},
		"symbols":                 {1, sizeOf(cpf.Measure{Kind: cpf.SymbolsMeasure}, 1)},
		"a total of ones":         {1, across(cpf.TotalMeasure, listShape, one)},
		"a total of values":       {1, across(cpf.TotalMeasure, listShape, numericValue)},
		"a component":             {1, across(cpf.TotalMeasure, pair, numericValue)},
		"a sum of squares":        {2, across(cpf.TotalMeasure, listShape, square)},
		"the largest square":      {2, across(cpf.LargestMeasure, listShape, square)},
		"a share":                 {2, over(times(n, m), 1000)},
		"a logarithm":             {1, log2(times(n, n, n))},
		"n log n log n":           {2, times(n, log2(n), log2(m))},
		"n^2 beside n log n":      {3, times(m, plus(times(n, log2(n)), times(n, n)))},
		"a maximum":               {2, larger(n, times(n, m))},
		"a minimum":               {1, plus(least(raised(2, n), m), num(1))},
		"two negative minima":     {2, times(least(num(0), minus(num(0), n)), least(num(0), minus(num(0), m)))},
		"a power":                 {exponential, raised(2, n)},
		"a power of a logarithm":  {exponential, raised(2, times(log2(n), log2(n)))},
		"a logarithm of a tower":  {exponential, log2(raised(2, raised(2, n)))},
		"a power in a difference": {exponential, minus(num(0), minus(num(0), raised(2, n)))},
	} {
		for _, degree := range []int{min(test.degree-1, 50), test.degree} {
			if degree < 0 {
				continue
			}
			// The proof does not fit each of these formulas, but it is checked last.
			f := oneStep(t, "(VAR x y) (RULES f(x, y) -> x)", degree, test.formula)
			reason := f.check(t, checker.Options{}).Reason
			if strings.Contains(reason, "grows faster") != (degree < test.degree) {
				t.Errorf("%s at the degree %d: %q", name, degree, reason)
			}
		}
	}
}

func TestAnyFormulaShowsFINITE(t *testing.T) {
	f := oneStep(t, "(VAR x y) (RULES f(x, y) -> x)", cpf.Finite, plus(raised(2, lengthOf(0)), num(1)))
	expect(t, f.check(t, checker.Options{Verified: true}), checker.Certified, "")
}

func TestCostFormulasCountStepsAndNotPrices(t *testing.T) {
	const symbols = "(format TRS) (fun f 2) (fun g 1)"
	rules := symbols + "(rule (f x y) x :cost 3) (rule (g x) (g x) :cost 0)"
	f := oneStep(t, rules, 0, num(1))
	g := f.others[0].Left.Symbol
	f.costs.Free = []cpf.Symbol{g}
	f.costs.Claims = append(f.costs.Claims,
		cpf.Claim{Entry: g, Bound: num(0), Proof: chain(infer("free", cpf.Integer(0)), conclude(0))})
	asked := askedAbout(t, rules)
	expect(t, f.check(t, asked), checker.Certified, "")

	// The verified checker reads the file itself, even without Options.Verified.
	asked.Source = symbols + "(rule (f x y) x :cost 3) (rule (g x) (g x))"
	expect(t, checkWith(t.Context(), t, f.written(), asked), checker.Rejected, "a strict rule is not listed")
}

func TestAVariableOnlyOnTheRightHasNoFormula(t *testing.T) {
	f := oneStep(t, "(VAR x y z) (RULES f(x, y) -> z)", 0, num(1))
	expect(t, f.check(t, checker.Options{}), checker.Rejected, "a variable only on its right")
}

func TestOnlyTheVerifiedCheckerAcceptsAReduction(t *testing.T) {
	f := quadraticReverse(t)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	expect(t, checkWith(ended, t, f.written(), checker.Options{}), checker.Unsupported, "no time")

	f.step.Next = []cpf.Step{&cpf.Assumption{Problem: cpf.RCI.Problem(nil, f.counted)}}
	expect(t, f.check(t, checker.Options{AllowAssumptions: true}), checker.Rejected, "the proof is open")

	f = quadraticReverse(t)
	f.step.By.Name = "wishfulThinking"
	expect(t, f.check(t, checker.Options{}), checker.Unsupported, "no theorem covers wishfulThinking")
}

func TestNoEditMakesReverseLinear(t *testing.T) {
	original, random, tried := written(t, quadraticReverse(t).written()), rand.New(rand.NewPCG(1, 2)), 0
	for range 150 {
		c, err := cpf.Read(bytes.NewReader(original))
		if err != nil {
			t.Fatal(err)
		}
		list := proofEdits(c)
		list[random.IntN(len(list))]()
		var document bytes.Buffer
		if cpf.Write(&document, c) != nil {
			continue
		}
		tried++
		report := checker.Check(&document, checker.Options{})
		compareWithVerifier(t, report)
		isWrong := report.Verdict == checker.Certified && report.Proof.Degree < 2
		if isWrong || strings.Contains(report.Reason, "internal error") {
			t.Errorf("%s: %s", report.Verdict, report.Reason)
		}
	}
	if tried < 50 {
		t.Errorf("only %d edits could be written", tried)
	}
}

func TestTheSamplesWithReductionsStayCertified(t *testing.T) {
	for _, name := range []string{"extension3-degree.xml", "extension3-parallel.xml"} {
		document, err := os.ReadFile("../cpf/testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		report := checker.Check(bytes.NewReader(document), checker.Options{})
		if got := compareWithVerifier(t, report); got != bothAccept {
			t.Errorf("%s: %s: %s", name, got, report.Reason)
		}
	}
}
