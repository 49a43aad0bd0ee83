package exposition

import (
	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
)

// verification says what the verified checker made of a certified answer, if it was asked.
func (w *Writer) verification(v *checker.Verification) {
	switch {
	case v == nil:
	case v.Verdict == checker.Certified:
		w.Say("Verified: the checker that is proved correct in Coq accepts this answer too.")
	default:
		w.say("Not verified by the checker that is proved correct in Coq: {}.", document.Plain(v.Reason))
	}
}
