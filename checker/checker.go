// Package checker decides whether a certificate proves its claim. It is the trusted part of trsbound.
package checker

import "github.com/trsbound/trsbound/cpf"

// Verdict is the outcome of a check. The zero value is a rejection.
type Verdict string

// The verdicts, spelled as CeTA does.
const (
	Certified   Verdict = "CERTIFIED"
	Rejected    Verdict = "REJECTED"
	Unsupported Verdict = "UNSUPPORTED"
)

// Options ties a certificate to the question that was asked.
type Options struct {
	// Problem, if set, must be the certificate's problem, up to the order of rules and the names of
	// variables. It also supplies the parts that a CPF 3 document leaves out.
	Problem *cpf.Problem
	// Category, if set, must be the certificate's strategy and start terms, with derived signatures.
	Category cpf.Category
	// Answer, if set, must follow from the certificate's claims.
	Answer *cpf.Answer
	// AllowAssumptions checks the rest of a proof that has open ends.
	AllowAssumptions bool
}

// Report is a verdict and what it rests on.
type Report struct {
	Verdict Verdict
	// Reason says why the verdict is not Certified: the rule, and the condition that it breaks.
	Reason string
	// Path names the steps from the root to the failing one.
	Path []string
	// Certificate is the document as read and completed from the options, or nil if it could not be read.
	Certificate *cpf.Certificate
	// Notes points out where the certificate proves less than it seems to.
	Notes []string
	// Assumptions describes the open ends that AllowAssumptions let through.
	Assumptions []string
	// Proof is the part of the upper bound's proof that was visited, or nil.
	Proof *Node
}

// Node is a step together with the problem that the checker computed for it.
type Node struct {
	Step cpf.Step
	// Degree is the bound that this step and its premises prove, or cpf.Unknown if one of them failed.
	Degree int
	// Failed marks the step that Reason speaks of.
	Failed   bool
	Premises []*Node
}
