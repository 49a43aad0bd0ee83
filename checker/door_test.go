package checker_test

import (
	"bytes"
	"context"
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

const downInARI = "(format TRS) (fun f 1) (fun s 1) (rule (f (s y)) (f y))"

func countdown() *cpf.Certificate {
	c := linear("rc: " + down)
	c.Problem = cpf.RCI.Problem(n.Rules(down), nil)
	return c
}

func checkWith(ctx context.Context, t *testing.T, c *cpf.Certificate, o checker.Options) checker.Report {
	t.Helper()
	var document bytes.Buffer
	if err := cpf.Write(&document, c); err != nil {
		t.Fatal(err)
	}
	return checker.CheckContext(ctx, &document, o)
}

func TestBothCheckersMustAccept(t *testing.T) {
	asked := countdown().Problem
	wrong := countdown()
	wrong.Upper.Degree = 0
	// The verified checker takes rules up to the names of their variables.
	sloppy := countdown()
	sloppy.Upper.Proof = poly("", down+"; f(s(y)) -> f(y)", &cpf.Empty{})
	restricted := countdown()
	restricted.Problem.Strategy = cpf.Strategy{NormalFor: []cpf.Term{n.Term("s(s(x))")}}
	const certified, rejected, unsupported = checker.Certified, checker.Rejected, checker.Unsupported

	for name, test := range map[string]struct {
		certificate          *cpf.Certificate
		options              checker.Options
		verdict, verified    checker.Verdict
		converted, disagrees bool
	}{
		"its own problem": {countdown(), checker.Options{}, certified, certified, true, false},
		"a problem":       {countdown(), checker.Options{Problem: &asked}, certified, certified, true, false},
		"its source": {
			countdown(), checker.Options{Problem: &asked, Source: downInARI}, certified, certified, false, false,
		},
		"a source that Go has misread": {
			countdown(), checker.Options{Problem: &asked, Source: downInARI + " (rule (f y) (f y))"},
			rejected, rejected, false, true,
		},
		"a wrong proof":  {wrong, checker.Options{}, rejected, rejected, true, false},
		"a sloppy proof": {sloppy, checker.Options{}, rejected, certified, true, true},
		"no category":    {restricted, checker.Options{}, unsupported, unsupported, false, false},
	} {
		test.options.Verified = true
		report := checkWith(t.Context(), t, test.certificate, test.options)
		v := report.Verified
		if report.Verdict != test.verdict || v == nil || v.Verdict != test.verified ||
			v.Converted != test.converted || v.Disagrees != test.disagrees {
			t.Errorf("%s: %s %s with %+v", name, report.Verdict, report.Reason, v)
		}
		if proved := report.Answer().String() != "MAYBE"; proved != (test.verdict == certified) {
			t.Errorf("%s: the answer is %s", name, report.Answer())
		}
	}
}

func TestAnEndedContextIsUnsupported(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	expect(t, checkWith(ctx, t, countdown(), checker.Options{}), checker.Unsupported, "no time")

	earlier := checkWith(t.Context(), t, countdown(), checker.Options{})
	if earlier.Verified != nil {
		t.Error("the verified checker ran unasked")
	}
	report := checkWith(ctx, t, countdown(), checker.Options{Earlier: &earlier, Verified: true})
	expect(t, report, checker.Unsupported, "cpfverify: no time")
}

func TestOnlyTheSameProofOfTheSameProblemIsSpared(t *testing.T) {
	earlier := checkWith(t.Context(), t, countdown(), checker.Options{})
	again := func(c *cpf.Certificate, earlier checker.Report) checker.Report {
		return checkWith(t.Context(), t, c, checker.Options{Earlier: &earlier})
	}
	if report := again(countdown(), earlier); report.Verdict != checker.Certified || report.Proof != earlier.Proof {
		t.Errorf("the proof was checked again: %s %s", report.Verdict, report.Reason)
	}
	for name, edit := range map[string]func(*cpf.Certificate){
		"degree":  func(c *cpf.Certificate) { c.Upper.Degree = 0 },
		"proof":   func(c *cpf.Certificate) { c.Upper.Proof = &cpf.Empty{} },
		"problem": func(c *cpf.Certificate) { c.Problem.Weak = n.Rules("f(x) -> f(s(x))") },
	} {
		c := countdown()
		edit(c)
		rejection := again(c, earlier)
		if rejection.Verdict != checker.Rejected {
			t.Errorf("another %s is %s", name, rejection.Verdict)
		}
		rejection.Verdict = checker.Certified
		if report := again(c, rejection); report.Verdict != checker.Rejected {
			t.Errorf("with another %s, a forged report was believed", name)
		}
	}
}
