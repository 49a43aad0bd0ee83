package reach_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/reach"
	"github.com/trsbound/trsbound/prover"
)

func callsOfF(t *testing.T, rules string) cpf.Problem {
	t.Helper()
	file, err := problem.Read("test", strings.NewReader("(VAR x y) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	calls, err := file.Problem(cpf.RCI).CallsOf("f")
	if err != nil {
		t.Fatal(err)
	}
	return calls
}

func TestWhatAPartKeeps(t *testing.T) {
	for _, c := range []struct{ why, rules, want string }{
		{"callees, but no callers", "k(x) -> f(x)  h(x) -> x  f(x) -> g(x)  g(x) -> h(x)", "h f g"},
		{"functions in patterns", "f(g(x)) -> x  g(a) -> a  k(x) -> x", "f g"},
		{"all, for a fresh variable", "f(x) -> y  k(x) -> x", "f k"},
		{"unless it is out of reach", "f(x) -> x  k(x) -> y", "f"},
		{"one weak function", "f(x) -> x  g(x) ->= x  k(x) ->= x", "f g"},
		{"names that the prover invents", "f(x) -> x  c_2(x,y) -> x  inner -> a  inner_sum -> a", "f c_2 inner"},
	} {
		calls := callsOfF(t, c.rules)
		part := reach.NewIndex(calls).Part(calls)
		var roots []string
		for _, f := range part.Functions() {
			roots = append(roots, f.Name)
		}
		got := strings.Join(roots, " ")
		if got != c.want || !slices.Equal(part.Start.Constructors, calls.Start.Constructors) {
			t.Errorf("%s: kept %s and the constructors %v, want %s", c.why, got, part.Start.Constructors, c.want)
		}
	}
}

func TestACertificateDoesNotGrowWithTheFile(t *testing.T) {
	const length = "f(nil) -> 0  f(cons(x,y)) -> s(f(y)) "
	options := certify.Options{Search: prover.Options{Solver: "builtin"}}
	var certificates []string
	for _, rules := range []string{length, length + "twice(x) -> cons(f(x),cons(f(x),nil))  spin(x) -> spin(x)"} {
		result, err := certify.Prove(t.Context(), callsOfF(t, rules), options)
		if err != nil || result.Answer.Upper != 1 || result.Report.Verified.Verdict != checker.Certified {
			t.Fatalf("got %v, %+v and %v", result.Answer, result.Report.Verified, err)
		}
		certificates = append(certificates, string(result.Certificate))
	}
	if certificates[0] != certificates[1] {
		t.Errorf("the certificates differ:\n%s\n%s", certificates[0], certificates[1])
	}
}
