package certify

import (
	"io"
	"reflect"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/certify/internal/exposition"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// Style says how a proof is set out. The zero value is the whole proof as text.
type Style struct {
	// HTML asks for one self-contained page.
	HTML bool
	// Brief leaves the rules and the proofs out, so that the cost does not depend on their size.
	Brief bool
	// Name is what a page calls the problem or the certificate.
	Name string
	// Preface, if not empty, is a paragraph that [Result.Render] puts right after the answer.
	Preface string
	// Caveat, if not empty, is a warning that [Result.Render] puts beside an upper bound or a proof of finiteness.
	Caveat string
}

// Render writes the answer, the problem and the proofs for people. If there is no upper bound, it says which
// rules were left unbounded and what was tried. The first line of text is the answer and nothing else.
func (r Result) Render(w io.Writer, style Style) error {
	body := style.writer(r.Problem)
	if style.Preface != "" {
		body.Say(style.Preface)
	}
	if r.Certificate == nil {
		body.Say("No bound was proved.")
	} else {
		body.Verdict(r.Report)
	}
	if r.TooLarge != "" {
		body.Warn(r.TooLarge + ".")
	}
	if style.Caveat != "" && (r.Answer.Upper != cpf.Unknown || r.Answer.Finite) {
		body.Warn(style.Caveat)
	}
	switch {
	case reflect.ValueOf(r.Problem).IsZero(): // There is no problem to describe.
	case style.Brief && r.Certificate == nil && r.Stopped:
		body.Say("The search was stopped before it had tried everything. The details are left out to keep to the time limit.")
	case style.Brief:
		body.Say("The details are left out to keep to the time limit. trsbound explain sets out a saved certificate.")
	default:
		addProofs(body, r.Report)
		if r.Status.AboveMaxDegree {
			body.AboveMaxDegree()
		} else if r.Answer.Upper == cpf.Unknown && r.Answer.Lower != cpf.NonPoly && r.TooLarge == "" {
			body.Unbounded(r.Status, r.Stopped || r.Crash != "", r.Answer.Finite)
		}
	}
	return style.write(w, document.Document{Headline: r.Answer.String(), Bounds: exposition.Bounds(r.Problem, r.Answer),
		Blocks: body.Blocks()})
}

// Render writes the certificate of a checker's report for people, with the failing step marked if there is one.
// The first line of text is the answer if bounds are certified, and otherwise the verdict.
func Render(w io.Writer, report checker.Report, style Style) error {
	if report.Certificate != nil && report.Certificate.Costs != nil {
		return explainCosts(w, report, style)
	}
	var problem cpf.Problem
	if report.Certificate != nil {
		problem = report.Certificate.Problem
	}
	body := style.writer(problem)
	body.Verdict(report)
	if report.Certificate != nil && !style.Brief {
		addProofs(body, report)
	}
	return style.write(w, document.Document{
		Headline: exposition.Headline(report), Bounds: exposition.Bounds(problem, report.Answer()),
		Failed: report.Verdict != checker.Certified, Blocks: body.Blocks(),
	})
}

func addProofs(body *exposition.Writer, report checker.Report) {
	body.Summary(report)
	body.Problem()
	c := report.Certificate
	if c != nil && c.Upper != nil {
		body.Upper(report)
	}
	if c != nil && c.Lower != nil {
		body.Lower(report)
	}
}

func (s Style) writer(p cpf.Problem) *exposition.Writer {
	if s.Brief {
		return exposition.NewBriefWriter(p, s.HTML)
	}
	return exposition.NewWriter(p, s.HTML)
}

func (s Style) write(w io.Writer, d document.Document) error {
	if d.Subject = s.Name; s.HTML {
		return d.WriteHTML(w)
	}
	return d.WriteText(w)
}
