//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// image is a folder that all may read and none may write, with our programs and problems in it.
type image struct {
	*testing.T
	folder string
}

func newImage(t *testing.T, problemNames ...string) image {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	files := map[string]string{"trsbound": self, "solver": "../../competition/solver"}
	for _, name := range problemNames {
		files[name] = problems + name
	}
	for name, from := range files {
		content, err := os.ReadFile(from)
		if err == nil {
			err = os.WriteFile(filepath.Join(folder, name), content, 0o555)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() { _ = os.Chmod(folder, 0o755) })
	for path, mode := range map[string]fs.FileMode{filepath.Dir(folder): 0o755, folder: 0o555} {
		if err := os.Chmod(path, mode); err != nil {
			t.Fatal(err)
		}
	}
	return image{t, folder}
}

// run runs a line of shell with the folder as home, as working folder and for temporary files. Only root can become
// another user, and only root must, to be kept from writing.
func (i image) run(line string) string {
	i.Helper()
	cmd := exec.CommandContext(i.Context(), "/bin/sh", "-c", line)
	cmd.Dir, cmd.Env = i.folder, []string{"PATH=" + i.folder + ":/usr/bin:/bin", "HOME=" + i.folder, "TMPDIR=" + i.folder}
	if os.Geteuid() == 0 {
		const nobody = 65534
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	var stderr strings.Builder
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		i.Fatalf("%s: %v: %s", line, err, &stderr)
	}
	return string(output)
}

// In the competition, the user is not the image's and may write nowhere.
func TestSolverRunsAsInTheImage(t *testing.T) {
	i := newImage(t, "multiplication.ari")
	if got := i.run("touch probe 2>/dev/null || solver --name"); got != "trsbound\n" {
		t.Fatalf("the name is %q, or the folder can be written", got)
	}
	const call = "solver --timeout=600 --category=Runtime_Complexity_Innermost_Rewriting multiplication.ari"
	if got := i.run(call); !strings.HasPrefix(got, "WORST_CASE(Omega(n^2),O(n^2))\n") {
		t.Errorf("got %.200q", got)
	}
	report := checker.Check(strings.NewReader(i.run(call+" --cert")), checker.Options{Category: cpf.RCI, Verified: true})
	if report.Answer().Upper != 2 {
		t.Errorf("the certified run gives %s: %s", report.Answer(), report.Reason)
	}
}

// The competition refuses a certificate that xmllint does not validate against CPF's own schema.
func TestCertifiedRunsMatchThePublicSchema(t *testing.T) {
	schema := os.Getenv("CPF3_SCHEMA")
	if schema == "" {
		t.Skip("CPF3_SCHEMA does not name a copy of cpf3.xsd; docs/competition.md says where to get one")
	}
	seen := ""
	for _, run := range [][2]string{
		{"insertion-sort.ari", "Runtime_Complexity_Innermost_Rewriting"},
		{"multiplication.ari", "Runtime_Complexity_Innermost_Rewriting"},
		{"multiplication.ari", "Runtime_Complexity_Full_Rewriting"},
		{"swap.xml", "Derivational_Complexity_Full_Rewriting"},
		{"swap.xml", "Derivational_Complexity_Innermost_Rewriting"},
	} {
		output := newImage(t, run[0]).run("solver --cert --timeout=60 --category=" + run[1] + " " + run[0])
		answer, document, _ := strings.Cut(output, "\n")
		xmllint := exec.CommandContext(t.Context(), "xmllint", "--huge", "--noout", "--nonet", "--schema", schema, "-")
		xmllint.Stdin = strings.NewReader(document)
		if faults, err := xmllint.CombinedOutput(); err != nil {
			t.Errorf("%v gives %s: %v: %s", run, answer, err, faults)
		}
		seen += document
	}
	for _, element := range []string{"<matrix", "<dtTransformation>", "<polynomial>", "<ruleShifting>"} {
		if !strings.Contains(seen, element) {
			t.Errorf("no certificate has %s", element)
		}
	}
}
