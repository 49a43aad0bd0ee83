package problem

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Problem is the question that category c asks about the file. Unlike [cpf.Category.Problem], it keeps the
// Unused symbols: if there are any, the start terms list their signature, with those as constructors.
func (f *File) Problem(c cpf.Category) cpf.Problem {
	p := c.Problem(f.Strict, f.Weak)
	if len(f.Unused) == 0 {
		return p
	}
	symbols, defined := f.signature()
	p.Start.Derived = false
	if p.Start.Runtime {
		p.Start.Defined, p.Start.Constructors = symbols[:defined:defined], symbols[defined:]
	} else {
		p.Start.Symbols = symbols
	}
	return p
}

// signature is all symbols: first so many that are defined, and last the unused ones.
func (f *File) signature() (all []cpf.Symbol, defined int) {
	rules := slices.Concat(f.Strict, f.Weak)
	var symbols symbolList
	for _, rule := range rules {
		if !rule.Left.IsVar() {
			symbols.add(rule.Left.Symbol)
		}
	}
	defined = len(symbols.inOrder)
	for _, rule := range rules {
		symbols.addAllOf(rule.Left)
		symbols.addAllOf(rule.Right)
	}
	for _, symbol := range f.Unused {
		symbols.add(symbol)
	}
	return symbols.inOrder, defined
}

// symbolList holds each symbol once.
type symbolList struct {
	inOrder []cpf.Symbol
	has     map[cpf.Symbol]bool
}

func (l *symbolList) add(symbol cpf.Symbol) {
	if l.has == nil {
		l.has = map[cpf.Symbol]bool{}
	}
	if !l.has[symbol] {
		l.has[symbol] = true
		l.inOrder = append(l.inOrder, symbol)
	}
}

func (l *symbolList) addAllOf(t cpf.Term) {
	if !t.IsVar() {
		l.add(t.Symbol)
	}
	for _, arg := range t.Args {
		l.addAllOf(arg)
	}
}
