package cpf

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Naming has the words in which formulas are explained. They follow from the shape of a measure, and never from what
// its constructors are called.
type Naming struct {
	// Parameters has a variable for each argument, or a pattern of variables that names its components.
	Parameters []Term
	// The functions are optional, and give "" to leave the words to this package. Measure is such as "length of " + of,
	// Field names an argument of the constructor c in of, and Constructor spells c.
	Measure     func(m Measure, of string) string
	Field       func(c Symbol, argument int, of string) string
	Constructor func(c Symbol) string
}

// Describe says what m is of an argument, as in "total length of the elements of xs".
func (n Naming) Describe(m Measure, argument int) string { return n.describe(m, n.parameter(argument)) }

func (n Naming) parameter(i int) Term {
	if i < len(n.Parameters) {
		return n.Parameters[i]
	}
	return Term{Var: fmt.Sprint("argument ", i+1)}
}

// Recursive reports whether the shape of m has a rest, as a list has and a pair has not.
func (m Measure) Recursive() bool {
	return slices.ContainsFunc(m.Shape, func(c Cell) bool { return c.count(RestOfCell) > 0 })
}

func (c Cell) count(role CellRole) (count int) {
	for _, r := range c.Roles {
		if r == role {
			count++
		}
	}
	return count
}

// describe takes a phrase for the measured thing as the name of a variable.
func (n Naming) describe(m Measure, of Term) string {
	if n.Measure != nil {
		if words := n.Measure(m, of.String()); words != "" {
			return words
		}
	}
	switch m.Kind {
	case OneMeasure:
		return "1"
	case SymbolsMeasure:
		return "number of symbols in " + of.String()
	case CellsMeasure, HeightMeasure:
		return n.describeCells(m, of.String())
	case ProductMeasure:
		if reflect.DeepEqual(m.Operands[0], m.Operands[1]) {
			return "squared " + n.describe(m.Operands[0], of)
		}
		return fmt.Sprintf("(%s) times (%s)", n.describe(m.Operands[0], of), n.describe(m.Operands[1], of))
	}
	return n.describeElements(m, of)
}

func (n Naming) describeCells(m Measure, of string) string {
	counted := n.list(m.Counted)
	// With several constructors, one step through a structure may take several cells, as a record and an option do.
	plain := len(m.Shape) == 1
	branches := slices.ContainsFunc(m.Shape, func(c Cell) bool { return c.count(RestOfCell) > 1 })
	switch {
	case len(m.Counted) == 0:
		return "0"
	case !m.Recursive():
		return fmt.Sprintf("number of %s at the root of %s", counted, of)
	case m.Kind == HeightMeasure && branches && plain:
		return "height of " + of
	case m.Kind == HeightMeasure && branches:
		return fmt.Sprintf("most %s on a path in %s", counted, of)
	case !plain:
		return fmt.Sprintf("number of %s in %s", counted, of)
	case branches:
		return "number of nodes in " + of
	case len(m.Shape[0].Roles) == 1:
		return "value of " + of
	}
	for _, rest := range m.places(RestOfCell) {
		if rest.argument < rest.constructor.Arity-1 { // A reader would expect the last.
			return "length of " + of + " along " + n.argumentOf(rest)
		}
	}
	return "length of " + of
}

// place is an argument of a constructor.
type place struct {
	constructor Symbol
	argument    int
}

func (m Measure) places(role CellRole) (places []place) {
	for _, c := range m.Shape {
		for i, r := range c.Roles {
			if r == role {
				places = append(places, place{c.Constructor, i})
			}
		}
	}
	return places
}

func (n Naming) describeElements(m Measure, of Term) string {
	inner, elements := m.Operands[0], m.places(ElementOfCell)
	if len(elements) == 0 {
		return "0"
	}
	if len(elements) == 1 && !m.Recursive() {
		return n.describe(inner, n.field(elements[0], of))
	}
	many, one := "the elements of "+of.String(), "an element of "+of.String()
	if len(m.places(OtherOfCell)) > 0 {
		var kinds []string
		for _, p := range elements {
			kinds = append(kinds, n.argumentOf(p))
		}
		many = strings.Join(kinds, " and ") + " throughout " + of.String()
		one = strings.Join(kinds, " or ") + " anywhere in " + of.String()
	}
	switch {
	case m.Kind == LargestMeasure:
		return "largest " + strings.TrimPrefix(n.describe(inner, Term{Var: one}), "largest ")
	case inner.Kind == OneMeasure:
		return "number of " + many
	case inner.Kind == CellsMeasure && !inner.Recursive():
		return fmt.Sprintf("number of %s among %s", n.list(inner.Counted), many)
	}
	return "total " + strings.TrimPrefix(n.describe(inner, Term{Var: many}), "total ")
}

// field names the argument at p of a term, which has no other cells.
func (n Naming) field(p place, of Term) Term {
	if len(of.Args) == p.constructor.Arity && p.argument < len(of.Args) &&
		(of.Symbol == p.constructor || of.Symbol.Name == "") {
		return of.Args[p.argument]
	}
	if n.Field != nil {
		if words := n.Field(p.constructor, p.argument, of.String()); words != "" {
			return Term{Var: words}
		}
	}
	return Term{Var: n.argumentOf(p) + " in " + of.String()}
}

func (n Naming) argumentOf(p place) string {
	if p.constructor.Arity == 1 {
		return "the argument of " + n.list([]Symbol{p.constructor})
	}
	return fmt.Sprintf("argument %d of %s", p.argument+1, n.list([]Symbol{p.constructor}))
}

func (n Naming) list(constructors []Symbol) string {
	var names []string
	for _, c := range constructors {
		name := c.String()
		if n.Constructor != nil && n.Constructor(c) != "" {
			name = n.Constructor(c)
		}
		names = append(names, name)
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

// spell gives all the shapes in m, to tell apart two measures that have the same words.
func (n Naming) spell(m Measure) string {
	var parts []string
	for _, c := range m.Shape {
		var roles []string
		for _, role := range c.Roles {
			roles = append(roles, string(role))
		}
		parts = append(parts, n.list([]Symbol{c.Constructor})+"("+strings.Join(roles, ", ")+")")
	}
	text := string(m.Kind) + " through " + strings.Join(parts, ", ")
	for _, operand := range m.Operands {
		text += ", of " + n.spell(operand)
	}
	return text
}
