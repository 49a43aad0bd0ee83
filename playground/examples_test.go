package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// unending has the answers of the examples whose bounds cannot meet, so that only a time limit ends their search.
var unending = map[string]string{"merge sort": "WORST_CASE(Omega(n^1),O(n^2))"}

func examplesEndAsOnTheCommandLine(t *testing.T, h *host) {
	command := filepath.Join(t.TempDir(), "trsbound.exe")
	if output, err := exec.Command("go", "build", "-o", command, "../cmd/trsbound").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	p := h.ready(t, 1400, 900)
	names := strings.Split(p.value(`[...document.querySelectorAll("#examples option")].map(e => e.value)`), ",")
	if files, _ := filepath.Glob("../examples/*.trs"); len(names) != len(files) {
		t.Fatalf("the menu has %q, and the folder %q", names, files)
	}
	for _, name := range names {
		p.enter("example", name)
		want, stop := unending[name]
		if stop {
			p.await(textOf("answer"), want)
			p.await(textOf("verification"), verified)
			p.click("stop")
		} else {
			path := "../examples/" + strings.ReplaceAll(name, " ", "-") + ".trs"
			output, err := exec.Command(command, "prove", "--termination", "--timeout", "1h", path).Output()
			if err != nil {
				t.Fatal(name, err)
			}
			want, _, _ = strings.Cut(string(output), "\n")
		}
		p.awaitEnd(want)
		p.await(proofText, want)
		p.expect(textOf("marks"), "")
	}
}
