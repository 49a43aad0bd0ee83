package cpf_test

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

// The CPF 3 twins come from the competition's converter, which moves terms and rules into index tables.
func TestAProVEsOutputsReadAlikeInBothVersions(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(foreign, "aprove", "cpf2", "*.txt"))
	if len(paths) == 0 {
		t.Skip("other tools' certificates are not beside the repository")
	}
	for _, path := range paths {
		c, twin := mustRead(t, fileText(t, path)), mustRead(t, fileText(t, strings.Replace(path, "cpf2", "cpf3", 1)))
		if c.Version != 2 || twin.Version != 3 || c.AnswerLine == nil || !reflect.DeepEqual(c.AnswerLine, twin.AnswerLine) ||
			!reflect.DeepEqual(c.Problem, twin.Problem) || !reflect.DeepEqual(c.Upper, twin.Upper) {
			t.Errorf("%s differs from its CPF 3 twin", path)
		}
	}
}
