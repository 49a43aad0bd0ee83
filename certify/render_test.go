package certify

import (
	"bytes"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/xsdtest"
	"github.com/trsbound/trsbound/prover"
)

func renderResult(t *testing.T, result Result, style Style) string {
	t.Helper()
	var out strings.Builder
	if err := result.Render(&out, style); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextOfADecomposition(t *testing.T) {
	expectPhrases(t, render(t, check(t, nestedLoops("f")), Style{}),
		"WORST_CASE(?,O(n^2)) Certified:",
		"1: f(s(x), y) -> both(f'(y), f(x, y)) 2: f'(s(x)) -> f'(x)",
		"Step 1. Graph decomposition: `f` and `f'` [O(n^2)] Strict: 1, 2. Weak: none. The lower layer, pair 2,",
		"f 1: {2} {1} f' 2: {2}",
		"New rules: 3: f(s(x), y) -> f'(y) 4: f(s(x), y) -> f(x, y)",
		"Upper layer of step 1: `f` [O(n)] Step 2. Polynomial interpretation: `f` [O(n)]",
		"[s](x1) = x1 + 1 Strict decreases: 1: x + 1 > x Step 3. Empty problem [O(1)]",
		"Step 4. Matrix interpretation of dimension 2: `f'` [O(n)] Strict: 2. Weak: 3, 4.",
		"[s](x1) = [1 0; 0 0]*x1 + [1; 0]",
		"2: [1 0; 0 0]*x + [1; 0] > [1 0; 0 0]*x Weak decreases:")
}

func TestFailingStepIsMarked(t *testing.T) {
	text := render(t, check(t, brokenLoops("f")), Style{})
	expectPhrases(t, text, "Graph decomposition: `f` and `f'` [not proved]", "Polynomial interpretation: `f` [O(n)]",
		"dimension 2: `f'` [FAILS] Strict: 2. Weak: 3, 4. This step fails:", "(DOES NOT HOLD)", "Step 5. Empty problem [not checked]")
	if !strings.HasPrefix(text, "REJECTED\n") || strings.Contains(text, "Certified") {
		t.Errorf("a rejected proof reads as proved:\n%s", text)
	}
}

func TestOpenProofIsNoAnswer(t *testing.T) {
	c := nestedLoops("f")
	c.Version, c.Upper.Proof = 2, &cpf.Assumption{Problem: c.Problem, Degree: 2}
	var document bytes.Buffer
	if err := cpf.Write(&document, c); err != nil {
		t.Fatal(err)
	}
	text := render(t, checker.Check(&document, checker.Options{AllowAssumptions: true}), Style{})
	expectPhrases(t, text, "OPEN The certificate's claim", "is assumed, not proved")
}

func TestResultSaysWhatIsKnown(t *testing.T) {
	c := plainCountdown
	tight, _ := c.offer(t, c.lower(1), c.upper(1, 1))
	expectPhrases(t, renderResult(t, tight, Style{}), "The bounds meet", "Upper bound O(n)", "Lower bound Omega(n)", "The start terms f(")

	loose, _ := c.offer(t, c.lower(1), c.upper(2, 1))
	if text := renderResult(t, loose, Style{}); strings.Contains(text, "meet") {
		t.Errorf("different bounds meet:\n%s", text)
	}
	if text := renderResult(t, tight, Style{Brief: true}); !strings.HasPrefix(text, tight.Answer.String()+"\n") || strings.Contains(text, "->") {
		t.Errorf("the brief form is\n%s", text)
	}

	nothing, _ := c.offer(t, c.upper(1, 0))
	nothing.Status = prover.Status{Unbounded: nothing.Problem.Strict, Tried: []string{"this", "that"}}
	expectPhrases(t, renderResult(t, nothing, Style{}), "MAYBE No bound was proved.", "Rules left unbounded: 1: f(s(x)) -> f(x) Tried: this; that.")

	f, caller := c.rule().Left.Symbol, cpf.Symbol{Name: "main"}
	nothing.Status = prover.Status{NonPolynomial: true, Unbounded: nestedLoops("le").Problem.Strict,
		Recursions: []prover.Recursion{{Functions: []cpf.Symbol{f}, Rules: nothing.Problem.Strict, Callers: []cpf.Symbol{caller}}}}
	text := renderResult(t, nothing, Style{})
	expectPhrases(t, text, "No bound was found for the recursion of `f`. It is called by `main`.", "which CeTA cannot certify")
	nothing.Status.Recursions[0].BoundedAlone = true
	expectPhrases(t, renderResult(t, nothing, Style{}), "No bound was found for the calls of `f` by `main`: for how many")
	if strings.Contains(text, "le(") {
		t.Errorf("more than the recursion is blamed:\n%s", text)
	}
}

func TestControlCharactersAreSpelledOut(t *testing.T) {
	c := countdown{f: "\x1b[2J", s: "two\nlines", x: "\u202eback"}
	unproved := Result{Problem: c.problem(), Answer: cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}}
	c = countdown{f: "zero\u200bwidth", s: "f#", x: "\u202eback"} // These can be written in XML.
	proved, _ := c.offer(t, c.lower(1), c.upper(1, 1))
	expectAnswer(t, proved, "WORST_CASE(Omega(n^1),O(n^1))")

	expectPhrases(t, renderResult(t, unproved, Style{}), `\x1b[2J("two\nlines"(\u202eback))`)
	expectPhrases(t, renderResult(t, proved, Style{}), `zero\u200bwidth("f#"(\u202eback))`)
	for _, result := range []Result{unproved, proved} {
		for _, style := range []Style{{}, {HTML: true, Name: "\x00"}} {
			if output := renderResult(t, result, style); strings.ContainsFunc(output, func(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }) {
				t.Errorf("a control character is left in %q", output)
			}
		}
	}
	xsdtest.Validate(t, proved.Certificate)
}

func TestMarkupInNamesIsEscaped(t *testing.T) {
	report := check(t, nestedLoops(hostileNames...))
	expectPhrases(t, render(t, report, Style{}), hostileNames...)
	page := render(t, report, Style{HTML: true, Name: "<img>"})
	expectPhrases(t, page, "&lt;/script&gt;", "&amp;lt;")
	if strings.Contains(page, "</script") || strings.Contains(page, "<img") {
		t.Error("a name has become markup")
	}
}

func linear(coefficients ...int64) cpf.Linear {
	form := make(cpf.Linear, len(coefficients))
	for i, c := range coefficients {
		form[i] = big.NewInt(c)
	}
	return form
}

// The steps need not be right here: explain must set out wrong ones too, numbers that point nowhere included.
func TestEveryStepIsDescribed(t *testing.T) {
	c := nestedLoops("f")
	rule, other, s := c.Problem.Strict[:1], c.Problem.Strict[1:], c.Problem.Start.Constructors[0]
	end, bound := &cpf.Empty{}, cpf.UpperBound{Degree: 1, Proof: &cpf.Empty{}}
	graph := cpf.Graph{{Pair: other[0], Successors: [][]int{{2, 0, 9}}}, {Pair: rule[0]}}
	replaced := []cpf.Replacement{{From: rule[0], To: plainCountdown.rule()}}
	automaton := cpf.Automaton{Transitions: []cpf.Transition{{Symbol: s, Height: 1, Args: []string{"p"}, Target: "q"}}, Epsilons: []cpf.StatePair{{From: "q", To: "p"}}}
	square := cpf.Expr{Kind: cpf.ProductExpr, Operands: []cpf.Expr{{Number: big.NewRat(2, 1)}, argument(1), argument(1), sum(argument(1), argument(2))}}
	order := cpf.Interpretation{Entries: []cpf.Interpret{{Symbol: s, Value: sum(cpf.Expr{Number: big.NewRat(1, 2)}, square, sum())}}}
	split := cpf.CaseTree{Kind: cpf.SplitCase, Index: 3, Branches: []cpf.CaseTree{{Kind: cpf.HoldsCase, Index: 2}, {}, {Kind: cpf.HoldsCase, Index: 1}}}
	ranking := &cpf.SizeRanking{Graph: graph, Shifted: other, Next: end,
		Norm:      []cpf.SymbolNorm{{Symbol: s, Size: linear(1, 1)}},
		Summaries: []cpf.Summary{{Symbol: cpf.Symbol{Name: "gt", Arity: 2}, Cases: [][]cpf.Linear{{linear(-1, 0, 0, 1), linear(-1, 1, -1, 0), linear(1, 0, 0, -1)}, {linear(0, 0, 0, -1)}}}},
		States:    []cpf.RankingState{{Node: 1}, {Node: 1, Invariant: []cpf.Linear{linear(-1, 1)}, Calls: [][]cpf.CaseTree{{split}, nil}}, {Node: 7}},
		Rounds: []cpf.Round{{Gap: big.NewInt(3), SizeRound: 1, Ranks: []cpf.Rank{
			{Role: cpf.CountedRole, Potential: linear(1, 2, -1)}, {Role: cpf.ResetRole, Potential: linear(0, 1)}, {Potential: linear(0)}}}},
	}
	for _, test := range []struct {
		step cpf.Step
		want string
	}{
		{&cpf.RuleShifting{Order: order, Next: end}, "[s](x1) = 2*x1^2*(x1 + x2) + 1/2"},
		{&cpf.LayeredShifting{Shifted: rule, Next: end, Order: cpf.LayeredInterpretation{Degrees: []int{2, 1}}}, "the degrees 2, 1"},
		{&cpf.UsableRules{Dropped: other, Next: end}, "Drop rule 2, which no derivation"},
		{&cpf.RemoveNonApplicable{Dropped: other, Next: end}, "Drop rule 2: the strategy"},
		{&cpf.Split{Part: other, First: end, Second: end}, "Second part of step 1"},
		{&cpf.DependencyTuples{Strict: replaced, Next: end}, "Dependency tuples: 3: f(s(x)) -> f(x) (from 1)"},
		{&cpf.WeakDependencyPairs{Weak: replaced, Next: end}, "Weak dependency pairs: 3: f(s(x))"},
		{&cpf.Bounds{Automaton: automaton}, "s:1(p) -> q q -> p"},
		{&cpf.RelativeBounds{Shifted: rule, Next: end}, "the steps of rule 1, weak from here on"},
		{&cpf.UnknownProof{Description: "magic"}, "cannot express: magic"},
		{&cpf.PredecessorEstimation{Graph: graph, Weakened: rule, Strengthened: other, Next: end}, "pair 1. Count pair 2 instead."},
		{&cpf.RemoveWeakSuffix{Graph: graph, Dropped: rule, Next: end}, "f 1: no calls f' 2: {1}"},
		{&cpf.DropCalls{Graph: graph, Replaced: replaced, Next: end}, "(replaces 1)"},
		{&cpf.WeightGap{Order: order, Shifted: rule, Gapped: other, HasUsable: true, Next: end}, "grow by a constant on rule 2"},
		{&cpf.Narrowing{Pair: rule[0], Position: []int{2, 1}, Results: other, Next: end}, "position 2.1 of its right side. Results: 2:"},
		{&cpf.UnreachableRules{Automaton: automaton, Dropped: rule, Next: end}, "Transitions: s(p) -> q"},
		{&cpf.AddRoots{Roots: []cpf.Symbol{s}, Next: end}, "the calls of `s` count as start terms too"},
		{&cpf.Termination{Stages: []cpf.Stage{{Pairs: other, Proof: end}}}, "Termination: `f'`"},
		{&cpf.TagCalls{Tag: cpf.Symbol{Name: "inner"}, Symbols: []cpf.Symbol{s}, Next: end}, "`inner` becomes a further, first argument of `s`"},
		{&cpf.ConstantStart{Next: end}, "any finite bound gives O(1)."},
		{&cpf.ToInnermost{Next: end}, "From here on rewriting is innermost."},
		{&cpf.ToRuntime{Decoder: cpf.Symbol{Name: "dec"}, Next: end}, "let `dec` build any start term"},
		{&cpf.SplitProduct{Part: rule, Outer: bound, Between: bound}, "O(n) steps of rule 1"},
		{ranking, "|s(x1)| = x1 + 1"},
		{ranking, "gt(x1, x2) : r = 1 and x1 >= x2 + 1 or r = 0"},
		{ranking, "q1: f' 2 always q2: f' 2 if x1 >= 1 (leads to {q1, q2} {})"},
		{ranking, "q1: f' 2 : 2*x1 + 1 - x2 (counted: pays 1) q2: f' 2 : x1 (may add B1 + 3) others : 0"},
	} {
		c.Upper.Proof = test.step
		report := checker.Report{Verdict: checker.Rejected, Certificate: c}
		expectPhrases(t, render(t, report, Style{}), test.want)
		expectPhrases(t, render(t, report, Style{HTML: true}), `<div id="step1">`)
	}
}

func TestRendersOtherToolsCertificates(t *testing.T) {
	paths, _ := filepath.Glob("../../shared/certificates/edited/0[0-5]*.xml")
	if len(paths) == 0 {
		t.Skip("there is no ../shared/certificates")
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		report := checker.Check(bytes.NewReader(content), checker.Options{})
		certified := report.Verdict == checker.Certified
		if strings.HasPrefix(render(t, report, Style{}), "WORST_CASE") != certified {
			t.Errorf("%s: the first line does not fit %s", path, report.Verdict)
		}
		if marked := strings.Contains(render(t, report, Style{HTML: true}), `class="step failed"`); marked != (len(report.Path) > 0) {
			t.Errorf("%s: marked is %v at the path %v", path, marked, report.Path)
		}
	}
}

func TestLargeGraphIsListedByFunction(t *testing.T) {
	expectPhrases(t, render(t, check(t, nestedLoops(manyNames(30)...)), Style{}),
		"Graph decomposition: `loop1`, `loop1'` and 58 more", "by function", "loop1 (pair 1): loop1', loop2")
}
