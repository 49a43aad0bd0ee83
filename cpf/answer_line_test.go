package cpf_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// stamped is an output as StarExec saves it.
func stamped(output string) string {
	var saved strings.Builder
	for i, line := range strings.Split(strings.TrimSuffix(output, "\n")+"\nEOF", "\n") {
		fmt.Fprintf(&saved, "%d.05/%d.12\t%s\n", i, i, line)
	}
	return saved.String()
}

func TestOutputsAreReadAsTheyAreSaved(t *testing.T) {
	document := fileText(t, "testdata/cpf2.xml")
	want := mustRead(t, "WORST_CASE(?,O(n^2))\n"+document)
	for name, output := range map[string]string{
		"older answer":  "YES(?, O(n^2))\n" + document,
		"stamps":        stamped("WORST_CASE(?,O(n^2))\n\n" + document),
		"stamps, CR LF": strings.ReplaceAll(stamped("YES(?,O(n^2))\n"+document), "\n", "\r\n"),
		"trimmed lines": strings.ReplaceAll(stamped("\nYES(?,O(n^2))\n\n"+document), "\t\n", "\n"),
	} {
		if got := mustRead(t, output); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
	if fault := wantRefusal(t, stamped("MAYBE\n\n<html/>"), "<html>"); fault.Line != 3 || fault.Column != 11 {
		t.Errorf("got %v", fault)
	}
	wantRefusal(t, "KILLED\n\nno result in time\n", "the tool timed out and claims no bound")
	wantRefusal(t, stamped("TIMEOUT"), "the tool timed out")
	wantRefusal(t, stamped(""), "the tool printed nothing")
}

func TestAnswerLineAlone(t *testing.T) {
	for output, want := range map[string]string{
		"WORST_CASE(Omega(n^1), ?)\nproof of x": "WORST_CASE(Omega(n^1),?) false <nil>",
		stamped("YES(?,POLY)"):                  "WORST_CASE(?,POLY) false <nil>",
		"MAYBE":                                 "MAYBE false <nil>",
		"KILLED\n":                              "MAYBE true <nil>",
		"<certificationProblem/>":               "<nil> false <nil>",
		"NO\n":                                  `<nil> false line 1, column 1: "NO" is no answer`,
	} {
		if got := fmt.Sprintln(cpf.ReadAnswerLine(strings.NewReader(output))); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %q, want %q", output, got, want)
		}
	}
}
