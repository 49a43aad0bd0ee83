package soundness

import (
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/parallel"
)

// forkingSystem has recursions that make several calls, side by side and nested, and that mostly end.
func (g generator) forkingSystem() string {
	rule := func(left string, leaves, shapes []string) string {
		shapes = append(shapes, "c(?,?)", "c(?,?)", "s(?)")
		return left + g.pick(" -> ", " -> ", " -> ", " ->= ") + g.term(2, leaves, shapes)
	}
	return "(VAR x y) (RULES\n" + strings.Join([]string{
		rule("f(s(x))", []string{"f(x)", "f(x)", "g(x)", "x"}, []string{"g(?)"}),
		rule("g(s(x))", []string{"g(x)", "x"}, nil),
		rule(g.pick("g(c(x,y))", "f(c(x,y))"), []string{"g(x)", "g(y)", "y"}, nil),
		rule("g(0)", []string{"0"}, nil),
	}, "\n") + ")"
}

// forParallelSystems runs a test on random systems, with some of their start terms.
func forParallelSystems(t *testing.T, count int, test func(p cpf.Problem, starts []cpf.Term, text string)) {
	t.Helper()
	forSystems(t, count, func(g generator, p cpf.Problem, text string) {
		if p = cpf.RCP.Problem(p.Strict, p.Weak); g.IntN(2) == 0 {
			text = g.forkingSystem()
			p = readProblem(t, cpf.RCP, text)
		}
		functions := p.Functions()
		calls, err := p.CallsOf(functions[g.IntN(len(functions))].String())
		if err != nil {
			t.Fatal(err)
		}
		if g.IntN(3) == 0 {
			p = calls
		}
		test(p, g.startTerms(calls.Start, 4), text)
	})
}

func replaced(step cpf.Inference) (rules []cpf.Rule) {
	for _, listed := range step.Replacements() {
		rules = append(rules, listed.To)
	}
	return rules
}

func TestBoundsOnRoundsAreCertified(t *testing.T) {
	var byTuples, lower int
	forParallelSystems(t, 40, func(p cpf.Problem, starts []cpf.Term, text string) {
		for _, finding := range findingsOfTwoRounds(t, p) {
			c := &cpf.Certificate{Version: 3, Problem: p, Upper: finding.Upper, Lower: finding.Lower}
			if report := check(t, c, checker.Options{Problem: &p, Verified: true}); report.Verdict != checker.Certified {
				t.Fatalf("%s\n%s at %v: %s", text, report.Verdict, report.Path, report.Reason)
			}
			if finding.Upper == nil {
				lower++
				continue
			}
			if finding.Upper.Proof.Element() == cpf.ChainTuples {
				byTuples++
			}
			for _, start := range starts {
				if rewritetest.New(p).Height(start).Steps == rewritetest.Infinite {
					t.Errorf("%s\nhas %s, but %s lasts forever", text, c.Answer(), start)
				}
			}
		}
	})
	if byTuples == 0 || lower == 0 {
		t.Errorf("%d upper bounds came from chain tuples, and there were %d lower bounds", byTuples, lower)
	}
}

func TestRoundsLieBetweenThinStepsAndTupleSteps(t *testing.T) {
	var above, below int
	forParallelSystems(t, 300, func(p cpf.Problem, starts []cpf.Term, text string) {
		tuples, thin := parallel.ChainTuples(load(t, p)), parallel.Thinned(load(t, p))
		for _, start := range starts {
			rounds := rewritetest.New(p).Height(start)
			if !rounds.Exact || rounds.Steps == 0 || rounds.Steps == rewritetest.Infinite {
				continue
			}
			if tuples != nil {
				if steps := tupleSteps(p, tuples, start); steps.Exact && steps.Steps < rounds.Steps {
					t.Errorf("%s\n%s lasts %d rounds, and its tuples take %d steps", text, start, rounds.Steps, steps.Steps)
				} else if steps.Exact {
					above++
				}
			}
			if thin != nil {
				below++
				if steps, width := thinSteps(thin, start); steps > width*rounds.Steps {
					t.Errorf("%s\n%s lasts %d rounds, and takes %d steps of width %d", text, start, rounds.Steps, steps, width)
				}
			}
		}
	})
	if above < 10 || below < 10 {
		t.Errorf("compared %d runs of tuples and %d of thin rules", above, below)
	}
}

func tupleSteps(p cpf.Problem, tuples *parallel.Tuples, start cpf.Term) rewritetest.Height {
	rules := replaced(tuples.Conclude(cpf.UpperBound{}).Proof.(*cpf.Reduction).By)
	start.Symbol = start.Symbol.Sharp()
	if slices.ContainsFunc(rules, func(r cpf.Rule) bool { return r.Left.Symbol == start.Symbol.Sharp() }) {
		start.Symbol = start.Symbol.Sharp()
	}
	return rewritetest.New(cpf.RCI.Problem(rules, slices.Concat(p.Strict, p.Weak))).Height(start)
}

func thinSteps(thin *parallel.Thin, start cpf.Term) (steps, width int) {
	step := *thin.Conclude(&cpf.LowerBound{}).Thinning
	for _, field := range step.Fields {
		if row := field.(cpf.Group); row[0].(cpf.Rule).Left.Symbol == start.Symbol {
			width = int(row[2].(cpf.Integer))
		}
	}
	return rewritetest.New(cpf.RCI.Problem(replaced(step), nil)).Height(start).Steps, width
}

func TestRunCountsTheRoundsOfTheDefinition(t *testing.T) {
	sideBySide := 0
	forParallelSystems(t, 300, func(p cpf.Problem, starts []cpf.Term, text string) {
		// With one rule for each function, there is one parallel derivation.
		seen := map[cpf.Symbol]bool{}
		later := func(r cpf.Rule) bool {
			defer func() { seen[r.Left.Symbol] = true }()
			return seen[r.Left.Symbol]
		}
		p = cpf.RCP.Problem(slices.DeleteFunc(p.Strict, later), slices.DeleteFunc(p.Weak, later))
		system := rewrite.New(p)
		for i := range starts {
			start := cpf.Term{Symbol: cpf.Symbol{Name: "c", Arity: 2}, Args: []cpf.Term{starts[i], starts[0]}}
			run := system.Run(t.Context(), system.Term(start), rewrite.Options{MaxSteps: 200})
			if want := rewritetest.New(p).Height(start); run.End == rewrite.NormalForm && want.Exact {
				if run.Rounds != int64(want.Steps) {
					t.Errorf("%s\n%s: got %d rounds, want %d", text, start, run.Rounds, want.Steps)
				} else if run.Rounds < run.Strict {
					sideBySide++
				}
			}
		}
	})
	if sideBySide < 10 {
		t.Errorf("only %d runs had fewer rounds than steps", sideBySide)
	}
}

// Each forgery would be a false claim, and passes all checks but the one that it is about.
func TestStepsAndRoundsAreKeptApart(t *testing.T) {
	const text = "(VAR x) (RULES f(s(x)) -> c(f(x), f(x)))"
	steps, rounds := readProblem(t, cpf.RCI, text), readProblem(t, cpf.RCP, text)
	best := func(p cpf.Problem) (c cpf.Certificate) {
		for _, finding := range findingsOfTwoRounds(t, p) {
			if finding.Upper != nil {
				c.Upper = finding.Upper
			} else {
				c.Lower = finding.Lower
			}
		}
		return c
	}
	ofSteps, ofRounds := best(steps), best(rounds)
	if ofSteps.Answer().String() != "WORST_CASE(NON_POLY,FINITE)" || ofRounds.Answer() != (cpf.Answer{Lower: 1, Upper: 1}) {
		t.Fatalf("got %s for steps and %s for rounds", ofSteps.Answer(), ofRounds.Answer())
	}
	unthinned, row := *ofSteps.Lower, cpf.Group{steps.Strict[0], steps.Strict[0], cpf.Integer(9)}
	unthinned.Thinning = &cpf.Inference{Name: cpf.Thinning, Fields: []cpf.Field{row}}
	noTuples := &cpf.UpperBound{Proof: &cpf.Reduction{By: cpf.Inference{Name: cpf.ChainTuples}, Next: []cpf.Step{&cpf.Empty{}}}}
	nested := &cpf.UpperBound{Degree: 1, Proof: &cpf.UsableRules{Next: ofRounds.Upper.Proof}}
	finite, both := cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown, Finite: true}, ofSteps.Answer()
	type options = checker.Options
	for name, test := range map[string]struct {
		stated cpf.Problem
		upper  *cpf.UpperBound
		lower  *cpf.LowerBound
		asked  options
		want   string
	}{
		"rounds, asked of the category": {rounds, ofRounds.Upper, nil, options{Category: cpf.RCI}, "counts the rounds"},
		"rounds, asked of the problem":  {rounds, ofRounds.Upper, nil, options{Problem: &steps}, "counts the rounds"},
		"chain tuples for steps":        {steps, ofRounds.Upper, nil, options{}, "it bounds the rounds"},
		"chain tuples further down":     {steps, nested, nil, options{}, "chainTuples"},
		"no tuples":                     {rounds, noTuples, nil, options{}, "REJECTED a rule is not listed"},
		"steps, asked of the category":  {steps, nil, ofSteps.Lower, options{Category: cpf.RCP}, "need not hold"},
		"steps, asked of the problem":   {steps, nil, ofSteps.Lower, options{Problem: &rounds}, "need not hold"},
		"steps, asked for both bounds":  {steps, ofSteps.Upper, ofSteps.Lower, options{Category: cpf.RCP, Answer: &both}, "UNSUPPORTED"},
		"steps, stated as rounds":       {rounds, nil, ofSteps.Lower, options{}, "REJECTED a lower bound on steps"},
		"a thinning that cuts nothing":  {rounds, nil, &unthinned, options{}, "REJECTED a thin right side is wider"},
	} {
		c := &cpf.Certificate{Version: 3, Problem: test.stated, Upper: test.upper, Lower: test.lower}
		report := check(t, c, test.asked)
		got := string(report.Verdict) + " " + report.Reason
		if report.Verdict == checker.Certified || !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
	c := &cpf.Certificate{Version: 3, Problem: steps, Upper: ofSteps.Upper, Lower: ofSteps.Lower}
	if report := check(t, c, options{Category: cpf.RCP, Answer: &finite, Verified: true}); report.Answer() != finite {
		t.Errorf("the upper bound on steps gives %s for rounds: %s", report.Answer(), report.Reason)
	}
}
