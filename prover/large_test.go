package prover_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover"
)

// modules repeats rules, with the number of each copy for @ and that of the one before it for <.
func modules(rules string) func(n int) string {
	return func(n int) string {
		var text strings.Builder
		for i := 1; i <= n; i++ {
			text.WriteString(strings.NewReplacer("@", fmt.Sprint(i), "<", fmt.Sprint(i-1)).Replace(rules + "\n"))
		}
		return text.String()
	}
}

// fields lists the variables x1 to xn.
func fields(n int) string {
	return strings.Join(strings.Fields(modules("x@")(n)), ",")
}

// bestCertificate is what the first rounds of a search prove for an innermost runtime problem.
func bestCertificate(t *testing.T, rules string, variables int) (cpf.Answer, []byte) {
	t.Helper()
	text := "(VAR x y z " + modules("x@")(variables) + ") (RULES " + rules + ")"
	file, err := problem.Read(t.Name(), strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c, finished := cpf.Certificate{Version: 3, Problem: file.Problem(cpf.RCI)}, 0
	options := prover.Options{Solver: "builtin", Progress: func(prover.Status) {
		if finished++; finished == rounds {
			cancel()
		}
	}}
	err = prover.Search(ctx, c.Problem, options, func(found prover.Finding) bool {
		if found.Upper != nil {
			c.Upper = found.Upper
		} else {
			c.Lower = found.Lower
		}
		return true
	})
	var document bytes.Buffer
	if err != nil || cpf.Write(&document, &c) != nil {
		t.Fatalf("no certificate: %v", err)
	}
	report := checker.Check(bytes.NewReader(document.Bytes()), checker.Options{Problem: &c.Problem})
	if report.Verdict != checker.Certified {
		t.Fatalf("%s at %v: %s", report.Verdict, report.Path, report.Reason)
	}
	return report.Answer(), document.Bytes()
}

func TestLargeEasyFilesGetExactAnswersAndProofsOfLinearSize(t *testing.T) {
	const appends = "app@(nil,y) -> y  app@(cons(z,x),y) -> cons(z,app@(x,y)) "
	for name, c := range map[string]struct {
		rules  func(n int) string
		degree int
	}{
		"independent": {modules("f@(0,y) -> y  f@(s(x),y) -> s(f@(x,y))"), 1},
		"library":     {modules(appends + "rev@(nil) -> nil  rev@(cons(z,x)) -> app@(rev@(x),cons(z,nil))"), 2},
		"one shared callee": {func(n int) string {
			return plus + modules("mul@(0,y) -> 0  mul@(s(x),y) -> plus(y,mul@(x,y))")(n)
		}, 2},
		"layered": {modules("f@(0,y) -> f<(y,0)  f@(s(x),y) -> f@(x,s(y))"), 1},
		"counting up": {func(n int) string {
			return "gt(s(x),0) -> true  gt(0,y) -> false  gt(s(x),s(y)) -> gt(x,y) " +
				modules("f@(true,x,y) -> f@(gt(x,y),x,s(y))")(n)
		}, 2},
		"nested": {func(n int) string {
			return "g(x) -> s(x)  h(x,y) -> x  f(x) -> " + strings.Repeat("g(h(", n) + "x" + strings.Repeat(",x))", n)
		}, 0},
		"wide": {func(n int) string {
			return fmt.Sprintf("f(0,%[1]s) -> x1  f(s(y),%[1]s) -> s(f(y,%[1]s))", fields(4*n))
		}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			var sizes []int
			for _, n := range []int{60, 180} {
				answer, certificate := bestCertificate(t, c.rules(n), 4*n)
				if sizes = append(sizes, len(certificate)); answer.Upper != c.degree || max(answer.Lower, 0) != c.degree {
					t.Errorf("for %d: got %v, want the degree %d", n, answer, c.degree)
				}
			}
			if 2*sizes[1] > 7*sizes[0] {
				t.Errorf("three times the rules take %d bytes after %d", sizes[1], sizes[0])
			}
		})
	}
}
