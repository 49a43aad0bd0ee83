package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cmd/trsbound/internal/audit"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// audited runs an audit in a folder, with time enough for each search to end by itself.
func audited(t *testing.T, folder string, args ...string) (results []*audit.Result, code int) {
	t.Helper()
	args = append([]string{"audit", "--format=json", "--timeout=10m"}, args...)
	cmd := exec.CommandContext(t.Context(), "trsbound", args...)
	cmd.Dir = folder
	output, _ := cmd.Output() // The exit code tells.
	var report struct{ Results []*audit.Result }
	if err := json.Unmarshal(output, &report); err != nil {
		t.Fatalf("%v in %q", err, output)
	}
	return report.Results, cmd.ProcessState.ExitCode()
}

// expectRepeatable has a shell run the command of a refutation.
func expectRepeatable(t *testing.T, folder string, r *audit.Result) {
	t.Helper()
	if r.Finding != audit.Refuted || r.Witness == nil {
		t.Fatalf("no refutation with a start term: %s", r.Text())
	}
	if _, err := exec.LookPath("sh"); err != nil {
		return
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", r.Witness.Command)
	cmd.Dir = folder
	output, err := cmd.CombinedOutput()
	want := regexp.MustCompile(fmt.Sprintf(`\n%d strict .*from a term of size %d\.`, r.Witness.Steps, r.Witness.Size))
	if !want.Match(output) || (err == nil) != r.Witness.Ends {
		t.Errorf("%s: %v with %.500q, want %q", r.Witness.Command, err, output, want)
	}
}

func rulesOf(t *testing.T, text string) []cpf.Rule {
	t.Helper()
	file, err := problem.Read("rules", strings.NewReader("(VAR x y) (RULES "+text+")"))
	if err != nil {
		t.Fatal(err)
	}
	return file.Strict
}

// claimLinear writes a certificate for O(n).
func claimLinear(t *testing.T, path string, p cpf.Problem, proof cpf.Step) {
	t.Helper()
	var document bytes.Buffer
	err := cpf.Write(&document, &cpf.Certificate{Version: 3, Problem: p, Upper: &cpf.UpperBound{Degree: 1, Proof: proof}})
	if err == nil {
		err = os.WriteFile(path, document.Bytes(), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestRefutationsCanBeRepeated(t *testing.T) {
	for name, test := range map[string]struct {
		category cpf.Category
		rules    string
	}{
		"a loop":           {cpf.RCI, "f(x) -> f(x)"},
		"the last rule":    {cpf.RCI, "f(x) -> x  f(s(x)) -> c(f(x), f(x))"},
		"a dash for root":  {cpf.RCI, "-(s(x)) -> c(-(x), -(x))"},
		"awkward names":    {cpf.RCI, "it's(x1(x), y) -> $c(it's(x, y), it's(x, y))"},
		"copied arguments": {cpf.RC, "f(s(x)) -> g(f(x))  g(x) -> c(x, x)"},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			p := test.category.Problem(rulesOf(t, test.rules), nil)
			claimLinear(t, filepath.Join(folder, "-it's.xml"), p, &cpf.Empty{})
			results, code := audited(t, folder, "--", "-it's.xml")
			if expectRepeatable(t, folder, results[0]); code != 1 || results[0].Witness.Steps < 10*results[0].Witness.Size {
				t.Errorf("exit %d with %s", code, results[0].Text())
			}
		})
	}
}

func TestEachAssumptionGetsAFinding(t *testing.T) {
	linear, loop := rulesOf(t, "f(s(x)) -> f(x)"), rulesOf(t, "g(x) -> g(x)")
	whole := cpf.RCI.Problem(append(linear[:1:1], loop...), nil)
	assume := func(strict, weak []cpf.Rule) *cpf.Assumption {
		return &cpf.Assumption{Problem: cpf.RCI.Problem(strict, weak), Degree: 1}
	}
	unstatable := assume(loop, linear)
	unstatable.Problem.Strategy = cpf.Strategy{NormalFor: []cpf.Term{loop[0].Left}}

	folder := t.TempDir()
	for name, second := range map[string]cpf.Step{"a.xml": assume(loop, linear), "b.xml": unstatable} {
		proof := &cpf.Split{Part: linear, First: assume(linear, loop), Second: second}
		claimLinear(t, filepath.Join(folder, name), whole, proof)
	}
	results, code := audited(t, folder, ".", "--output=page")
	for i, want := range []string{"refuted: reproved refuted", "refuted: reproved unsettled"} {
		got := string(results[i].Finding) + ":"
		for _, assumption := range results[i].Assumptions {
			got += " " + string(assumption.Finding)
		}
		if got != want || code != 1 {
			t.Fatalf("exit %d with %s", code, results[i].Text())
		}
	}
	expectRepeatable(t, folder, results[0].Assumptions[1])
	if _, err := os.Stat(filepath.Join(folder, results[0].Assumptions[0].Certificate)); err != nil {
		t.Error(err)
	}
}

func TestAuditOfOtherToolsOutputs(t *testing.T) {
	const corpus = "../../../shared/certificates"
	if _, err := os.Stat(corpus); err != nil {
		t.Skip("other tools' certificates are not beside the repository")
	}
	for file, want := range map[string]audit.Finding{
		"open/true.xml": audit.Reproved, "open/false.xml": audit.Refuted, "examples/matrix.xml": audit.Tight,
		"aprove/cpf2/rci-1-clash.txt": audit.Loose, "aprove/cpf3/rci-2-duplicate-rule.txt": audit.Reproved,
	} {
		if results, _ := audited(t, corpus, file); results[0].Finding != want {
			t.Errorf("want %s, got %s", want, results[0].Text())
		}
	}
}

func TestManualListsTheWrongPublishedBounds(t *testing.T) {
	index, err := os.ReadFile("../../../shared/certificates/refuting/index.tsv")
	if err != nil {
		t.Skip("the refuting certificates are not beside the repository")
	}
	manual, err := os.ReadFile("../../docs/audit.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(index)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		if row := "| `" + strings.Join(cells[1:], "` | `") + "` |"; !strings.Contains(string(manual), row) {
			t.Errorf("audit.md lacks %s", row)
		}
	}
}
