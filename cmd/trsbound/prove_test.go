package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cetatest"
	"github.com/trsbound/trsbound/internal/xsdtest"
)

// tightExamples have bounds that meet, so that their searches end by themselves on any machine.
var tightExamples = []string{"multiplication.ari", "multiplication-printed.ari", "reverse.trs", "swap.xml"}

func writtenCertificate(t *testing.T, name string, flags ...string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "proof.xml")
	args := append([]string{"prove", problems + name, "--timeout=5m", "--jobs=1", "--cert", path}, flags...)
	if output, err := exec.CommandContext(t.Context(), "trsbound", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestCertificatesMatchTheSchema(t *testing.T) {
	for _, name := range tightExamples {
		for _, flag := range []string{"--cpf=3", "--cpf=2", "--ceta"} {
			t.Run(name+flag, func(t *testing.T) {
				content := writtenCertificate(t, name, flag)
				xsdtest.Validate(t, content)
			})
		}
	}
}

func TestCeTACertifies(t *testing.T) {
	for _, name := range tightExamples {
		cetatest.Certify(t, writtenCertificate(t, name, "--ceta", "--cpf=2"))
	}
}

func TestCompetitionDocumentProvesTheFirstLine(t *testing.T) {
	name := problems + "multiplication.ari"
	output, err := exec.CommandContext(t.Context(), "trsbound", "solver", "--cert", "--timeout=300",
		"--category=Runtime_Complexity_Innermost_Rewriting", name).Output()
	answer, document, _ := strings.Cut(string(output), "\n")
	if err != nil || answer != "WORST_CASE(?,O(n^2))" || strings.Contains(document, cpf.Namespace) {
		t.Fatalf("%v\n%s", err, output)
	}
	for _, test := range []struct {
		document, answer string
		code             int
	}{
		{document, answer, 0}, {document, "WORST_CASE(?,O(n^1))", 1}, {document[:len(document)/2], answer, 2},
		{string(output), "MAYBE", 0}, {"WORST_CASE(?,O(n^1))\n" + document, "MAYBE", 1},
	} {
		if code, stdout, _ := runInProcess(test.document, "explain", "-", "--problem", name, "--category=rci", "--answer", test.answer); code != test.code {
			t.Errorf("explain exits with %d, want %d:\n%s", code, test.code, stdout)
		}
	}
	xsdtest.Validate(t, []byte(document))
}

func TestUnreadProblemIsNotDescribed(t *testing.T) {
	for format, want := range map[string]string{
		"text": "MAYBE\n\nThe run was stopped before the problem was read.",
		"html": "stopped before the problem was read",
		"json": `"category":null,"answer":"MAYBE"`,
	} {
		command := exec.CommandContext(t.Context(), "trsbound", "prove", "--timeout=1ms", "--format", format, "-")
		if _, err := command.StdinPipe(); err != nil { // It stays open and empty.
			t.Fatal(err)
		}
		output, err := command.Output()
		if text := string(output); err != nil || !strings.Contains(text, want) ||
			strings.Contains(text, "rewriting") || strings.Contains(text, "explain") || strings.Contains(text, "interrupted") {
			t.Errorf("%s: %v\n%s", format, err, text)
		}
	}
}

func TestSignalsEndTheSearchWithAnAnswer(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("signals cannot be sent")
	}
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		// Standard input stays open, so only the signal can end this run.
		command := exec.CommandContext(t.Context(), "trsbound", "prove", "--timeout=1h", "--format=json", "-")
		var stdout strings.Builder
		command.Stdout = &stdout
		stdin, err := command.StdinPipe()
		if err != nil || command.Start() != nil {
			t.Fatal("cannot start trsbound")
		}
		// No pipe holds this much, so afterwards the program is reading, and its handler is in place.
		if _, err := io.WriteString(stdin, strings.Repeat("\n", 2<<20)); err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(command.Process.Signal(signal), command.Wait()); err != nil ||
			!strings.Contains(stdout.String(), `"answer":"MAYBE"`) ||
			!strings.Contains(stdout.String(), `"interrupted":true`) {
			t.Errorf("%v: %v\n%s", signal, err, &stdout)
		}
	}
}
