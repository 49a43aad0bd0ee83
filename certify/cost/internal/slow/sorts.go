package slow

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/sorts"
)

type signatures map[cpf.Symbol]sorts.Signature

func inferSorts(rules []cpf.Rule) signatures {
	all := signatures{}
	for _, r := range rules {
		all[r.Left.Symbol] = sorts.NewSignature(r.Left.Symbol)
	}
	for _, r := range rules {
		left, right := sorts.Sides(r, func(f cpf.Symbol) sorts.Signature { return all[f] })
		sorts.Unify(right, left)
	}
	return all
}

// within lists the sorts of the subterms of some sorts' terms, the nearest first.
func within(roots ...*sorts.Sort) (found []*sorts.Sort) {
	seen := map[*sorts.Sort]bool{}
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		if s := todo[0].Root(); !seen[s] {
			seen[s], found = true, append(found, s)
			for _, c := range s.Cases {
				todo = append(todo, c.Arguments...)
			}
		}
	}
	return found
}

// shape is the cases of a sort, divided by whether they can hold the sort again.
type shape struct {
	cells, ends []*sorts.Case
	// rests has the sorts of arguments that can.
	rests map[*sorts.Sort]bool
}

func shapeOf(s *sorts.Sort) *shape {
	found := &shape{rests: map[*sorts.Sort]bool{}}
	for _, c := range s.Cases {
		isCell := false
		for _, argument := range c.Arguments {
			if slices.Contains(within(argument), s) {
				found.rests[argument.Root()], isCell = true, true
			}
		}
		if isCell {
			found.cells = append(found.cells, c)
		} else {
			found.ends = append(found.ends, c)
		}
	}
	return found
}
