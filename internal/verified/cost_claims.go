package verified

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified/extracted"
)

// claimReader turns the claims that the verified checker has accepted into the types of package cpf. It is trusted:
// what it gives is printed as certified. It keeps the first error and goes on.
type claimReader struct {
	// symbols is by the numbers that the checker has for them.
	symbols map[int]cpf.Symbol
	err     error
}

func each[T any](trees []extracted.Tree, read func(extracted.Tree) T) (items []T) {
	for _, t := range trees {
		items = append(items, read(t))
	}
	return items
}

func small(t extracted.Tree) int { return int(t.Number.Int64()) }

func (r *claimReader) claim(t extracted.Tree) cpf.Claim {
	entry := t.Items[0].Items
	return cpf.Claim{
		Entry: r.withArity(entry[0], small(entry[1])),
		Given: each(t.Items[1].Items, r.formula),
		Bound: r.formula(t.Items[2]),
	}
}

func (r *claimReader) symbol(number extracted.Tree) cpf.Symbol {
	f, declared := r.symbols[small(number)]
	if !declared {
		r.err = cmp.Or(r.err, errors.New("a claim mentions a symbol that the problem does not have"))
	}
	return f
}

func (r *claimReader) withArity(number extracted.Tree, arity int) cpf.Symbol {
	f := r.symbol(number)
	if f.Arity != arity {
		r.err = cmp.Or(r.err, fmt.Errorf("a claim mentions %s with two arities", f))
	}
	return f
}

func (r *claimReader) formula(t extracted.Tree) cpf.Formula {
	fields := t.Items
	switch t.Name {
	case "Number":
		return cpf.Formula{Kind: cpf.NumberFormula, Number: fields[0].Number}
	case "Measure":
		m := r.measure(fields[0])
		return cpf.Formula{Kind: cpf.MeasureFormula, Measure: &m, Index: small(fields[1])}
	case "Plus":
		return joined(cpf.SumFormula, r.formula(fields[0]), r.formula(fields[1]))
	case "Times":
		return joined(cpf.TimesFormula, r.formula(fields[0]), r.formula(fields[1]))
	case "Divide":
		return cpf.Formula{Kind: cpf.DivideFormula, Number: fields[1].Number, Operands: each(fields[:1], r.formula)}
	case "Power":
		return cpf.Formula{Kind: cpf.PowerFormula, Number: fields[0].Number, Operands: each(fields[1:], r.formula)}
	}
	kinds := map[string]cpf.FormulaKind{"Log2": cpf.Log2Formula, "Min": cpf.MinFormula, "Max": cpf.MaxFormula}
	return cpf.Formula{Kind: kinds[t.Name], Operands: each(fields, r.formula)}
}

// joined makes one sum of (a + b) + c, and one product likewise.
func joined(kind cpf.FormulaKind, first, last cpf.Formula) cpf.Formula {
	if first.Kind != kind {
		first = cpf.Formula{Kind: kind, Operands: []cpf.Formula{first}}
	}
	first.Operands = append(first.Operands, last)
	return first
}

// measure uses that the kinds of measures and the roles have the names of their constructors, in lower case.
func (r *claimReader) measure(t extracted.Tree) cpf.Measure {
	m := cpf.Measure{Kind: cpf.MeasureKind(strings.ToLower(t.Name))}
	switch fields := t.Items; m.Kind {
	case cpf.CellsMeasure, cpf.HeightMeasure:
		m.Counted, m.Shape = each(fields[0].Items, r.symbol), each(fields[1].Items, r.cell)
	case cpf.TotalMeasure, cpf.LargestMeasure:
		m.Shape, m.Operands = each(fields[0].Items, r.cell), each(fields[1:], r.measure)
	default:
		m.Operands = each(fields, r.measure)
	}
	return m
}

func (r *claimReader) cell(t extracted.Tree) cpf.Cell {
	roles := each(t.Items[1].Items, func(role extracted.Tree) cpf.CellRole {
		return cpf.CellRole(strings.ToLower(role.Name))
	})
	return cpf.Cell{Constructor: r.withArity(t.Items[0], len(roles)), Roles: roles}
}
