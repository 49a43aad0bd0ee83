package main

import (
	"encoding/json"
	"io"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// functionSummary is a row of the table in JSON.
type functionSummary struct {
	Function string `json:"function"`
	Arity    int    `json:"arity"`
	boundsSummary
	Certificate string                `json:"certificate,omitempty"`
	Skipped     bool                  `json:"skipped,omitempty"`
	Verified    *checker.Verification `json:"verified,omitempty"`
	// Note is how the last column of the text begins.
	Note     string   `json:"note,omitempty"`
	Caveat   string   `json:"caveat,omitempty"`
	Rejected []string `json:"rejected,omitempty"`
	Crash    string   `json:"crash,omitempty"`
}

func summarizeFunction(b functionBounds) functionSummary {
	return functionSummary{
		Function: b.function.name, Arity: b.function.symbol.Arity, boundsSummary: summarizeBounds(b.Result),
		Skipped: b.skipped, Verified: b.Report.Verified, Note: b.note(), Caveat: b.caveat,
		Rejected: b.Rejected, Crash: b.Crash,
	}
}

// writeFunctions prints the rows. Paths has the certificate of each, or is nil if none is saved.
func (r *searchRequest) writeFunctions(w io.Writer, rows []functionSummary, paths []string, saveErr error) error {
	for i, path := range paths {
		rows[i].Certificate = path
	}
	return json.NewEncoder(w).Encode(struct {
		Problem   string            `json:"problem"`
		Category  cpf.Category      `json:"category"`
		Functions []functionSummary `json:"functions"`
		Remarks   []string          `json:"remarks,omitempty"`
		searchSummary
	}{r.path, entryCategory(r.category), rows, r.remarks, r.summarizeSearch(saveErr)})
}
