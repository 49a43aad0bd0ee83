package main

import (
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// formula is a certified cost formula, as the verified checker has read it.
type formula struct {
	Function  string   `json:"function"`
	Call      string   `json:"call"`
	Formula   string   `json:"formula"`
	Given     []string `json:"given"`
	Variables []string `json:"variables"`
	line      string
}

func formulasOf(report checker.Report) (formulas []formula) {
	for _, text := range cpf.DescribeClaims(report.Certificate.Problem, report.Claims) {
		formulas = append(formulas, formula{
			Function: text.Call.Symbol.String(), Call: text.Call.String(), Formula: text.Bound,
			Given: append([]string{}, text.Given...), Variables: append([]string{}, text.Legend...),
			line: text.String(),
		})
	}
	return formulas
}

// withoutCosts is for the flags that ask about asymptotic bounds without naming an answer.
func withoutCosts(report checker.Report) checker.Report {
	if len(report.Claims) == 0 {
		return report
	}
	return checker.Report{
		Verdict: checker.Rejected,
		Reason:  "the certificate is about cost formulas, and the question about asymptotic bounds",
	}
}
