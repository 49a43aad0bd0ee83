package exposition

import (
	"strings"

	"github.com/trsbound/trsbound/prover"
)

// AboveMaxDegree says why a search ended early.
func (w *Writer) AboveMaxDegree() {
	w.heading("No upper bound within the highest degree")
	w.Say("The search has stopped, since it found a lower bound above the highest degree that it was to look for " +
		"(--max-degree).")
}

// Unbounded says what a search that found no polynomial upper bound lacked.
func (w *Writer) Unbounded(status prover.Status, stopped, finite bool) {
	kind := ""
	if finite {
		kind = "polynomial "
	}
	w.heading("No " + kind + "upper bound")
	rules := status.Unbounded
	if len(status.Recursions) > 0 {
		rules = nil // What a recursion calls is unbounded too, but not to blame.
	}
	for _, recursion := range status.Recursions {
		rules = append(rules, recursion.Rules...)
		functions, callers := names(recursion.Functions, namesInSentence), names(recursion.Callers, namesInSentence)
		switch opening := "No " + kind + "bound was found for "; {
		case recursion.BoundedAlone:
			w.say(opening+"the calls of {} by {}: for how many there are, or for how large their arguments get.",
				functions, callers)
		case len(recursion.Callers) > 0:
			w.say(opening+"the recursion of {}. It is called by {}.", functions, callers)
		default:
			w.say(opening+"the recursion of {}.", functions)
		}
	}
	switch {
	case status.NonPolynomial:
		w.Say("The search has stopped at a lower bound above all polynomials, which CeTA cannot certify. It is shown " +
			"without --ceta.")
	case stopped && len(rules)+len(status.Tried) == 0:
		w.Say("The search was stopped before it could tell which rules are hard. More time may help.")
	case stopped:
		w.Say("The search was stopped before it had tried everything. More time may help.")
	default:
		w.Say("The search has tried everything that it was allowed to.")
	}
	w.table("Rules left unbounded", w.inputRows(rules))
	if len(status.Tried) > 0 {
		w.Say("Tried:", strings.Join(status.Tried, "; ")+".")
	}
}
