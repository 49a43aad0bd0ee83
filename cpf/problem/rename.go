package problem

import (
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// Renaming has the new names of the symbols and variables that ARI cannot hold as they are: those that it cannot
// spell, and those that share a name with a symbol. Both maps are empty if all names are kept.
type Renaming struct {
	Symbols   map[cpf.Symbol]string
	Variables map[string]string
}

// Symbol is the name of f in the ARI text, without bars.
func (r Renaming) Symbol(f cpf.Symbol) string {
	if name, renamed := r.Symbols[f]; renamed {
		return name
	}
	return f.Name
}

// Variable is the name of x in the ARI text, without bars.
func (r Renaming) Variable(x string) string {
	if name, renamed := r.Variables[x]; renamed {
		return name
	}
	return x
}

// renameForARI first hands out the names that can stay, so that no new name displaces one of them.
func renameForARI(symbols []cpf.Symbol, rules []cpf.Rule) Renaming {
	names := nameSupply{taken: map[string]bool{}, tried: map[string]int{}}
	var lostSymbols []cpf.Symbol
	for _, f := range symbols {
		if f.Marks != "" || !canQuote(f.Name) || !names.claim(f.Name) {
			lostSymbols = append(lostSymbols, f)
		}
	}
	var lostVariables []string
	for _, x := range variablesOf(rules) {
		if !canQuote(x) || !names.claim(x) {
			lostVariables = append(lostVariables, x)
		}
	}
	renamed := Renaming{Symbols: map[cpf.Symbol]string{}, Variables: map[string]string{}}
	for _, f := range lostSymbols {
		renamed.Symbols[f] = names.fresh(f.String())
	}
	for _, x := range lostVariables {
		renamed.Variables[x] = names.fresh(x)
	}
	return renamed
}

func canQuote(name string) bool { return source.NameFault(name) == "" && !strings.Contains(name, "|") }

func variablesOf(rules []cpf.Rule) (variables []string) {
	seen := map[string]bool{}
	var collect func(t cpf.Term)
	collect = func(t cpf.Term) {
		if t.IsVar() && !seen[t.Var] {
			seen[t.Var] = true
			variables = append(variables, t.Var)
		}
		for _, arg := range t.Args {
			collect(arg)
		}
	}
	for _, rule := range rules {
		collect(rule.Left)
		collect(rule.Right)
	}
	return variables
}

// nameSupply hands out each name once.
type nameSupply struct {
	taken map[string]bool
	// tried has the last number that was put after a stem.
	tried map[string]int
}

func (s nameSupply) claim(name string) bool {
	free := !s.taken[name]
	s.taken[name] = true
	return free
}

// fresh is a new name that can be quoted and recalls the old one: || becomes __, or __.2 if that is taken.
func (s nameSupply) fresh(old string) string {
	stem := strings.Map(func(r rune) rune {
		if !canQuote(string(r)) {
			return '_'
		}
		return r
	}, fmt.Sprintf("%.100s", old))
	name := stem
	for name == "" || !s.claim(name) {
		s.tried[stem]++
		name = fmt.Sprintf("%s.%d", stem, s.tried[stem]+1)
	}
	return name
}
