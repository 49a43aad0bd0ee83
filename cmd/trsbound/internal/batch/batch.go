// Package batch proves many problems, each in a process of its own under a time and a memory limit.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
)

// Batch says how problems are run.
type Batch struct {
	// Program is the trsbound executable.
	Program string
	Version string
	results.Settings
	// Grace is how long a run may outlast its time limit before it is killed.
	Grace    time.Duration
	Parallel int
	// Certificates is the folder that keeps them, or empty.
	Certificates string
	// Progress is told the state at the start and after each run.
	Progress func(Tally)
	// Remark is told each note and warning on a problem file that is run.
	Remark func(file, text string)
}

// ErrUnfinished says that some runs were cut short, as by a signal that reached them alone.
var ErrUnfinished = errors.New("some runs were cut short")

// Run proves the tasks that the result file does not have as they are now, and appends their records. When ctx ends,
// the runs under way are killed and not recorded.
func (b Batch) Run(ctx context.Context, tasks []Task, resultFile string) (Tally, error) {
	if err := b.tryFlags(ctx); err != nil {
		return Tally{}, err
	}
	log, err := results.OpenLog(resultFile)
	if err != nil {
		return Tally{}, err
	}
	defer log.Close()
	for _, record := range log.Earlier {
		if record.Describe() != b.Describe() {
			return Tally{}, fmt.Errorf("%s holds results for other settings (%s): repeat those, or name another file",
				resultFile, record.Describe())
		}
	}
	if b.Certificates != "" {
		if err := os.MkdirAll(b.Certificates, 0o777); err != nil {
			return Tally{}, err
		}
	}
	tally := Tally{Total: len(tasks), started: time.Now()}
	past := newHistory(log.Earlier, resultFile)
	pending := past.resume(tasks, &tally)
	b.Progress(tally)

	var recording sync.Mutex
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(b.Parallel)
	for _, task := range pending {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			record, err := b.prove(running, task)
			recording.Lock()
			defer recording.Unlock()
			if errors.Is(err, errCutShort) {
				b.Remark(task.File, err.Error())
				return nil
			} else if err != nil {
				return err
			}
			record.Path = past.relative(task.File)
			for _, text := range record.Remarks {
				b.Remark(task.File, text)
			}
			if err := log.Append(record); err != nil {
				return err
			}
			tally.add(record)
			b.Progress(tally)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return tally, err
	}
	if tally.Done < tally.Total {
		return tally, cmp.Or(ctx.Err(), ErrUnfinished)
	}
	return tally, log.Close()
}
