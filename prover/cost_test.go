package prover_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover"
)

// Each row has a file, a function, and its verified formula with any preconditions.
func TestProgramsGetTheirFormulas(t *testing.T) {
	table, err := os.ReadFile("testdata/cost/formulas.tsv")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n") {
		fields := strings.Split(row, "\t")
		t.Run(filepath.Base(fields[0])+" "+fields[1], func(t *testing.T) {
			t.Parallel()
			options := cost.Options{Entry: fields[1], Timeout: 2 * time.Minute}
			found, err := cost.Find(t.Context(), readProgram(t, fields[0]), options)
			if err != nil {
				t.Fatal(err)
			}
			f := found.Functions[0]
			if f.Formula == nil {
				t.Fatal(f.Reason)
			}
			if got := strings.Join(append([]string{*f.Formula}, f.Given...), " if "); got != fields[2] {
				t.Errorf("got %s, want %s", got, fields[2])
			}
		})
	}
}

func readProgram(t *testing.T, name string) *cost.Program {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	if filepath.Ext(name) != ".ml" {
		return cost.FromRules(name, readRules(t, text))
	}
	program, err := cost.FromOCaml([]cost.Source{{Name: name, Content: text}}, cost.Calls)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func readRules(t *testing.T, text []byte) *problem.File {
	t.Helper()
	file, err := problem.Read("test", bytes.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestMissingFormulaNamesItsCause(t *testing.T) {
	search := prover.NewCostSearch(readRules(t, []byte(`(VAR x y) (RULES
		ping(x) -> pong(x)  pong(x) -> ping(s(x))  start(x) -> ping(x)
		guess(x) -> y  count(0) -> 0  count(s(x)) -> count(x))`)), prover.Integers{})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx              context.Context
		function, blamed string
		fault, outOfTime bool
	}{
		{t.Context(), "start", "pong", false, false},
		{t.Context(), "guess", "guess", true, false},
		{t.Context(), "s", "s", true, false},
		{cancelled, "count", "count", false, true},
	} {
		costs, why := search.Function(c.ctx, cpf.Symbol{Name: c.function, Arity: 1}, time.Minute)
		if costs != nil || !slices.Contains(why.Functions, cpf.Symbol{Name: c.blamed, Arity: 1}) ||
			(why.Fault != "") != c.fault || why.OutOfTime != c.outOfTime {
			t.Errorf("%s: %v, because of %+v", c.function, costs, why)
		}
	}
}
