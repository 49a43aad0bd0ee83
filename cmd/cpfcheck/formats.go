package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/trsbound/trsbound/checker"
)

func writeJSON(w io.Writer, all []result) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Format  int      `json:"format"`
		Summary summary  `json:"summary"`
		Results []result `json:"results"`
	}{1, summarise(all), all})
}

type junitSuite struct {
	XMLName  xml.Name    `xml:"testsuite"`
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Cases    []junitCase `xml:"testcase"`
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

// writeJUnit reports an unsupported certificate as a failure: CI servers let a skipped test pass.
func writeJUnit(w io.Writer, all []result) error {
	s := summarise(all)
	suite := junitSuite{Name: "cpfcheck", Tests: s.Total, Failures: s.Rejected + s.Unsupported, Errors: s.Errors}
	for _, r := range all {
		c := junitCase{Name: r.File, Class: "cpfcheck", Time: fmt.Sprintf("%.3f", r.Seconds)}
		fault := &junitFault{Type: r.Verdict, Message: r.Reason, Details: strings.Join(r.digest(), "\n")}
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
