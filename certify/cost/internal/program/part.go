package program

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/reach"
)

// Part is the rules that a function can reach: its own and, again and again, those of each function that they mention
// on either side. No other rule can apply in a derivation from one of its calls, so a bound for the part is a bound
// for the program.
//
// The order of the rules and the names of their variables follow from the rules alone. So does whatever is proved.
type Part struct {
	*problem.File
	Entry cpf.Symbol
	// Scale is the price of one unit of cost.
	Scale *big.Int
	// Numbers has the number in the program of each rule.
	Numbers []int

	Program  *Program
	Function *Function
	// counted is the function whose steps alone have a price, or nil.
	counted *cpf.Symbol
}

// Part cuts out the rules of f, which must have some.
func (p *Program) Part(f *Function) *Part {
	part := &Part{File: &problem.File{Category: cpf.RCI}, Entry: f.Symbol, Scale: p.Scale, Program: p, Function: f}
	part.fill(p.reach(f.Symbol), part.price, p.numbered)
	return part
}

// price is that of a rule of the program, before the part is detached.
func (part *Part) price(rule int) *big.Int {
	switch p := part.Program; {
	case part.counted == nil:
		return p.File.Cost(rule)
	case p.rules[rule].Left.Symbol == *part.counted:
		return big.NewInt(1)
	}
	return new(big.Int)
}

// fill sets the rules, by their numbers in the program. Those without a price come last, as weak rules.
func (part *Part) fill(numbers []int, price func(int) *big.Int, rule func(int) cpf.Rule) {
	var weak []int
	for _, i := range numbers {
		if cost := price(i); cost.Sign() > 0 {
			part.Strict, part.Costs = append(part.Strict, rule(i)), append(part.Costs, cost)
			part.Numbers = append(part.Numbers, i)
		} else {
			part.Weak, weak = append(part.Weak, rule(i)), append(weak, i)
		}
	}
	part.Numbers = append(part.Numbers, weak...)
}

func (p *Program) reach(entry cpf.Symbol) []int {
	rulesOf := func(f cpf.Symbol) []int { return p.sorted(p.byRoot[f]) }
	numbers, closed := reach.Rules(p.rules, []cpf.Symbol{entry, {}}, rulesOf)
	if !closed {
		return p.sorted(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(p.byRoot))...))))
	}
	return numbers
}

func visit(t cpf.Term, at func(cpf.Term)) {
	at(t)
	for _, arg := range t.Args {
		visit(arg, at)
	}
}

// sorted orders rules by their text.
func (p *Program) sorted(numbers []int) []int {
	numbers = slices.Clone(numbers)
	text := func(rule int) string { return p.canonical[rule]().text }
	slices.SortStableFunc(numbers, func(i, j int) int { return cmp.Compare(text(i), text(j)) })
	return numbers
}

// numbered is a rule with its variables called x1, x2, and so on.
func (p *Program) numbered(rule int) cpf.Rule { return p.canonical[rule]().Rule }

// canonicalRule is a numbered rule, and the text that it is sorted by.
type canonicalRule struct {
	cpf.Rule
	text string
}

func (p *Program) canonicalRule(rule int) canonicalRule {
	names := map[string]string{}
	r := mapRule(p.rules[rule], func(t cpf.Term) cpf.Term {
		if t.IsVar() && names[t.Var] == "" {
			names[t.Var] = "x" + strconv.Itoa(len(names)+1)
		}
		t.Var = names[t.Var]
		return t
	})
	if p.OCaml != nil { // The names on the right of translated rules depend on the rest of the program.
		return canonicalRule{r, r.Left.String()}
	}
	return canonicalRule{r, r.String() + " " + p.File.Cost(rule).String()}
}

// mapRule copies r, and has change see each subterm from left to right.
func mapRule(r cpf.Rule, change func(cpf.Term) cpf.Term) cpf.Rule {
	var copied func(cpf.Term) cpf.Term
	copied = func(t cpf.Term) cpf.Term {
		t = change(t)
		t.Args = slices.Clone(t.Args)
		for i, arg := range t.Args {
			t.Args[i] = copied(arg)
		}
		return t
	}
	return cpf.Rule{Left: copied(r.Left), Right: copied(r.Right)}
}

// Rules lists the strict rules, and then the weak ones.
func (part *Part) Rules() []cpf.Rule { return slices.Concat(part.Strict, part.Weak) }

// Name selects the function of the part as an entry.
func (part *Part) Name() string { return fmt.Sprintf("%s/%d", part.Entry, part.Entry.Arity) }

// Calls is the problem whose start terms are the calls of the function.
func (part *Part) Calls() (cpf.Problem, error) { return part.Problem(cpf.RCI).CallsOf(part.Name()) }

// Counting is the same rules with other prices: a step of one function costs 1, and all else nothing.
func (part *Part) Counting(counted cpf.Symbol) *Part {
	other := &Part{File: &problem.File{Category: cpf.RCI}, Entry: part.Entry, Scale: big.NewInt(1),
		Program: part.Program, Function: part.Function, counted: &counted}
	other.fill(part.Numbers, other.price, part.Program.numbered)
	return other
}

// Counts reports whether the part comes from [Part.Counting].
func (part *Part) Counts() bool { return part.counted != nil }

// Select is some rules of the program as they are written, in the order of the numbers, which must rise.
func (p *Program) Select(numbers []int) *problem.File {
	part := &Part{File: &problem.File{Category: cpf.RCI}}
	part.fill(numbers, p.File.Cost, func(i int) cpf.Rule { return p.rules[i] })
	return part.File
}

// AsWritten is the rules of the part as the program has them, where their order decides which one a run takes, and the
// price in them of one unit of cost.
func (part *Part) AsWritten() (rules *problem.File, scale *big.Int) {
	p, written := part.Program, &Part{File: &problem.File{Category: cpf.RCI}}
	written.fill(slices.Sorted(slices.Values(part.Numbers)), part.price, func(i int) cpf.Rule { return p.rules[i] })
	if part.Counts() {
		return written.File, big.NewInt(1)
	}
	return written.File, p.Scale
}
