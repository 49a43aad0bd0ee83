//go:build !unix

package tether

import "os/exec"

// Tie does nothing, for want of process groups. An orphan is left to its own time limit.
func Tie(*exec.Cmd) (release func()) { return func() {} }
