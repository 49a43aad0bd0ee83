package certify

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/trsbound/trsbound/certify/internal/exposition"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/reach"
	"github.com/trsbound/trsbound/prover"
)

// ledger has findings checked and keeps the best. A running check never blocks close.
type ledger struct {
	// problem is the question, and part what the search and the certificates need of it.
	problem, part cpf.Problem
	options       Options
	// deadline is that of the search, or zero.
	deadline time.Time
	// open ends with close, and with it all checks.
	open      context.Context
	endChecks context.CancelFunc

	checking sync.Mutex // Guards the next three.
	best     *entry
	// findings is those that were accepted, to fall back on should the verified checker reject the best.
	findings []prover.Finding
	// cancelVerification is for that of best, which a better one makes needless.
	cancelVerification context.CancelFunc

	publishing sync.Mutex // Guards the next four.
	result     Result
	// published is the entry that result shows.
	published *entry
	// wary says that the verified checker has rejected an answer. From then on, only what it accepts counts.
	wary bool
	// searchOver says that Progress is due only for a withdrawal and what follows it.
	searchOver bool
}

// entry is a certificate, and what the checker made of its bytes. The first entry has no bound, and no bytes.
type entry struct {
	certificate cpf.Certificate
	document    []byte
	report      checker.Report
	// verify returns when the verdict of the verified checker has been acted on. It is nil if none is needed.
	verify func()
}

func newLedger(problem cpf.Problem, options Options) *ledger {
	l := &ledger{problem: problem, part: problem, options: options, cancelVerification: func() {}}
	switch {
	case problem.Start.Entry && !problem.Strategy.Parallel: // The steps about rounds need all rules.
		l.part = reach.NewIndex(problem).Part(problem)
	case options.Search.CeTA: // CeTA knows no rounds, but an upper bound on steps holds for them.
		l.part.Strategy.Parallel = false
	}
	l.open, l.endChecks = context.WithCancel(context.Background())
	l.best, l.result.Problem = l.firstEntry(), problem
	l.show(l.best)
	return l
}

func (l *ledger) firstEntry() *entry {
	return &entry{certificate: cpf.Certificate{
		Version: l.options.CPF, Problem: l.part, Tool: "trsbound", ToolVersion: l.options.ToolVersion,
	}}
}

func (l *ledger) update(change func(*Result)) {
	l.publishing.Lock()
	defer l.publishing.Unlock()
	if l.open.Err() != nil {
		return
	}
	change(&l.result)
	if l.options.Progress != nil && (!l.searchOver || l.wary) {
		l.options.Progress(l.result)
	}
}

func (l *ledger) close() Result {
	l.publishing.Lock()
	defer l.publishing.Unlock()
	l.endChecks()
	return l.result
}

// accept reports whether finding, together with the best bound of the other kind, is certified. It also tells the
// search to be content with one that is too large, since it would find the same again.
func (l *ledger) accept(finding prover.Finding) bool {
	l.checking.Lock()
	defer l.checking.Unlock()
	certified, tooLarge := l.improve(finding)
	if certified {
		l.findings = append(l.findings, finding)
	}
	return certified || tooLarge
}

// improve is accept for a caller that holds l.checking.
func (l *ledger) improve(finding prover.Finding) (certified, tooLarge bool) {
	candidate := &entry{certificate: l.best.certificate}
	found := (&cpf.Certificate{Upper: finding.Upper, Lower: finding.Lower}).Answer()
	switch known := l.best.certificate.Answer(); {
	case !known.ImpliesUpper(found):
		candidate.certificate.Upper = finding.Upper
	case !known.ImpliesLower(found):
		candidate.certificate.Lower = finding.Lower
	default:
		return false, false
	}
	verified := l.isWary()
	switch err := l.writeAndCheck(candidate, verified); {
	case err != nil && candidate.passesReadingLimit():
		l.update(func(r *Result) {
			r.TooLarge = fmt.Sprintf("%s was found, but its certificate is too large to check: %v", found, err)
		})
		return false, true
	case err != nil:
		l.update(func(r *Result) { r.Rejected = append(slices.Clip(r.Rejected), fmt.Sprintf("%s: %v", found, err)) })
		return false, false
	}
	l.best = candidate
	l.update(func(*Result) {
		if verified || !l.wary { // A rejection may have come during the check.
			l.show(candidate)
		}
	})
	if !verified {
		l.verifyLater(candidate)
	}
	return true, false
}

// passesReadingLimit relies on the readers, which name each limit as such.
func (e *entry) passesReadingLimit() bool {
	return e.report.Certificate == nil && strings.Contains(e.report.Reason, "limit")
}

// writeAndCheck gives e its document and its report. The half that e shares with the best entry is read again,
// but not checked again.
func (l *ledger) writeAndCheck(e *entry, verified bool) (err error) {
	crash := contain(func() {
		var document bytes.Buffer
		if err = cpf.Write(&document, &e.certificate); err != nil {
			return
		}
		answer := e.certificate.Answer()
		// Asking for INF would put it among the report's claims, where callers without Termination do not expect it.
		infinite := answer.Infinite
		answer.Infinite = false
		e.document = document.Bytes()
		e.report = checker.CheckContext(l.open, bytes.NewReader(e.document), checker.Options{
			Problem: &l.problem, Answer: &answer, Earlier: &l.best.report, Verified: verified, Source: l.options.Source,
		})
		if e.report.Verdict != checker.Certified {
			err = errors.New(exposition.Refusal(e.report))
		} else if infinite && !e.report.Answer().Infinite {
			err = errors.New("the derivation does not prove INF")
		}
	})
	return errors.Join(crash, err)
}

// show makes e the result. Its caller holds l.publishing.
func (l *ledger) show(e *entry) {
	r, answer := &l.result, e.certificate.Answer().Degrees()
	if l.options.Search.Termination {
		answer = e.report.Answer()
	}
	if e.document == nil {
		r.FirstUpperAt, r.UpperAt = time.Time{}, time.Time{}
	} else if !r.Answer.ImpliesUpper(answer) {
		r.UpperAt = time.Now()
	}
	if r.FirstUpperAt.IsZero() {
		r.FirstUpperAt = r.UpperAt
	}
	l.published, r.Answer, r.Certificate, r.Report = e, answer, e.document, e.report
	if e.document != nil && e.report.Verified == nil {
		r.Report.Verified = &checker.Verification{Verdict: checker.Unsupported, Reason: "no time was left for the check"}
	}
}
