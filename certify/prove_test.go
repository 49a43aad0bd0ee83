package certify

import (
	"bytes"
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

// countdown is the linear problem f(s(x)) -> f(x) under any names, and what a search might find for it.
type countdown struct{ f, s, x string }

var plainCountdown = countdown{"f", "s", "x"}

func (c countdown) rule() cpf.Rule {
	x := cpf.Term{Var: c.x}
	return cpf.Rule{Left: apply(c.f, apply(c.s, x)), Right: apply(c.f, x)}
}

func (c countdown) problem() cpf.Problem { return cpf.RCI.Problem([]cpf.Rule{c.rule()}, nil) }

// upper is right if the degree and the weight of s are at least 1.
func (c countdown) upper(degree int, weight int64) prover.Finding {
	order := cpf.Interpretation{Degree: 1, Entries: []cpf.Interpret{
		{Symbol: cpf.Symbol{Name: c.f, Arity: 1}, Value: argument(1)},
		{Symbol: cpf.Symbol{Name: c.s, Arity: 1}, Value: sum(argument(1), cpf.Expr{Number: big.NewRat(weight, 1)})},
	}}
	proof := &cpf.RuleShifting{Order: order, Shifted: []cpf.Rule{c.rule()}, Next: &cpf.Empty{}}
	return prover.Finding{Upper: &cpf.UpperBound{Degree: degree, Proof: proof}}
}

// lower is right for degree 1.
func (c countdown) lower(degree int) prover.Finding {
	tower := cpf.Power("n", apply(c.s, cpf.Hole()), cpf.Blank())
	lemma := cpf.Lemma{Counter: "n", Left: apply(c.f, tower), Step: []cpf.Move{
		{Kind: cpf.RuleMove, Rule: c.rule(), Terms: []cpf.Binding{{Var: c.x, Value: tower}}},
		{Kind: cpf.LemmaMove, Lemma: 1, Result: "r"},
	}}
	return prover.Finding{Lower: &cpf.LowerBound{Degree: degree, Lemmas: []cpf.Lemma{lemma}, Start: lemma.Left,
		Moves: []cpf.Move{{Kind: cpf.LemmaMove, Lemma: 1, Result: "r"}}}}
}

// prove runs Prove on a search that does what script says.
func (c countdown) prove(ctx context.Context, options Options, script func(accept func(prover.Finding) bool) error) (Result, error) {
	return prove(ctx, c.problem(), options, func(_ context.Context, _ cpf.Problem, _ prover.Options, accept func(prover.Finding) bool) error {
		return script(accept)
	})
}

func (c countdown) offer(t *testing.T, findings ...prover.Finding) (result Result, accepted []bool) {
	t.Helper()
	result, err := c.prove(t.Context(), Options{}, func(accept func(prover.Finding) bool) error {
		for _, finding := range findings {
			accepted = append(accepted, accept(finding))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return result, accepted
}

func expectAnswer(t *testing.T, result Result, want string) {
	t.Helper()
	if result.Answer.String() != want {
		t.Fatalf("the answer is %s, want %s; rejected: %q", result.Answer, want, result.Rejected)
	}
	if want == "MAYBE" {
		if result.Certificate != nil {
			t.Error("MAYBE has a certificate")
		}
		return
	}
	report := checker.Check(bytes.NewReader(result.Certificate), checker.Options{Problem: &result.Problem})
	if report.Verdict != checker.Certified || report.Certificate.Answer() != result.Answer {
		t.Errorf("the certificate does not prove %s: %s %s", want, report.Verdict, report.Reason)
	}
}

func TestOnlyCheckedFindingsCount(t *testing.T) {
	c := plainCountdown
	const meet = "WORST_CASE(Omega(n^1),O(n^1))"

	for name, test := range map[string]struct {
		findings []prover.Finding
		accepted []bool
		answer   string
		rejected int
	}{
		"nothing":            {nil, nil, "MAYBE", 0},
		"no decrease":        {[]prover.Finding{c.upper(1, 0)}, []bool{false}, "MAYBE", 1},
		"no proof":           {[]prover.Finding{{Upper: &cpf.UpperBound{}}}, []bool{false}, "MAYBE", 1},
		"improvement":        {[]prover.Finding{c.upper(2, 1), c.upper(1, 1)}, []bool{true, true}, "WORST_CASE(?,O(n^1))", 0},
		"wrong improvement":  {[]prover.Finding{c.upper(1, 1), c.upper(0, 1)}, []bool{true, false}, "WORST_CASE(?,O(n^1))", 1},
		"no improvement":     {[]prover.Finding{c.upper(1, 1), c.upper(2, 1), {}}, []bool{true, false, false}, "WORST_CASE(?,O(n^1))", 0},
		"lower alone":        {[]prover.Finding{c.lower(1), c.upper(1, 0)}, []bool{true, false}, "WORST_CASE(Omega(n^1),?)", 1},
		"lower, then upper":  {[]prover.Finding{c.lower(2), c.lower(1), c.upper(1, 1)}, []bool{false, true, true}, meet, 1},
		"upper, then lowers": {[]prover.Finding{c.upper(1, 1), c.lower(2), c.lower(1)}, []bool{true, false, true}, meet, 1},
	} {
		t.Run(name, func(t *testing.T) {
			result, accepted := c.offer(t, test.findings...)
			expectAnswer(t, result, test.answer)
			if !slices.Equal(accepted, test.accepted) || len(result.Rejected) != test.rejected {
				t.Errorf("accepted %v and rejected %q, want %v and %d", accepted, result.Rejected, test.accepted, test.rejected)
			}
		})
	}
}

func TestTimesAreThoseOfUpperBounds(t *testing.T) {
	c := plainCountdown
	var seen []Result
	options := Options{Progress: func(r Result) { seen = append(seen, r) }}
	_, err := c.prove(t.Context(), options, func(accept func(prover.Finding) bool) error {
		for _, finding := range []prover.Finding{c.upper(2, 1), c.lower(1), c.upper(1, 1)} {
			accept(finding)
		}
		return nil
	})
	if err != nil || len(seen) != 3 {
		t.Fatalf("%d reports of progress, %v", len(seen), err)
	}
	first := seen[0].UpperAt
	if first.IsZero() || seen[1].UpperAt != first || seen[2].FirstUpperAt != first || seen[2].UpperAt.Before(first) {
		t.Errorf("first at %v, then %v, %v and %v", first, seen[1].UpperAt, seen[2].FirstUpperAt, seen[2].UpperAt)
	}
}

func TestDoesNotWaitForAStuckSearch(t *testing.T) {
	c := plainCountdown
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	returned, late := make(chan struct{}), make(chan bool)
	result, err := c.prove(ctx, Options{}, func(accept func(prover.Finding) bool) error {
		accept(c.upper(2, 1))
		cancel()
		<-returned
		late <- accept(c.upper(1, 1))
		return nil
	})
	close(returned)
	if <-late || err != nil || !result.Stopped {
		t.Errorf("a late finding counted, or the result is wrong: stopped %v, %v", result.Stopped, err)
	}
	expectAnswer(t, result, "WORST_CASE(?,O(n^2))")
}

func TestClosingDoesNotWaitForACheck(t *testing.T) {
	book := newLedger(plainCountdown.problem(), Options{CPF: 3})
	book.checking.Lock()
	result := book.close()
	book.checking.Unlock()

	book.accept(plainCountdown.upper(1, 1))
	expectAnswer(t, result, "MAYBE")
	expectAnswer(t, book.close(), "MAYBE")
}

func TestFailingSearchKeepsTheBest(t *testing.T) {
	for _, fail := range []func() error{
		func() error { panic("out of luck") },
		func() error { return errors.New("out of luck") },
	} {
		result, err := plainCountdown.prove(t.Context(), Options{}, func(accept func(prover.Finding) bool) error {
			accept(plainCountdown.upper(1, 1))
			return fail()
		})
		if err != nil || !strings.Contains(result.Crash, "out of luck") {
			t.Errorf("crash %q, error %v", result.Crash, err)
		}
		expectAnswer(t, result, "WORST_CASE(?,O(n^1))")
	}
}

func TestUnusableOptionsAreErrors(t *testing.T) {
	missing := errors.New("no such solver")
	result, err := plainCountdown.prove(t.Context(), Options{}, func(func(prover.Finding) bool) error { return missing })
	if !errors.Is(err, missing) {
		t.Errorf("got %v, want the search's error", err)
	}
	expectNoBound(t, result)
	for _, options := range []Options{{CPF: 4}, {Search: prover.Options{Without: []string{"luck"}}}} {
		result, err := Prove(t.Context(), plainCountdown.problem(), options)
		if err == nil {
			t.Errorf("%+v was taken", options)
		}
		expectNoBound(t, result)
	}
}

func expectNoBound(t *testing.T, result Result) {
	t.Helper()
	if result.Answer.String() != "MAYBE" || result.Report.Answer().String() != "MAYBE" {
		t.Errorf("beside an error, got %s and %s", result.Answer, result.Report.Answer())
	}
}
