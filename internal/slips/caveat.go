package slips

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Caveat is a sentence to put beside an upper bound for the file's problem, or for one of its functions. It is
// empty unless a start term may lead to a slip at which evaluation gets stuck.
func (r Report) Caveat(asked cpf.Problem) string {
	cause := r.causeFor(asked)
	if cause.StuckAt == "" {
		return ""
	}
	return fmt.Sprintf("The upper bound may be low only because evaluation gets stuck: see %.60q on line %d.",
		cause.StuckAt, cause.Line)
}

// StuckAt is the line of the warning that [Report.Caveat] names, or 0.
func (r Report) StuckAt(asked cpf.Problem) int { return r.causeFor(asked).Line }

func (r Report) causeFor(asked cpf.Problem) problem.Remark {
	if !asked.Start.Entry {
		return r.first
	}
	for _, f := range asked.Start.Defined {
		if cause, stuck := r.stuck[f]; stuck {
			return cause
		}
	}
	return problem.Remark{}
}

// blockedByNames has a slip for each rule with a name that the reader warns of.
func (p *program) blockedByNames(remarks []problem.Remark) (blocked []slip) {
	warned := map[string]problem.Remark{}
	for _, remark := range slices.Backward(remarks) {
		if remark.StuckAt != "" {
			warned[remark.StuckAt] = remark
		}
	}
	for _, r := range p.rules {
		for t := range subterms(&r.Left, &r.Right) {
			if remark, isWarned := warned[t.Symbol.Name]; isWarned {
				blocked = append(blocked, slip{remark, r.function})
				break
			}
		}
	}
	return blocked
}

// traceToCallers gives each function the first of the slips that it leads to.
func (r *Report) traceToCallers(blocked []slip) {
	if len(blocked) > 0 {
		r.first = blocked[0].Remark
	}
	r.stuck = map[cpf.Symbol]problem.Remark{}
	for _, s := range blocked {
		for todo := []*function{s.function}; len(todo) > 0; todo = todo[1:] {
			if _, known := r.stuck[todo[0].symbol]; !known {
				r.stuck[todo[0].symbol] = s.Remark
				todo = append(todo, todo[0].callers...)
			}
		}
	}
}
