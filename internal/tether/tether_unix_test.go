//go:build unix

package tether

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"
)

// wrapper stands for a script that starts the real program and waits for it.
func wrapper(ctx context.Context) *exec.Cmd {
	return exec.CommandContext(ctx, "/bin/sh", "-c", "sleep 600 & echo started; wait")
}

// expectAllEnd starts cmd, calls end once it has printed a line, and waits until no process holds its output open.
func expectAllEnd(t *testing.T, cmd *exec.Cmd, end func()) {
	t.Helper()
	output, held, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer output.Close()
	cmd.Stdout = held
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	held.Close()
	_ = output.SetReadDeadline(time.Now().Add(2 * time.Minute))
	if line, err := bufio.NewReader(output).ReadString('\n'); line != "started\n" {
		t.Fatalf("got %q, %v", line, err)
	}
	end()
	if _, err := io.ReadAll(output); err != nil {
		t.Errorf("a process lives on: %v", err)
	}
	_ = cmd.Wait() // reports the kill
}

func TestCancelEndsTheGroup(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cmd := wrapper(ctx)
	defer Tie(cmd)()
	expectAllEnd(t, cmd, cancel)
}

func TestReleaseEndsTheGroup(t *testing.T) {
	cmd := wrapper(t.Context())
	expectAllEnd(t, cmd, Tie(cmd))
}

func TestGroupEndsWithAKilledParent(t *testing.T) {
	const role = "TRSBOUND_TEST_PARENT"
	if os.Getenv(role) != "" {
		cmd := wrapper(t.Context())
		cmd.Stdout = os.Stdout
		defer Tie(cmd)()
		t.Fatal(cmd.Run())
	}
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	parent.Env = append(os.Environ(), role+"=yes")
	expectAllEnd(t, parent, func() { _ = parent.Process.Kill() })
}
