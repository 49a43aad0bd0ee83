package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/internal/junit"
)

// writeEnd writes what can only come after the last result: in text the summary, and otherwise everything.
func writeEnd(w io.Writer, format string, all []result, notes []string) error {
	switch format {
	case "json":
		return writeJSON(w, all, notes)
	case "junit":
		return writeJUnit(w, all, notes)
	}
	_, err := fmt.Fprintln(w, summarise(all))
	return err
}

func writeJSON(w io.Writer, all []result, notes []string) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Format  int      `json:"format"`
		Summary summary  `json:"summary"`
		Results []result `json:"results"`
		Notes   []string `json:"notes,omitempty"`
	}{1, summarise(all), all, notes})
}

// writeJUnit reports an unsupported certificate as a failure: CI servers let a skipped test pass.
func writeJUnit(w io.Writer, all []result, notes []string) error {
	suite := junit.Suite{Name: "cpfcheck", Notes: strings.Join(notes, "\n")}
	for _, r := range all {
		c := junit.Case{Name: r.File, Class: "cpfcheck", Time: fmt.Sprintf("%.3f", r.Seconds)}
		details := strings.Join(append(r.digest(), r.Remarks...), "\n")
		fault := &junit.Fault{Type: string(r.Verdict), Message: r.Reason, Details: details}
		switch r.Verdict {
		case checker.Certified, checker.Open:
			c.Output = fault.Details
		case failed:
			c.Error = fault
		default:
			c.Failure = fault
		}
		suite.Add(c)
	}
	return suite.Write(w)
}
