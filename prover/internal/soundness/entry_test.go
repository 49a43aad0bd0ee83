package soundness

import (
	"bytes"
	"context"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/reach"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover"
)

func TestBoundsOfAnEntryAreCertifiedAndAgreeWithRewriting(t *testing.T) {
	var bounded, cut int
	forSystems(t, 100, func(g generator, whole cpf.Problem, text string) {
		functions := whole.Functions()
		entry := functions[g.IntN(len(functions))]
		p, err := whole.CallsOf(entry.String())
		if err != nil {
			return // Derivational complexity has no entry.
		}
		part := reach.NewIndex(p).Part(p)
		if len(part.Strict) < len(p.Strict) {
			cut++
		}
		found := findingsOfTwoRounds(t, part)
		for _, finding := range found {
			var document bytes.Buffer
			c := &cpf.Certificate{Version: 3, Problem: part, Upper: finding.Upper, Lower: finding.Lower}
			if err := cpf.Write(&document, c); err != nil {
				t.Fatal(err)
			}
			report := checker.Check(&document, checker.Options{Problem: &whole, Entry: entry.String(), Verified: true})
			if report.Verdict != checker.Certified {
				t.Fatalf("%s\nfrom %s: %s at %v: %s", text, entry, report.Verdict, report.Path, report.Reason)
			}
			if finding.Upper == nil {
				continue
			}
			bounded++
			for _, start := range g.startTerms(p.Start, 10) {
				if rewritetest.New(p).Height(start).Steps == rewritetest.Infinite {
					t.Errorf("%s\nhas %s, but %s repeats a strict step forever", text, c.Answer(), start)
				}
			}
		}
	})
	if bounded == 0 || cut == 0 {
		t.Errorf("%d entries got an upper bound, and %d reached only some rules", bounded, cut)
	}
}

// findingsOfTwoRounds goes as far as the round in which calls are first tagged.
func findingsOfTwoRounds(t *testing.T, p cpf.Problem) (found []prover.Finding) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	rounds := 0
	options := prover.Options{Solver: "builtin", Termination: true, MaxDegree: new(3), Progress: func(prover.Status) {
		if rounds++; rounds == 2 {
			cancel()
		}
	}}
	if err := prover.Search(ctx, p, options, func(f prover.Finding) bool { found = append(found, f); return true }); err != nil {
		t.Fatal(err)
	}
	return found
}
