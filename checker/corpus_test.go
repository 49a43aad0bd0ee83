package checker_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
)

const corpus = "../../shared/certificates"

// beyondCeTA lists the files that CeTA 2.42 rejects and a sharper estimate proves; docs/trust.md says which.
var beyondCeTA = map[string]bool{"tct/cpf2/rc/AProVE_04__Liveness6.3.xml": true}

func TestCorpusHasCeTAsVerdicts(t *testing.T) {
	index, err := os.ReadFile(filepath.Join(corpus, "index.tsv"))
	if err != nil {
		t.Skipf("no shared certificates: %v", err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		name, want := fields[0], fields[1] == "CERTIFIED" || beyondCeTA[fields[0]]
		file, err := os.Open(filepath.Join(corpus, name))
		if err != nil {
			t.Fatal(err)
		}
		report := checker.Check(file, checker.Options{})
		if err := file.Close(); err != nil {
			t.Fatal(err)
		}
		if (report.Verdict == checker.Certified) != want || strings.Contains(report.Reason, "internal error") {
			t.Errorf("%s: CeTA says %s, got %s %.300s", name, fields[1], report.Verdict, report.Reason)
		}
	}
}
