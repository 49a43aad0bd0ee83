package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify/cost"
)

// commandLine is the path of trsbound.
type commandLine string

func buildCommandLine(t *testing.T) commandLine {
	path := filepath.Join(t.TempDir(), "trsbound.exe")
	if output, err := exec.Command("go", "build", "-o", path, "../cmd/trsbound").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return commandLine(path)
}

func (c commandLine) run(t testing.TB, args ...string) []byte {
	t.Helper()
	output, err := exec.Command(string(c), args...).Output()
	if err != nil {
		t.Fatal(args, err)
	}
	return output
}

// offered is the examples in a part of the menu, which must be as many as the files.
func (p tab) offered(id, files string) []string {
	p.t.Helper()
	names := strings.Split(p.value(`[...`+element(id)+`.children].map(e => e.value)`), ",")
	if paths, _ := filepath.Glob("../examples/" + files); len(names) != len(paths) {
		p.t.Fatalf("the menu has %q, and the folder %q", names, paths)
	}
	return names
}

func examplesEndAsOnTheCommandLine(t *testing.T, h *host) {
	command, p := buildCommandLine(t), h.ready(t, 1400, 900)
	for _, name := range p.offered("ocaml-examples", "*.ml") {
		p.enter("example", name)
		p.awaitTableOf(command, "../examples/"+name)
		p.photograph(name)
		p.expect(textOf("marks"), "")
	}
	for _, name := range p.offered("examples", "*.trs") {
		p.enter("example", name)
		if name == "merge sort" {
			p.stopMergeSort()
			continue
		}
		path := "../examples/" + strings.ReplaceAll(name, " ", "-") + ".trs"
		want, _, _ := strings.Cut(string(command.run(t, "prove", "--termination", "--timeout", "1h", path)), "\n")
		p.awaitEnd(want)
		p.await(proofText, want)
		p.expect(textOf("marks"), "")
		if name == "insertion sort" {
			p.click("formulas")
			p.awaitTableOf(command, path)
		}
	}
}

// awaitTableOf expects a row for each function, with the formula that trsbound cost gives it.
func (p tab) awaitTableOf(command commandLine, path string) {
	p.t.Helper()
	var table cost.Table
	if err := json.Unmarshal(command.run(p.t, "cost", "--format", "json", "--timeout", "10m", path), &table); err != nil {
		p.t.Fatal(err)
	}
	p.awaitEnd(fmt.Sprintf("Formulas for %d of %[1]d functions", len(table.Functions)))
	p.await(plotCount+" > 0", "true")
	rows := p.value(`[...` + element("proof") + `.contentDocument.querySelectorAll("tr")].map(row => row.textContent)`)
	for _, f := range table.Functions {
		if f.Formula == nil {
			p.t.Fatalf("%s: %s has no formula: %s", path, f.Name, f.Reason)
		}
		want := f.Head + "<=" + *f.Formula + strings.Join(f.Legend, ";")
		if !strings.Contains(withoutSpaces(rows), withoutSpaces(want)) {
			p.t.Errorf("%s: no row of %q is %q", path, rows, want)
		}
	}
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

// Merge sort takes n log n steps, so its bounds never meet and the search goes on.
func (p tab) stopMergeSort() {
	const best = "WORST_CASE(Omega(n^1),O(n^2))"
	p.await(textOf("answer"), best)
	p.await(textOf("verification"), verified)
	p.expect(element("progress")+".hidden", "false")
	p.click("stop")
	p.await(textOf("status"), "Stopped after")
	p.awaitEnd(best)
	p.await(proofText, best)
	p.await(proofText, "merge")
	p.expect(textOf("marks"), "")
	p.expect(element("save-certificate")+".hidden", "false")
	p.value(`(page => [page.querySelector(".unfold input").click(), page.querySelector("#step1").scrollIntoView()])(` +
		element("proof") + ".contentDocument)")
	p.photograph("graph")
	p.darken()
	p.photograph("graph-dark")

	p.limit("0.2")
	p.click("prove")
	p.await(textOf("status"), "Time is up")
	p.limit("3600")
}
