package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
)

// maxColumnsForTriples keeps the directions of an invariant from growing with the cube of its arity.
const maxColumnsForTriples = 5

// Directions lists the forms that bound the columns of some arguments and of a result that comes after them, if any.
func (n *Norms) Directions(columns []Column, arguments int) []linear.Form {
	var all []linear.Form
	both := func(i int, minus ...int) {
		for _, j := range minus {
			picked := columns[i].Quantity() == Member || columns[j].Quantity() == Member
			ofResultList := columns[max(i, j)].Quantity() == Member && max(i, j) >= arguments
			if !n.comparable(columns[i], columns[j]) || picked && (len(minus) > 1 || ofResultList) {
				return
			}
		}
		all = append(all, linear.Difference(len(columns), []int{i}, minus...), linear.Difference(len(columns), minus, i))
	}
	for i := range columns {
		both(i)
	}
	for i := range columns {
		for j := range i {
			both(i, j)
		}
	}
	// An invariant relates three columns only if it has few, or if the third is the first argument of a term.
	isWanted := func(i, j, k int) bool {
		switch {
		case i == j || i == k:
			return false
		case arguments < len(columns):
			return max(i, k) >= arguments
		case arguments <= maxColumnsForTriples:
			return j != k
		}
		return j != k && columns[j].Sort == columns[i].Sort && columns[k].Quantity() == First
	}
	for i := range columns {
		for j := range columns {
			for k := j; k < len(columns); k++ {
				if isWanted(i, j, k) {
					both(i, j, k)
				}
			}
		}
	}
	for result := arguments; result < len(columns); result++ {
		every := n.contributing(columns[:arguments], columns[result])
		// A loop that counts one argument up to another adds their difference to a third.
		amounts := slices.DeleteFunc(slices.Clone(every), func(i int) bool { return columns[i].IsFlag() })
		for i := 0; len(amounts) == 3 && n.Count == 1 && i < len(amounts); i++ {
			added := slices.Delete(slices.Clone(amounts), i, i+1)
			all = append(all, linear.Difference(len(columns), added, result, amounts[i]))
		}
		if len(every) > 2 {
			both(result, every...)
		}
		for i := 0; len(every) > 3 && i < len(every); i++ {
			both(result, slices.Delete(slices.Clone(every), i, i+1)...)
		}
	}
	return all
}

// contributing picks of each argument the column that a size of the result is most likely to add up.
func (n *Norms) contributing(arguments []Column, result Column) []int {
	var picked []int
	for i, c := range arguments {
		if c.Slot == min(result.Slot, len(c.Sort.Sizes)-1) && n.comparable(c, result) {
			picked = append(picked, i)
		}
	}
	return picked
}
