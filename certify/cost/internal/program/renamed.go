package program

// This file follows constructors that an edit has renamed, so that a formula in "number of Neg" can be compared with
// one in "number of Minus".

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Renamed restates a claim about earlier rules in the constructors of the part. One that is gone stands for the one new
// constructor that is matched at the same places or, failing that, that has its arity. Those that are matched alike
// can stand for each other.
func (part *Part) Renamed(claim cpf.Claim, earlier *problem.File) cpf.Claim {
	gone, added := matchedAt(earlier), matchedAt(part.File)
	for c := range gone {
		// The name of a translated constructor may have passed to a namesake of another type.
		if _, stays := added[c]; stays || part.Program.OCaml == nil && part.Program.usedNames()[c.Name] {
			delete(gone, c)
			delete(added, c)
		}
	}
	names := map[cpf.Symbol]cpf.Symbol{}
	for _, byPlaces := range []bool{true, false} {
		before, after := grouped(gone, byPlaces), grouped(added, byPlaces)
		for key, old := range before {
			now := after[key]
			if len(old) != len(now) || len(old) > 1 && !byPlaces {
				continue
			}
			for i, c := range old {
				names[c] = now[i]
				delete(gone, c)
				delete(added, now[i])
			}
		}
	}
	b := Bound{claim.Given, claim.Bound}.Map(func(variable cpf.Formula) cpf.Formula {
		variable.Measure = new(renamedMeasure(*variable.Measure, names))
		return variable
	})
	claim.Given, claim.Bound = b.Given, b.Formula
	return claim
}

// matchedAt lists the places of each constructor in the left sides of a file, each with what its rule calls.
func matchedAt(file *problem.File) map[cpf.Symbol][]string {
	places := map[cpf.Symbol][]string{}
	var below func(t cpf.Term, place string)
	below = func(t cpf.Term, place string) {
		for i, arg := range t.Args {
			if at := fmt.Sprint(place, ".", i); !arg.IsVar() {
				places[arg.Symbol] = append(places[arg.Symbol], at)
				below(arg, at)
			}
		}
	}
	rules, defined := slices.Concat(file.Strict, file.Weak), map[cpf.Symbol]bool{}
	for _, r := range rules {
		defined[r.Left.Symbol] = true
	}
	for _, r := range rules {
		calls := []cpf.Symbol{r.Left.Symbol}
		visit(r.Right, func(t cpf.Term) {
			if defined[t.Symbol] {
				calls = append(calls, t.Symbol)
			}
		})
		below(r.Left, fmt.Sprint(calls))
	}
	return places
}

func grouped(constructors map[cpf.Symbol][]string, byPlaces bool) map[string][]cpf.Symbol {
	groups := map[string][]cpf.Symbol{}
	for _, c := range slices.SortedFunc(maps.Keys(constructors), byName) {
		key := fmt.Sprint(c.Arity)
		if byPlaces {
			key = fmt.Sprint(key, slices.Sorted(slices.Values(constructors[c])))
		}
		groups[key] = append(groups[key], c)
	}
	return groups
}

func byName(c, d cpf.Symbol) int { return cmp.Or(cmp.Compare(c.String(), d.String()), c.Arity-d.Arity) }

// SameMeasure pays no heed to the order in which constructors are listed.
func SameMeasure(a, b cpf.Measure) bool {
	return reflect.DeepEqual(renamedMeasure(a, nil), renamedMeasure(b, nil))
}

// renamedMeasure also sorts the constructors.
func renamedMeasure(m cpf.Measure, names map[cpf.Symbol]cpf.Symbol) cpf.Measure {
	m.Counted, m.Shape, m.Operands = slices.Clone(m.Counted), slices.Clone(m.Shape), slices.Clone(m.Operands)
	for i, c := range m.Counted {
		m.Counted[i] = cmp.Or(names[c], c)
	}
	for i, cell := range m.Shape {
		m.Shape[i].Constructor = cmp.Or(names[cell.Constructor], cell.Constructor)
	}
	for i, operand := range m.Operands {
		m.Operands[i] = renamedMeasure(operand, names)
	}
	slices.SortFunc(m.Counted, byName)
	slices.SortFunc(m.Shape, func(c, d cpf.Cell) int { return byName(c.Constructor, d.Constructor) })
	return m
}
