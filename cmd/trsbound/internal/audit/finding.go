// Package audit sets another tool's answer against its own proof and against our search, and says whether it is
// true, tight or wrong.
package audit

import (
	"github.com/trsbound/trsbound/cmd/trsbound/internal/bound"
	"github.com/trsbound/trsbound/cpf"
)

// Finding is the outcome of an audit.
type Finding string

// The first three are for a proof that holds, and the next three for a claim that has no such proof.
const (
	Tight     Finding = "tight"
	Loose     Finding = "loose"
	Holds     Finding = "holds"
	Reproved  Finding = "reproved"
	Refuted   Finding = "refuted"
	Unsettled Finding = "unsettled"
	NoClaim   Finding = "no-claim"
)

// findings is in the order in which reports list them.
var findings = []Finding{Tight, Loose, Holds, Reproved, Refuted, Unsettled, NoClaim}

var meanings = map[Finding]string{
	Tight:     "The proof holds, and no better bound is true.",
	Loose:     "The proof holds, and we prove a better bound.",
	Holds:     "The proof holds. We prove neither a better bound, nor that there is none.",
	Reproved:  "The claim has no accepted proof of its own, and we prove it.",
	Refuted:   "We prove that the claim is false.",
	Unsettled: "The claim has no accepted proof of its own, and we neither prove nor refute it.",
	NoClaim:   "The answer is MAYBE, or a time-out.",
}

var nothing = cpf.Answer{Lower: cpf.Unknown, Upper: cpf.Unknown}

// judge gives the finding for a claim, given whether its own proof holds, and what we prove.
func judge(claim cpf.Answer, proofHolds bool, ours cpf.Answer) Finding {
	switch {
	case bound.Exceeds(ours, claim) || bound.Exceeds(claim, ours):
		return Refuted
	case !proofHolds && ours.ImpliesLower(claim) && ours.ImpliesUpper(claim):
		return Reproved
	case !proofHolds:
		return Unsettled
	// A half that the claim leaves open is no bound, and so not a loose one.
	case !nothing.ImpliesUpper(claim) && !claim.ImpliesUpper(ours),
		!nothing.ImpliesLower(claim) && !claim.ImpliesLower(ours):
		return Loose
	case bound.Meet(bound.Best(claim, ours)):
		return Tight
	}
	return Holds
}
