package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"cpfverify": main}) }

func TestScripts(t *testing.T) { testscript.Run(t, testscript.Params{Dir: "testdata"}) }

func TestExitCodes(t *testing.T) {
	const problem, prepared = "testdata/loop.ari", "testdata/empty.prepared"
	for answer, want := range map[string]int{"MAYBE": 0, "WORST_CASE(?,O(1))": 1, "YES": 2} {
		if _, code, err := run(t.Context(), []string{problem, "dc", answer, prepared}); code != want || err != nil {
			t.Errorf("%s: got %d %v, want %d", answer, code, err, want)
		}
	}
}
