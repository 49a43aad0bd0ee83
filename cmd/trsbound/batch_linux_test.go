package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// scene is a folder with problems, in which real commands run. Batches record in r.jsonl.
type scene struct {
	*testing.T
	folder string
}

const peelingRule = "(VAR x) (RULES f(s(x)) -> f(x))"

func newScene(t *testing.T) scene {
	t.Parallel()
	s := scene{t, t.TempDir()}
	s.write("easy.trs", peelingRule)
	s.must(syscall.Mkfifo(s.path("pipe.trs"), 0o600))
	return s
}

func (s scene) must(err error) {
	if s.Helper(); err != nil {
		s.Fatal(err)
	}
}

func (s scene) path(name string) string { return filepath.Join(s.folder, name) }

func (s scene) write(name, text string) { s.must(os.WriteFile(s.path(name), []byte(text), 0o600)) }

// start runs a line of shell, in which "batch" stands for the command with the flags that all tests share.
func (s scene) start(line string) *exec.Cmd {
	const batch = "exec trsbound batch --timeout 10m --parallel 1 --category rci -o r.jsonl"
	cmd := exec.CommandContext(s.Context(), "sh", "-c", strings.Replace(line, "batch", batch, 1))
	output := new(strings.Builder)
	cmd.Dir, cmd.Stdout, cmd.Stderr = s.folder, output, output
	s.must(cmd.Start())
	return cmd
}

func (s scene) expectEnd(cmd *exec.Cmd, code int, said string, recorded ...string) {
	s.Helper()
	_ = cmd.Wait() // The exit code tells.
	if output := fmt.Sprint(cmd.Stdout); cmd.ProcessState.ExitCode() != code || !strings.Contains(output, said) {
		s.Errorf("%v with %q, want %d with %q", cmd.ProcessState, output, code, said)
	}
	var names []string
	data, _ := os.ReadFile(s.path("r.jsonl"))
	for line := range strings.Lines(string(data)) {
		var record struct{ Problem, Status, Certificate string }
		s.must(json.Unmarshal([]byte(line), &record))
		names = append(names, record.Problem)
		if code, _, stderr := runInProcess("", "explain", s.path(record.Certificate)); record.Status != "ok" || code != 0 {
			s.Errorf("%+v: %s", record, stderr)
		}
	}
	if fmt.Sprint(names) != fmt.Sprint(recorded) {
		s.Errorf("recorded %q, want %q", names, recorded)
	}
}

// awaitRun returns once a process waits for the text of pipe.trs.
func (s scene) awaitRun() *os.File {
	pipe, err := os.OpenFile(s.path("pipe.trs"), os.O_WRONLY, 0)
	s.must(err)
	s.Cleanup(func() { pipe.Close() })
	return pipe
}

func (s scene) expectNoReader(pipe *os.File) {
	for range 12000 {
		if _, err := pipe.WriteString(" "); err != nil {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	s.Error("the child lives on")
}

// provingChild is the process that a batch has started for a problem.
func (s scene) provingChild(batch *exec.Cmd) int {
	statuses, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, file := range statuses {
		status, _ := os.ReadFile(file)
		args, _ := os.ReadFile(filepath.Dir(file) + "/cmdline")
		if strings.Contains(string(status), fmt.Sprintf("PPid:\t%d\n", batch.Process.Pid)) &&
			strings.Contains(string(args), "pipe.trs") {
			pid, err := strconv.Atoi(filepath.Base(filepath.Dir(file)))
			s.must(err)
			return pid
		}
	}
	s.Fatal("the batch has no child")
	return 0
}

func TestSignalledBatchLeavesNoChildAndResumes(t *testing.T) {
	for signal, code := range map[syscall.Signal]int{syscall.SIGTERM: 130, syscall.SIGHUP: 130, syscall.SIGKILL: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			s := newScene(t)
			batch := s.start("batch easy.trs pipe.trs")
			pipe := s.awaitRun()
			s.must(batch.Process.Signal(signal))
			s.expectEnd(batch, code, "", "easy")
			s.expectNoReader(pipe)
			s.expectEnd(s.start("batch easy.trs"), 0, "1 of them were in r.jsonl already", "easy")
		})
	}
}

func TestBatchDoesNotRecordASignalledChild(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			s := newScene(t)
			batch := s.start("batch pipe.trs easy.trs")
			s.awaitRun()
			s.must(syscall.Kill(s.provingChild(batch), signal))
			s.expectEnd(batch, 130, "pipe.trs: the run was cut short", "easy")
		})
	}
}

func TestSecondBatchOnOneResultFileIsRefused(t *testing.T) {
	s := newScene(t)
	first := s.start("batch pipe.trs")
	pipe := s.awaitRun()
	s.expectEnd(s.start("batch easy.trs"), 4, "r.jsonl is in use by another run")
	_, err := pipe.WriteString(peelingRule)
	s.must(err)
	s.must(pipe.Close())
	s.expectEnd(first, 0, "1/1 done", "pipe")
}

// A limit on the size of files fails a write half-way, as a full disk does.
func TestBatchShortOfDiskRecordsNothing(t *testing.T) {
	s := newScene(t)
	s.expectEnd(s.start("ulimit -f 1; batch easy.trs"), 4, "cannot write r.certs/rci/easy.cpf.xml")
	s.expectEnd(s.start("ulimit -f 1; batch easy.trs --certs '' --solver builtin --without matrices"), 4, "r.jsonl")
	s.expectEnd(s.start("batch easy.trs >/dev/full"), 4, "no space left", "easy")
}

func TestBatchOnOddFiles(t *testing.T) {
	s := newScene(t)
	s.write("caf\xe8.trs", peelingRule)
	s.write("caf\xe9.trs", peelingRule)
	for _, said := range []string{"pipe.trs: skipped, since it is not a plain file", "3 of them were in r.jsonl already"} {
		s.expectEnd(s.start("batch ."), 0, said, "caf%E8", "caf%E9", "easy")
	}
}
