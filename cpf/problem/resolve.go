package problem

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// place is where something stands in a file.
type place interface {
	Failf(format string, args ...any)
	Offset() int
}

type textPlace struct {
	text   *source.Text
	offset int
}

func (p textPlace) Failf(format string, args ...any) { p.text.Failf(p.offset, format, args...) }

func (p textPlace) Offset() int { return p.offset }

// rawTerm is a term as written. Declarations may follow the rules, so its names are resolved afterwards.
type rawTerm struct {
	name string
	args []rawTerm
	// bracketed is true for f(...) and (f ...), even without arguments.
	bracketed bool
	at        place
}

type rawRule struct {
	left, right rawTerm
	weak        bool
	// cost is nil if the file gives none.
	cost *big.Int
	at   place
}

// resolver makes the checks that all formats share.
type resolver struct {
	isVariable func(*rawTerm) bool
	// whyVariable tells the user what makes a name a variable in this format.
	whyVariable string
	// howToMakeVariable is set for a format in which a forgotten declaration makes a constant.
	howToMakeVariable string
	// lettersOnly is set for string notation, whose symbols are not functions that one calls.
	lettersOnly bool

	// signature has the symbols in the order in which they were first declared or used.
	signature []cpf.Symbol
	arities   map[string]int
	firstSeen map[string]place
	used      map[string]bool
	remarks   remarkList
}

func newResolver(text source.Text, whyVariable string, isVariable func(*rawTerm) bool) resolver {
	return resolver{
		isVariable: isVariable, whyVariable: whyVariable, remarks: remarkList{lines: newLineTable(text)},
		arities: map[string]int{}, firstSeen: map[string]place{}, used: map[string]bool{},
	}
}

func (r *resolver) declare(at place, name string, arity int) {
	if fault := source.NameFault(name); fault != "" {
		at.Failf("%s", fault)
	}
	if arity > limit.Arity {
		at.Failf("%s has more than the limit of %d arguments", source.Quote(name), limit.Arity)
	}
	known, ok := r.arities[name]
	if !ok {
		r.signature = append(r.signature, cpf.Symbol{Name: name, Arity: arity})
		r.arities[name], r.firstSeen[name] = arity, at
	} else if known != arity {
		at.Failf("the symbol %s has two arities: %d here and %d on line %d",
			source.Quote(name), arity, known, r.remarks.lines.at(r.firstSeen[name].Offset()))
	}
}

func (r *resolver) file(rules []*rawRule) *File {
	file := &File{}
	declared := len(r.signature)
	var weakLines []int
	for _, raw := range rules {
		rule := cpf.Rule{Left: r.term(&raw.left), Right: r.term(&raw.right)}
		if rule.Left.IsVar() && raw.weak {
			raw.left.at.Failf("%s; here it is %s: %s", weakVariableLeft, source.Quote(raw.left.name), r.whyVariable)
		}
		if rule.Left.IsVar() {
			raw.left.at.Failf("the left side is the variable %s alone: %s", source.Quote(raw.left.name), r.whyVariable)
		}
		line := r.remarks.lines.at(raw.at.Offset())
		if raw.weak {
			file.Weak, weakLines = append(file.Weak, rule), append(weakLines, line)
		} else {
			file.Strict, file.Lines = append(file.Strict, rule), append(file.Lines, line)
			file.Costs = append(file.Costs, raw.cost)
		}
	}
	file.Lines = append(file.Lines, weakLines...)
	file.Costs = spelledCosts(file)
	for _, symbol := range r.signature {
		if !r.used[symbol.Name] {
			file.Unused = append(file.Unused, symbol)
		}
	}
	if !r.lettersOnly {
		r.warnOfSlips(rules, declared)
	}
	file.Remarks = r.remarks.byLine()
	return file
}

func (r *resolver) term(raw *rawTerm) cpf.Term {
	if fault := source.NameFault(raw.name); fault != "" {
		raw.at.Failf("%s", fault)
	}
	if r.isVariable(raw) {
		if raw.bracketed {
			raw.at.Failf("the variable %s is applied to arguments: %s", source.Quote(raw.name), r.whyVariable)
		}
		return cpf.Term{Var: raw.name}
	}
	r.declare(raw.at, raw.name, len(raw.args))
	r.used[raw.name] = true
	term := cpf.Term{Symbol: cpf.Symbol{Name: raw.name, Arity: len(raw.args)}}
	if len(raw.args) > 0 {
		term.Args = make([]cpf.Term, len(raw.args))
	}
	for i := range raw.args {
		term.Args[i] = r.term(&raw.args[i])
	}
	return term
}

// spelledCosts is the cost of every strict rule, or nil if each is 1.
func spelledCosts(file *File) []*big.Int {
	one := big.NewInt(1)
	if !slices.ContainsFunc(file.Costs, func(cost *big.Int) bool { return cost != nil && cost.Cmp(one) != 0 }) {
		return nil
	}
	costs := make([]*big.Int, len(file.Strict))
	for i := range costs {
		costs[i] = file.Cost(i)
	}
	return costs
}
