package slow

import (
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
)

func atMost(n int64) program.Bound {
	return program.Bound{Formula: cpf.Formula{Kind: cpf.NumberFormula, Number: big.NewInt(n)}}
}

func TestTheSlowestCallIsTheWorstCase(t *testing.T) {
	for rules, want := range map[string]string{
		// A list of lists, each as long as it may be.
		"f(nil) -> nil  f(cons(x, y)) -> cons(g(x), f(y))  g(nil) -> nil  g(cons(x, y)) -> g(y)": "36",
		// A tree that leans to the left.
		"f(leaf) -> leaf  f(node(x, y)) -> node(f(x), g(y))  g(x) -> x": "11",
		// Sorts whose only end leads back to them.
		"f(node(x, y)) -> f(x)  f(wrap(x)) -> f(x)  g(node(x, y)) -> g(x)  g(box(y)) -> f(y)  f(stop(x, y)) -> g(x)": "",
	} {
		file, err := problem.Read("p.trs", strings.NewReader("(VAR x y) (RULES "+rules+")"))
		if err != nil {
			t.Fatal(err)
		}
		p := program.FromRules("p.trs", file)
		call, bound := New(p.Part(p.Functions[0]), 1_000_000).Slowest(t.Context(), 5, atMost(0))
		if bound == nil || want != "" && call.Cost.RatString() != want {
			t.Errorf("%s: %s costs %v, want %s", rules, call.Term, call.Cost, want)
		}
	}
}

func TestAWitnessInOCamlHasLiteralsOfTheRightTypes(t *testing.T) {
	const source = "let rec f (l : (string * float) list) = match l with [] -> () | (_, _) :: rest -> f rest"
	translated, err := ocaml.Read([]ocaml.Source{{Name: "p.ml", Content: []byte(source)}}, ocaml.Calls)
	if err != nil {
		t.Fatal(err)
	}
	p := program.FromOCaml("p.ml", translated)
	w := New(p.Part(p.Functions[0]), 1_000_000).Exceeding(t.Context(), atMost(1))
	if w == nil || w.Text != `f [("002", 1.)]` || w.OfRulesOnly {
		t.Errorf("got %+v", w)
	}
}
