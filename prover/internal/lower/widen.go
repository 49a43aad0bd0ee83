package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// alignment writes two patterns with the same structure, which shows that the narrow one lies within the wide one.
type alignment struct {
	// narrow and wide are set at a leaf.
	narrow, wide *trs.Term
	// symbol is set for a function symbol, and the counts for a power.
	symbol                 *trs.Symbol
	narrowCount, wideCount *sum
	args                   []*alignment
}

// align returns nil if it cannot show that a normal pattern lies within another.
func (s *search) align(narrow, wide *trs.Term) *alignment {
	switch {
	case !s.spend(nodeWork):
		return nil
	case narrow.Equal(wide), wide == wildcard && !hasHole(narrow) && s.surelyNormal(narrow, nil):
		return &alignment{narrow: narrow, wide: wide}
	}
	if context := chainContext(wide); context != nil {
		count, base := stripAll(wide, context)
		if a := s.alignEqualChain(narrow, context, count, base); a != nil {
			return a
		}
		return s.alignChain(narrow, context, count.closed(), count.isOpen(), base)
	}
	if narrow.Sym != wide.Sym || narrow.IsVar() {
		return nil
	}
	a := &alignment{symbol: wide.Sym}
	for i, arg := range narrow.Args {
		a.args = append(a.args, s.align(arg, wide.Args[i]))
		if a.args[i] == nil {
			return nil
		}
	}
	return a
}

// alignEqualChain is for a context of which narrow has the very copies, though its canonical form may hide that.
func (s *search) alignEqualChain(narrow, context *trs.Term, count *sum, base *trs.Term) *alignment {
	var rest *trs.Term
	taken := count
	if !count.isOpen() {
		rest = strip(narrow, context, count)
	} else if taken, rest = stripAll(narrow, context); taken.minus(count.closed()) == nil {
		return nil
	}
	if rest == nil {
		return nil
	}
	below := s.align(rest, base)
	if below == nil {
		return nil
	}
	frame := &alignment{narrow: context, wide: context}
	return &alignment{narrowCount: taken, wideCount: count, args: []*alignment{frame, below}}
}

// alignChain takes copies of the context off narrow until it has those that are needed and the rest is within base.
func (s *search) alignChain(narrow, context *trs.Term, needed *sum, open bool, base *trs.Term) *alignment {
	if needed.isZero() {
		if rest := s.align(narrow, base); rest != nil && open {
			frame := &alignment{narrow: context, wide: context}
			return &alignment{narrowCount: number(0), wideCount: excess.sum(), args: []*alignment{frame, rest}}
		} else if rest != nil {
			return rest
		}
	}
	frame, count, below := topCopy(narrow, context)
	if frame == nil {
		return nil
	}
	taken, left := count, needed.minus(count)
	if left == nil {
		taken, left = excess.sum(), needed
		if !open {
			return nil
		}
	}
	a := &alignment{narrowCount: count, wideCount: taken, args: []*alignment{s.align(frame, context), nil}}
	if a.args[0] != nil {
		a.args[1] = s.alignChain(below, context, left, open, base)
	}
	if slices.Contains(a.args, nil) {
		return nil
	}
	return a
}

// topCopy splits t into a power, or one copy of a frame with the hole where the context has it, and the rest.
func topCopy(t, context *trs.Term) (frame *trs.Term, count *sum, below *trs.Term) {
	if isPower(t) {
		return t.Args[0], exponentOf(t).sum(), t.Args[1]
	}
	var position []int
	for below = t; context != hole; {
		if below.Sym != context.Sym {
			return nil, nil, nil
		}
		i := holeIndex(context)
		position, context, below = append(position, i), context.Args[i], below.Args[i]
	}
	return t.Replace(position, hole), number(1), below
}
