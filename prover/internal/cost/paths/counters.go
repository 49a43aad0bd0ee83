package paths

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Counters returns a shape with the cells of all structures, which are the counted ones, and with the functions that
// build unary numbers, all of whose arguments are rests. It is nil unless some recursion counts a list or a tree.
func (p *Program) Counters() (shape []cpf.Cell, counted []cpf.Symbol) {
	var successors, others []cpf.Symbol
	for _, f := range p.families {
		if f.Nested || f.Number {
			continue
		}
		isNumber := !slices.ContainsFunc(f.Cells, func(c cpf.Cell) bool { return c.Constructor.Arity > 1 })
		for _, cell := range f.Cells {
			if shape = append(shape, cell); isNumber {
				successors = append(successors, cell.Constructor)
			} else {
				others = append(others, cell.Constructor)
			}
		}
	}
	counts := false
	for _, group := range p.groups {
		if !p.Functions[group[0]].Recursive || !p.groupMentions(group, successors, rightSide) {
			continue
		}
		counts = counts || p.groupMentions(group, others, leftSide)
		for _, i := range group {
			f := p.Functions[i].Symbol
			shape = append(shape, cpf.Cell{Constructor: f, Roles: slices.Repeat([]cpf.CellRole{cpf.RestOfCell}, f.Arity)})
		}
	}
	if !counts {
		return nil, nil
	}
	return shape, slices.Concat(successors, others)
}

func leftSide(r *Rule) cpf.Term  { return r.Left }
func rightSide(r *Rule) cpf.Term { return r.Right }

// groupMentions reports whether that side of a rule of the group has one of the constructors.
func (p *Program) groupMentions(group []int, constructors []cpf.Symbol, side func(*Rule) cpf.Term) (found bool) {
	for _, i := range group {
		for _, r := range p.Functions[i].Rules {
			Walk(side(r), func(t cpf.Term) { found = found || slices.Contains(constructors, t.Symbol) })
		}
	}
	return found
}
