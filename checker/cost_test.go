package checker_test

import (
	"context"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

const listSymbols = "(format TRS) (fun nil 0) (fun cons 2) (fun append 2) (fun reverse 1)"

var listRules = []string{
	"(rule (append nil ys) ys)",
	"(rule (append (cons x xs) ys) (cons x (append xs ys)))",
	"(rule (reverse nil) nil)",
	"(rule (reverse (cons x xs)) (append (reverse xs) (cons x nil)))",
}

// reverseCosts proves that append costs n + 1, and reverse (n^2 + 3n)/2 + 1.
func reverseCosts(t testing.TB) *cpf.Certificate {
	quadratic := plus(over(plus(times(lengthOf(0), lengthOf(0)), times(num(3), lengthOf(0))), 2), num(1))
	linear := plus(lengthOf(0), num(1))
	appendProof := unfold(0, givesUp(conclude()), byRule(0, conclude()), byRule(1, use(0, 0), conclude(0)))
	return costCertificate(t, listSymbols+strings.Join(listRules, ""), cpf.Costs{
		Contracts: []cpf.Contract{
			{Calls: callsIn(t, "append(xs, ys) -> r"), Ensures: minus(linear, spent(0)), Proof: appendProof},
			{
				Calls: callsIn(t, "append(xs, ys) -> r"), Ensures: minus(plus(lengthOf(0), lengthOf(1)), lengthOf(2)),
				Proof: unfold(0, givesUp(conclude()), byRule(0, conclude()), byRule(1, use(1, 0), conclude(0))),
			},
			{
				Calls: callsIn(t, "reverse(xs) -> r"), Ensures: minus(lengthOf(0), lengthOf(1)),
				Proof: unfold(0, givesUp(conclude()), byRule(2, conclude()), byRule(3, use(2, 0), use(1, 1), conclude(0, 1))),
			},
			{
				Calls: callsIn(t, "reverse(xs) -> r"), Ensures: minus(quadratic, spent(0)),
				Proof: unfold(0, givesUp(conclude()), byRule(2, conclude()),
					byRule(3, use(3, 0), use(2, 0), use(0, 1), conclude(0, 1, 2))),
			},
		},
		Claims: []cpf.Claim{
			{Entry: cpf.Symbol{Name: "append", Arity: 2}, Bound: linear, Proof: appendProof},
			{Entry: cpf.Symbol{Name: "reverse", Arity: 1}, Bound: quadratic, Proof: chain(use(3, 0), conclude(0))},
		},
	})
}

func wantSameClaims(t *testing.T, got, stated []cpf.Claim) {
	t.Helper()
	stated = slices.Clone(stated)
	for i := range stated {
		stated[i].Proof = cpf.Inference{}
	}
	if !reflect.DeepEqual(got, stated) {
		t.Errorf("the claims came back as\n%+v\nand were\n%+v", got, stated)
	}
}

func TestCostFormulasComeBackAsCertified(t *testing.T) {
	c := reverseCosts(t)
	r := checkCosts(t, c, checker.Options{})
	wantCosts(t, r, "")
	wantSameClaims(t, r.Claims, c.Costs.Claims)
	if r.Verified == nil || r.Verified.Verdict != checker.Certified || r.Answer().String() != "MAYBE" {
		t.Errorf("verified: %+v, answer: %s", r.Verified, r.Answer())
	}
}

func TestEachFormOfAFormulaComesBack(t *testing.T) {
	pair := []cpf.Cell{{Constructor: cpf.Symbol{Name: "in no rule", Arity: 2}, Roles: []cpf.CellRole{cpf.OtherOfCell, cpf.ElementOfCell}}}
	square := cpf.Measure{Kind: cpf.ProductMeasure, Operands: []cpf.Measure{{Kind: cpf.SymbolsMeasure}, {Kind: cpf.OneMeasure}}}
	c := reverseCosts(t)
	c.Costs.Claims[0].Given = []formula{
		num(0), num(-5), log2(raised(3, lengthOf(1))), larger(num(1), num(2)),
		{Kind: cpf.MinFormula, Operands: []formula{lengthOf(1), num(1 << 62)}},
		sizeOf(cpf.Measure{Kind: cpf.TotalMeasure, Shape: pair, Operands: []cpf.Measure{square}}, 0),
		sizeOf(cpf.Measure{Kind: cpf.LargestMeasure, Shape: listShape, Operands: []cpf.Measure{listLength}}, 1),
		sizeOf(cpf.Measure{Kind: cpf.HeightMeasure, Shape: listShape}, 1),
	}
	c.Costs.Claims[0].Proof = infer("absurd", sumOf(1))
	r := checkCosts(t, c, checker.Options{})
	wantCosts(t, r, "")
	wantSameClaims(t, r.Claims, c.Costs.Claims)
}

func askedAbout(t *testing.T, text string) checker.Options {
	file := readRules(t, text)
	p := cpf.RCI.Problem(file.Strict, file.Weak)
	return checker.Options{Problem: &p, Prices: file.Costs, Source: text}
}

func TestCostFormulasAreAboutTheAskedProblem(t *testing.T) {
	all := strings.Join(listRules, "")
	for name, test := range map[string]struct{ rules, cause string }{
		"the same":        {all, ""},
		"another order":   {listRules[3] + listRules[1] + listRules[2] + listRules[0], ""},
		"other variables": {strings.NewReplacer("xs", "x", "x ", "head ").Replace(all), ""},
		"a rule twice":    {all + listRules[1], ""},
		"out of reach":    {"(fun aa 1) (rule (aa x) (aa (reverse y)) :cost 0)" + all + "(rule (aa x) x :cost 7)", ""},
		"within reach":    {all + "(rule (reverse x) (reverse x))", "by the rule reverse(x) -> reverse(x): the branch is missing"},
		"a weak one too":  {"(rule (reverse x) x :cost 0)" + all, "by the rule reverse(x) -> x: the branch is missing"},
		"nil is defined":  {all + "(rule nil nil)", "the combination does not show the goal"},
		"a rule is lost":  {strings.Join(listRules[1:], ""), "it has the further rule append(nil, ys) -> ys"},
		"another price":   {strings.Replace(all, "ys) ys)", "ys) ys :cost 2)", 1), "costs 1 in it, and 2 in the problem"},
		"a second price":  {all + "(rule (append nil ys) ys :cost 2)", "the branch is missing"},
	} {
		t.Run(name, func(t *testing.T) {
			o := askedAbout(t, listSymbols+test.rules)
			wantCosts(t, checkCosts(t, reverseCosts(t), o), test.cause)
			o.Source = ""
			wantCosts(t, checkCosts(t, reverseCosts(t), o), test.cause)
		})
	}
}

func TestPricesAreThoseThatTheVerifiedCheckerReads(t *testing.T) {
	o := askedAbout(t, listSymbols+strings.Join(listRules, ""))
	o.Source = strings.Replace(o.Source, "ys) ys)", "ys) ys :cost 2)", 1)
	wantCosts(t, checkCosts(t, reverseCosts(t), o), "the combination does not show the goal")
}

func TestCostFormulasAnswerNoOtherQuestion(t *testing.T) {
	c := reverseCosts(t)
	full := cpf.RC.Problem(c.Problem.Strict, nil)
	for cause, o := range map[string]checker.Options{
		"the answer about asymptotic bounds": {Answer: &cpf.Answer{Lower: cpf.Unknown, Upper: 2}},
		"asymptotic bounds":                  {Answer: &cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}},
		"the question about dci":             {Category: cpf.DCI},
		"the question about rc":              {Problem: &full, Category: cpf.RCI},
		"has no rule":                        {Entry: "cons"},
		"":                                   {Category: cpf.RCI, Costs: true, Verified: true},
	} {
		wantCosts(t, checkCosts(t, c, o), cause)
	}
	c.Problem = full
	wantCosts(t, checkCosts(t, c, checker.Options{}), "need a problem of the category rci")

	bounds := &cpf.Certificate{Version: 3, Problem: cpf.RCI.Problem(nil, nil), Upper: &cpf.UpperBound{Proof: &cpf.Empty{}}}
	wantCosts(t, checkCosts(t, bounds, checker.Options{Costs: true}), "the question about cost formulas")
}

func TestAnAnswerLineCannotRestOnCostFormulas(t *testing.T) {
	sample, err := os.ReadFile("../cpf/testdata/extension3.xml")
	if err != nil {
		t.Fatal(err)
	}
	wantCosts(t, checker.Check(strings.NewReader(string(sample)), checker.Options{}), "")
	wantCosts(t, checker.Check(strings.NewReader("WORST_CASE(?,O(1))\n"+string(sample)), checker.Options{}), "asymptotic")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	wantCosts(t, checker.CheckContext(ctx, strings.NewReader(string(sample)), checker.Options{}), "no time was left")
}

func TestAnEntrySelectsItsFormulas(t *testing.T) {
	c := reverseCosts(t)
	wantSameClaims(t, checkCosts(t, c, checker.Options{Entry: "reverse"}).Claims, c.Costs.Claims[1:])
	c.Costs.Claims = c.Costs.Claims[:1]
	wantCosts(t, checkCosts(t, c, checker.Options{Entry: "reverse"}), "has no formula for reverse/1")
}

func TestARejectionLeadsToTheStep(t *testing.T) {
	c := reverseCosts(t)
	c.Costs.Contracts[3].Proof.Premises[2] = byRule(3, use(3, 0), use(2, 0), use(0, 1), conclude(0, 2))
	r := checkCosts(t, c, checker.Options{})
	wantCosts(t, r, "contract 3, about reverse(xs) = r: by the rule reverse(cons(x, xs)) -> append(reverse(xs), cons(x, nil)): "+
		"conclude: the combination does not show the goal")
	if path := strings.Join(r.Path, " "); r.Verdict != checker.Rejected || path != "contract 3 unfold byRule use use use conclude" ||
		!strings.HasSuffix(r.Place.XPath, "'contract'][4]") {
		t.Errorf("%s at %s, %s", r.Verdict, path, r.Place)
	}
}

// manyCosts has a contract and a claim for each of many functions, with two rules each.
func manyCosts(t testing.TB, functions int) *cpf.Certificate {
	var rules strings.Builder
	var costs cpf.Costs
	for i := range functions {
		f := cpf.Symbol{Name: fmt.Sprint("f", i), Arity: 1}
		fmt.Fprintf(&rules, "%[1]s(nil) -> nil  %[1]s(cons(x, xs)) -> cons(x, %[1]s(xs))\n", f)
		linear := plus(lengthOf(0), num(1))
		costs.Contracts = append(costs.Contracts, cpf.Contract{
			Calls:   []cpf.Call{{Term: cpf.Term{Symbol: f, Args: []cpf.Term{{Var: "xs"}}}, Result: cpf.Term{Var: "r"}}},
			Ensures: minus(linear, spent(0)),
			Proof:   unfold(0, givesUp(conclude()), byRule(2*i, conclude()), byRule(2*i+1, use(i, 0), conclude(0))),
		})
		costs.Claims = append(costs.Claims, cpf.Claim{Entry: f, Bound: linear, Proof: chain(use(i, 0), conclude(0))})
	}
	return costCertificate(t, "(VAR x xs) (RULES "+rules.String()+")", costs)
}

func BenchmarkCostFormulas(b *testing.B) {
	for name, c := range map[string]*cpf.Certificate{
		"reverse": reverseCosts(b), "1000 rules": manyCosts(b, 500), "10000 rules": manyCosts(b, 5000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				wantCosts(b, checkCosts(b, c, checker.Options{}), "")
			}
		})
	}
}
