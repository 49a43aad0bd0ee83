package audit

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/keep"
	"github.com/trsbound/trsbound/internal/atomicfile"
)

// PageName is the name of the page in the folder that [Auditor.Save] fills.
const PageName = "index.html"

//go:embed page.html
var pageTemplate string

// page is what the template shows.
type page struct {
	Version  string
	Timeout  time.Duration
	Summary  Summary
	Findings []Finding
	Meanings map[Finding]string
	Files    []section
}

// section is a result, with names that hold inside the folder wherever it is sent.
type section struct {
	*Result
	OurProof, TheirProof string
	Name, Link, Command  string
	Parts                []section
}

// Save writes our certificates into a folder, and last the page. No certificate is replaced, so until then an
// earlier page stays true. The results learn where their certificates are.
func (a Auditor) Save(folder string, results []*Result) error {
	content := page{
		Version: a.Version, Timeout: a.Timeout, Summary: Summarize(results), Findings: findings, Meanings: meanings,
	}
	for _, r := range results {
		name := strings.TrimSuffix(filepath.Base(r.File), ".gz")
		name = strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), ".cpf")
		saved, err := save(r, filepath.Join(folder, fmt.Sprintf("%.60s", "ours-"+name)))
		if err != nil {
			return err
		}
		content.Files = append(content.Files, saved)
	}
	var html bytes.Buffer
	if err := template.Must(template.New("").Parse(pageTemplate)).Execute(&html, content); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(folder, PageName), html.Bytes())
}

func save(r *Result, stem string) (section, error) {
	s := section{Result: r, OurProof: r.ourProof, TheirProof: r.theirProof}
	if r.document != nil {
		kept, err := keep.Files(stem, keep.File{Ending: keep.Certificate, Content: r.document})
		if err != nil {
			return s, err
		}
		r.Certificate = kept + keep.Certificate
		s.Name = filepath.Base(r.Certificate)
		if s.Link = "./" + url.PathEscape(s.Name); r.Witness != nil {
			s.Command = r.Witness.CommandOn(s.Name)
		}
	}
	for i, assumption := range r.Assumptions {
		part, err := save(assumption, fmt.Sprintf("%s.assumption-%d", stem, i+1))
		if err != nil {
			return s, err
		}
		s.Parts = append(s.Parts, part)
	}
	return s, nil
}
