package audit

import (
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// Text is a line that begins with the finding, and below it the evidence.
func (r *Result) Text() string {
	var out strings.Builder
	r.writeText(&out, "")
	return out.String()
}

func (r *Result) writeText(out *strings.Builder, margin string) {
	say := func(line string) { fmt.Fprintf(out, "%s%s\n", margin, cliutil.Printable(line)) }
	say(fmt.Sprintf("%-9s  %s: %s", r.Finding, r.Subject(), r.headline()))
	margin += "  "
	if fault := r.Proof.Fault(); fault != "" && r.Error == "" {
		say(fault)
	}
	for _, note := range r.Notes {
		say("note: " + note)
	}
	if r.Witness != nil {
		say(r.Witness.Command)
		say(r.Witness.Describe())
	}
	for _, assumption := range r.Assumptions {
		assumption.writeText(out, margin)
	}
}

// Subject names the file, or the assumption.
func (r *Result) Subject() string {
	if r.Assumption != "" {
		return "assumption at " + r.Assumption
	}
	return r.File
}

func (r *Result) headline() string {
	switch {
	case r.Error != "":
		return "not read: " + r.Error
	case r.Finding == NoClaim:
		return r.Claim
	}
	line := "claims " + r.Claim
	if r.Entry != "" {
		line += " for the calls of " + r.Entry
	}
	if r.Category != "" {
		line += " in " + string(r.Category)
	}
	if r.Assumption == "" {
		line += ", proof " + r.Proof.State()
	}
	if r.Proved != "" {
		line += ", we prove " + r.Proved
	}
	return line
}
