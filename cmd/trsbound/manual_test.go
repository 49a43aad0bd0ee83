package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// testedPages are run in a folder that has a copy of examples/. Their fenced blocks mean:
//
//	console         commands after "$ ", each followed by its output
//	LANG file=NAME  a file to write
//	text excerpt    a part of the output of the last command
//
// In an output, a line "..." stands for any lines, and " ..." at the end for the rest of the line.
var testedPages = []string{
	"README.md", "docs/tutorial.md", "docs/running.md", "docs/functions.md", "docs/proving.md", "docs/tutorial-ocaml.md",
	"docs/cost.md", "docs/gate.md",
	"docs/example-size-ranking.md", "docs/example-lower-bound.md", "examples/README.md", "docs/audit.md",
	"docs/parallel.md",
}

var fencedBlock = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")

func TestTheManualShowsWhatItsCommandsPrint(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	programs := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", programs, "../cpfcheck").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	path := []string{programs, os.Getenv("PATH")}
	// With one job, the search finds the same proof on any machine.
	environment := append(os.Environ(), "GOMAXPROCS=1", "PATH="+strings.Join(path, string(filepath.ListSeparator)))
	for _, page := range testedPages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join("../..", page))
			if err != nil {
				t.Fatal(err)
			}
			r := &manualReader{T: t, folder: t.TempDir(), environment: environment}
			if err := os.CopyFS(filepath.Join(r.folder, "examples"), os.DirFS("../../examples")); err != nil {
				t.Fatal(err)
			}
			for _, block := range fencedBlock.FindAllStringSubmatch(string(text), -1) {
				r.follow(block[1], block[2])
			}
			if r.commands == 0 {
				t.Error("the page has no command")
			}
		})
	}
}

// manualReader does what a page says.
type manualReader struct {
	*testing.T
	folder      string
	environment []string
	commands    int
	lastOutput  string
}

func (r *manualReader) follow(kind, content string) {
	switch _, name, isFile := strings.Cut(kind, " file="); {
	case isFile:
		if err := os.WriteFile(filepath.Join(r.folder, name), []byte(content), 0o666); err != nil {
			r.Fatal(err)
		}
	case kind == "text excerpt":
		if !shows("...\n"+content+"...\n", r.lastOutput, withoutIndentation) {
			r.Errorf("the page quotes\n%s\nwhich is not in\n%s", content, r.lastOutput)
		}
	case kind == "console":
		for _, exchange := range strings.Split("\n"+strings.TrimSuffix(content, "\n"), "\n$ ")[1:] {
			command, output, _ := strings.Cut(exchange+"\n", "\n")
			r.run(command, output)
		}
	}
}

func (r *manualReader) run(line, want string) {
	command := exec.Command("sh", "-c", line)
	command.Dir, command.Env = r.folder, r.environment
	output, err := command.CombinedOutput()
	r.commands, r.lastOutput = r.commands+1, string(output)
	if err != nil || !shows(want, r.lastOutput, strings.Clone) {
		r.Errorf("$ %s\nended with %v and printed\n%s\nbut the page has\n%s", line, err, output, want)
	}
}

func withoutIndentation(text string) string {
	return regexp.MustCompile(`(?m)^ +`).ReplaceAllString(text, "")
}

// shows reports whether the output is what a page shows, with its dots.
func shows(shown, output string, normalize func(string) string) bool {
	var pattern strings.Builder
	for line := range strings.Lines(normalize(shown)) {
		if line == "...\n" {
			pattern.WriteString(`(.*\n)*`)
		} else if beginning, isCut := strings.CutSuffix(line, " ...\n"); isCut {
			pattern.WriteString(regexp.QuoteMeta(beginning) + `.*\n`)
		} else {
			pattern.WriteString(regexp.QuoteMeta(line))
		}
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(normalize(output))
}

func TestDotsStandForWhatAPageLeavesOut(t *testing.T) {
	const output = "one\ntwo three\nfour\n"
	for shown, want := range map[string]bool{
		output: true, "one\n...\n": true, "...\ntwo ...\n...\nfour\n": true,
		"one\n": false, "...\nthree\n...\n": false, "one\ntwo\nfour\n": false, "": false,
	} {
		if shows(shown, output, strings.Clone) != want {
			t.Errorf("%q: want %v", shown, want)
		}
	}
}

func TestEveryExampleIsListed(t *testing.T) {
	list, err := os.ReadFile("../../examples/README.md")
	files, _ := filepath.Glob("../../examples/[a-z]*")
	isListed := func(file string) bool { return strings.Contains(string(list), filepath.Base(file)) }
	if unlisted := slices.DeleteFunc(files, isListed); err != nil || len(unlisted) > 0 {
		t.Errorf("examples/README.md lacks %v: %v", unlisted, err)
	}
}
