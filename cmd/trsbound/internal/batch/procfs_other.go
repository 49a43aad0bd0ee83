//go:build !linux

package batch

import "os/exec"

// pinExecutable needs /proc.
func pinExecutable(*exec.Cmd) {}

// residentBytes needs /proc. Without it, the memory limit is applied when the run has ended.
func residentBytes(int) int64 { return 0 }

// solverBytes needs /proc too.
func solverBytes(int) int64 { return 0 }
