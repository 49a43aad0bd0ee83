package prover_test

import (
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

const (
	predecessor = " p(0) -> 0  p(s(x)) -> x "
	odd         = " odd(0) -> no  odd(s(0)) -> yes  odd(s(s(x))) -> odd(x) "
)

// Each of these needs the right attempt early, or sizes that are made for it.
func TestTheFirstRoundsFindTheDegree(t *testing.T) {
	for _, c := range []struct {
		name     string
		category cpf.Category
		degree   int
		rules    string
	}{
		{"a loop that parity ends", cpf.RCI, 1, predecessor + odd + "f(yes,x) -> f(odd(x),p(x))"},
		{"arguments that a copy relates", cpf.RCI, 1, "f(s(x),y) -> f(x,s(x))  f(x,s(y)) -> f(y,x)"},
		{"a counter of six digits", cpf.RCI, 6, `f(s(x),y,z,u,v,w) -> f(x,y,z,u,v,w)  f(0,s(y),z,u,v,w) -> f(y,y,z,u,v,w)
			f(0,0,s(z),u,v,w) -> f(z,z,z,u,v,w)  f(0,0,0,s(u),v,w) -> f(u,u,u,u,v,w)
			f(0,0,0,0,s(v),w) -> f(v,v,v,v,v,w)  f(0,0,0,0,0,s(w)) -> f(w,w,w,w,w,w)`},
		{"a guarded loop on any terms", cpf.DCI, 3, predecessor + greater + `f(yes,x,y) -> g(gt(x,y),x,y)
			g(yes,x,y) -> f(gt(x,0),y,y)  g(no,x,y) -> f(gt(x,0),p(x),y)`},
		{"one string rule that needs a large matrix", cpf.DCI, 2, `d(x) -> c(x)  c(c(x)) -> x  b(b(x)) -> e(x)
			e(e(x)) -> b(x)  c(e(c(b(c(x))))) -> e(c(b(c(e(c(b(x)))))))  b(e(x)) -> x  e(b(x)) -> x  c(d(x)) -> x
			d(c(x)) -> x`},
	} {
		t.Run(c.name, func(t *testing.T) {
			bound, _ := search(t, parse(t, c.category, c.rules), prover.Options{}, c.degree)
			if bound == nil || bound.Degree != c.degree {
				t.Errorf("got %+v, want the degree %d", bound, c.degree)
			}
		})
	}
}
