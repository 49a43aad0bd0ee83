package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/keep"
	"github.com/trsbound/trsbound/cmd/trsbound/internal/results"
	"github.com/trsbound/trsbound/internal/slips"
)

// refusalCode is how prove exits on a wrong call or a problem that it cannot read.
const refusalCode = 4

func (b Batch) proveProcess(timeout time.Duration, args ...string) process {
	return process{
		program:     b.Program,
		args:        slices.Concat([]string{"prove", "--format=json", "--timeout=" + timeout.String()}, b.Flags, args),
		killAfter:   timeout + b.Grace,
		memoryBytes: b.MemoryBytes,
	}
}

// tryFlags has prove judge its flags on a trivial problem, so that a slip stops the batch instead of
// failing every problem.
func (b Batch) tryFlags(ctx context.Context) error {
	trial := b.proveProcess(100*time.Millisecond, "--category=rci", "-")
	trial.stdin = []byte("(format TRS) (fun a 0) (fun b 0) (rule a b)")
	end, err := trial.run(ctx)
	if err == nil && end.code == refusalCode {
		return errors.New(end.message())
	}
	return err
}

// errCutShort is for a run that is no result, since the same run again may well end otherwise.
var errCutShort = errors.New("the run was cut short, and is not recorded")

// prove runs one task. Any error but errCutShort is for what would fail all others too, such as a full disk.
func (b Batch) prove(ctx context.Context, task Task) (results.Record, error) {
	record := results.Record{
		Key: task.Key, File: asText(task.File), SHA256: checksum(task.File), Settings: b.Settings, Version: b.Version,
	}
	record.Answer = "MAYBE"
	child := b.proveProcess(time.Duration(b.TimeoutSeconds*float64(time.Second)), "--category="+string(task.Category))
	if b.Certificates != "" {
		child.args = append(child.args, "--cert=/dev/stdout") // It is saved only once the run is known to count.
	}

	var remarks []string
	if b.Shuffle == nil {
		operand, err := filepath.Abs(task.File) // so that it cannot start with a dash
		if err != nil {
			return record, err
		}
		child.args = append(child.args, operand)
	} else {
		file, err := readProblem(task.File)
		if err != nil {
			record.Status, record.Error = results.Refused, err.Error()
			return record, nil
		}
		for _, said := range slips.Find(file, task.Category).Remarks {
			remarks = append(remarks, said.String())
		}
		child.args, child.stdin = append(child.args, "-"), shuffled(file, task.Problem, *b.Shuffle)
	}

	end, err := child.run(ctx)
	if err != nil {
		return record, err
	}
	certificate, err := end.fill(&record)
	if err != nil {
		return record, err
	}
	if checksum(task.File) != record.SHA256 {
		return record, fmt.Errorf("the file changed, so %w", errCutShort)
	}
	if b.Shuffle != nil {
		aboutTheCopy := func(remark string) bool { return strings.HasPrefix(remark, "line ") }
		record.Remarks = append(remarks, slices.DeleteFunc(record.Remarks, aboutTheCopy)...)
	}
	record.Remarks = slices.DeleteFunc(record.Remarks, slips.IsOverlap) // They are normal in collections.
	if b.Certificates == "" {
		return record, nil
	}
	stem, err := keep.Files(filepath.Join(b.Certificates, filepath.FromSlash(task.String())),
		keep.File{Ending: ".shuffled.ari", Content: child.stdin}, keep.File{Ending: keep.Certificate, Content: certificate})
	if len(certificate) > 0 {
		record.Certificate = asText(stem + keep.Certificate)
	}
	return record, err
}

// fill completes a record, and returns the certificate of its answer. Prove prints that before its one line of JSON.
func (e ending) fill(record *results.Record) (certificate []byte, err error) {
	record.WallSeconds = e.wall.Round(time.Microsecond).Seconds()
	record.CPUSeconds = e.cpu.Round(time.Microsecond).Seconds()
	record.PeakRSSBytes = e.peakBytes
	var outcome struct {
		results.Outcome
		Crash       string `json:"crash"`
		Entry       string `json:"entry"`
		Interrupted bool   `json:"interrupted"`
	}
	lastLine := bytes.LastIndexByte(bytes.TrimSuffix(e.stdout, []byte("\n")), '\n') + 1
	answered := json.Unmarshal(e.stdout[lastLine:], &outcome) == nil && outcome.Answer != ""
	switch {
	case e.cutShort || outcome.Interrupted:
		return nil, errCutShort
	case e.overMemory:
		record.Status, record.Error = results.Memory, fmt.Sprintf("used more than %d MiB", record.MemoryBytes>>20)
	case e.overTime:
		record.Status, record.Error = results.Timeout, "killed after it outlasted its time limit"
	case e.code == refusalCode:
		record.Status, record.Error = results.Refused, e.message()
	case e.code != 0:
		record.Status, record.Error = results.Crash, strings.TrimSuffix(e.state+": "+e.message(), ": ")
	case outcome.Entry != "":
		record.Status, record.Error = results.Refused, "it is a certificate about one function, and so in no category"
	case !answered:
		record.Status, record.Error = results.Crash, fmt.Sprintf("printed no answer, but %.200q", e.stdout)
	default:
		record.Status, record.Outcome, certificate = results.OK, outcome.Outcome, e.stdout[:lastLine]
		if outcome.Crash != "" { // prove survived it, and has what was certified before
			record.Status, record.Error = results.Crash, outcome.Crash
		}
	}
	return certificate, nil
}

// message is the start of standard error, which is enough for the top of a stack trace.
func (e ending) message() string {
	return fmt.Sprintf("%.2000s", strings.TrimPrefix(strings.TrimSpace(string(e.stderr)), "trsbound: "))
}
