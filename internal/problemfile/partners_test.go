package problemfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestPartners(t *testing.T) {
	t.Chdir(t.TempDir())
	tree := fstest.MapFS{}
	for name := range strings.FieldsSeq(`rci/SK90/2.02.ari rc/SK90/2.02.ari rci/SK90/2.03.ari rci/raml/subtrees.raml.ari
		own/add.trs own/add.xml own/mul.trs own/mul.ari own/a__b.trs`) {
		tree["set/"+name] = &fstest.MapFile{}
	}
	if err := os.CopyFS(".", tree); err != nil {
		t.Fatal(err)
	}
	partners, err := NewPartners("set", []string{"./set/own/add.xml"})
	if err != nil {
		t.Fatal(err)
	}
	for output, want := range map[string]string{
		"set/own/add.xml":                          "set/own/add.trs",
		"out/add.trs.TXT.gz":                       "set/own/add.trs",
		"out/a__b.xml":                             "set/own/a__b.trs",
		"out/subtrees.raml.txt":                    "set/rci/raml/subtrees.raml.ari",
		"out/rc/SK90__2.02.xml":                    "set/rc/SK90/2.02.ari",
		"certs/rci/SK90/2.02.0123456789ab.cpf.xml": "set/rci/SK90/2.02.ari",
		"out/2.03.txt":                             "set/rci/SK90/2.03.ari",
		"out/2.02.txt":                             "fits both",
		"out/mul.txt":                              "fits both",
		"out/rc/SK90__2.03.xml":                    "no problem in set has its name",
		"out/Other__2.03.xml":                      "no problem in set has its name",
		"out/2.txt":                                "no problem in set has its name",
	} {
		got, err := partners.Of(output)
		if filepath.ToSlash(got) != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q, %v; want %s", output, got, err, want)
		}
	}
}
