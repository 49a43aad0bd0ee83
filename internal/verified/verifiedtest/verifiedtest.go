// Package verifiedtest lets tests ask the verified checker alone. If the environment variable TRSBOUND_ORACLE names
// the OCaml build of that checker, it gets each question too, and must say the same.
package verifiedtest

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
)

// Ask is [verified.Check].
func Ask(t testing.TB, q verified.Question, c *cpf.Certificate) verified.Outcome {
	t.Helper()
	outcome := verified.Check(t.Context(), q, c)
	if strings.HasPrefix(outcome.Reason, "internal error") {
		t.Fatal(outcome.Reason)
	}
	compareVerdicts(t, q, c)
	return outcome
}

// Check asks whether c proves what it claims.
func Check(t testing.TB, p *verified.Problem, category cpf.Category, c *cpf.Certificate) verified.Outcome {
	t.Helper()
	q := verified.Question{Problem: p, Category: category, Answer: c.Answer()}
	if c.Problem.Start.Entry {
		q.Entry = &c.Problem.Start.Defined[0]
	}
	return Ask(t, q, c)
}

// CheckOwnProblem is Check for the rules and the symbols that c states. It asks the category that is nearest to
// their strategy and start terms.
func CheckOwnProblem(t testing.TB, c *cpf.Certificate) verified.Outcome {
	t.Helper()
	p := c.Problem
	file := &problem.File{Strict: p.Strict, Weak: p.Weak, Unused: p.Start.Symbols}
	innermost := p.Strategy.Innermost || len(p.Strategy.NormalFor) > 0
	category := map[bool]cpf.Category{true: cpf.DCI, false: cpf.DC}[innermost]
	if p.Start.Runtime {
		file.Unused, category = p.Start.Constructors, map[bool]cpf.Category{true: cpf.RCI, false: cpf.RC}[innermost]
	}
	if p.Strategy.Parallel {
		category = cpf.RCP
	}
	return Check(t, verified.Convert(file), category, c)
}
