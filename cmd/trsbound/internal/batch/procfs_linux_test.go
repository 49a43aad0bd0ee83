package batch

import (
	"os"
	"os/exec"
	"testing"
)

func TestSolverMemoryCounts(t *testing.T) {
	if got := solverBytes(os.Getpid()); got != 0 {
		t.Fatalf("%d bytes without a child", got)
	}
	solver := exec.Command("cat")
	input, _ := solver.StdinPipe()
	output, _ := solver.StdoutPipe()
	if err := solver.Start(); err != nil {
		t.Fatal(err)
	}
	// Once it has echoed, it is loaded.
	if _, err := input.Write([]byte("x")); err != nil {
		t.Fatal(err)
	}
	if _, err := output.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	if got := solverBytes(os.Getpid()); got == 0 {
		t.Error("a child's memory is not counted")
	}
	input.Close()
	if err := solver.Wait(); err != nil {
		t.Error(err)
	}
}
