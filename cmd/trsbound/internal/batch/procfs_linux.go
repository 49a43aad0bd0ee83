package batch

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// pinExecutable keeps a batch on the build that started it, even if that file is replaced meanwhile.
func pinExecutable(cmd *exec.Cmd) {
	const running = "/proc/self/exe"
	if self, err := os.Executable(); err == nil && self == cmd.Path {
		cmd.Path = running
	}
}

// residentBytes is the memory that a process holds now. One that has ended holds none.
func residentBytes(pid int) int64 {
	_, resident := readStat(pid)
	return resident
}

// solverBytes is the memory that the children of a process hold now.
func solverBytes(pid int) (total int64) {
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		other, err := strconv.Atoi(entry.Name())
		if err != nil {
			continue
		}
		// A child that is yet to become a solver still shares its parent's memory.
		if parent, resident := readStat(other); parent == pid && executable(other) != executable(pid) {
			total += resident
		}
	}
	return total
}

func readStat(pid int) (parent int, resident int64) {
	const parentField, pagesField = 1, 21 // counted from the end of the name, which may hold blanks
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if len(fields) <= pagesField {
		return 0, 0
	}
	parent, _ = strconv.Atoi(fields[parentField])
	pages, _ := strconv.ParseInt(fields[pagesField], 10, 64)
	return parent, pages * int64(os.Getpagesize())
}

func executable(pid int) string {
	path, _ := os.Readlink(fmt.Sprintf("/proc/%d/exe", pid))
	return path
}
