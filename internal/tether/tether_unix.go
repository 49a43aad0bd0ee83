//go:build unix

package tether

import (
	"os/exec"
	"syscall"
)

// guardScript waits for the end of its input, which comes when we end in any way, and kills its process group.
const guardScript = `trap '' HUP INT TERM; read -r _; kill -s KILL 0`

// Tie puts cmd, which comes from [exec.CommandContext] and has not started, into a process group of its own. The
// group is killed when the context ends, when release is called, or when we end. A group is needed since the program
// may be a wrapper script. Ctrl-C does not reach it.
//
// A shell in the group stands guard. Linux's parent-death signal would miss what a wrapper starts, and macOS has none.
func Tie(cmd *exec.Cmd) (release func()) {
	guard := exec.Command("/bin/sh", "-c", guardScript) //nolint:noctx // It must outlast every context.
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := guard.StdinPipe()
	if err != nil || guard.Start() != nil {
		return func() {} // As on systems without groups.
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: guard.Process.Pid}
	killGroup := func() error { return syscall.Kill(-guard.Process.Pid, syscall.SIGKILL) }
	cmd.Cancel = killGroup
	return func() { _, _, _ = killGroup(), lifeline.Close(), guard.Wait() }
}
