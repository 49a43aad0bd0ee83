package constraint

import (
	"os/exec"
	"syscall"
)

// tieToParent has the child killed when we die. Cancelling kills its whole group, since the program on
// the PATH may be a wrapper script.
func tieToParent(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
