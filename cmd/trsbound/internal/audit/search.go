package audit

import (
	"bytes"
	"context"
	"io"
	"strings"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/witness"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

// longestProof is how many bytes of a readable proof a page shows.
const longestProof = 200_000

// evidence is a certificate of ours that both checkers have accepted. The zero value proves nothing.
type evidence struct {
	document []byte
	report   checker.Report
}

// search looks for bounds until the time is up, or no better one could change the finding.
func (a Auditor) search(ctx context.Context, r *Result, q *question, claim cpf.Answer, holds bool) evidence {
	isFinal := func(ours cpf.Answer) bool {
		finding := judge(claim, holds, ours)
		return finding == Tight || finding == Refuted
	}
	if isFinal(nothing) {
		return evidence{}
	}
	searching, stop := context.WithTimeout(ctx, a.Timeout)
	defer stop()
	found, err := certify.Prove(searching, q.problem, certify.Options{
		Search: prover.Options{Jobs: a.Jobs, Termination: true}, ToolVersion: a.Version, Source: q.Text,
		Progress: func(sofar certify.Result) {
			if isFinal(sofar.Answer) {
				stop()
			}
		},
	})
	if err != nil {
		r.note("the search failed: %v", err)
	} else if crash, _, _ := strings.Cut(found.Crash, "\n"); crash != "" {
		r.note("the search failed: %s", crash)
	}
	if found.Certificate == nil {
		return evidence{}
	}
	// A search that is stopped does not wait for the verified checker.
	if verification := found.Report.Verified; verification == nil || verification.Verdict != checker.Certified {
		found.Report = checker.CheckContext(ctx, bytes.NewReader(found.Certificate),
			checker.Options{Problem: &q.problem, Answer: &found.Answer, Verified: true, Source: q.Text})
	}
	if found.Report.Verdict != checker.Certified {
		r.note("our own answer does not count, since it is not verified: %s", found.Report.Reason)
		return evidence{}
	}
	return evidence{found.Certificate, found.Report}
}

// settle gives r its finding, and what backs that up.
func (a Auditor) settle(ctx context.Context, r *Result, q *question, claim cpf.Answer, holds bool, ours evidence) {
	answer := ours.report.Answer()
	if r.Finding = judge(claim, holds, answer); ours.document == nil {
		return
	}
	r.Proved = answer.String()
	if a.KeepProofs {
		r.document = ours.document
		r.ourProof = readable(func(w io.Writer) error { return certify.Render(w, ours.report, certify.Style{}) })
	}
	if r.Finding != Refuted {
		return
	}
	r.Witness = witness.Find(ctx, q.problem, q.category, ours.report.Certificate.Lower, answer.Infinite)
	if r.Witness != nil {
		if r.Witness.Command = r.Witness.CommandOn(q.Path); q.Path == "-" {
			rules := strings.Join(strings.Split(strings.TrimSpace(q.Text), "\n"), " ")
			r.Witness.Command = "printf %s " + witness.Quote(rules) + " | " + r.Witness.Command
		}
	}
	if bound.Exceeds(claim, answer) {
		r.note("it is our upper bound that refutes the claim: no start term takes as many steps as claimed")
	}
}

// readable is a proof as text, of which a long one keeps only its beginning.
func readable(render func(io.Writer) error) string {
	var text strings.Builder
	_ = render(&text) // A Builder takes all.
	if text.Len() <= longestProof {
		return text.String()
	}
	kept := text.String()[:longestProof]
	return kept[:strings.LastIndexByte(kept, '\n')+1] + "\n... trsbound explain sets out the whole of the certificate.\n"
}
