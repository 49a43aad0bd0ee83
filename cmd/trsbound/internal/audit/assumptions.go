package audit

import (
	"bytes"
	"context"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// assumptions audits each claim that an open proof takes on trust. One about the whole question, which may be nil,
// needs no second search.
func (a Auditor) assumptions(ctx context.Context, report checker.Report, whole *question, known evidence) []*Result {
	var results []*Result
	for i, assumed := range assumedIn(report.Certificate.Upper.Proof) {
		claim := cpf.Answer{Lower: cpf.Unknown, Upper: assumed.Degree}
		r := &Result{Assumption: report.Assumptions[i], Claim: claim.String(), Finding: Unsettled}
		results = append(results, r)
		q, err := assumedQuestion(assumed.Problem)
		if err != nil {
			r.note("nothing was searched, since %v", err)
			continue
		}
		if r.Category, r.Entry = q.category, q.entry; whole != nil && q.isSame(whole) {
			a.settle(ctx, r, whole, claim, false, known)
		} else {
			a.settle(ctx, r, q, claim, false, a.search(ctx, r, q, claim, false))
		}
	}
	return results
}

// assumedIn lists the assumptions of a proof in the order in which the checker meets them.
func assumedIn(step cpf.Step) (all []cpf.Assumption) {
	switch open := step.(type) {
	case *cpf.Assumption:
		all = append(all, *open)
	case *cpf.UnknownProof:
		all = append(all, open.Assumed)
	}
	for _, premise := range step.Premises() {
		all = append(all, assumedIn(premise)...)
	}
	return all
}

// assumedQuestion states p as ARI on standard input, since it has no file that a command could name.
func assumedQuestion(p cpf.Problem) (*question, error) {
	stated, entry, err := problemfile.FromProblem(p)
	if err != nil {
		return nil, err
	}
	text, renamed := stated.ARI()
	source, err := problemfile.Read("-", bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	if entry != "" {
		entry = renamed.Symbol(p.Start.Defined[0])
	}
	return newQuestion(source, stated.Category, entry)
}

func (q *question) isSame(other *question) bool {
	text, _ := other.ARI()
	return q.Text == string(text) && q.category == other.category && q.entry == other.entry
}
