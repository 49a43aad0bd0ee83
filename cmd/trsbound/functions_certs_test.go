//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/trsbound/trsbound/internal/atomicfile"
	"github.com/trsbound/trsbound/internal/baseline"
)

const (
	header = "(VAR x y z) (STRATEGY INNERMOST) (STARTTERM CONSTRUCTOR-BASED) "
	// quick has bounds that meet, so its searches end by themselves.
	quick = header + "(RULES down(s(x)) -> down(x)  id(x) -> x)"
	// endless begins with another down. Whether collatz ends is an open question, so its search goes on.
	endless = header + `(RULES down(s(s(x))) -> down(x)
		collatz(s(s(x))) -> pick(x, s(s(x)), 0)
		pick(0, x, y) -> collatz(s(y))
		pick(s(0), x, y) -> collatz(s(triple(x)))
		pick(s(s(x)), z, y) -> pick(x, z, s(y))
		triple(0) -> 0  triple(s(x)) -> s(s(s(triple(x)))))`
)

func writeProgram(t *testing.T, name, rules string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(rules), 0o666); err != nil {
		t.Fatal(err)
	}
}

func saveFunctions(t *testing.T, program string, flags ...string) *exec.Cmd {
	args := append([]string{"functions", program, "--certs=m", "--timeout=1h", "--jobs=1"}, flags...)
	return exec.CommandContext(t.Context(), "trsbound", args...)
}

func contents(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS("m"), ".", func(name string, _ fs.DirEntry, err error) error {
		data, _ := os.ReadFile("m/" + name) // A folder has none.
		files[name] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// signalAfterFirstRow signals a run that has the certificate of its first function.
func signalAfterFirstRow(t *testing.T, signal os.Signal) error {
	writeProgram(t, "p.trs", endless)
	command := saveFunctions(t, "p.trs")
	stdout, err := command.StdoutPipe()
	if err != nil || command.Start() != nil {
		t.Fatal("cannot start trsbound")
	}
	for rows := bufio.NewScanner(stdout); rows.Scan() && !strings.HasPrefix(rows.Text(), "down"); {
	}
	if err := command.Process.Signal(signal); err != nil {
		t.Fatal(err)
	}
	_, _ = io.Copy(io.Discard, stdout)
	return command.Wait()
}

func TestAFailedRunLeavesTheFolderAsItWas(t *testing.T) {
	toFile := func(t *testing.T, stdout *os.File, err error, flags ...string) error {
		if err != nil {
			t.Skip(err)
		}
		defer stdout.Close()
		command := saveFunctions(t, "p.trs", flags...)
		command.Stdout = stdout
		return command.Run()
	}
	for name, fail := range map[string]func(*testing.T) error{
		"SIGINT":  func(t *testing.T) error { return signalAfterFirstRow(t, os.Interrupt) },
		"SIGTERM": func(t *testing.T) error { return signalAfterFirstRow(t, syscall.SIGTERM) },
		"SIGKILL": func(t *testing.T) error { return signalAfterFirstRow(t, os.Kill) },
		"closed pipe": func(t *testing.T) error {
			r, w, err := os.Pipe()
			return toFile(t, w, errors.Join(err, r.Close()))
		},
		"no room for JSON": func(t *testing.T) error {
			full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
			return toFile(t, full, err, "--format=json")
		},
		"no room for certificates": func(t *testing.T) error {
			const line = "ulimit -f 1; exec trsbound functions p.trs --certs m --format json"
			output, err := exec.Command("sh", "-c", line).Output()
			if !bytes.Contains(output, []byte(`"unsaved":"m is left`)) || bytes.Contains(output, []byte("calls-of")) {
				t.Errorf("it printed %s", output)
			}
			return err
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			writeProgram(t, "p.trs", quick)
			if output, err := saveFunctions(t, "p.trs").CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
			before := contents(t)
			writeProgram(t, "p.trs", strings.ReplaceAll(quick, "id", "same"))
			if err := fail(t); err == nil {
				t.Error("the exit code is 0")
			}
			if after := contents(t); !maps.Equal(before, after) {
				t.Errorf("the folder has changed to %v", after)
			}
		})
	}
}

func TestRunsAtOnceWaitForEachOther(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("m", 0o777); err != nil {
		t.Fatal(err)
	}
	unlock, err := atomicfile.Lock("m/" + baseline.ManifestName)
	if err != nil {
		t.Fatal(err)
	}
	writeProgram(t, "a.trs", quick)
	writeProgram(t, "b.trs", strings.Replace(quick, "s(x)", "succ(x)", 1))
	var runs []*exec.Cmd
	for _, program := range []string{"a.trs", "b.trs", "a.trs"} {
		command := saveFunctions(t, program)
		stdout, err := command.StdoutPipe()
		if err != nil || command.Start() != nil {
			t.Fatal("cannot start trsbound")
		}
		// After this line of its output, it has only to save.
		for rows := bufio.NewScanner(stdout); rows.Scan() && !strings.HasPrefix(rows.Text(), "Verified"); {
		}
		runs = append(runs, command)
	}
	unlock()
	for _, run := range runs {
		if err := run.Wait(); err != nil {
			t.Error(err)
		}
	}

	m, err := baseline.ReadManifest("m/" + baseline.ManifestName)
	if err != nil || len(m.Requirements()) != 4 || len(contents(t)) != 6 {
		t.Fatalf("%v: the folder has %v", err, contents(t))
	}
	for _, r := range m.Requirements() {
		code, stdout, _ := runInProcess("",
			"explain", m.Locate(r.Certificate), "--problem", m.Locate(r.Problem), "--entry", r.Entry)
		if code != 0 {
			t.Errorf("%v:\n%s", r, stdout)
		}
	}
}
