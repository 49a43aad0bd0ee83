package batch

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// shuffled writes the problem in ARI with its rules in a random order and its symbols and variables renamed.
// The result depends only on the problem, its name and the seed.
func shuffled(file *problem.File, name string, seed uint64) []byte {
	random := rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Append(nil, seed, " ", name))))
	rules := slices.Concat(file.Strict, file.Weak)
	names := renaming{symbols: map[cpf.Symbol]int{}, variables: map[string]int{}}
	for _, rule := range rules {
		names.collect(rule.Left)
		names.collect(rule.Right)
	}
	for _, symbol := range file.Unused {
		number(names.symbols, symbol)
	}
	names.symbolOrder, names.variableOrder = random.Perm(len(names.symbols)), random.Perm(len(names.variables))

	var copied problem.File
	for _, symbol := range file.Unused {
		copied.Unused = append(copied.Unused, names.symbol(symbol))
	}
	for _, i := range random.Perm(len(rules)) {
		rule := cpf.Rule{Left: names.term(rules[i].Left), Right: names.term(rules[i].Right)}
		if i < len(file.Strict) {
			copied.Strict, copied.Costs = append(copied.Strict, rule), append(copied.Costs, file.Cost(i))
		} else {
			copied.Weak = append(copied.Weak, rule)
		}
	}
	text, _ := copied.ARI()
	return text
}

// renaming numbers names by their first occurrence, and then permutes the numbers.
type renaming struct {
	symbols                    map[cpf.Symbol]int
	variables                  map[string]int
	symbolOrder, variableOrder []int
}

func (r renaming) collect(t cpf.Term) {
	if t.IsVar() {
		number(r.variables, t.Var)
		return
	}
	number(r.symbols, t.Symbol)
	for _, arg := range t.Args {
		r.collect(arg)
	}
}

func number[Name comparable](numbers map[Name]int, name Name) {
	if _, seen := numbers[name]; !seen {
		numbers[name] = len(numbers)
	}
}

func (r renaming) symbol(f cpf.Symbol) cpf.Symbol {
	return cpf.Symbol{Name: fmt.Sprint("f", r.symbolOrder[r.symbols[f]]), Arity: f.Arity}
}

func (r renaming) term(t cpf.Term) cpf.Term {
	if t.IsVar() {
		return cpf.Term{Var: fmt.Sprint("x", r.variableOrder[r.variables[t.Var]])}
	}
	renamed := cpf.Term{Symbol: r.symbol(t.Symbol)}
	for _, arg := range t.Args {
		renamed.Args = append(renamed.Args, r.term(arg))
	}
	return renamed
}
