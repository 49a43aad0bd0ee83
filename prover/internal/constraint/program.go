package constraint

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/trsbound/trsbound/internal/tether"
)

// program is a back end that runs as a child process, until the deadline of its context.
type program struct {
	name, path string
	sixteenths int // its share of a hard query's budget under auto
	solve      func(ctx context.Context, path string, q query) (Model, Result, error)
	failed     atomic.Bool
}

// attempt gives Unknown once the program has failed, without running it again.
func (s *Solver) attempt(ctx context.Context, p *program, budget time.Duration, q query) (Model, Result) {
	if p.failed.Load() {
		return Model{}, Unknown
	}
	ctx, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	m, claimed, err := p.solve(ctx, p.path, q)
	m, result := q.verified(m, claimed)
	if result != claimed {
		err = errors.New("its model does not satisfy the query")
	}
	if err != nil && ctx.Err() == nil && !p.failed.Swap(true) && s.Failed != nil {
		s.Failed(fmt.Errorf("the solver %s failed (%w), so the built-in solver takes its place", p.name, err))
	}
	return m, result
}

// ownTimeLimit is the limit in seconds that a child is told to keep by itself. That ends it even if we are
// killed on a system that cannot tie its life to ours.
func ownTimeLimit(ctx context.Context) string {
	deadline, _ := ctx.Deadline()
	return strconv.Itoa(int(min(max(time.Until(deadline), 0), 24*time.Hour)/time.Second) + 1)
}

var errTooMuchOutput = errors.New("it printed too much")

// cappedOutput refuses more text than an answer can have.
type cappedOutput struct {
	text strings.Builder
	room int
}

func (o *cappedOutput) Write(p []byte) (int, error) {
	if o.room -= len(p); o.room < 0 {
		return 0, errTooMuchOutput
	}
	return o.text.Write(p)
}

// runChild returns the output and the exit code of a program that is asked for so many values. It fails if the
// program did not start, was killed or printed too much.
func runChild(ctx context.Context, input io.Reader, values int, path string, args ...string) (string, int, error) {
	output := &cappedOutput{room: 1<<16 + 64*values}
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stdout = input, output
	cmd.WaitDelay = 100 * time.Millisecond
	defer tether.Tie(cmd)()
	err := cmd.Run()
	if output.room < 0 {
		return "", 0, errTooMuchOutput
	}
	if code := cmd.ProcessState.ExitCode(); code >= 0 { // Solvers answer through exit codes other than 0.
		return output.text.String(), code, nil
	}
	return "", 0, err
}

func noAnswer(output string, code int) error {
	return fmt.Errorf("it exited with %d and printed no answer, but %.60q", code, output)
}
