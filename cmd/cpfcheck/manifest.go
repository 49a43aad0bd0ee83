package main

import (
	"fmt"
	"sync"

	"github.com/trsbound/trsbound/internal/baseline"
	"github.com/trsbound/trsbound/internal/problemfile"
)

// manifestJobs adds to common what each line of a manifest requires.
func manifestJobs(path string, common question) (jobs []job, err error) {
	manifest, err := baseline.ReadManifest(path)
	if err != nil {
		return nil, err
	}
	var read func() (*problemfile.Source, error)
	required := manifest.Requirements()
	for i, r := range required {
		if i == 0 || r.Problem != required[i-1].Problem { // The functions of a program share one reading.
			problem := manifest.Locate(r.Problem)
			read = sync.OnceValues(func() (*problemfile.Source, error) { return readProblem(problem) })
		}
		q, read := common, read
		q.Category, q.Entry, q.Answer = r.Category, r.Entry, &r.Answer
		jobs = append(jobs, job{manifest.Locate(r.Certificate), func() (question, error) {
			source, err := read()
			if err == nil {
				err = q.setProblem(source)
			}
			return q, err
		}})
	}
	if len(jobs) == 0 {
		return nil, fmt.Errorf("%s names no certificates", path)
	}
	return jobs, nil
}
