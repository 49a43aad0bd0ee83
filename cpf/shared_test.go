package cpf_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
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

func readFile(t *testing.T, path string) *cpf.Certificate {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c, err := cpf.Read(bytes.NewReader(data))
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return c
}

// The CPF 3 twins come from the competition's own converter, so this pins rows against columns.
func TestForeignCertificatesReadAlikeInBothVersions(t *testing.T) {
	for _, path := range foreignCertificates(t) {
		if strings.Contains(path, "cpf3") {
			continue
		}
		c := readFile(t, path)
		if twin := strings.Replace(path, "cpf2", "cpf3", 1); twin != path {
			c3 := readFile(t, twin)
			if c.Version != 2 || c3.Version != 3 || !reflect.DeepEqual(c.Problem, c3.Problem) || !reflect.DeepEqual(c.Upper, c3.Upper) {
				t.Errorf("%s differs from its CPF 3 twin", path)
			}
		}
	}
}
