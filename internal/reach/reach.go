// Package reach cuts a program down to the rules that the calls of one function can reach, so that the work on that
// function and its certificate do not grow with the rest of the file.
//
// The part has the rules of the entry and, again and again, those of every function that they mention on either side.
// Its start terms are those of the whole. A derivation then meets only constructors and symbols of the part, so no
// other left side matches anywhere in it. Hence both have the same derivations, innermost or not.
package reach

import (
	"regexp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Index knows the rules of each function of a program.
type Index struct {
	rules  []cpf.Rule
	strict int
	// byName lists the numbers of the rules by the name of their root. Tagging calls changes arities, so functions of
	// one name stay together.
	byName map[string][]int
	// always is the functions that every part has, so that a proof for it is also one for the whole.
	always []string
	// whole says that the program cannot be cut.
	whole bool
}

// NewIndex reads the rules of p.
func NewIndex(p cpf.Problem) *Index {
	x := &Index{rules: slices.Concat(p.Strict, p.Weak), strict: len(p.Strict), byName: map[string][]int{}}
	// The prover invents these names, and must see which are taken.
	invented := regexp.MustCompile(`^(c_\d+|com_\d+|inner)'*$`)
	for i, r := range x.rules {
		name := r.Left.Symbol.Name
		// A lower bound may argue that there is no weak rule, so a part has one if the whole has.
		if i == x.strict || invented.MatchString(name) {
			x.always = append(x.always, name)
		}
		x.byName[name] = append(x.byName[name], i)
		x.whole = x.whole || r.Left.IsVar()
	}
	return x
}

// Part returns calls, which has the rules of the index, with just those that its entry can reach, in their order.
// A problem without an entry stays whole.
func (x *Index) Part(calls cpf.Problem) cpf.Problem {
	if !calls.Start.Entry || x.whole || len(calls.Strategy.NormalFor) > 0 {
		return calls
	}
	var kept []int
	seen := map[string]bool{}
	reach := func(name string) {
		if !seen[name] {
			seen[name] = true
			kept = append(kept, x.byName[name]...)
		}
	}
	for _, f := range slices.Concat(calls.Start.Defined, calls.Start.Constructors) {
		reach(f.Name)
	}
	for _, name := range x.always {
		reach(name)
	}
	for i := 0; i < len(kept); i++ {
		r, onLeft := x.rules[kept[i]], map[string]bool{}
		visit(r.Left, reach, func(variable string) { onLeft[variable] = true })
		fresh := false
		visit(r.Right, reach, func(variable string) { fresh = fresh || !onLeft[variable] })
		if fresh {
			return calls // The variable may stand for a call of any function.
		}
	}
	slices.Sort(kept)
	calls.Strict, calls.Weak = nil, nil
	for _, i := range kept {
		if i < x.strict {
			calls.Strict = append(calls.Strict, x.rules[i])
		} else {
			calls.Weak = append(calls.Weak, x.rules[i])
		}
	}
	return calls
}

// visit reports the name of each symbol and each variable in t.
func visit(t cpf.Term, symbol, variable func(name string)) {
	if t.IsVar() {
		variable(t.Var)
		return
	}
	symbol(t.Symbol.Name)
	for _, arg := range t.Args {
		visit(arg, symbol, variable)
	}
}
