// Package trstest lets the prover's tests write problems as text.
package trstest

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Read reads rules in the WST format, with the variables u to z.
func Read(t *testing.T, rules string) *problem.File {
	t.Helper()
	file, err := problem.Read("test", strings.NewReader("(VAR u v w x y z) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// Load makes a problem of rules as [Read] takes them.
func Load(t *testing.T, category cpf.Category, rules string) *trs.Problem {
	t.Helper()
	file := Read(t, rules)
	p, err := trs.Load(category.Problem(file.Strict, file.Weak))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Tuples returns the dependency tuples of an innermost runtime problem, with its rules as weak ones.
func Tuples(t *testing.T, rules string) *trs.Problem {
	t.Helper()
	return process.DependencyTuples(Load(t, cpf.RCI, rules)).Subproblems[0]
}

// Symbol finds the unmarked symbol of p that has the name.
func Symbol(t *testing.T, p *trs.Problem, name string) *trs.Symbol {
	t.Helper()
	for _, f := range p.All.Symbols() {
		if f.Name == name && f.Marks == "" {
			return f
		}
	}
	t.Fatalf("no symbol %s", name)
	return nil
}
