package cliutil

import (
	"errors"
	"fmt"
	"io"
	"sync"
)

// output remembers the first write that failed, so that no command has to.
type output struct {
	to      io.Writer
	writing sync.Mutex
	failure error
}

// Write refuses all that follows a failure, which would otherwise leave a gap that nobody sees.
func (o *output) Write(p []byte) (n int, err error) {
	o.writing.Lock()
	defer o.writing.Unlock()
	if o.failure == nil {
		n, o.failure = o.to.Write(p)
	}
	return n, o.failure
}

// unreported is the failure, unless there is none or err tells of it already.
func (o *output) unreported(err error) error {
	o.writing.Lock()
	defer o.writing.Unlock()
	if o.failure == nil || errors.Is(err, o.failure) {
		return nil
	}
	return fmt.Errorf("the output is incomplete: %w", o.failure)
}
