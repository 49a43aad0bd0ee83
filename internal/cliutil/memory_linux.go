package cliutil

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

func ownAddressSpace() addressSpace {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur > math.MaxInt64 {
		return addressSpace{}
	}
	return addressSpace{int64(limit.Cur), func() (pages int64) {
		sizes, _ := os.ReadFile("/proc/self/statm") // Without it nothing counts as used.
		_, _ = fmt.Sscan(string(sizes), &pages)
		return pages * int64(os.Getpagesize())
	}}
}
