package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Measure says which sizes data has.
type Measure int

const (
	// Length counts a recursive constructor and its arguments of the same sort.
	Length Measure = iota
	// Weight counts every constructor that has arguments.
	Weight
	// LengthAndWeight does both.
	LengthAndWeight
	// LengthAndLargest has the length of a list and that of its largest element, and so on for lists of lists.
	LengthAndLargest
	// LengthFromBothSides has the length twice. A stuck half counts as nothing in the first and as its whole
	// argument in the second, so that the first keeps the upper bounds of halving and the second its lower bounds.
	LengthFromBothSides
	// LengthAndField also has the length of a record's first field, which tells the two parts of a split list apart.
	LengthAndField
	// LengthWeightAndField has the weight as well.
	LengthWeightAndField
	// LengthAndParity also tells odd numbers from even ones.
	LengthAndParity
	// LengthAndEnd also tells by which constant a number ends, where there are several.
	LengthAndEnd
	// LengthAndFactors has the length alone, but tells the products by 0 and by 1 from the others.
	LengthAndFactors
	// LengthUpToLimit has the length alone, but tells all values of a counter apart that runs up to a constant.
	LengthUpToLimit
	// ForksAndLargest has the number of forks in a lazy stream, and its largest element.
	ForksAndLargest
	// WeightAndFirst has the weight of a term and that of its first argument, which is what selectors take.
	WeightAndFirst
	// WeightAndRest has the weight of a list and that of its tail, for loops that add up in the first element.
	WeightAndRest
	// WeightAndGreatest, WeightAndLeast and WeightAndLast have the weight of a list of numbers and one of its
	// members. They show that removing this member makes the list shorter.
	WeightAndGreatest
	WeightAndLeast
	WeightAndLast
)

// HasOneSize reports whether that holds for every sort.
func (m Measure) HasOneSize() bool { return m == Length || m == Weight }

// PicksMember reports whether one size of a list is that of one of its members.
func (m Measure) PicksMember() bool { return m >= WeightAndGreatest }

// Quantity is what one size of a term measures.
type Quantity int

// The quantities.
const (
	TermLength Quantity = iota // as for the measure [Length]
	TermWeight                 // as for the measure [Weight]
	Largest                    // the greatest of the previous size of the elements
	First                      // the previous size of the first argument
	Rest                       // the weight of a list's tail
	Field                      // the length of a record's first field
	Member                     // the element that the measure picks
	parity                     // 1 for an odd number, and else 0
	end                        // the number of the constant at the end
	proper                     // 1 for a constructor, and 0 for a stuck call
)

func (n *Norms) quantities(t *Sort) []Quantity {
	anyCell := func(test func(f *trs.Symbol, element int) bool) bool {
		return slices.ContainsFunc(n.data, func(f *trs.Symbol) bool {
			element, _, ok := n.listCell(f)
			return ok && test(f, element)
		})
	}
	isList := anyCell(func(f *trs.Symbol, _ int) bool { return n.Result(f) == t })
	switch {
	case n.Measure == ForksAndLargest && n.isStream(t):
		return []Quantity{TermLength, Largest}
	case slices.Contains([]Measure{Length, LengthAndFactors, LengthUpToLimit, ForksAndLargest}, n.Measure):
		return []Quantity{TermLength}
	case n.Measure == LengthFromBothSides && n.IsNumber(t):
		return []Quantity{TermLength, TermLength}
	case n.Measure == LengthAndField && n.isRecord(t):
		return []Quantity{TermLength, Field}
	case n.Measure == LengthWeightAndField && n.isRecord(t):
		return []Quantity{TermLength, TermWeight, Field}
	case n.Measure == LengthAndParity && n.IsNumber(t):
		return []Quantity{TermLength, parity}
	case n.Measure == LengthAndEnd && n.IsNumber(t) && len(t.constants()) > 1:
		return []Quantity{TermLength, end}
	case slices.Contains([]Measure{LengthFromBothSides, LengthAndField, LengthAndParity, LengthAndEnd}, n.Measure):
		return []Quantity{TermLength}
	case n.Measure == LengthAndWeight || n.Measure == LengthWeightAndField:
		return []Quantity{TermLength, TermWeight}[:1+n.nesting(t, 1)]
	case n.Measure == LengthAndLargest:
		return []Quantity{TermLength, Largest, Largest}[:1+n.nesting(t, 2)]
	case n.Measure == WeightAndFirst && n.selectorDepth(t) == 2: // A rotation moves labels that no size tells apart.
		return []Quantity{TermLength, First, First}
	case n.Measure == WeightAndFirst:
		return []Quantity{TermWeight, First}[:1+n.selectorDepth(t)]
	case n.Measure == WeightAndRest && isList:
		return []Quantity{TermWeight, Rest}
	case n.Measure.PicksMember() && isList:
		return []Quantity{TermWeight, Member}
	case n.Measure.PicksMember() &&
		anyCell(func(f *trs.Symbol, element int) bool { return n.Arguments(f)[element] == t }):
		return []Quantity{TermWeight, proper}
	}
	return []Quantity{TermWeight}
}

// selectorDepth is 1 for a list or a record, and 2 for a tree, whose rotations take a term apart twice.
func (n *Norms) selectorDepth(t *Sort) int {
	depth := 0
	for _, f := range t.constructors {
		if recursive, _ := n.fields(f); f.Arity > 1 {
			depth = max(depth, 1, min(len(recursive), 2))
		}
	}
	return depth
}

// Worthwhile reports whether the measure can see anything in p that a simpler one does not.
func (n *Norms) Worthwhile(p *trs.Problem) bool {
	switch {
	case n.Measure == Length:
		return true
	case n.Measure == Weight:
		return slices.ContainsFunc(n.data, func(f *trs.Symbol) bool {
			recursive, others := n.fields(f)
			return len(recursive) > 0 && len(others) > 0
		})
	case n.Measure == LengthWeightAndField:
		return n.Count > 2
	case n.Measure == LengthFromBothSides:
		return n.Count > 1 && slices.ContainsFunc(p.All, Halves)
	case n.Measure == LengthAndParity:
		return n.Count > 1 && slices.ContainsFunc(p.All, skipsTwo)
	case n.Measure == LengthAndEnd:
		return n.Count > 1 && p.All.All(p.IsPair)
	case n.Measure == LengthAndFactors:
		return n.loopsOnProduct(p)
	case n.Measure == LengthUpToLimit:
		return slices.ContainsFunc(p.All, func(r *trs.Rule) bool { return !p.IsPair(r) && n.passesTestOfCounter(r) })
	case n.Measure == WeightAndRest:
		return n.Count > 1 && slices.ContainsFunc(p.All, n.raisesFirst)
	case n.Measure.PicksMember():
		ordinary := slices.DeleteFunc(p.All.Symbols(), func(f *trs.Symbol) bool { return !IsOrdinary(p, f) })
		return slices.ContainsFunc(ordinary, n.mayRemoveMember) && slices.ContainsFunc(ordinary, n.mayPickMember)
	}
	return n.Count > 1
}

// IsOrdinary reports whether f is the root of a rule that is no pair.
func IsOrdinary(p *trs.Problem, f *trs.Symbol) bool { return p.IsDefined(f) && !p.IsStartRoot(f) }
