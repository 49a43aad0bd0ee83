package verifiedtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/extracted"
)

func oracle() string { return os.Getenv("TRSBOUND_ORACLE") }

// compareVerdicts wants the same verdict, reason and path from the Go code and from the oracle.
func compareVerdicts(t testing.TB, q verified.Question, c *cpf.Certificate) {
	t.Helper()
	if oracle() == "" {
		return
	}
	in, err := q.Input(c)
	if err != nil {
		return
	}
	problemPath := filepath.Join(t.TempDir(), "problem.ari")
	if err := os.WriteFile(problemPath, []byte(in.ARI), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{problemPath, in.Category, in.Answer, "/dev/stdin"}
	if in.Entry != nil {
		args = append([]string{"--entry", *in.Entry}, args...)
	}
	WantFromOracle(t, extracted.Verify(t.Context(), in).String(), in.Prepared, args...)
}

// WantFromOracle fails the test if there is an oracle, and it prints anything but want for this input and these
// arguments.
func WantFromOracle(t testing.TB, want, input string, args ...string) {
	t.Helper()
	if oracle() == "" {
		return
	}
	command := exec.CommandContext(t.Context(), oracle(), args...)
	command.Stdin = strings.NewReader(input)
	output, err := command.Output()
	if strings.TrimSuffix(string(output), "\n") != strings.TrimSuffix(want, "\n") {
		t.Errorf("the two extractions differ on %q with\n%.2000s\nGo: %.500s\nOCaml: %.500s (%v)",
			args, input, want, output, err)
	}
}
