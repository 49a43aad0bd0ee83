//go:build unix

package main

import (
	"bufio"
	"io"
	"maps"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// signalledCost starts a run that gets stuck on collatz. The result sends the signal once the run has said so, and gives
// its output and exit code.
func signalledCost(t *testing.T, signal os.Signal, flags ...string) func() (string, int) {
	args := append([]string{"cost", "p.trs", "--timeout=1h", "--jobs=1"}, flags...)
	command, output := exec.CommandContext(t.Context(), "trsbound", args...), &strings.Builder{}
	command.Stdout = output
	stderr, err := command.StderrPipe()
	if err != nil || command.Start() != nil {
		t.Fatal("cannot start trsbound")
	}
	return func() (string, int) {
		for lines := bufio.NewScanner(stderr); lines.Scan() && !strings.HasSuffix(lines.Text(), "working on collatz"); {
		}
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		rest, _ := io.ReadAll(stderr)
		_ = command.Wait()
		return output.String() + string(rest), command.ProcessState.ExitCode()
	}
}

func TestCostAfterASignal(t *testing.T) {
	t.Chdir(t.TempDir())
	writeProgram(t, "p.trs", quick)
	if output, err := exec.Command("trsbound", "cost", "--save", "m", "p.trs").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	before := contents(t)
	writeProgram(t, "p.trs", endless)
	for _, run := range []struct {
		finish func() (string, int)
		want   []string
		code   int
	}{
		{signalledCost(t, os.Interrupt), []string{"<= n/2", "interrupted", "not tried"}, 0},
		{signalledCost(t, syscall.SIGTERM, "--format=json"), []string{`"formula":"n/2"`, `"interrupted":true`}, 0},
		{signalledCost(t, os.Interrupt, "--check=m"), []string{"FASTER down", "Interrupted."}, 4},
		{signalledCost(t, os.Interrupt, "--save=m"), []string{"m is as it was"}, 4},
		{signalledCost(t, os.Kill, "--save=m"), nil, -1},
	} {
		output, code := run.finish()
		for _, want := range run.want {
			if !strings.Contains(output, want) {
				t.Errorf("%q is missing in:\n%s", want, output)
			}
		}
		if code != run.code {
			t.Errorf("the exit code is %d, and not %d, after:\n%s", code, run.code, output)
		}
	}
	if !maps.Equal(before, contents(t)) {
		t.Error("the baseline has changed")
	}
}
