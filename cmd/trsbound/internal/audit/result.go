package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/witness"
	"github.com/trsbound/trsbound/cpf"
)

// Result is the audit of a file, or of one assumption of its proof.
type Result struct {
	// File is empty for an assumption, and Assumption for a file.
	File       string  `json:"file,omitempty"`
	Assumption string  `json:"assumption,omitempty"`
	Finding    Finding `json:"finding"`
	// Error says why no claim could be read.
	Error string `json:"error,omitempty"`
	Claim string `json:"claim,omitempty"`
	// Problem is the partner of the file. Unpaired says that one was looked for in vain.
	Problem  string       `json:"problem,omitempty"`
	Unpaired bool         `json:"unpaired,omitempty"`
	Category cpf.Category `json:"category,omitempty"`
	Entry    string       `json:"entry,omitempty"`
	// Proof is nil if the claim comes without one.
	Proof *Proof `json:"proof,omitempty"`
	// Proved is our own verified answer, and Certificate where its proof is saved.
	Proved      string           `json:"proved,omitempty"`
	Certificate string           `json:"certificate,omitempty"`
	Witness     *witness.Witness `json:"witness,omitempty"`
	Notes       []string         `json:"notes,omitempty"`
	Assumptions []*Result        `json:"assumptions,omitempty"`

	// document is our certificate. It and the two readable proofs are kept only for [Save].
	document             []byte
	ourProof, theirProof string
}

// Proof is what the checkers say of the proof that comes with a claim.
type Proof struct {
	Verdict checker.Verdict `json:"verdict"`
	Reason  string          `json:"reason,omitempty"`
	// Path, Line and Column lead to the failing step.
	Path     []string              `json:"path,omitempty"`
	Line     int                   `json:"line,omitempty"`
	Column   int                   `json:"column,omitempty"`
	Verified *checker.Verification `json:"verified,omitempty"`
}

// State is how the proof stands, in a word.
func (p *Proof) State() string {
	if p == nil {
		return "missing"
	}
	return map[checker.Verdict]string{
		checker.Certified: "accepted", checker.Rejected: "rejected", checker.Open: "open", checker.Unsupported: "unsupported",
	}[p.Verdict]
}

// Fault is the place and the reason of a refusal, or empty.
func (p *Proof) Fault() string {
	switch {
	case p == nil || p.Reason == "":
		return ""
	case p.Line > 0:
		return fmt.Sprintf("line %d, column %d: %s", p.Line, p.Column, p.Reason)
	}
	return p.Reason
}

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// Damning reports whether the proof fails, or the claim or an assumption is refuted.
func (r *Result) Damning() bool {
	return r.Finding == Refuted || r.Proof != nil && r.Proof.Verdict == checker.Rejected ||
		slices.ContainsFunc(r.Assumptions, (*Result).Damning)
}

// Summary counts files.
type Summary struct {
	Total    int             `json:"total"`
	Findings map[Finding]int `json:"findings"`
	// The rest are among those above.
	Rejected   int `json:"rejected"`
	Unreadable int `json:"unreadable"`
	Unpaired   int `json:"unpaired"`
}

// Summarize counts the results of files, and not their assumptions.
func Summarize(results []*Result) Summary {
	s := Summary{Total: len(results), Findings: map[Finding]int{}}
	for _, finding := range findings {
		s.Findings[finding] = 0
	}
	for _, r := range results {
		s.Findings[r.Finding]++
		if r.Proof != nil && r.Proof.Verdict == checker.Rejected {
			s.Rejected++
		}
		if r.Error != "" {
			s.Unreadable++
		}
		if r.Unpaired {
			s.Unpaired++
		}
	}
	return s
}

func (s Summary) String() string {
	var counts []string
	for _, finding := range findings {
		if s.Findings[finding] > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", s.Findings[finding], finding))
		}
	}
	line := fmt.Sprintf("%d audited: %s", s.Total, strings.Join(counts, ", "))
	for _, among := range []struct {
		count int
		what  string
	}{{s.Rejected, "with a proof that fails"}, {s.Unreadable, "not read"}, {s.Unpaired, "without a partner"}} {
		if among.count > 0 {
			line += fmt.Sprintf("; %d %s", among.count, among.what)
		}
	}
	return line
}
