//go:build unix

package batch

import (
	"os"
	"runtime"
	"slices"
	"syscall"
)

// wasStopped reports whether a process ended by one of the signals that people and schedulers send.
func wasStopped(state *os.ProcessState) bool {
	status, ok := state.Sys().(syscall.WaitStatus)
	stopping := []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM}
	return ok && status.Signaled() && slices.Contains(stopping, status.Signal())
}

func peakResidentBytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // 32 bits wide on some systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
