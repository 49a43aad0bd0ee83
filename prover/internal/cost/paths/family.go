package paths

import (
	"cmp"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// Family is the constructors of a recursive structure, such as a list or a tree.
type Family struct {
	// Cells is those that have a rest. Their other arguments have the role "other".
	Cells []cpf.Cell
	// Ends is those without one, such as nil.
	Ends []cpf.Symbol
	// Nested says that the recursion passes through several types, as in a tree with a list of children.
	Nested bool
	// Number says that the structure is a natural number, of which only the cells with one argument count.
	Number bool
}

// Families lists those that a constructor belongs to, the one that is not nested first.
func (p *Program) Families(c cpf.Symbol) (found []*Family) {
	for _, f := range p.families {
		if f.Roles(c) != nil || slices.Contains(f.Ends, c) {
			found = append(found, f)
		}
	}
	return found
}

// builds reports whether c is a cell of a family.
func (p *Program) builds(c cpf.Symbol) bool {
	return slices.ContainsFunc(p.families, func(f *Family) bool { return f.Roles(c) != nil })
}

// Roles is nil if c is no cell of f.
func (f *Family) Roles(c cpf.Symbol) []cpf.CellRole {
	if at := slices.IndexFunc(f.Cells, func(cell cpf.Cell) bool { return cell.Constructor == c }); at >= 0 {
		return f.Cells[at].Roles
	}
	return nil
}

// Branches reports whether f is a tree.
func (f *Family) Branches() bool {
	return slices.ContainsFunc(f.Cells, func(c cpf.Cell) bool {
		first := slices.Index(c.Roles, cpf.RestOfCell)
		return slices.Contains(c.Roles[first+1:], cpf.RestOfCell)
	})
}

// PlainCell has neither rests nor elements.
func PlainCell(c cpf.Symbol) cpf.Cell {
	return cpf.Cell{Constructor: c, Roles: slices.Repeat([]cpf.CellRole{cpf.OtherOfCell}, c.Arity)}
}

// AddRest makes an argument of c a rest.
func (f *Family) AddRest(c cpf.Symbol, argument int) {
	if f.Roles(c) == nil {
		f.Cells = append(f.Cells, PlainCell(c))
		slices.SortFunc(f.Cells, func(a, b cpf.Cell) int { return compareSymbols(a.Constructor, b.Constructor) })
		f.Ends = slices.DeleteFunc(f.Ends, func(end cpf.Symbol) bool { return end == c })
	}
	f.Roles(c)[argument] = cpf.RestOfCell
}

func (f *Family) addEnd(c cpf.Symbol) {
	if f.Roles(c) == nil && !slices.Contains(f.Ends, c) {
		f.Ends = append(f.Ends, c)
	}
}

func compareSymbols(a, b cpf.Symbol) int { return cmp.Or(cmp.Compare(a.Name, b.Name), a.Arity-b.Arity) }

// addFamily joins a family with those of its kind that have one of its cells, since each function may see only a part
// of a type. Nested families are joined only if they have the same cells.
func (p *Program) addFamily(added *Family) {
	joined := &Family{Nested: added.Nested}
	parts := []*Family{added}
	p.families = slices.DeleteFunc(p.families, func(f *Family) bool {
		shared := 0
		for _, cell := range f.Cells {
			if added.Roles(cell.Constructor) != nil {
				shared++
			}
		}
		same := f.Nested == added.Nested && shared > 0 && (!f.Nested || shared == min(len(f.Cells), len(added.Cells)))
		if same {
			parts = append(parts, f)
		}
		return same
	})
	for _, part := range parts {
		joined.Number = joined.Number || part.Number
		for _, cell := range part.Cells {
			for i, role := range cell.Roles {
				if role == cpf.RestOfCell {
					joined.AddRest(cell.Constructor, i)
				}
			}
		}
		for _, end := range part.Ends {
			joined.addEnd(end)
		}
	}
	if joined.Nested {
		p.families = append(p.families, joined)
	} else {
		p.families = slices.Insert(p.families, 0, joined)
	}
}

// addMovedRests finds rests that no recursion follows, by their moving to or from one that it does: h in
// carry(zero(h)) -> one(h), or a left subtree that becomes a right one. In a list that would be an element.
func (p *Program) addMovedRests(r *Rule) {
	for _, f := range p.families {
		eachVariable := func(visit func(c cpf.Symbol, argument int, variable string)) {
			for _, side := range []cpf.Term{r.Left, r.Right} {
				Walk(side, func(t cpf.Term) {
					for i, arg := range t.Args {
						if arg.IsVar() && (f.Roles(t.Symbol) != nil || slices.Contains(f.Ends, t.Symbol)) {
							visit(t.Symbol, i, arg.Var)
						}
					}
				})
			}
		}
		rests := map[string]bool{}
		eachVariable(func(c cpf.Symbol, argument int, variable string) {
			rests[variable] = rests[variable] || f.Roles(c) != nil && f.Roles(c)[argument] == cpf.RestOfCell
		})
		eachVariable(func(c cpf.Symbol, argument int, variable string) {
			if rests[variable] && !f.Nested && (f.Roles(c) == nil || c.Arity > 2) {
				f.AddRest(c, argument)
			}
		})
	}
}
