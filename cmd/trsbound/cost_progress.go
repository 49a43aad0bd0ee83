package main

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/internal/cliutil"
)

// logInterval is how often a run that has no terminal, as in CI, says how far it is.
const logInterval = 5 * time.Second

// showProgress sets options.Progress, and shows it on standard error until stop is called.
func showProgress(c *cli.Context, options *cost.Options) (stop func()) {
	var latest atomic.Pointer[cost.Progress]
	latest.Store(&cost.Progress{})
	options.Progress = func(p cost.Progress) { latest.Store(&p) }
	describe := func() string {
		p := latest.Load()
		line := fmt.Sprintf("%.1fs: %d of %d functions done", time.Since(processStart).Seconds(), p.Done, p.Total)
		if p.Oldest != "" {
			line += ", working on " + cliutil.Printable(p.Oldest)
		} else if p.Done > 0 && c.IsSet("at") {
			line += ", running the call"
		}
		return line
	}
	var status statusLine
	if status.showText(c.App.ErrWriter, describe) {
		return status.clear
	}
	var logger sync.WaitGroup
	done := make(chan struct{})
	logger.Go(func() {
		for ticks := time.Tick(logInterval); ; {
			select {
			case <-ticks:
				remark(c, "%s", describe())
			case <-done:
				return
			}
		}
	})
	return func() {
		close(done)
		logger.Wait()
	}
}
