package certify

import (
	"context"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

func expectText(t *testing.T, result Result, want string) {
	t.Helper()
	var text strings.Builder
	if err := result.Render(&text, Style{}); err != nil || !strings.Contains(text.String(), want) {
		t.Errorf("%v: no %q in\n%s", err, want, &text)
	}
}

func TestEachHalfIsCheckedOnce(t *testing.T) {
	c := plainCountdown
	book := newLedger(c.problem(), Options{CPF: 3})
	defer book.close()
	book.accept(c.upper(1, 1))
	checked := book.bestEntry().report.Proof
	if !book.accept(c.lower(1)) || book.bestEntry().report.Proof != checked {
		t.Error("a lower bound has cost a second check of the upper one")
	}
}

func TestTheFinalAnswerIsVerified(t *testing.T) {
	c := plainCountdown
	result, _ := c.offer(t, c.upper(2, 1), c.lower(1), c.upper(1, 1))
	if v := result.Report.Verified; v.Verdict != checker.Certified {
		t.Errorf("got %+v", v)
	}
	expectText(t, result, "\nVerified: ")
}

func TestAnAnswerIsVerifiedWhileTheSearchGoesOn(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := Options{Progress: func(r Result) {
		if r.Report.Verified.Verdict == checker.Certified {
			cancel()
		}
	}}
	result, err := plainCountdown.prove(ctx, options, func(accept func(prover.Finding) bool) error {
		accept(plainCountdown.upper(1, 1))
		<-ctx.Done()
		return ctx.Err()
	})
	if v := result.Report.Verified; err != nil || !result.Stopped || v.Verdict != checker.Certified {
		t.Errorf("got %+v, %v", v, err)
	}
}

func TestWithoutTimeTheAnswerStandsUnverified(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var first *Result
	options := Options{Progress: func(r Result) {
		if first == nil {
			first = &r
		}
		cancel()
	}}
	result, _ := plainCountdown.prove(ctx, options, func(accept func(prover.Finding) bool) error {
		accept(plainCountdown.upper(1, 1))
		return nil
	})
	expectAnswer(t, result, "WORST_CASE(?,O(n^1))")
	expectText(t, *first, "Not verified by the checker that is proved correct in Coq: no time was left")
}

// The source has a loop that the problem lacks, as if Go had misread it. That leaves only the lower bound true.
func TestARejectedAnswerIsWithdrawn(t *testing.T) {
	c := plainCountdown
	options := Options{Source: "(format TRS) (fun f 1) (fun s 1) (rule (f (s x)) (f x)) (rule (f x) (f x))"}
	for want, findings := range map[string][]prover.Finding{
		"MAYBE":                    {c.upper(2, 1), c.upper(1, 1)},
		"WORST_CASE(Omega(n^1),?)": {c.lower(1), c.upper(1, 1)},
	} {
		var last Result
		options.Progress = func(r Result) { last = r }
		result, err := c.prove(t.Context(), options, func(accept func(prover.Finding) bool) error {
			for _, finding := range findings {
				accept(finding)
			}
			return nil
		})
		expectAnswer(t, result, want)
		expectAnswer(t, last, want)
		if err != nil || len(result.Rejected) == 0 || !strings.Contains(result.Rejected[0], "cpfverify") ||
			!result.UpperAt.IsZero() {
			t.Errorf("%s: rejected %q, upper bound at %v, %v", want, result.Rejected, result.UpperAt, err)
		}
	}
}

func TestAnAnswerWithoutAVerdictIsKept(t *testing.T) {
	options := Options{Source: "(format TRS) (fun f"}
	result, _ := plainCountdown.prove(t.Context(), options, func(accept func(prover.Finding) bool) error {
		accept(plainCountdown.upper(1, 1))
		return nil
	})
	expectAnswer(t, result, "WORST_CASE(?,O(n^1))")
	expectText(t, result, "Not verified")
}

func TestAFindingThatIsTooLargeIsNamedAndNotSoughtAgain(t *testing.T) {
	c := plainCountdown
	huge := c.upper(1, 1)
	order := &huge.Upper.Proof.(*cpf.RuleShifting).Order
	tooWide := cpf.Symbol{Name: "wide", Arity: 10_001}
	order.Entries = append(order.Entries, cpf.Interpret{Symbol: tooWide, Value: argument(1)})
	result, accepted := c.offer(t, huge, c.lower(1))
	expectAnswer(t, result, "WORST_CASE(Omega(n^1),?)")
	if !accepted[0] || len(result.Rejected) > 0 {
		t.Errorf("accepted %v and rejected %q", accepted, result.Rejected)
	}
	expectText(t, result, "WORST_CASE(?,O(n^1)) was found, but its certificate is too large")
}
