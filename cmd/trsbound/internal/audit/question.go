package audit

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// question is the problem that a claim is about.
type question struct {
	*problemfile.Source
	category cpf.Category
	entry    string
	problem  cpf.Problem
}

func newQuestion(source *problemfile.Source, category cpf.Category, entry string) (q *question, err error) {
	q = &question{Source: source, category: category, entry: entry, problem: source.Problem(category)}
	if entry != "" {
		if q.problem, err = q.problem.CallsOf(entry); err != nil {
			return nil, err
		}
	}
	return q, nil
}

// findPartner reads the problem of the same name. It is nil if none is asked for, or there is none that can be read.
func (a Auditor) findPartner(r *Result) (partner *problemfile.Source) {
	if a.Partners == nil {
		return nil
	}
	path, err := a.Partners.Of(r.File)
	if err == nil {
		if partner, err = readPartner(path); err != nil {
			err = fmt.Errorf("it has no partner that can be read: %w", err)
		}
	}
	if r.Unpaired = err != nil; r.Unpaired {
		r.note("%v", err)
		return nil
	}
	r.Problem = path
	return partner
}

func readPartner(path string) (*problemfile.Source, error) {
	text, err := readBytes(path)
	if err != nil {
		return nil, err
	}
	return problemfile.Read(path, bytes.NewReader(text))
}

// question is the partner, or else what the certificate states. The error says why there is neither.
func (a Auditor) question(r *Result, partner *problemfile.Source, output []byte, hasLine bool) (*question, error) {
	stated, entry, err := problemfile.ReadAny(r.File, bytes.NewReader(output))
	source := cmp.Or(partner, stated)
	if source == nil {
		return nil, err
	}
	if partner != nil || hasLine { // These ask about the whole problem.
		entry = ""
	}

	// What is known of the category comes before a guess, which might have a true claim refuted.
	ofProblem, _ := cpf.CategoryOfPath(source.Path)
	ofFile, _ := cpf.CategoryOfPath(r.File)
	asked := cmp.Or(a.Category, source.Category, ofProblem, ofFile)
	if asked == "" && stated != nil && stated.Category != "" {
		asked = stated.Category
		r.note("%s declares no category, so %s is taken from the certificate", source.Path, asked)
	}
	category, note := source.Settle(asked)
	if note != "" {
		r.note("%s", note)
	}
	r.Category, r.Entry = category, entry
	return newQuestion(source, category, entry)
}
