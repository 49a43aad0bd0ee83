// Package norm gives terms sizes. It sorts the symbols of a problem, and a [Measure] then says which sizes each sort
// has. By [Length] the list cons(s(0), nil) has the size 1, by [Weight] 2, and by [LengthAndLargest] the sizes 1 and 1.
//
// The sizes of a list of terms are its columns. The package also knows which columns are worth comparing.
package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// SizeFunction is the value of the first guard that holds, or else the last value. All are forms over the sizes of
// a symbol's arguments.
type SizeFunction struct{ Guards, Values []linear.Form }

// Plain is a size function without guards.
func Plain(value linear.Form) SizeFunction { return SizeFunction{Values: []linear.Form{value}} }

// Norms gives each symbol the sizes of its sort. Those of symbols that are missing are 0.
type Norms struct {
	*Sorting
	Measure Measure
	// Count is the most sizes that a sort has.
	Count     int
	Functions map[*trs.Symbol][]SizeFunction
	// Decoder is nil unless the problem stands for a derivational one.
	Decoder *trs.Symbol
}

// Of sorts the symbols of p, and gives its data the sizes of a measure.
func Of(p *trs.Problem, measure Measure) *Norms {
	n := &Norms{Measure: measure, Count: 1, Functions: map[*trs.Symbol][]SizeFunction{}, Decoder: Decoder(p)}
	// A decoder would merge all sorts. With one size for each, its result fits anywhere without that.
	if measure.HasOneSize() {
		n.Sorting = sortingOf(p, n.Decoder)
	} else {
		n.Sorting = sortingOf(p, nil)
	}
	if slices.ContainsFunc(p.All, func(r *trs.Rule) bool { return len(r.Names) > manyVariables }) && n.Decoder == nil {
		n.ignoreOpaqueSorts(p)
	}
	for _, f := range p.All.Symbols() {
		for _, t := range append(n.Arguments(f), n.Result(f)) {
			if t.Sizes == nil {
				t.Sizes = n.quantities(t)
				n.Count = max(n.Count, len(t.Sizes))
			}
		}
	}
	bases, tags := n.baseCases(p), map[*Sort]int64{}
	for _, f := range n.data {
		var tag int64
		if f.Arity == 0 && !bases[f] {
			// Truth values and other tags get numbers of their own. 0 is left for calls that are stuck.
			tags[n.Result(f)]++
			tag = tags[n.Result(f)]
		}
		for slot, q := range n.Result(f).Sizes {
			size := n.function(f, slot, tag)
			if n.Decoder != nil && p.IsConstructor(f) && (q == TermLength || q == TermWeight) {
				size.Values[0][0] = codeSize
			}
			n.Functions[f] = append(n.Functions[f], size)
		}
	}
	return n
}

// ArgumentSizes makes forms over the sizes of a symbol's arguments.
type ArgumentSizes struct {
	sorts   []*Sort
	columns []Column
}

// ArgumentSizesOf is for the size functions of f.
func (n *Norms) ArgumentSizesOf(f *trs.Symbol) ArgumentSizes {
	return ArgumentSizes{n.Arguments(f), n.ColumnsOf(n.Arguments(f))}
}

// Constant is the form of a number.
func (a ArgumentSizes) Constant(c int64) linear.Form {
	form := make(linear.Form, 1+len(a.columns))
	form[0] = c
	return form
}

// Of is one size of an argument, or 0 if its sort lacks it.
func (a ArgumentSizes) Of(argument, slot int) linear.Form {
	form := a.Constant(0)
	if i := slices.IndexFunc(a.columns, func(c Column) bool { return c.Term == argument && c.Slot == slot }); i >= 0 {
		form[1+i] = 1
	}
	return form
}

func (a ArgumentSizes) sum(constant int64, arguments []int, slot func(*Sort) int) linear.Form {
	form := a.Constant(constant)
	for _, i := range arguments {
		form = form.Plus(1, a.Of(i, slot(a.sorts[i])))
	}
	return form
}

func slotNumber(slot int) func(*Sort) int { return func(*Sort) int { return slot } }

func (n *Norms) function(f *trs.Symbol, slot int, tag int64) SizeFunction {
	args := n.ArgumentSizesOf(f)
	recursive, others := n.fields(f)
	switch q := n.Result(f).Sizes[slot]; {
	case q == proper:
		return Plain(args.Constant(1))
	case q == end:
		return Plain(args.sum(int64(1+slices.Index(n.Result(f).constants(), f)), recursive, slotNumber(slot)))
	case f.Arity == 0 && (q == TermLength || q == TermWeight):
		return Plain(args.Constant(tag))
	case f.Arity == 0:
		return Plain(args.Constant(0))
	case n.Measure == ForksAndLargest && n.isStream(n.Result(f)):
		return n.streamSize(f, q)
	case q == parity:
		isOdd := args.sum(-1, recursive, slotNumber(slot))
		return SizeFunction{Guards: []linear.Form{isOdd}, Values: []linear.Form{args.Constant(0), args.Constant(1)}}
	case q == TermLength && len(recursive) > 0:
		return Plain(args.sum(1, recursive, slotNumber(slot)))
	case q == TermLength: // A record is as long as its fields.
		return Plain(args.sum(1, others, slotNumber(0)))
	case q == TermWeight:
		weightSlot := func(t *Sort) int { return max(0, slices.Index(t.Sizes, TermWeight)) }
		return Plain(args.sum(1, slices.Concat(recursive, others), weightSlot))
	case q == First:
		return Plain(args.Of(0, slot-1))
	case q == Rest:
		return Plain(args.sum(0, recursive, slotNumber(0)))
	case q == Field:
		return Plain(args.Of(0, 0))
	case q == Member:
		return n.memberOf(f, args)
	case len(recursive) > 0:
		return Greater(args.sum(0, others, slotNumber(slot-1)), args.sum(0, recursive, slotNumber(slot)))
	}
	return Greater(args.sum(0, others[:len(others)-1], slotNumber(slot)), args.Of(others[len(others)-1], slot))
}

// Greater is the maximum of two sizes.
func Greater(a, b linear.Form) SizeFunction {
	if linear.IsZero(a) || linear.IsZero(b) {
		return Plain(a.Plus(1, b))
	}
	return SizeFunction{Guards: []linear.Form{a.Plus(-1, b)}, Values: []linear.Form{a, b}}
}

// memberOf is the element itself if the rest is empty or has no better one.
func (n *Norms) memberOf(f *trs.Symbol, args ArgumentSizes) SizeFunction {
	element, rest, ok := n.listCell(f)
	if !ok {
		return Plain(args.Constant(0))
	}
	own, later, restIsEmpty := args.Of(element, 0), args.Of(rest, 1), args.Constant(0).Plus(-1, args.Of(rest, 0))
	switch n.Measure {
	case WeightAndGreatest:
		return SizeFunction{[]linear.Form{restIsEmpty, own.Plus(-1, later)}, []linear.Form{own, own, later}}
	case WeightAndLeast:
		return SizeFunction{[]linear.Form{restIsEmpty, later.Plus(-1, own)}, []linear.Form{own, own, later}}
	default:
		return SizeFunction{[]linear.Form{restIsEmpty}, []linear.Form{own, later}}
	}
}
