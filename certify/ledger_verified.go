package certify

// This file has the answer verified. That is dear, and most findings are soon improved on, so it waits until the
// search is over. But many searches run until their time is up, so it also begins once an answer has stood a while.

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/trsbound/trsbound/certify/internal/exposition"
	"github.com/trsbound/trsbound/checker"
)

// standingTime is how long an answer stands before it is verified beside the search.
func (l *ledger) standingTime() time.Duration {
	if l.deadline.IsZero() {
		return time.Second
	}
	return min(time.Second, time.Until(l.deadline)/4)
}

// verifyLater sets e.verify, and calls it unless a better entry comes soon. Its caller holds l.checking.
func (l *ledger) verifyLater(e *entry) {
	l.cancelVerification()
	var ctx context.Context
	ctx, l.cancelVerification = context.WithCancel(l.open)
	e.verify = sync.OnceFunc(func() { l.verify(ctx, e) })
	timer := time.AfterFunc(l.standingTime(), e.verify)
	context.AfterFunc(ctx, func() { timer.Stop() })
}

// awaitVerification returns when the answer is final, or when ctx ends.
func (l *ledger) awaitVerification(ctx context.Context) {
	l.publishing.Lock()
	l.searchOver = true
	l.publishing.Unlock()
	done := make(chan struct{})
	go func() {
		defer close(done)
		if e := l.bestEntry(); e.verify != nil {
			e.verify()
			l.bestEntry() // This waits for the withdrawal that may have cut it short.
		}
	}()
	select {
	case <-done:
	case <-ctx.Done():
	}
}

func (l *ledger) verify(ctx context.Context, e *entry) {
	options := checker.Options{Problem: &l.problem, Earlier: &e.report, Verified: true, Source: l.options.Source}
	switch report := checker.CheckContext(ctx, bytes.NewReader(e.document), options); {
	case report.Verdict == checker.Rejected:
		l.withdraw(fmt.Sprintf("%s: %s", e.certificate.Answer(), exposition.Refusal(report)))
	case report.Verified != nil:
		l.update(func(r *Result) {
			if l.published == e {
				r.Report.Verified = report.Verified
			}
		})
	}
}

// withdraw takes the answer back at once, whichever entry was rejected: a later one may share the wrong half.
// Then it offers the findings again, the latest first.
func (l *ledger) withdraw(reason string) {
	l.update(func(r *Result) {
		l.wary, r.Rejected = true, append(slices.Clip(r.Rejected), reason)
		l.show(l.firstEntry())
	})
	l.checking.Lock()
	defer l.checking.Unlock()
	l.cancelVerification()
	l.best = l.firstEntry()
	for _, finding := range slices.Backward(l.findings) {
		l.improve(finding)
	}
}

func (l *ledger) isWary() bool {
	l.publishing.Lock()
	defer l.publishing.Unlock()
	return l.wary
}

func (l *ledger) bestEntry() *entry {
	l.checking.Lock()
	defer l.checking.Unlock()
	return l.best
}
