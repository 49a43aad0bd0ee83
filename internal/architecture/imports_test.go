// Package architecture holds only tests: they keep the trusted part apart from the search, and the manual true.
package architecture

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

const module = "github.com/trsbound/trsbound"

// mayImport says which of our folders a folder may import from, besides itself. Since it is transitive, it
// also says what is linked: cpfcheck has neither prover nor certify.
var mayImport = map[string][]string{
	"cpf":                  nil,
	"checker":              {"cpf", "internal", "internal/verified"},
	"prover":               {"cpf", "internal", "internal/reach", "internal/sorts"},
	"certify":              everything,
	"formal":               nil,
	"internal":             nil,
	"internal/baseline":    {"cpf", "internal"},
	"internal/ocaml":       {"cpf"},
	"internal/problemfile": {"cpf", "internal", "internal/rewrite", "internal/slips", "internal/verified"},
	"internal/reach":       {"cpf"},
	"internal/rewrite":     {"cpf"},
	"internal/slips":       {"cpf", "internal", "internal/rewrite"},
	"internal/sorts":       {"cpf"},
	"internal/verified":    {"cpf", "internal"},
	"cmd/cpfverify":        {"cpf", "internal", "internal/verified"},
	"cmd/cpfcheck":         checking,
	"playground":           everything,
	"cmd/trsbound":         everything,
}

var (
	checking = []string{
		"cpf", "checker", "internal", "internal/baseline", "internal/problemfile", "internal/rewrite", "internal/slips",
		"internal/verified",
	}
	everything = append([]string{"prover", "certify", "internal/ocaml", "internal/reach", "internal/sorts"}, checking...)
)

// folderOf is the innermost folder of the table that holds name.
func folderOf(name string) (innermost string) {
	for folder := range mayImport {
		if strings.HasPrefix(name+"/", folder+"/") && len(folder) > len(innermost) {
			innermost = folder
		}
	}
	return innermost
}

func allowed(folder, imported string) bool {
	if ours, isOurs := strings.CutPrefix(imported, module+"/"); isOurs {
		return folderOf(ours) == folder || slices.Contains(mayImport[folder], folderOf(ours))
	}
	trusted := folder == "cpf" || folder == "checker" || folder == "cmd/cpfcheck"
	callsOut := imported == "os/exec" || imported == "net" || imported == "net/http"
	return imported != "C" && (!trusted || !callsOut)
}

// violations reads the source itself, so that files for other systems are covered too.
func violations(t *testing.T, tree fs.FS) (found []string, files int) {
	t.Helper()
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || strings.HasPrefix(entry.Name(), ".")):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		files++
		folder := folderOf(name)
		if folder == "" {
			found = append(found, name+" is in no folder of the table")
			return nil
		}
		source, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); !allowed(folder, imported) {
				found = append(found, name+" may not import "+imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found, files
}

func TestImportsFollowTheTable(t *testing.T) {
	found, files := violations(t, os.DirFS("../.."))
	for _, violation := range found {
		t.Error(violation)
	}
	if files < len(mayImport) {
		t.Errorf("found only %d source files", files)
	}
}

func TestTableIsTransitive(t *testing.T) {
	for folder, direct := range mayImport {
		for _, middle := range direct {
			for _, indirect := range mayImport[middle] {
				if !slices.Contains(direct, indirect) {
					t.Errorf("%s would link %s through %s", folder, indirect, middle)
				}
			}
		}
	}
}

func TestViolationsAreFound(t *testing.T) {
	for file, imported := range map[string]string{
		"cpf/problem/a.go":                 module + "/checker",
		"cpf/a.go":                         module + "/internal/atomicfile",
		"checker/internal/x/a_windows.go":  module + "/prover",
		"checker/a.go":                     "os/exec",
		"prover/a.go":                      module + "/checker",
		"prover/internal/sat/a.go":         "C",
		"internal/cliutil/a.go":            module + "/prover",
		"cmd/cpfcheck/a.go":                module + "/certify",
		"cmd/cpfcheck/b.go":                module + "/cmd/trsbound/internal/batch",
		"a-folder-that-nobody-listed/a.go": "fmt",
	} {
		tree := fstest.MapFS{file: {Data: []byte("package p\nimport " + strconv.Quote(imported))}}
		if found, _ := violations(t, tree); len(found) != 1 {
			t.Errorf("%s importing %s: found %q", file, imported, found)
		}
	}
}

// A replace directive would break `go install` from a URL.
func TestNoReplaceDirective(t *testing.T) {
	goMod, err := os.ReadFile("../../go.mod")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(goMod)) {
		if strings.HasPrefix(strings.TrimSpace(line), "replace") {
			t.Errorf("go.mod has %q", line)
		}
	}
}
