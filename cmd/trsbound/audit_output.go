package main

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/audit"
)

// auditPrinter shows each result as it comes: as the report itself, or beside JSON on standard error.
type auditPrinter struct {
	out, lines  io.Writer
	json        bool
	page        string
	status      *tallyLine
	done, total int
}

func newAuditPrinter(c *cli.Context, format string, total int) *auditPrinter {
	p := &auditPrinter{out: c.App.Writer, lines: c.App.Writer, total: total, status: newTallyLine(c.App.ErrWriter)}
	if p.json = format == "json"; p.json {
		p.lines = c.App.ErrWriter
	}
	if c.IsSet("output") {
		p.page = filepath.Join(c.String("output"), audit.PageName)
	}
	p.showCount()
	return p
}

func (p *auditPrinter) showCount() { p.status.show(fmt.Sprintf("%d/%d audited", p.done, p.total)) }

func (p *auditPrinter) add(result *audit.Result) {
	p.status.show("")
	if p.done++; p.json {
		fmt.Fprintf(p.lines, "%d/%d %s %q\n", p.done, p.total, result.Finding, result.File)
	} else {
		fmt.Fprint(p.lines, result.Text())
	}
	p.showCount()
}

func (p *auditPrinter) finish(results []*audit.Result, notes []string) error {
	summary := audit.Summarize(results)
	if p.json {
		return writeIndentedJSON(p.out, struct {
			Results []*audit.Result `json:"results"`
			Summary audit.Summary   `json:"summary"`
			Notes   []string        `json:"notes,omitempty"`
			Page    string          `json:"page,omitempty"`
		}{results, summary, notes, p.page})
	}
	_, err := fmt.Fprintln(p.out, summary)
	if p.page != "" {
		_, err = fmt.Fprintln(p.out, "the page to hand over is", p.page)
	}
	return err
}

func writeIndentedJSON[Report any](w io.Writer, report Report) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
