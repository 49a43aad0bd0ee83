package checker_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// Each file is an answer line and a certificate, and its name begins with its category. Those in CPF 3 have index
// tables, which TcT's do not.
func TestAProVEsOutputs(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(corpus, "aprove", "cpf[23]", "*.txt"))
	if len(paths) == 0 {
		t.Skip("no shared certificates")
	}
	for _, path := range paths {
		output, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		category, _, _ := strings.Cut(filepath.Base(path), "-")
		report := checker.Check(bytes.NewReader(output), checker.Options{Category: cpf.Category(category), Verified: true})
		switch {
		case strings.Contains(path, "duplicate-rule"): // It lists a strict rule only as weak.
			if report.Verdict != checker.Rejected || !strings.Contains(report.Reason, "is not listed as such") {
				t.Errorf("%s: got %s: %s", path, report.Verdict, report.Reason)
			}
		case report.Verdict != checker.Certified || report.Certificate.AnswerLine == nil:
			t.Errorf("%s: got %s: %s", path, report.Verdict, report.Reason)
		}
	}
}
