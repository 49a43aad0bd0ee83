package prover_test

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

const (
	predecessor = " p(0) -> 0  p(s(x)) -> x "
	odd         = " odd(0) -> no  odd(s(0)) -> yes  odd(s(s(x))) -> odd(x) "
)

// word is a string of letters, repeated, as a term.
func word(letters string, times int) string {
	all := strings.Split(strings.Repeat(letters, times), "")
	return strings.Join(all, "(") + "(x" + strings.Repeat(")", len(all))
}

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
		{"a copy that cannot end in two constants", cpf.RC, 1, `f(0,1,x) -> f(g(x),g(x),x)  f(g(x),y,z) -> g(f(x,y,z))
			f(x,g(y),z) -> g(f(x,y,z))  f(x,y,g(z)) -> g(f(x,y,z))`},
		{"a copy of work that is left", cpf.RC, 2, "f(x,c(y)) -> f(x,s(f(y,y)))  f(s(x),y) -> f(x,s(c(y)))"},
		{"a rotation by selectors", cpf.RCI, 2, `empty(leaf) -> yes  empty(n(x,y)) -> no  l(n(x,y)) -> x  r(n(x,y)) -> y
			l(leaf) -> leaf  r(leaf) -> leaf  f(x) -> g(empty(x),empty(l(x)),r(x),n(l(l(x)),n(r(l(x)),r(x))))
			g(no,yes,x,y) -> f(x)  g(no,no,x,y) -> f(y)`},
		{"a short rule beside a long one", cpf.DC, 1, "c(d(e(x))) -> d(c(e(x)))  " + word("ffab", 25) + " -> " + word("ba", 150)},
		{"a guarded loop on any terms", cpf.DCI, 3, predecessor + greater + `f(yes,x,y) -> g(gt(x,y),x,y)
			g(yes,x,y) -> f(gt(x,0),y,y)  g(no,x,y) -> f(gt(x,0),p(x),y)`},
		{"one string rule that needs a large matrix", cpf.DCI, 2, `d(x) -> c(x)  c(c(x)) -> x  b(b(x)) -> e(x)
			e(e(x)) -> b(x)  c(e(c(b(c(x))))) -> e(c(b(c(e(c(b(x)))))))  b(e(x)) -> x  e(b(x)) -> x  c(d(x)) -> x
			d(c(x)) -> x`},
	} {
		t.Run(c.name, func(t *testing.T) {
			bound, _ := search(t, parse(t, c.category, c.rules), prover.Options{}, c.degree)
			if bound == nil || bound.Degree > c.degree {
				t.Errorf("got %+v, want at most the degree %d", bound, c.degree)
			}
		})
	}
}
