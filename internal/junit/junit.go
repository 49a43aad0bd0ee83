// Package junit writes test reports in the XML that CI servers show.
package junit

import (
	"encoding/xml"
	"fmt"
	"io"

	"github.com/trsbound/trsbound/internal/cliutil"
)

// Suite is a report. [Suite.Add] keeps its counts.
type Suite struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
	Cases    []Case `xml:"testcase"`
	Notes    string `xml:"system-err,omitempty"`

	taken map[[2]string]bool
}

// Case has passed unless it has a Failure or an Error.
type Case struct {
	Name    string `xml:"name,attr"`
	Class   string `xml:"classname,attr"`
	Time    string `xml:"time,attr,omitempty"`
	Failure *Fault `xml:"failure"`
	Error   *Fault `xml:"error"`
	Output  string `xml:"system-out,omitempty"`
}

// Fault is why a case has not passed.
type Fault struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// Add numbers a name that is taken. Of several cases with one name, GitLab shows only the first.
func (s *Suite) Add(c Case) {
	if s.taken == nil {
		s.taken = map[[2]string]bool{}
	}
	name := cliutil.Printable(c.Name)
	c.Name, c.Class = name, cliutil.Printable(c.Class)
	for number := 2; s.taken[[2]string{c.Class, c.Name}]; number++ {
		c.Name = fmt.Sprintf("%s (%d)", name, number)
	}
	s.taken[[2]string{c.Class, c.Name}] = true
	s.Cases, s.Tests = append(s.Cases, c), s.Tests+1
	if c.Failure != nil {
		s.Failures++
	}
	if c.Error != nil {
		s.Errors++
	}
}

// Write writes the whole document.
func (s *Suite) Write(w io.Writer) error {
	document, err := xml.MarshalIndent(struct {
		XMLName xml.Name `xml:"testsuites"`
		Suite   *Suite   `xml:"testsuite"`
	}{Suite: s}, "", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, document)
	return err
}
