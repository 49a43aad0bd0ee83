package verified_test

import (
	"strings"
	"testing"
)

// The preparer gives only right hints, so these are written out. checker/internal/lower tests the other conditions.
func TestHintsForTheRateOfALowerBound(t *testing.T) {
	const ari = "(fun f 1)(fun s 1)(rule (f (s x)) (f x))"
	const (
		tower = "(power 0 ((1 ((1 0)))) ((2 0)) ?1)"
		n     = "((1 (((1 0) 1))))"
		use   = "(() (useLemma 0 (() ()) 2))"
		step  = "(() (rewrite ([1 [2 ?1]] [1 ?1]) (((1 " + tower + ")) ())))"
		lemma = "(((1 " + tower + ") () " + n + ") 1 () (" + step + " " + use + "))"
		slow  = "REJECTED\nthe cost may grow more slowly"
	)
	for _, c := range []struct{ cost, hints, lower, want string }{
		{n, "(polynomial 1) 0 1", "Omega(n^1)", "CERTIFIED"},
		{n, "(polynomial 2) 100 100", "Omega(n^2)", slow},
		{n, "(exponential) 100 100", "NON_POLY", slow},
		{n, "(polynomial 0) 1 1", "Omega(1)", "REJECTED\nthe cost shows less"},
		{"(((1 2) (((1 0) 1))) (-2 ()))", "(polynomial 1) 4 2", "Omega(n^1)", "CERTIFIED"},
		{"(((1 2) (((1 0) 1))) (-2 ()))", "(polynomial 1) 3 2", "Omega(n^1)", slow},
		{"(((1 2) (((1 0) 1))) (-2 ()))", "(polynomial 1) 4 1", "Omega(n^1)", slow},
	} {
		certificate := "(() (((" + lemma + ") (1 " + tower + ") " + c.cost + " (" + use + ") " + c.hints + ")))"
		got := verify(t, ari, "rci", "WORST_CASE("+c.lower+",?)", certificate)
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s with %s: got %q, want %q", c.cost, c.hints, got, c.want)
		}
	}
}
