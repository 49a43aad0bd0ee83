package constraint

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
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

func TestBrokenProgramsAreReportedAndReplaced(t *testing.T) {
	for fault, script := range map[string]string{
		"crash":              "kill -SEGV $$",
		"crash after answer": "echo unsat; echo s UNSATISFIABLE; kill -SEGV $$",
		"silence":            "exit 20",
		"nonsense":           "echo 'hello ((( v 1 2'; exit 10",
		"endless output":     "yes sat",
		"no model":           "echo sat; echo s SATISFIABLE; exit 10",
		"wrong model":        "echo 'sat ((n2 1))'; echo s SATISFIABLE; echo v 1 2 -3 99999999999 x 0; exit 10",
	} {
		for _, name := range []string{"cadical", "z3"} {
			t.Run(name+" "+fault, func(t *testing.T) {
				fake(t, name, script)
				var failures []string
				solver := solverOrSkip(t, name)
				solver.Failed = func(err error) { failures = append(failures, err.Error()) }
				for range 2 {
					if _, result := solver.Open(needsTwo()).Solve(t.Context(), time.Hour); result != Sat {
						t.Errorf("got %v", result)
					}
				}
				if len(failures) != 1 || !strings.HasPrefix(failures[0], "the solver "+name+" failed") {
					t.Errorf("reported %q", failures)
				}
			})
		}
	}
}

func TestGivingUpIsNoFailure(t *testing.T) {
	for _, script := range []string{"sleep 600", "echo unknown", "exit 101"} {
		fake(t, "z3", script)
		solver := solverOrSkip(t, "z3")
		solver.Failed = func(err error) { t.Errorf("%s: %v", script, err) }
		if _, result := solver.Open(needsTwo()).Solve(t.Context(), 300*time.Millisecond); result != Unknown {
			t.Errorf("%s: got %v", script, result)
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

func TestCancelEndsAWrappedProgram(t *testing.T) {
	started := filepath.Join(t.TempDir(), "started")
	if err := syscall.Mkfifo(started, 0o600); err != nil {
		t.Fatal(err)
	}
	fake(t, "cadical", "sleep 600 >"+started+" & wait")
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error)
	go func() { // The pipe opens when sleep starts, and ends when it does.
		pipe, err := os.Open(started)
		if cancel(); err == nil {
			_ = pipe.SetReadDeadline(time.Now().Add(2 * time.Minute))
			_, err = io.ReadAll(pipe)
			pipe.Close()
		}
		ended <- err
	}()
	solver := solverOrSkip(t, "cadical")
	solver.Failed = func(err error) { t.Errorf("our own kill was reported: %v", err) }
	if _, result := solver.Open(needsTwo()).Solve(ctx, time.Hour); result != Unknown {
		t.Errorf("got %v", result)
	}
	if err := <-ended; err != nil {
		t.Errorf("the program lives on: %v", err)
	}
}
