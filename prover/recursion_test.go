package prover_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

const mergeSort = `
	le(0,y) -> true  le(s(x),0) -> false  le(s(x),s(y)) -> le(x,y)
	merge(nil,y) -> y  merge(cons(x,y),nil) -> cons(x,y)
	merge(cons(x,y),cons(z,nil)) -> pick(le(x,z),merge(y,cons(z,nil)))
	evens(nil) -> nil  evens(cons(x,y)) -> cons(x,odds(y))  odds(nil) -> nil  odds(cons(x,y)) -> evens(y)
	sort(cons(x,cons(y,z))) -> merge(sort(cons(x,evens(z))),sort(cons(y,odds(z))))
	main(x) -> sort(x)`

func firstStatus(t *testing.T, p cpf.Problem, options prover.Options) (status prover.Status) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options.Solver, options.Progress = "builtin", func(s prover.Status) { status = s; cancel() }
	if err := prover.Search(ctx, p, options, func(prover.Finding) bool { return true }); err != nil {
		t.Fatal(err)
	}
	return status
}

func TestTheOutermostUnboundedRecursionIsBlamed(t *testing.T) {
	const exponentiation = double + "e(0) -> s(0)  e(s(x)) -> d(e(x))"
	plain := prover.Options{Without: []string{"sizes", "lower-bounds"}}
	for _, test := range []struct {
		rules, entry string
		options      prover.Options
		want         string
	}{
		{mergeSort, "", plain, "[sort] called by [main]; "},
		{mergeSort, "sort", plain, "[sort] called by []; "},
		{mergeSort, "", prover.Options{CeTA: true}, "[sort] called by [main]; "},
		{exponentiation, "", plain, "[d] called by [e]; bounded alone"},
		{exponentiation, "", prover.Options{CeTA: true}, "[d] called by [e]; bounded alone"},
		{"f(x) -> g(x)  g(x) -> f(x)  h(s(x)) -> c(h(x),g(x))", "", plain, "[f g] called by [h]; "},
		{"f(x) ->= c(tick,f(x))  tick -> done", "", plain, "[f] called by []; "},
	} {
		p := parse(t, cpf.RCI, test.rules)
		if test.entry != "" {
			p, _ = p.CallsOf(test.entry)
		}
		got := ""
		for _, r := range firstStatus(t, p, test.options).Recursions {
			got += fmt.Sprintf("%v called by %v; ", r.Functions, r.Callers)
			if r.BoundedAlone {
				got += "bounded alone"
			}
		}
		if got != test.want {
			t.Errorf("%.40s with %+v: got %q, want %q", test.rules, test.options, got, test.want)
		}
	}
}
