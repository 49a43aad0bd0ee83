package constraint

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"
)

// program is a back end that runs as a child process, until the deadline of its context.
type program struct {
	name, path string
	sixteenths int // its share of a hard query's budget under auto
	solve      func(ctx context.Context, path string, q query) (Model, Result)
}

func (p program) attempt(ctx context.Context, budget time.Duration, q query) (Model, Result) {
	ctx, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	return p.solve(ctx, p.path, q)
}

// ownTimeLimit is the limit in seconds that a child is told to keep by itself. That ends it even if we are
// killed on a system that cannot tie its life to ours.
func ownTimeLimit(ctx context.Context) string {
	deadline, _ := ctx.Deadline()
	return strconv.Itoa(int(min(max(time.Until(deadline), 0), 24*time.Hour)/time.Second) + 1)
}

// cappedOutput refuses more text than an answer can have.
type cappedOutput struct {
	text strings.Builder
	room int
}

func (o *cappedOutput) Write(p []byte) (int, error) {
	if o.room -= len(p); o.room < 0 {
		return 0, errors.New("too much output")
	}
	return o.text.Write(p)
}

// runChild returns the output and the exit code of a program that is asked for so many values.
// The code is -1 if it did not start, was killed or printed too much.
func runChild(ctx context.Context, input io.Reader, values int, path string, args ...string) (string, int) {
	output := &cappedOutput{room: 1<<16 + 64*values}
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stdout = input, output
	cmd.WaitDelay = 100 * time.Millisecond
	tieToParent(cmd)
	// Linux ties the child to the thread that starts it, so that thread must stay.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	_ = cmd.Run() // solvers answer through exit codes other than 0
	if output.room < 0 {
		return "", -1
	}
	return output.text.String(), cmd.ProcessState.ExitCode()
}
