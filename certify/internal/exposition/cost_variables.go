package exposition

import (
	"cmp"
	"strconv"
	"unicode"

	"github.com/trsbound/trsbound/cpf"
)

// contractVariables lists the variables of calls as a contract numbers them.
func contractVariables(calls []cpf.Call) (variables []cpf.Term) {
	seen := map[string]bool{}
	var visit func(...cpf.Term)
	visit = func(terms ...cpf.Term) {
		for _, t := range terms {
			if t.IsVar() && !seen[t.Var] {
				seen[t.Var], variables = true, append(variables, t)
			}
			visit(t.Args...)
		}
	}
	for _, call := range calls {
		visit(call.Term, call.Result)
	}
	return variables
}

// withReadableVariables renames the variables that look like numbers, after the parameters in the rules if it can:
// append(0, 1) = 2 becomes append(xs, ys) = result.
func withReadableVariables(calls []cpf.Call, rulesOf map[cpf.Symbol][]cpf.Rule) []cpf.Call {
	taken, copies, names := map[string]bool{}, map[string]int{}, map[string]string{}
	for _, x := range contractVariables(calls) {
		taken[x.Var] = true
	}
	var rename func(t cpf.Term, wish string) cpf.Term
	rename = func(t cpf.Term, wish string) cpf.Term {
		switch {
		case !t.IsVar():
			renamed, parameters := cpf.Term{Symbol: t.Symbol}, cpf.ParameterNames(rulesOf[t.Symbol], t.Symbol)
			for i, arg := range t.Args {
				renamed.Args = append(renamed.Args, rename(arg, cmp.Or(parameters[i].Var, "x")))
			}
			return renamed
		case !unicode.IsDigit(rune(t.Var[0])):
			return t
		case names[t.Var] == "":
			name := wish
			for taken[name] {
				copies[wish]++
				name = wish + strconv.Itoa(copies[wish]+1)
			}
			names[t.Var], taken[name] = name, true
		}
		return cpf.Term{Var: names[t.Var]}
	}
	renamed := make([]cpf.Call, len(calls))
	for i, call := range calls {
		renamed[i] = cpf.Call{Term: rename(call.Term, "x"), Result: rename(call.Result, "result")}
	}
	return renamed
}
