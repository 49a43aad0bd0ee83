package baseline

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// prepare has certificates that say whose they are, and of which version. A function in brackets has no bound.
func prepare(t *testing.T, program, version, functions string) *Saving {
	t.Helper()
	must(t, os.WriteFile(program, nil, 0o666))
	var proofs []Proof
	for _, f := range strings.Fields(functions) {
		proof := Proof{Function: strings.Trim(f, "()")}
		if proof.Function == f {
			proof.Answer, proof.Certificate = linear, []byte(program+":"+f+version)
		}
		proofs = append(proofs, proof)
	}
	folder, err := OpenFolder("m", program, cpf.RCI, nil)
	must(t, err)
	s, err := folder.Prepare(t.Context(), proofs)
	must(t, err)
	return s
}

func save(t *testing.T, program, version, functions string) *Saving {
	t.Helper()
	s := prepare(t, program, version, functions)
	defer s.Close()
	untidy, err := s.Commit()
	must(t, err)
	must(t, untidy)
	return s
}

// certified is the content of each certificate that the manifest names.
func certified(t *testing.T) string {
	t.Helper()
	m, err := ReadManifest("m/" + ManifestName)
	must(t, err)
	var contents []string
	for _, r := range m.Requirements() {
		data, err := os.ReadFile(m.Locate(r.Certificate))
		must(t, err)
		contents = append(contents, string(data))
	}
	return strings.Join(contents, " ")
}

func expect(t *testing.T, contents, files string) {
	t.Helper()
	entries, err := os.ReadDir("m")
	must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, strings.TrimPrefix(entry.Name(), "calls-of-"))
	}
	if got := certified(t); got != contents || !slices.Equal(names, strings.Fields(files)) {
		t.Errorf("got %s in %s, want %s in %s", got, names, contents, files)
	}
}

func TestProgramsShareAFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a", "1", "app rev (loop)")
	save(t, "b", "1", "App len")
	expect(t, "a:app1 a:rev1 b:App1 b:len1", "App.2.xml app.xml len.xml rev.xml manifest.txt")
	save(t, "./a", "2", "app (rev)")
	expect(t, "./a:app2 b:App1 b:len1", "App.2.xml app.xml len.xml manifest.txt")
	text, err := os.ReadFile("m/" + ManifestName)
	if must(t, err); strings.Count(string(text), noBound) != 1 || strings.Count(string(text), heading) != 2 {
		t.Errorf("the manifest is\n%s", text)
	}

	must(t, os.Remove("b"))
	if notes := save(t, "a", "3", "app").Notes; len(notes) != 1 || !strings.Contains(notes[0], "../b") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestWhatAUserHasAddedStays(t *testing.T) {
	t.Chdir(t.TempDir())
	const added = "# mine\nwhole.xml   ../a   rci   WORST_CASE(?, POLY)\n"
	must(t, os.Mkdir("m", 0o777))
	for name, content := range map[string]string{
		ManifestName: "own.xml ../a rci:f MAYBE\n" + added, "whole.xml": "whole", "own.xml": "", "calls-of-x.xml": "",
	} {
		must(t, os.WriteFile(filepath.Join("m", name), []byte(content), 0o666))
	}
	save(t, "a", "1", "f")
	expect(t, "a:f1 whole", "f.xml x.xml manifest.txt own.xml whole.xml")
	if text, _ := os.ReadFile("m/" + ManifestName); !strings.HasSuffix(string(text), added) {
		t.Errorf("the manifest is\n%s", text)
	}
}

func TestAKillAtAnyStepLeavesTheOldOutputOrTheNew(t *testing.T) {
	for taken, last := 0, false; !last; taken++ {
		t.Chdir(t.TempDir())
		save(t, "a", "1", "f gone g")
		s := prepare(t, "a", "2", "f g new")
		for _, step := range s.steps[:taken] {
			must(t, step())
		}
		last = taken == len(s.steps)
		s.unlock()

		want := "a:f2 a:g2 a:new2"
		if taken == 0 {
			want = "a:f1 a:gone1 a:g1"
		}
		save(t, "b", "1", "f")
		if got := certified(t); got != want+" b:f1" {
			t.Errorf("after %d steps and another program: %s", taken, got)
		}
		save(t, "a", "3", "f")
		if hidden, _ := filepath.Glob("m/.*"); certified(t) != "a:f3 b:f1" || len(hidden) > 0 {
			t.Errorf("after %d steps and a new run: %s, and %s", taken, certified(t), hidden)
		}
	}
}

func TestNothingElseIsOverwritten(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Mkdir("m", 0o777))
	must(t, os.WriteFile("m/calls-of-f.xml", []byte("the problem"), 0o666))
	folder, err := OpenFolder("m", "m/calls-of-f.xml", cpf.RCI, nil)
	must(t, err)
	if _, err := folder.Prepare(t.Context(), []Proof{{"f", linear, []byte("proof")}}); err == nil {
		t.Error("a certificate would replace the problem")
	}
	must(t, os.WriteFile("m/"+ManifestName, []byte("a shopping list"), 0o666))
	if _, err := OpenFolder("m", "a", cpf.RCI, nil); err == nil {
		t.Error("a manifest would replace another file of its name")
	}
}
