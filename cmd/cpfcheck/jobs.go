package main

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"github.com/trsbound/trsbound/internal/problemfile"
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
	var paths []string
	for _, operand := range c.Args().Slice() {
		found, skipped, err := problemfile.OutputsIn(operand, false)
		if paths, notes = append(paths, found...), append(notes, skipped...); err != nil {
			return nil, notes, err
		}
	}
	if c.IsSet("problems") && questionErr == nil {
		jobs, err = partnerJobs(c.String("problems"), paths, q)
		return jobs, notes, err
	}
	for _, path := range paths {
		jobs = append(jobs, job{path, func() (question, error) { return q, questionErr }})
	}
	return jobs, notes, nil
}

// partnerJobs adds to common, for each certificate, the problem of the same name.
func partnerJobs(folder string, paths []string, common question) (jobs []job, err error) {
	partners, err := problemfile.NewPartners(folder, paths)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		q := common
		jobs = append(jobs, job{path, func() (question, error) {
			partner, err := partners.Of(path)
			if err != nil {
				return q, fmt.Errorf("%s: %w", path, err)
			}
			source, err := readProblem(partner)
			if err == nil {
				err = q.setProblem(source)
			}
			return q, err
		}})
	}
	return jobs, nil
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
