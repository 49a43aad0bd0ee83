//go:build !linux

package constraint

import "os/exec"

// tieToParent leaves an orphan to its own time limit.
func tieToParent(*exec.Cmd) {}
