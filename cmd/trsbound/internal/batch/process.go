package batch

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/trsbound/trsbound/internal/tether"
)

const (
	memoryPollInterval = 50 * time.Millisecond
	// Finding a process's solvers means reading all of /proc, so it is done at every so many polls only.
	pollsPerSolverScan = 20
	// proveOwnLimit is what prove tunes its garbage collector to stay under.
	proveOwnLimit = 1 << 30
	// A kill that comes this late shows that the batch itself was suspended, as by Ctrl-Z, while its child waited.
	asleep = 10 * time.Second
)

// process is a child to be run under limits.
type process struct {
	program     string
	args        []string
	stdin       []byte
	killAfter   time.Duration
	memoryBytes int64
}

// ending is how a process ended and what it used.
type ending struct {
	stdout, stderr       []byte
	code                 int
	state                string
	overTime, overMemory bool
	// cutShort says that something other than its limits ended it.
	cutShort  bool
	wall, cpu time.Duration
	peakBytes int64
}

// run fails only if the process could not be started or ctx ended.
func (p process) run(ctx context.Context) (ending, error) {
	limited, kill := context.WithTimeout(ctx, p.killAfter)
	defer kill()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(limited, p.program, p.args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(p.stdin), &stdout, &stderr
	if p.memoryBytes < proveOwnLimit { // garbage alone should not break the limit
		cmd.Env = append(os.Environ(), fmt.Sprintf("GOMEMLIMIT=%d", p.memoryBytes/10*7))
	}
	cmd.WaitDelay = time.Second // a solver that outlives a crash may hold the pipes
	pinExecutable(cmd)
	defer tether.Tie(cmd)()

	started := time.Now()
	if err := cmd.Start(); err != nil {
		return ending{}, err
	}
	sampledPeak := make(chan int64)
	go func() { sampledPeak <- p.watchMemory(limited, cmd.Process.Pid, kill) }()
	err := cmd.Wait()
	end := ending{wall: time.Since(started), overTime: err != nil && limited.Err() != nil}
	kill()
	end.peakBytes = <-sampledPeak
	if ctx.Err() != nil {
		return end, ctx.Err()
	}
	state := cmd.ProcessState
	if state == nil {
		return end, err
	}
	end.stdout, end.stderr = stdout.Bytes(), stderr.Bytes()
	end.code, end.state = state.ExitCode(), state.String()
	end.cpu = state.UserTime() + state.SystemTime()
	end.peakBytes = max(end.peakBytes, peakResidentBytes(state))
	end.overMemory = end.peakBytes > p.memoryBytes
	end.cutShort = !end.overMemory && (wasStopped(state) && !end.overTime || end.overTime && end.wall > p.killAfter+asleep)
	return end, nil
}

// watchMemory samples until ctx ends, and returns the largest sample. A limit on address space would not
// do, since Go reserves far more than it uses.
func (p process) watchMemory(ctx context.Context, pid int, kill func()) int64 {
	ticker := time.NewTicker(memoryPollInterval)
	defer ticker.Stop()
	var peak int64
	for poll := 1; ; poll++ {
		select {
		case <-ctx.Done():
			return peak
		case <-ticker.C:
			sample := residentBytes(pid)
			if poll%pollsPerSolverScan == 0 {
				sample += solverBytes(pid)
			}
			if peak = max(peak, sample); peak > p.memoryBytes {
				kill()
			}
		}
	}
}
