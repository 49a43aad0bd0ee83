//go:build !unix

package batch

import (
	"os"
	"os/exec"
)

// killAsGroup keeps the default of killing the child alone, for want of process groups.
func killAsGroup(*exec.Cmd) {}

// peakResidentBytes is not known here.
func peakResidentBytes(*os.ProcessState) int64 { return 0 }
