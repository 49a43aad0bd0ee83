package problem_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

const tpdb = "../../../shared/tpdb"

// tpdbFiles lists the files with the given extension, relative to the database.
func tpdbFiles(t *testing.T, extension string) []string {
	t.Helper()
	if _, err := os.Stat(tpdb); err != nil {
		t.Skip("the problem database is not beside the repository")
	}
	var names []string
	err := fs.WalkDir(os.DirFS(tpdb), ".", func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, extension) {
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) == 0 {
		t.Fatalf("found %d %s files: %v", len(names), extension, err)
	}
	return names
}

func load(t *testing.T, path string) *problem.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file, err := problem.Read(path, strings.NewReader(string(data)))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestEveryDatabaseProblemLoads(t *testing.T) {
	for _, name := range tpdbFiles(t, ".ari") {
		path := filepath.Join(tpdb, name)
		file := load(t, path)
		data, _ := os.ReadFile(path)
		rules, weak := strings.Count(string(data), "\n(rule "), strings.Count(string(data), ":cost 0)")
		if len(file.Strict) != rules-weak || len(file.Weak) != weak || file.Category != "" {
			t.Errorf("%s: read %d strict and %d weak rules of %d, category %q", name, len(file.Strict), len(file.Weak), rules, file.Category)
		}
	}
}

func TestXTCEqualsItsARITwin(t *testing.T) {
	for _, name := range tpdbFiles(t, ".xml") {
		twin := strings.TrimSuffix(strings.TrimPrefix(name, "xtc/"), ".xml") + ".ari"
		want := load(t, filepath.Join(tpdb, twin))
		folder, _, _ := strings.Cut(twin, "/")
		want.Category = cpf.Category(folder)
		got := load(t, filepath.Join(tpdb, name))
		if len(got.Remarks) != len(want.Remarks) {
			t.Errorf("%s has the remarks %v, and its twin %v", name, got.Remarks, want.Remarks)
		}
		if got.Remarks, got.Lines = want.Remarks, want.Lines; !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %v\nwant %v", name, got, want)
		}
	}
}

func TestWarningsAreRareInTheDatabase(t *testing.T) {
	names := tpdbFiles(t, ".ari")
	rightOnly, others := 0, 0
	for _, name := range names {
		for _, remark := range load(t, filepath.Join(tpdb, name)).Remarks {
			if strings.Contains(remark.Text, "on the right only") {
				rightOnly++
			} else {
				others++
				t.Log(name, remark)
			}
		}
	}
	t.Logf("%d problems: %d with a variable on the right only, and %d other remarks", len(names), rightOnly, others)
	if others > len(names)/200 {
		t.Errorf("%d remarks on %d problems are too many", others, len(names))
	}
}

// ARI declares its symbols, so the warnings on WST's names are counted on the same problems written as WST.
func TestWarningsOnTheDatabaseAsWST(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var readable, warned, withVariable, named int
	for _, name := range tpdbFiles(t, ".ari") {
		file := load(t, filepath.Join(tpdb, name))
		var variables []string
		for _, rule := range slices.Concat(file.Strict, file.Weak) {
			variables = slices.Concat(variables, variablesOf(rule.Left), variablesOf(rule.Right))
			variables = slices.Compact(slices.Sorted(slices.Values(variables)))
		}
		rules := spell(slices.Concat(file.Strict, file.Weak), "%s -> %s\n", cpf.Term.String)
		remarks := func(variables []string) (string, error) {
			text := "(VAR " + strings.Join(variables, " ") + ")(RULES " + rules + ")"
			file, err := problem.Read("input", strings.NewReader(text))
			if err != nil {
				return "", err
			}
			return remarksOf(file), nil
		}
		said, err := remarks(variables)
		if err != nil {
			continue
		}
		if readable++; strings.Contains(said, "is read as") {
			warned++
			t.Logf("%s: %.120s", name, said)
		}
		if len(variables) > 0 {
			i := random.IntN(len(variables))
			want := fmt.Sprintf("%q is read as a constant", variables[i])
			said, _ = remarks(slices.Delete(variables, i, i+1))
			withVariable, named = withVariable+1, named+min(strings.Count(said, want), 1)
		}
	}
	t.Logf("%d of %d get a warning; a variable left out of VAR is named in %d of %d",
		warned, readable, named, withVariable)
	if warned > readable/40 || named < withVariable*4/5 {
		t.Error("the warnings are too many, or too few")
	}
}

func variablesOf(t cpf.Term) (variables []string) {
	if t.IsVar() {
		return []string{t.Var}
	}
	for _, arg := range t.Args {
		variables = append(variables, variablesOf(arg)...)
	}
	return variables
}
