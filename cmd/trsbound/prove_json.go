package main

import (
	"encoding/json"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// proveSummary is the output of --format json.
type proveSummary struct {
	Problem           string                `json:"problem"`
	Category          *cpf.Category         `json:"category"`
	Entry             string                `json:"entry,omitempty"`
	Answer            string                `json:"answer"`
	Upper             *int                  `json:"upper"`
	Lower             *int                  `json:"lower"`
	NonPoly           bool                  `json:"non_poly"`
	Seconds           *float64              `json:"seconds"`
	FirstBoundSeconds *float64              `json:"first_bound_seconds"`
	UpperSeconds      *float64              `json:"upper_seconds"`
	Steps             []string              `json:"steps"`
	Rejected          []string              `json:"rejected"`
	Infinite          bool                  `json:"infinite"`
	Finite            bool                  `json:"finite"`
	Unbounded         []recursionSummary    `json:"unbounded,omitempty"`
	Remarks           []string              `json:"remarks,omitempty"`
	Unread            bool                  `json:"unread,omitempty"`
	Crash             string                `json:"crash,omitempty"`
	Verified          *checker.Verification `json:"verified,omitempty"`
	Stopped           bool                  `json:"stopped,omitempty"`
	Caveat            string                `json:"caveat,omitempty"`
	searchSummary
}

// searchSummary is the fields on the whole run that functions prints too.
type searchSummary struct {
	Notes       []string `json:"notes,omitempty"`
	Interrupted bool     `json:"interrupted,omitempty"`
	Unsaved     string   `json:"unsaved,omitempty"`
}

func (r *searchRequest) summarizeSearch(saveErr error) searchSummary {
	summary := searchSummary{Notes: slices.Clone(r.notes), Interrupted: r.interrupted}
	if saveErr != nil {
		summary.Unsaved = saveErr.Error()
	}
	return summary
}

// boundsSummary is the fields that functions prints too.
type boundsSummary struct {
	Answer    string             `json:"answer"`
	Upper     *int               `json:"upper"`
	Lower     *int               `json:"lower"`
	NonPoly   bool               `json:"non_poly"`
	Infinite  bool               `json:"infinite"`
	Finite    bool               `json:"finite"`
	Unbounded []recursionSummary `json:"unbounded,omitempty"`
}

type recursionSummary struct {
	Functions    []string `json:"functions"`
	Callers      []string `json:"callers"`
	BoundedAlone bool     `json:"bounded_alone,omitempty"`
}

func summarizeBounds(result certify.Result) boundsSummary {
	a := result.Answer
	summary := boundsSummary{
		Answer: a.String(), NonPoly: a.Lower == cpf.NonPoly,
		Infinite: result.Report.Answer().Infinite, Finite: a.Finite || a.Upper != cpf.Unknown,
	}
	if a.Lower != cpf.Unknown && !summary.NonPoly {
		summary.Lower = &a.Lower
	}
	if a.Upper != cpf.Unknown {
		summary.Upper = &a.Upper
	} else if !summary.NonPoly {
		for _, r := range result.Status.Recursions {
			functions, callers := names(r.Functions, cpf.Symbol.String), names(r.Callers, cpf.Symbol.String)
			summary.Unbounded = append(summary.Unbounded, recursionSummary{functions, callers, r.BoundedAlone})
		}
	}
	return summary
}

// entryCategory keeps a script that knows no entry from taking an answer for that of the whole problem.
func entryCategory(c cpf.Category) cpf.Category { return c + "-entry" }

func writeSummary(w io.Writer, request *searchRequest, result certify.Result, saveErr error) error {
	bounds := summarizeBounds(result)
	summary := proveSummary{
		Problem: request.path, Entry: request.entry, Unread: request.input == nil,
		Answer: bounds.Answer, Upper: bounds.Upper, Lower: bounds.Lower, NonPoly: bounds.NonPoly,
		Infinite: bounds.Infinite, Finite: bounds.Finite, Unbounded: bounds.Unbounded,

		Seconds:           secondsFromStart(time.Now()),
		FirstBoundSeconds: secondsFromStart(result.FirstUpperAt),
		UpperSeconds:      secondsFromStart(result.UpperAt),
		Steps:             []string{},
		Rejected:          append([]string{}, result.Rejected...),
		Crash:             result.Crash,
		Remarks:           request.remarks,

		Verified: result.Report.Verified, Stopped: result.Stopped, searchSummary: request.summarizeSearch(saveErr),
	}
	summary.Notes = append(summary.Notes, result.Report.Notes...)
	if request.category != "" {
		if summary.Category = &request.category; request.entry != "" {
			summary.Category = new(entryCategory(request.category))
		}
	}
	if summary.Finite {
		summary.Caveat = request.caveat
		elements := map[string]bool{}
		collectElements(result.Report.Certificate.Upper.Proof, elements)
		summary.Steps = slices.Sorted(maps.Keys(elements))
	}
	return json.NewEncoder(w).Encode(summary)
}

func secondsFromStart(moment time.Time) *float64 {
	if moment.IsZero() {
		return nil
	}
	return new(float64(moment.Sub(processStart).Microseconds()) / 1e6)
}

func collectElements(step cpf.Step, elements map[string]bool) {
	elements[step.Element()] = true
	for _, premise := range step.Premises() {
		collectElements(premise, elements)
	}
}
