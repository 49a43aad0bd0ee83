package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// To accept a change, run in the root: go run ./cmd/trsbound cost --save testdata/costs examples
func TestTheExamplesKeepToTheirBaseline(t *testing.T) {
	output, err := exec.Command("trsbound", "cost", "--check", "../../testdata/costs", "../../examples").CombinedOutput()
	if err != nil || strings.Contains(string(output), " 0 unchanged") {
		t.Errorf("%v:\n%s", err, output)
	}
}

func TestTheManualsRuleForDune(t *testing.T) {
	if _, err := exec.LookPath("dune"); err != nil {
		t.Skip("there is no dune")
	}
	manual, err := os.ReadFile("../../docs/gate.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rule, _ := strings.Cut(string(manual), "```dune\n")
	rule, _, _ = strings.Cut(rule, "```")
	t.Chdir(t.TempDir())
	write := func(name, content string) {
		if err := os.WriteFile(filepath.FromSlash(name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run := func(succeeds bool, want string, command ...string) {
		output, err := exec.Command(command[0], command[1:]...).CombinedOutput()
		if succeeds != (err == nil) || !strings.Contains(string(output), want) {
			t.Fatalf("%s ended with %v, and should print %q:\n%s", command, err, want, output)
		}
	}
	const walk = "let rec walk l = match l with [] -> () | _ :: rest -> walk rest\n"
	write("dune-project", "(lang dune 2.0)\n")
	write("dune", "(library (name lists))\n"+rule)
	write("walks.ml", walk+"let main l = walk l\n")
	run(true, "Saved", "trsbound", "cost", "--save", "costs", "walks.ml")
	run(true, "2 unchanged", "dune", "runtest", "--root", ".")
	write("walks.ml", walk+"let main l = walk l; walk l\n")
	run(false, "SLOWER main at walks.ml:2", "dune", "runtest", "--root", ".")
}
