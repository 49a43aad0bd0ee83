package cpf_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cetatest"
)

const foreign = "../../shared/certificates"

// foreignCertificates lists other tools' certificates that CeTA certifies.
func foreignCertificates(t *testing.T) []string {
	t.Helper()
	index, err := os.ReadFile(filepath.Join(foreign, "index.tsv"))
	if err != nil {
		t.Skip("other tools' certificates are not beside the repository")
	}
	var paths []string
	for line := range strings.Lines(string(index)) {
		if fields := strings.Split(line, "\t"); fields[1] == "CERTIFIED" {
			paths = append(paths, filepath.Join(foreign, fields[0]))
		}
	}
	return paths
}

// The CPF 3 twins come from the competition's own converter, so this pins rows against columns.
func TestForeignCertificatesReadAlikeInBothVersions(t *testing.T) {
	for _, path := range foreignCertificates(t) {
		if strings.Contains(path, "cpf3") {
			continue
		}
		c := mustRead(t, fileText(t, path))
		if twin := strings.Replace(path, "cpf2", "cpf3", 1); twin != path {
			c3 := mustRead(t, fileText(t, twin))
			if c.Version != 2 || c3.Version != 3 || !reflect.DeepEqual(c.Problem, c3.Problem) || !reflect.DeepEqual(c.Upper, c3.Upper) {
				t.Errorf("%s differs from its CPF 3 twin", path)
			}
		}
	}
}

func TestCeTACertifiesRewrittenCertificates(t *testing.T) {
	for i, path := range foreignCertificates(t) {
		if document := fileText(t, path); i%7 == 0 && len(document) < 40_000 {
			c := mustRead(t, document)
			c.Version = 2
			cetatest.Certify(t, []byte(mustWrite(t, c)))
		}
	}
}

func TestCeTAReadsAnyName(t *testing.T) {
	var rules []cpf.Rule
	for _, name := range []string{"λ", "μ", "長", "😀", "<", "&", "</script>", `"'`} {
		rules = append(rules, cpf.Rule{Left: apply(name, cpf.Term{Var: "ξ"}), Right: cpf.Term{Var: "ξ"}})
	}
	// Unlisted symbols mean their argument plus 1.
	proof := &cpf.RuleShifting{Order: cpf.Interpretation{Degree: 1}, Shifted: rules, Next: &cpf.Empty{}}
	c := &cpf.Certificate{Version: 2, Problem: cpf.DCI.Problem(rules, nil), Upper: &cpf.UpperBound{Degree: 1, Proof: proof}}
	cetatest.Certify(t, []byte(mustWrite(t, c)))
}
