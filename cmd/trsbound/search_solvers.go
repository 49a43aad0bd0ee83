package main

import (
	"slices"
	"sync"

	"github.com/urfave/cli/v2"
)

// solverFailures collects warnings of outside solvers that crash, which come from any goroutine of the search.
type solverFailures struct {
	collecting sync.Mutex
	pending    []string
}

func (f *solverFailures) add(failure error) {
	f.collecting.Lock()
	defer f.collecting.Unlock()
	f.pending = append(f.pending, "warning: "+failure.Error())
}

func (f *solverFailures) take() (warnings []string) {
	f.collecting.Lock()
	defer f.collecting.Unlock()
	warnings, f.pending = f.pending, nil
	return warnings
}

// warnOfSolvers prints each warning once, however many searches a run has.
func (r *searchRequest) warnOfSolvers(c *cli.Context) {
	for _, warning := range r.failures.take() {
		if !slices.Contains(r.remarks, warning) {
			remark(c, "%s", warning)
			r.remarks = append(r.remarks, warning)
		}
	}
}
