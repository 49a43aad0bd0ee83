package main

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/pprof"

	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/cliutil"
)

const (
	// softMemoryLimit leaves room under 1 GB for what the Go runtime does not count, and for overshoot.
	softMemoryLimit = 700 << 20
	memoryPerRule   = 128 << 10
	// gcPercent is high because most searches keep little alive and allocate fast.
	gcPercent = 400
)

// tuneRuntime sets the process up for a search on jobs cores. GOGC and GOMEMLIMIT take precedence.
func tuneRuntime(jobs int) {
	if jobs < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(jobs)
	}
	makeRoomFor(0)
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
}

// makeRoomFor raises the memory limit for a problem with thousands of rules. Its proof and the checks of that alone
// would come so close to the usual one that the collector never rested.
func makeRoomFor(rules int) {
	if os.Getenv("GOMEMLIMIT") == "" {
		cliutil.LimitMemory(min(max(softMemoryLimit, int64(rules)*memoryPerRule), 2*softMemoryLimit))
	}
}

// startCPUProfile profiles the run if TRSBOUND_CPU_PROFILE names a file, which finish writes.
func startCPUProfile(problemPath string) (finish func() error, err error) {
	path := os.Getenv("TRSBOUND_CPU_PROFILE")
	if path == "" {
		return func() error { return nil }, nil
	}
	if err := atomicfile.CheckDestination(path, problemPath); err != nil {
		return nil, err
	}
	var profile bytes.Buffer
	return func() error {
		pprof.StopCPUProfile()
		return atomicfile.Write(path, profile.Bytes())
	}, pprof.StartCPUProfile(&profile)
}
