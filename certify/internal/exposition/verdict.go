package exposition

import (
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// Headline is the answer that report certifies, or else its verdict.
func Headline(report checker.Report) string {
	switch {
	case report.Verdict == "":
		return string(checker.Rejected)
	case report.Verdict != checker.Certified:
		return string(report.Verdict)
	}
	return report.Certificate.Answer().String()
}

// entryNote begins the checker's note on an entry function, which the meaning of a certified answer names anyway.
const entryNote = "the certificate is about "

// Verdict says how far the claims of the report's certificate can be trusted.
func (w *Writer) Verdict(report checker.Report) {
	w.unusualStart, w.usualStart = report.UnusualStart, !report.UnusualStart && report.Verdict == checker.Certified
	claim := "The certificate"
	if report.Certificate != nil {
		claim += "'s claim " + report.Certificate.Answer().String()
	}
	switch report.Verdict {
	case checker.Certified:
		w.say("Certified: {}", w.meaning(report.Answer()))
		w.verification(report.Verified)
	case checker.Open:
		w.alert(claim + " holds only if these assumptions do:")
		w.add(document.List(report.Assumptions))
	default:
		w.alert(claim + " is not certified:")
		refusal := document.List{Refusal(report)}
		if report.Place.Line > 0 {
			refusal = append(refusal, "The step is at "+report.Place.String())
		}
		w.add(refusal)
	}
	for _, note := range report.Notes {
		if told := report.Verdict == checker.Certified && strings.HasPrefix(note, entryNote); !told {
			w.alert("Note: {}", document.Plain(note))
		}
	}
}

// Refusal is one line: the path to the failing step, and the reason.
func Refusal(report checker.Report) string {
	path := report.Path
	if len(path) == 0 {
		return document.Printable(report.Reason)
	}
	return document.Printable(strings.Join(path, " > ") + ": " + strings.TrimPrefix(report.Reason, path[len(path)-1]+": "))
}

// Bounds is an answer about p as a page shows it, or nil for MAYBE.
func Bounds(p cpf.Problem, a cpf.Answer) document.Prose {
	steps := unit(p)
	var bounds []document.Prose
	switch {
	case a.Infinite:
		return document.Plain("No bound on the " + steps)
	case a.Lower > 0 && a.Lower == a.Upper:
		return compose("{} "+steps, growth(document.Theta, a.Upper))
	case a.Lower == cpf.NonPoly && a.Finite:
		return document.Plain("Exponentially many " + steps + " or more, but finitely many")
	case a.Lower == cpf.NonPoly:
		return document.Plain("Exponentially many " + steps + " or more")
	case a.Finite && a.Lower > 0:
		return compose("{} "+steps+", and finitely many", omega(a.Lower))
	case a.Finite:
		return document.Plain("Finitely many " + steps)
	case a.Lower > 0:
		bounds = append(bounds, omega(a.Lower))
	}
	if a.Upper != cpf.Unknown {
		bounds = append(bounds, bigO(a.Upper))
	}
	if len(bounds) == 0 {
		return nil
	}
	return compose("{} "+steps, enumeration(bounds))
}

// startTerms is what derivations start from, in the plural and after "a".
func (w *Writer) startTerms() (several, one document.Prose) {
	if start := w.problem.Start; start.Entry && len(start.Defined) == 1 {
		return compose("calls of {}", name(start.Defined[0])), compose("call of {}", name(start.Defined[0]))
	}
	return document.Plain("start terms"), document.Plain("start term")
}

func (w *Writer) meaning(a cpf.Answer) document.Prose {
	several, one := w.startTerms()
	steps := strictUnit(w.problem)
	subject := compose("the longest derivations from {} of size at most {} take", several, sizeN)
	exponential := compose("no polynomial in the size of the {} bounds the number of "+steps+".", one)
	finite := compose("From each {}, some number bounds the "+steps+" of all derivations.", one)
	switch {
	case a.Infinite && !rewrite.UnboundedMeansEndless(w.problem):
		return compose("the number of "+steps+" is unbounded. Some {} has derivations with any number of them, "+
			"so no function of its size bounds them.", one)
	case a.Infinite:
		return compose("the system does not terminate. Some {} has derivations with any number of "+steps+", "+
			"so no function of its size bounds them.", one)
	case a.Lower == cpf.NonPoly && a.Finite:
		return compose("{} Their growth is at least exponential, but finite. {}", exponential, finite)
	case a.Lower == cpf.NonPoly:
		return compose("{} Their growth is at least exponential. Termination is left open.", exponential)
	case a.Finite && a.Lower == cpf.Unknown:
		return compose("the complexity is finite. {}", finite)
	case a.Finite:
		return compose("{} {} "+steps+", and finitely many. {}", subject, omega(a.Lower), finite)
	case a.Upper == cpf.Unknown:
		return compose("{} {} "+steps+".", subject, omega(a.Lower))
	case a.Lower == cpf.Unknown:
		return compose("{} {} "+steps+".", subject, bigO(a.Upper))
	case a.Lower == a.Upper:
		return compose("{} {} "+steps+". The bounds meet, so neither can be improved.", subject,
			growth(document.Theta, a.Upper))
	}
	return compose("{} {} and {} "+steps+".", subject, omega(a.Lower), bigO(a.Upper))
}
