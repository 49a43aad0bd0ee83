package rewrite

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// UnboundedMeansEndless reports whether a term of p that can take any number of strict steps also has a derivation
// with infinitely many. It has if all rules are strict and each term has finitely many successors. Otherwise weak
// steps, or a variable that only a right side has, can choose a number of any size, which strict steps count down.
func UnboundedMeansEndless(p cpf.Problem) bool {
	return len(p.Weak) == 0 && !slices.ContainsFunc(p.Strict, func(r cpf.Rule) bool {
		onLeft := map[string]bool{}
		eachVariable(r.Left, func(x string) { onLeft[x] = true })
		fresh := false
		eachVariable(r.Right, func(x string) { fresh = fresh || !onLeft[x] })
		return fresh
	})
}

func eachVariable(t cpf.Term, visit func(string)) {
	if t.IsVar() {
		visit(t.Var)
	}
	for _, arg := range t.Args {
		eachVariable(arg, visit)
	}
}
