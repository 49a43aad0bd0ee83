//go:build !unix

package batch

import "os"

// wasStopped cannot tell a kill from a crash here.
func wasStopped(*os.ProcessState) bool { return false }

// peakResidentBytes is not known here.
func peakResidentBytes(*os.ProcessState) int64 { return 0 }
