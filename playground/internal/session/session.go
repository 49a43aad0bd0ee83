// Package session answers the requests of the playground's page. It knows nothing of browsers, so it is tested
// without one.
package session

import (
	"context"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/trsbound/trsbound/checker"
)

// Request is one thing that the page asks for.
type Request struct {
	// Action is "read", "prove", "formulas" or "check".
	Action   string   `json:"action"`
	Question Question `json:"question"`
	// Seconds is how long the page lets "formulas" run.
	Seconds float64 `json:"seconds"`
	// Certificate is what "check" reads, and Name the name of its file. If it is Tied it must answer the question.
	// Otherwise it may be about a problem of its own.
	Certificate []byte `json:"-"`
	Name        string `json:"name"`
	Tied        bool   `json:"tied"`
}

// Event is a part of the reply. The last one of a request is Done.
type Event struct {
	Reading *Reading `json:"reading,omitempty"`
	// Subject names the category and the function that the outcomes are about. A search sends it as it begins.
	Subject string   `json:"subject,omitempty"`
	Outcome *Outcome `json:"outcome,omitempty"`
	// Activity says what the engine is at.
	Activity string `json:"activity,omitempty"`
	// Failure is a sentence on why the request cannot be served.
	Failure string `json:"failure,omitempty"`
	Done    bool   `json:"done,omitempty"`
}

// Outcome is the best result so far, or the verdict on a file.
type Outcome struct {
	Answer string `json:"answer"`
	// Caveat warns that the bound may be low only because of a slip in the rules.
	Caveat string `json:"caveat,omitempty"`
	// Verification is a sentence on what the checker that is proved in Coq says of the answer.
	Verification string `json:"verification,omitempty"`
	// Page is the proof or the table as HTML, and empty for a file that is no certificate.
	Page string `json:"page"`
	// Provisional says that Page and Verification speak of work that was stopped, and are to be shown only if it is.
	Provisional bool   `json:"provisional,omitempty"`
	Certificate string `json:"certificate,omitempty"`

	Verdict checker.Verdict `json:"verdict,omitempty"`
	// Reason says which problem a file is certified for, or why it is not.
	Reason string `json:"reason,omitempty"`
	// HoldsRules says that the file belongs in the editor.
	HoldsRules bool `json:"holdsRules,omitempty"`
}

// Serve works on a request until it is done or ctx ends. Each event is sent as soon as it is known: a page stops a
// search by ending its worker, and keeps what it has heard.
func Serve(ctx context.Context, request Request, send func(Event)) {
	var err error
	switch request.Action {
	case "read":
		send(Event{Reading: read(request.Question)})
	case "prove":
		err = prove(ctx, request.Question, send)
	case "formulas":
		err = findFormulas(ctx, request, send)
	case "check":
		err = check(ctx, request, send)
	default:
		err = fmt.Errorf("cannot serve the request %q", request.Action)
	}
	last := Event{Done: true}
	if err != nil {
		last.Failure = sentence(err.Error())
	}
	send(last)
}

func verification(v *checker.Verification) string {
	switch {
	case v == nil:
		return ""
	case v.Verdict == checker.Certified:
		return "Verified by the checker that is proved correct in Coq."
	}
	return "Not verified by the checker that is proved correct in Coq: " + v.Reason + "."
}

func sentence(clause string) string {
	first, size := utf8.DecodeRuneInString(clause)
	return string(unicode.ToUpper(first)) + clause[size:] + "."
}
