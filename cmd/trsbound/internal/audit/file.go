package audit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// mostBytes is more than package cpf takes, so that the message on a larger file is its own.
const mostBytes = 64 << 20

// Auditor says how files are audited. It is safe for concurrent use.
type Auditor struct {
	// Category is asked of every file, unless it is empty.
	Category cpf.Category
	// Partners, if not nil, has the problems that the files must be about.
	Partners *problemfile.Partners
	// Timeout is for each search, and Jobs is its number of cores.
	Timeout time.Duration
	Jobs    int
	Version string
	// KeepProofs keeps in each result what [Save] needs.
	KeepProofs bool
}

// File audits a certificate, or the output of a tool. If ctx ends before it returns, the result means nothing.
func (a Auditor) File(ctx context.Context, path string) *Result {
	r := &Result{File: path, Finding: Unsettled}
	output, err := readBytes(path)
	if err != nil {
		r.Error = err.Error()
		return r
	}
	line, timedOut, err := cpf.ReadAnswerLine(bytes.NewReader(output))
	if err != nil {
		r.Error = err.Error()
		return r
	}
	partner := a.findPartner(r)
	if line != nil && *line == nothing {
		if r.Finding, r.Claim = NoClaim, nothing.String(); timedOut {
			r.note("the tool timed out and claims no bound")
		}
		return r
	}

	statement, _ := cpf.ReadStatement(bytes.NewReader(output)) // If there is none, the report has the reason.
	q, unknown := a.question(r, partner, output, line != nil)
	report := check(ctx, r, output, q)
	claim := claimOf(line, cmp.Or(report.Certificate, statement), report)
	if claim == nothing {
		r.Error = cmp.Or(report.Reason, "the certificate claims no bound")
		return r
	}
	if r.Claim = claim.String(); statement == nil && !bytes.Contains(output, []byte("<certificationProblem")) {
		r.Proof = nil // An answer alone, or with a proof in words.
	}
	if statement == nil && q == nil {
		unknown = errors.New("the file states no problem that can be read (see --problems)")
	}
	if a.KeepProofs && report.Certificate != nil && report.Verdict != checker.Certified {
		r.theirProof = readable(func(w io.Writer) error { return certify.Render(w, report, certify.Style{}) })
	}
	holds := report.Verdict == checker.Certified
	var ours evidence
	if q == nil {
		r.Finding = judge(claim, holds, nothing)
		r.note("nothing was searched, since %v", unknown)
	} else {
		ours = a.search(ctx, r, q, claim, holds)
		a.settle(ctx, r, q, claim, holds, ours)
	}
	if report.Verdict == checker.Open {
		r.Assumptions = a.assumptions(ctx, report, q, ours)
	}
	return r
}

func readBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, mostBytes))
}

// check has the proof checked, for the question if there is one. A proof that holds goes to the verified checker too.
func check(ctx context.Context, r *Result, output []byte, q *question) checker.Report {
	options := checker.Options{AllowAssumptions: true}
	if q != nil {
		if options.Category, options.Entry = q.category, q.entry; r.Problem != "" {
			options.Problem, options.Source = &q.problem, q.Text
		}
	}
	report := checker.CheckContext(ctx, bytes.NewReader(output), options)
	if report.Verdict == checker.Certified {
		options.Verified, options.Earlier = true, &report
		if second := checker.CheckContext(ctx, bytes.NewReader(output), options); second.Verdict != checker.Unsupported {
			report = second
		} else {
			report.Verified = second.Verified
			r.note("the proof is accepted, but not verified: %s", second.Reason)
		}
	}
	r.Notes = append(r.Notes, report.Notes...)
	r.Proof = &Proof{
		Verdict: report.Verdict, Reason: report.Reason, Path: report.Path,
		Line: report.Place.Line, Column: report.Place.Column, Verified: report.Verified,
	}
	return report
}

// claimOf is all that the answer line and the certificate claim. A proof that holds claims INF if it shows that.
func claimOf(line *cpf.Answer, certificate *cpf.Certificate, report checker.Report) cpf.Answer {
	claim := report.Answer()
	if certificate != nil {
		claim = bound.Best(claim, certificate.Answer())
	}
	if line != nil {
		claim = bound.Best(claim, *line)
	}
	return claim
}
