package norm

import (
	"slices"
)

// Column is one size of one term in a list, such as the arguments and the result of a call. A form over the list
// has a variable for each column.
type Column struct {
	Term, Slot int
	Sort       *Sort
}

// ColumnsOf lists the columns of terms of the given sorts.
func (n *Norms) ColumnsOf(sorts []*Sort) []Column {
	var columns []Column
	for term, t := range sorts {
		for slot := range t.Sizes {
			columns = append(columns, Column{term, slot, t})
		}
	}
	return columns
}

// Quantity is what c measures.
func (c Column) Quantity() Quantity { return c.Sort.Sizes[c.Slot] }

// IsFlag reports whether c tells cases apart, as a truth value does, and is no amount.
func (c Column) IsFlag() bool {
	return c.Sort.IsTag() || c.Quantity() == proper || c.Quantity() == parity
}

// IsElement reports whether c is the size of an element within a list.
func (c Column) IsElement() bool { return c.Quantity() == Largest || c.Quantity() == Member }

// isBesideWeight reports whether c is a length of a term that also has a weight.
func (c Column) isBesideWeight() bool {
	return (c.Quantity() == TermLength || c.Quantity() == Field) && slices.Contains(c.Sort.Sizes, TermWeight)
}

// comparable reports whether it is worth relating two columns.
func (n *Norms) comparable(a, b Column) bool {
	if n.Count == 1 {
		return true
	}
	if n.Measure == LengthFromBothSides {
		return !a.IsFlag() && !b.IsFlag() &&
			(a.Slot == b.Slot || a.Term == b.Term || len(a.Sort.Sizes) != len(b.Sort.Sizes))
	}
	couldBeElement := func(c Column) bool { return c.IsElement() || len(c.Sort.Sizes) == 1 || n.IsNumber(c.Sort) }
	switch {
	case a.IsFlag() || b.IsFlag():
		return false
	case a.Quantity() == TermWeight && b.isBesideWeight(), b.Quantity() == TermWeight && a.isBesideWeight():
		return false
	case a.Quantity() == Member || b.Quantity() == Member:
		return couldBeElement(a) && couldBeElement(b)
	case a.IsElement() && b.IsElement():
		return true
	case a.IsElement():
		return len(b.Sort.Sizes) <= len(a.Sort.Sizes)-a.Slot
	case b.IsElement():
		return len(a.Sort.Sizes) <= len(b.Sort.Sizes)-b.Slot
	}
	return true
}
