package checker_test

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

const corpus = "../../shared/certificates"

// beyondCeTA lists the files that CeTA 2.42 rejects and a sharper estimate proves; docs/trust.md says which.
var beyondCeTA = map[string]bool{"tct/cpf2/rc/AProVE_04__Liveness6.3.xml": true}

// certifiedByCeTA has CeTA's verdict on each file of the corpus.
func certifiedByCeTA(t *testing.T) map[string]bool {
	t.Helper()
	index, err := os.ReadFile(filepath.Join(corpus, "index.tsv"))
	if err != nil {
		t.Skipf("no shared certificates: %v", err)
	}
	certified := map[string]bool{}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		certified[fields[0]] = fields[1] == "CERTIFIED"
	}
	return certified
}

func checkCorpusFile(t *testing.T, name string) checker.Report {
	t.Helper()
	document, err := os.ReadFile(filepath.Join(corpus, name))
	if err != nil {
		t.Fatal(err)
	}
	return checker.Check(bytes.NewReader(document), checker.Options{})
}

func TestCorpusHasCeTAsVerdicts(t *testing.T) {
	for name, certified := range certifiedByCeTA(t) {
		report, want := checkCorpusFile(t, name), certified || beyondCeTA[name]
		if (report.Verdict == checker.Certified) != want || strings.Contains(report.Reason, "internal error") {
			t.Errorf("%s: certified by CeTA: %t, got %s %.300s", name, certified, report.Verdict, report.Reason)
		}
	}
}

func TestCorpusIsVerified(t *testing.T) {
	outcomes := map[string]int{}
	for name, certified := range certifiedByCeTA(t) {
		outcome := compareWithVerifier(t, checkCorpusFile(t, name))
		outcomes[outcome]++
		if outcome == undocumented || certified && strings.HasPrefix(name, "tct/") && outcome != bothAccept {
			t.Errorf("%s: %s", name, outcome)
		}
	}
	t.Log(outcomes)
}

// The database is a sample, and lacks some of the problems.
func TestTcTsProofsAreVerifiedForTheProblemFiles(t *testing.T) {
	count := 0
	for name, certified := range certifiedByCeTA(t) {
		below, isTcT := strings.CutPrefix(strings.TrimSuffix(name, ".xml"), "tct/cpf2/")
		text, err := os.ReadFile(filepath.Join(corpus, "../tpdb", strings.ReplaceAll(below, "__", "/")+".ari"))
		if !isTcT || !certified || err != nil {
			continue
		}
		p, err := verified.ReadProblem(name, bytes.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		category, c := cpf.Category(path.Dir(below)), checkCorpusFile(t, name).Certificate
		if got := verifiedtest.Check(t, p, category, c); got.Verdict != verified.Certified {
			t.Errorf("%s: got %+v", name, got)
		}
		count++
	}
	if t.Log(count, "problems"); count == 0 {
		t.Skip("no shared problems")
	}
}
