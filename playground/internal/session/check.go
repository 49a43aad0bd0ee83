package session

import (
	"bytes"
	"context"
	"regexp"
	"strings"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
)

var webPage = regexp.MustCompile(`(?i)^\W*<(!doctype html|html)`)

// judgement is a report, with what it was asked for and what the page says of it.
type judgement struct {
	report  checker.Report
	options checker.Options
	// scope says which problem a certified file is about, and caveat goes with its upper bound.
	scope, caveat string
}

// check sends the verdict on a file. If that is CERTIFIED, it then sends it again with the verified checker's,
// unless that has had its say already, as it has on cost formulas.
func check(ctx context.Context, request Request, send func(Event)) error {
	j, err := judge(ctx, request)
	if err != nil {
		return err
	}
	if j.report.Verdict != checker.Certified || j.report.Verified != nil {
		return j.send(request, false, send)
	}
	first := j.report
	j.report.Verified = &checker.Verification{Verdict: checker.Unsupported, Reason: "no time was left for the check"}
	if err := j.send(request, true, send); err != nil {
		return err
	}
	j.options.Verified, j.options.Earlier = true, &first
	second := checker.CheckContext(ctx, bytes.NewReader(request.Certificate), j.options)
	if second.Verdict == checker.Rejected {
		j.report = second
	} else if second.Verified != nil {
		j.report.Verified = second.Verified
	}
	return j.send(request, false, send)
}

// judge tries the question in the editor first, even if the file need not answer it, so as to say whether it does.
func judge(ctx context.Context, request Request) (judgement, error) {
	mismatch := "the editor holds no question"
	if asked, err := request.Question.task(); err == nil {
		options := checker.Options{
			Problem: &asked.problem, Prices: asked.prices, Entry: asked.entry, Source: request.Question.Text,
		}
		report := checker.CheckContext(ctx, bytes.NewReader(request.Certificate), options)
		if report.Verdict == checker.Certified || request.Tied {
			scope := "the question in the editor"
			if asked.translated {
				scope = "the rules that the program in the editor is translated to"
			}
			return judgement{report, options, scope, asked.caveatFor(report.Answer())}, nil
		}
		mismatch = strings.TrimPrefix(report.Reason, "the certificate is for another problem: ")
	} else if request.Tied {
		return judgement{}, err
	}
	return judgement{
		report: checker.CheckContext(ctx, bytes.NewReader(request.Certificate), checker.Options{}),
		scope:  "the problem that it states itself, not for the question in the editor: " + mismatch,
	}, nil
}

func (j judgement) send(request Request, provisional bool, send func(Event)) error {
	outcome := &Outcome{Answer: j.report.Answer().String(), Verdict: j.report.Verdict, Provisional: provisional}
	event := Event{Outcome: outcome}
	if j.report.Verdict == checker.Certified {
		if len(j.report.Claims) > 0 {
			outcome.Answer = "cost formulas" // The page has them.
		} else {
			event.Subject = subject(j.report.Certificate.Problem, j.report.UnusualStart)
		}
		outcome.Reason = request.Name + " proves this for " + j.scope + "."
		outcome.Caveat, outcome.Verification = j.caveat, verification(j.report.Verified)
	} else {
		outcome.Reason = j.report.Reason
	}
	if j.report.Certificate == nil {
		outcome.explainOtherFile(request.Certificate)
	} else {
		var page strings.Builder
		if err := certify.Render(&page, j.report, certify.Style{HTML: true, Name: request.Name}); err != nil {
			return err
		}
		outcome.Page = page.String()
	}
	send(event)
	return nil
}

// explainOtherFile says what a file is that is no certificate, for the kinds that visitors are likely to drop.
func (o *Outcome) explainOtherFile(content []byte) {
	switch _, err := readRules(string(content)); {
	case len(bytes.TrimSpace(content)) == 0:
		o.Reason = "The file is empty."
	case webPage.Match(content):
		o.Reason = "This is a web page. A proof's page is for people: drop its certificate, which is an XML file."
	case err == nil:
		o.Reason, o.HoldsRules = "The file holds rules, and no certificate.", true
	case isOCaml(string(content)):
		o.Reason, o.HoldsRules = "The file holds OCaml, and no certificate.", true
	}
}
