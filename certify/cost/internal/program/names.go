package program

// This file goes between the symbols of a part and the functions of the source.

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml"
)

// Detached frees a part of translated rules from what the rest of the program has put into it: the numbers in the
// names of helpers, and a scale that only other ticks need. Its certificates are no longer about the program's file.
func (part *Part) Detached() *Part {
	p := part.Program
	if p.OCaml == nil {
		return part
	}
	divisor := new(big.Int).Set(part.Scale)
	for _, price := range part.Costs {
		divisor.GCD(nil, nil, divisor, price)
	}
	names, copies := map[cpf.Symbol]string{}, map[string]int{}
	rename := func(t cpf.Term) cpf.Term {
		if !t.IsVar() && p.byRoot[t.Symbol] != nil {
			if names[t.Symbol] == "" {
				owner := "local"
				if f := p.byName[p.owner(t.Symbol)]; f != nil {
					owner = f.Local
				}
				copies[owner]++
				names[t.Symbol] = fmt.Sprint(owner, copyMark, copies[owner])
			}
			t.Symbol.Name = names[t.Symbol]
		}
		return t
	}
	other := &Part{File: &problem.File{Category: cpf.RCI}, Entry: rename(cpf.Term{Symbol: part.Entry}).Symbol,
		Scale: new(big.Int).Quo(part.Scale, divisor), Program: p, Function: part.Function, counted: part.counted}
	other.fill(part.Numbers, func(i int) *big.Int { return new(big.Int).Quo(part.price(i), divisor) },
		func(i int) cpf.Rule { return mapRule(p.numbered(i), rename) })
	return other
}

// copyMark stands between a function's name and the number of its copy. No constructor of OCaml has it in its name.
const copyMark = "~"

// Owns reports whether a symbol of a detached part, of this or an earlier program, is the function or a copy of it.
func (part *Part) Owns(symbol cpf.Symbol) bool {
	if part.Program.OCaml == nil {
		return symbol == part.Entry
	}
	return strings.HasPrefix(symbol.Name, part.Function.Local+copyMark)
}

// Callees lists the other functions of the source that have rules in the part, the nearest first.
func (part *Part) Callees() (callees []*Function) {
	p, seen := part.Program, map[*Function]bool{nil: true, part.Function: true}
	for _, i := range part.Numbers {
		root := p.rules[i].Left.Symbol
		f := cmp.Or(p.byName[p.owner(root)], p.byName[fmt.Sprintf("%s/%d", root, root.Arity)])
		if !seen[f] {
			seen[f], callees = true, append(callees, f)
		}
	}
	return callees
}

// Locate names the functions of the source behind some symbols of the part, and finds where they call each other.
func (part *Part) Locate(symbols []cpf.Symbol) (names []string, at ocaml.Place) {
	p, recurs := part.Program, false
	for j, r := range part.Rules() {
		if !slices.Contains(symbols, r.Left.Symbol) {
			continue
		}
		i, calls := part.Numbers[j], false
		if name := p.owner(p.rules[i].Left.Symbol); !slices.Contains(names, name) {
			names = append(names, name)
		}
		visit(r.Right, func(t cpf.Term) { calls = calls || slices.Contains(symbols, t.Symbol) })
		place := p.placeOf(i)
		if place.Line > 0 && (at.Line == 0 || calls && !recurs || calls == recurs && place.Line < at.Line) {
			at, recurs = place, calls
		}
	}
	return names, at
}
