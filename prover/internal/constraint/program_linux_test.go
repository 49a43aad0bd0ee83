package constraint

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// fake puts a shell script first on the PATH under a solver's name, and returns its path.
func fake(t *testing.T, name, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Dir(path)+":"+os.Getenv("PATH"))
	return path
}

func needsTwo() *Builder {
	b := New(7)
	b.Assert(b.Geq(b.Var(3), b.Const(2)))
	return b
}

func TestBrokenProgramsGiveUnknown(t *testing.T) {
	for fault, script := range map[string]string{
		"crash":              "kill -SEGV $$",
		"crash after answer": "echo unsat; echo s UNSATISFIABLE; kill -SEGV $$",
		"silence":            "exit 20",
		"hang":               "sleep 600",
		"nonsense":           "echo 'hello ((( v 1 2'; exit 10",
		"endless output":     "yes sat",
		"no model":           "echo sat; echo s SATISFIABLE; exit 10",
		"wrong model":        "echo 'sat ((n2 1))'; echo s SATISFIABLE; echo v 1 2 -3 99999999999 x 0; exit 10",
	} {
		for _, name := range []string{"cadical", "z3"} {
			t.Run(name+" "+fault, func(t *testing.T) {
				fake(t, name, script)
				session := solverOrSkip(t, name).Open(needsTwo())
				if _, result := session.Solve(t.Context(), 300*time.Millisecond); result != Unknown {
					t.Errorf("got %v", result)
				}
			})
		}
	}
}

// pigeons puts n different numbers into n-1 values, which is hard to refute.
func pigeons(n int) *Builder {
	b := New(n)
	for range n {
		x := b.Var(n - 2)
		for _, y := range b.variables[:len(b.variables)-1] {
			b.Assert(b.Or(b.Gt(x, y), b.Gt(y, x)))
		}
	}
	return b
}

func TestAutoHandsOnOnlyHardQueries(t *testing.T) {
	log := filepath.Join(t.TempDir(), "log")
	fake(t, "cadical", "echo cadical >>"+log+"; exit 1")
	fake(t, "z3", "echo z3 >>"+log+"; echo unsat")
	solver := solverOrSkip(t, "auto")
	for i := range solver.programs {
		solver.programs[i].sixteenths = 1000 // a busy machine must not end the fakes early
	}
	_, easy := solver.Open(needsTwo()).Solve(t.Context(), hardBudget)
	_, brief := solver.Open(pigeons(20)).Solve(t.Context(), hardBudget/100)
	_, hard := solver.Open(pigeons(20)).Solve(t.Context(), hardBudget)
	if calls, _ := os.ReadFile(log); easy != Sat || brief != Unknown || hard != Unsat || string(calls) != "cadical\nz3\n" {
		t.Errorf("got %v, %v and %v, with calls %q", easy, brief, hard, calls)
	}
}

// awaitPid waits until a fake solver has written a process id beside itself.
func awaitPid(script string) string {
	for ; ; time.Sleep(time.Millisecond) {
		if text, _ := os.ReadFile(script + ".pid"); strings.HasSuffix(string(text), "\n") {
			return strings.TrimSpace(string(text))
		}
	}
}

func expectDeath(t *testing.T, pid string) {
	t.Helper()
	for range 2000 {
		if stat, err := os.ReadFile("/proc/" + pid + "/stat"); err != nil || strings.Contains(string(stat), ") Z ") {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("process %s lives on", pid)
}

func TestCancelKillsAWrappedProgram(t *testing.T) {
	script := fake(t, "cadical", `sleep 60 & echo $! >"$0.pid"; wait`)
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		awaitPid(script)
		cancel()
	}()
	if _, result := solverOrSkip(t, "cadical").Open(needsTwo()).Solve(ctx, time.Hour); result != Unknown {
		t.Errorf("got %v", result)
	}
	expectDeath(t, awaitPid(script))
}

func TestProgramDiesWithUs(t *testing.T) {
	const role = "TRSBOUND_TEST_PARENT"
	if os.Getenv(role) != "" {
		solverOrSkip(t, "cadical").Open(needsTwo()).Solve(t.Context(), time.Hour)
		return
	}
	script := fake(t, "cadical", `echo $$ >"$0.pid"; exec sleep 60`)
	t.Setenv(role, "yes")
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestProgramDiesWithUs$")
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	pid := awaitPid(script)
	if err := parent.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = parent.Wait() // reports the kill
	expectDeath(t, pid)
}
