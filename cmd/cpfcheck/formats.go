package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/internal/cliutil"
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

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
	Notes    string      `xml:"system-err,omitempty"`
}

type junitCase struct {
	Name    string      `xml:"name,attr"`
	Class   string      `xml:"classname,attr"`
	Time    string      `xml:"time,attr"`
	Failure *junitFault `xml:"failure"`
	Error   *junitFault `xml:"error"`
	Output  string      `xml:"system-out,omitempty"`
}

type junitFault struct {
	Type    checker.Verdict `xml:"type,attr"`
	Message string          `xml:"message,attr"`
	Details string          `xml:",chardata"`
}

// freeName takes a name for a test case. Of several cases with one name, GitLab shows only the first.
func freeName(file string, taken map[string]bool) string {
	name := cliutil.Printable(file)
	for number := 2; taken[name]; number++ {
		name = fmt.Sprintf("%s (%d)", cliutil.Printable(file), number)
	}
	taken[name] = true
	return name
}

// writeJUnit reports an unsupported certificate as a failure: CI servers let a skipped test pass.
func writeJUnit(w io.Writer, all []result, notes []string) error {
	s := summarise(all)
	suite := junitSuite{Name: "cpfcheck", Tests: s.Total, Failures: s.Rejected + s.Unsupported, Errors: s.Errors}
	suite.Notes = strings.Join(notes, "\n")
	taken := map[string]bool{}
	for _, r := range all {
		c := junitCase{Name: freeName(r.File, taken), Class: "cpfcheck", Time: fmt.Sprintf("%.3f", r.Seconds)}
		details := strings.Join(append(r.digest(), r.Remarks...), "\n")
		fault := &junitFault{Type: r.Verdict, Message: r.Reason, Details: details}
		switch r.Verdict {
		case checker.Certified, checker.Open:
			c.Output = fault.Details
		case failed:
			c.Error = fault
		default:
			c.Failure = fault
		}
		suite.Cases = append(suite.Cases, c)
	}
	document, err := xml.MarshalIndent(struct {
		XMLName xml.Name `xml:"testsuites"`
		Suite   junitSuite
	}{Suite: suite}, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, document)
	return err
}
