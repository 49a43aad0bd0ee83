package main

import (
	"errors"
	"iter"
	"slices"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"
)

// job is a certificate and its question, which is read when its turn comes.
type job struct {
	path     string
	question func() (question, error)
}

// findJobs also gives notes on the files that it passes over.
func findJobs(c *cli.Context) (jobs []job, notes []string, err error) {
	common, err := commonQuestion(c)
	if err != nil {
		return nil, nil, err
	}
	if c.IsSet("manifest") {
		if c.Args().Present() {
			return nil, nil, errors.New("--manifest names the certificates, so no others can be given")
		}
		jobs, err = manifestJobs(c.String("manifest"), common)
		return jobs, nil, err
	}
	if !c.Args().Present() {
		return nil, nil, errors.New("no certificate given (see 'cpfcheck --help')")
	}
	if standardInputUses(c) > 1 {
		return nil, nil, errors.New("standard input can be read only once")
	}
	q, questionErr := questionFromFlags(c, common)
	if _, isVerdict := errors.AsType[unreadable](questionErr); questionErr != nil && !isVerdict {
		return nil, nil, questionErr
	}
	for _, operand := range c.Args().Slice() {
		paths, skipped, err := certificatesIn(operand)
		if notes = append(notes, skipped...); err != nil {
			return nil, notes, err
		}
		for _, path := range paths {
			jobs = append(jobs, job{path, func() (question, error) { return q, questionErr }})
		}
	}
	return jobs, notes, nil
}

func standardInputUses(c *cli.Context) int {
	paths := append(c.Args().Slice(), c.String("problem"), c.String("inputf"), c.String("propertyf"), c.String("answerf"))
	return len(slices.DeleteFunc(paths, func(path string) bool { return path != "-" }))
}

// checkAll works in parallel and yields the results in the order of the jobs. It empties jobs, so that
// their problems do not pile up in memory.
func checkAll(jobs []job, parallel int) iter.Seq[result] {
	pending := make([]chan result, len(jobs))
	for i := range pending {
		pending[i] = make(chan result, 1)
	}
	go func() {
		var workers errgroup.Group
		workers.SetLimit(parallel)
		for i, j := range jobs {
			jobs[i] = job{}
			workers.Go(func() error {
				pending[i] <- j.check(false)
				return nil
			})
		}
	}()
	return func(yield func(result) bool) {
		for _, next := range pending {
			if !yield(<-next) {
				return
			}
		}
	}
}
