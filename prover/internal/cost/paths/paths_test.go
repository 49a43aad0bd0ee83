package paths

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// load gives the program of the first rule's function.
func load(t *testing.T, text string) *Program {
	t.Helper()
	rules, all := Rules{}, trstest.Read(t, text).Strict
	for i, r := range all {
		rules[r.Left.Symbol] = append(rules[r.Left.Symbol], &Rule{r, i, poly.Int(1)})
	}
	return NewProgram(work.NewMeter(t.Context(), time.Hour, time.Nanosecond), rules, []cpf.Symbol{all[0].Left.Symbol}, nil)
}

func TestFamilies(t *testing.T) {
	for text, want := range map[string]string{
		"f(cons(cons(x,y),z)) -> f(cons(y,z))  f(cons(nil,z)) -> f(z)":  "[{cons [other rest]}]",
		"half(s(s(x))) -> s(half(x))":                                   "[{s [rest]}]",
		"f(x) -> f(p(x))  p(s(x)) -> x":                                 "[{s [rest]}]",
		"inc(one(x)) -> zero(inc(x))  inc(zero(x)) -> one(x)":           "[{one [rest]} {zero [rest]}]",
		"f(node(x,y)) -> g(y)  g(cons(x,y)) -> both(f(x),g(y))":         "[{cons [rest rest]} {node [other rest]}]",
		"f(x) -> g(wrap(x))  g(wrap(x)) -> x":                           "",
		"right(node(x,y,z)) -> node(right(z),y,x)  right(leaf) -> leaf": "[{node [rest other rest]}]",
		"f(cons(pair(x,y),z)) -> cons(x,f(z))  f(cons(one(x),z)) -> x":  "[{cons [other rest]}]",
	} {
		var got []string
		for _, f := range load(t, text).families {
			got = append(got, fmt.Sprint(f.Cells))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func headsOfLeaves(t *testing.T, text string) (heads []string) {
	t.Helper()
	p := load(t, text)
	_, leaves, fault := p.Unfold(p.Entry(p.Functions[0].Symbol))
	if fault != "" {
		t.Fatal(fault)
	}
	for _, leaf := range leaves {
		for _, use := range leaf.Uses {
			heads = append(heads, calls(use.Head.Calls))
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(heads)))
}

func calls(list []cpf.Call) string {
	var texts []string
	for _, c := range list {
		texts = append(texts, fmt.Sprintf("%s = %s", c.Term, c.Result))
	}
	return strings.Join(texts, " and ")
}

func TestWhatIsLeftToContracts(t *testing.T) {
	for name, c := range map[string]struct {
		rules string
		heads []string
	}{
		"a helper is unfolded, and tells the outcome of its test": {
			"f(s(x),y) -> if(le(x,y),x,y)  if(true,x,y) -> f(x,y)  le(s(x),s(y)) -> le(x,y)  le(0,y) -> true",
			[]string{"f(0, 1) = 2", "le(0, 1) = 2", "le(0, 1) = true"},
		},
		"a closure stays": {
			"main(x) -> map(Twice(Up),x)  map(u,cons(x,y)) -> cons(apply(u,x),map(u,y))  " +
				"apply(Up,x) -> s(x)  apply(Down,s(x)) -> x  apply(Twice(u),x) -> apply(u,apply(u,x))",
			[]string{"map(Twice(Up), 0) = 1"},
		},
		"two loops over one list are also taken together": {
			"f(cons(x,y)) -> pair(f(evens(y)),f(odds(y)))  " +
				"evens(cons(x,y)) -> cons(x,odds(y))  odds(cons(x,y)) -> evens(y)",
			[]string{"evens(0) = 1", "evens(0) = 1 and odds(0) = 2", "f(0) = 1", "odds(0) = 1"},
		},
	} {
		if got := headsOfLeaves(t, c.rules); !slices.Equal(got, c.heads) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}
