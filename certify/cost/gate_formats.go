package cost

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/trsbound/trsbound/internal/cliutil"
	"github.com/trsbound/trsbound/internal/junit"
)

// lines is the line of a change and those that go under it. Whatever may hold a user's names goes through quote.
func (c Change) lines(quote func(string) string) []string {
	spelled := func(bound *string) string {
		if bound == nil {
			return "no bound"
		}
		return quote(*bound)
	}
	first := fmt.Sprintf("%s %s at %s", c.Kind, quote(c.Function), quote(fmt.Sprintf("%s:%d", c.File, c.Line)))
	if c.CallsOf != "" {
		first += ", calls of " + quote(c.CallsOf)
	}
	switch c.Kind {
	case Invalid:
	case New:
		first += ": now " + spelled(c.Now)
	case Gone:
		first += ": was " + spelled(c.Saved)
	default:
		first += ": was " + spelled(c.Saved) + ", now " + spelled(c.Now)
	}
	if len(c.Legend) > 0 {
		first += ", where " + quote(strings.Join(c.Legend, "; "))
	}
	lines := []string{first}
	if c.Cause != "" {
		lines = append(lines, "It calls "+quote(c.Cause)+", which was edited.")
	}
	if w := c.Witness; w != nil {
		cost := w.Cost.String()
		if w.Unfinished {
			cost = "at least " + cost
		}
		does := "costs " + cost
		if c.CallsOf != "" {
			does = "calls " + quote(c.CallsOf) + " " + cost + " times"
		}
		lines = append(lines, fmt.Sprintf("%s %s, and the saved formula allows %s.", quote(w.Call), does, w.Bound))
	}
	for _, note := range c.Notes {
		if words, names, hasNames := strings.Cut(note, ": "); hasNames {
			note = words + ": " + quote(names)
		}
		lines = append(lines, note)
	}
	return lines
}

// closing is the verdict, and what the formulas above it assume.
func (c *Comparison) closing() []string {
	verdict := "Failed."
	switch {
	case c.Interrupted:
		verdict = "Interrupted."
	case c.Passed && len(c.Changes) > 0:
		verdict = "Passed. Save the baseline again to keep these changes."
	case c.Passed:
		verdict = "Passed."
	}
	line := fmt.Sprintf("%s Functions: %d unchanged, %d proved again.", verdict, c.Unchanged, c.Searched)
	if len(c.Changes) == 0 {
		return []string{line}
	}
	return append([]string{line}, c.Assumptions...)
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

// WriteText prints a line for each change, which begins with its kind, and indented lines under it.
func (c *Comparison) WriteText(w io.Writer) error {
	var lines []string
	for _, change := range c.Changes {
		lines = append(lines, strings.Join(change.lines(cliutil.Printable), "\n  "))
	}
	if lines != nil {
		lines = append(lines, "")
	}
	return writeLines(w, append(lines, c.closing()...))
}

// WriteMarkdown writes a comment for a pull request.
func (c *Comparison) WriteMarkdown(w io.Writer) error {
	closing := c.closing()
	lines := []string{"### Cost formulas", "", closing[0]}
	for _, change := range c.Changes {
		text := strings.Join(change.lines(codeSpan), "\n  - ")
		lines = append(lines, "", "- **"+strings.Replace(text, " ", "** ", 1))
	}
	if len(closing) > 1 {
		lines = append(append(lines, ""), closing[1:]...)
	}
	return writeLines(w, lines)
}

// codeSpan keeps Markdown from reading anything into text: no markup, no HTML, no mention and no link.
func codeSpan(text string) string {
	text, fence := cliutil.Printable(text), "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if fence != "`" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// WriteGitHub prints the commands by which a workflow annotates each changed function's line.
func (c *Comparison) WriteGitHub(w io.Writer) error {
	message := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	var lines []string
	for _, change := range c.Changes {
		level := "notice"
		if change.Kind.fails() {
			level = "error"
		}
		lines = append(lines, fmt.Sprintf("::%s file=%s,line=%d,title=%s::%s", level,
			property.Replace(filepath.ToSlash(filepath.Clean(change.File))), change.Line,
			property.Replace(string(change.Kind)+" "+cliutil.Printable(change.Function)),
			message.Replace(strings.Join(append(change.lines(cliutil.Printable), c.Assumptions...), "\n"))))
	}
	return writeLines(w, append(lines, c.closing()[0]))
}

// WriteJUnit writes a test case for each function.
func (c *Comparison) WriteJUnit(w io.Writer) error {
	suite := junit.Suite{Name: "trsbound cost", Notes: strings.Join(c.closing(), "\n")}
	for _, change := range c.Changes {
		lines := change.lines(cliutil.Printable)
		test := junit.Case{Name: change.Function, Class: change.File, Output: strings.Join(lines, "\n")}
		if change.CallsOf != "" {
			test.Name += ", calls of " + change.CallsOf
		}
		if change.Kind.fails() {
			test.Failure, test.Output = &junit.Fault{Type: string(change.Kind), Message: lines[0], Details: test.Output}, ""
		}
		suite.Add(test)
	}
	for _, f := range c.steady {
		suite.Add(junit.Case{Name: f.Name, Class: f.File})
	}
	if c.Interrupted {
		suite.Add(junit.Case{Name: "the check", Error: &junit.Fault{Type: "interrupted", Message: suite.Notes}})
	}
	return suite.Write(w)
}
