package checker

// No verdict depends on this file.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
)

// costFault words a rejection: the contract, the branches that lead to the step, the step, and its broken condition.
func (r *Report) costFault(file *problem.File, outcome verified.CostOutcome) error {
	costs, rules := r.Certificate.Costs, slices.Concat(file.Strict, file.Weak)
	var parts []string
	for i, place := range outcome.Places {
		name, words := place.Name, ""
		switch n := place.Number; name {
		case "freeSymbol":
			words = fmt.Sprintf("the free symbol %s", costs.Free[n])
		case "contract":
			name, r.Place = fmt.Sprintf("contract %d", n), r.places.Contracts[n]
			words = fmt.Sprintf("%s, about %s", name, describeCalls(costs.Contracts[n].Calls))
		case "claim":
			name, r.Place = fmt.Sprintf("claim %d", n), r.places.Claims[n]
			words = fmt.Sprintf("%s, about %s", name, costs.Claims[n].Entry)
		case "givesUp":
			words = "where the call gives up"
		case "byRule":
			if words = fmt.Sprintf("by rule %d", n); n < len(rules) {
				words = fmt.Sprintf("by the rule %s", rules[n])
			}
		case "cases":
			if n >= 0 {
				words = [...]string{"in the case e >= 0", "in the case e < 0"}[n]
			}
		}
		if r.Path = append(r.Path, name); words == "" && i == len(outcome.Places)-1 {
			words = name
		}
		if words != "" {
			parts = append(parts, words)
		}
	}
	return errors.New(strings.Join(append(parts, outcome.Reason), ": "))
}

func describeCalls(calls []cpf.Call) string {
	var texts []string
	for _, call := range calls {
		texts = append(texts, fmt.Sprintf("%s = %s", call.Term, call.Result))
	}
	return strings.Join(texts, " and ")
}
