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
	always []cpf.Symbol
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
			x.always = append(x.always, r.Left.Symbol)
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
	taken := map[string]bool{}
	roots := slices.Concat(calls.Start.Defined, calls.Start.Constructors, x.always)
	kept, closed := Rules(x.rules, roots, func(f cpf.Symbol) []int {
		if taken[f.Name] {
			return nil
		}
		taken[f.Name] = true
		return x.byName[f.Name]
	})
	if !closed {
		return calls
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

// Rules lists the numbers of the rules that some symbols reach, the nearest first. It asks rulesOf once for the numbers
// of each symbol's own. If one of them has a variable only on its right, that may stand for a call of any function, and
// there is no closed list.
func Rules(rules []cpf.Rule, roots []cpf.Symbol, rulesOf func(cpf.Symbol) []int) (numbers []int, closed bool) {
	seen := map[cpf.Symbol]bool{}
	reach := func(f cpf.Symbol) {
		if !seen[f] {
			seen[f], numbers = true, append(numbers, rulesOf(f)...)
		}
	}
	for _, f := range roots {
		reach(f)
	}
	for i := 0; i < len(numbers); i++ {
		r, onLeft, fresh := rules[numbers[i]], map[string]bool{}, false
		visit(r.Left, reach, func(variable string) { onLeft[variable] = true })
		visit(r.Right, reach, func(variable string) { fresh = fresh || !onLeft[variable] })
		if fresh {
			return nil, false
		}
	}
	return numbers, true
}

// visit reports each symbol and each variable in t.
func visit(t cpf.Term, symbol func(cpf.Symbol), variable func(name string)) {
	if t.IsVar() {
		variable(t.Var)
		return
	}
	symbol(t.Symbol)
	for _, arg := range t.Args {
		visit(arg, symbol, variable)
	}
}
