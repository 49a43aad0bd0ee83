package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxContextDepth = 12

// extrapolation explains a second pattern as the first one with more copies of some contexts.
type extrapolation struct {
	// exponent is what stands for the copies of a context if some are added, or nil if nothing can.
	exponent func(before, added *sum, context *trs.Term) *sum
	// otherwise is what stands for a part that differs in another way, or nil.
	otherwise func(first, second *trs.Term) *trs.Term
}

// extrapolate finds a pattern that is first for 0 and second for 1, or nil: from f(0, nil) and
// f(s(s(0)), cons(a, nil)) it makes f(s^(n+n)(0), cons(a, _)^n(nil)).
func extrapolate(first, second *trs.Term) *trs.Term {
	e := extrapolation{
		exponent: func(before, added *sum, _ *trs.Term) *sum {
			return before.plus(added.times(inductionCounter.sum()))
		},
		otherwise: func(_, _ *trs.Term) *trs.Term { return nil },
	}
	return e.between(first, second)
}

// between covers both patterns, or is nil.
func (e extrapolation) between(first, second *trs.Term) *trs.Term {
	if first.Equal(second) {
		return first
	}
	for _, try := range []func(first, second *trs.Term) *trs.Term{e.alongChain, e.around, e.inArguments} {
		if t := try(first, second); t != nil {
			return t
		}
	}
	return e.otherwise(first, second)
}

// alongChain compares the copies in a chain of powers that second begins with, as in s^m(x) and s^(m+1)(x).
func (e extrapolation) alongChain(first, second *trs.Term) *trs.Term {
	context := chainContext(second)
	if context == nil {
		return nil
	}
	before, firstBase := stripAll(first, context)
	after, secondBase := stripAll(second, context)
	added := after.minus(before)
	if added == nil {
		return nil
	}
	if !added.isZero() {
		before = e.exponent(before, added, context)
	}
	if base := e.between(firstBase, secondBase); base != nil && before != nil {
		return repeat(before, context, base)
	}
	return nil
}

// around looks for first within second, as in x and cons(a, x).
func (e extrapolation) around(first, second *trs.Term) *trs.Term {
	var last []int // The last occurrence is the best guess, since lists grow to the right.
	walk(second, nil, func(sub *trs.Term, position []int) bool {
		if sub.Equal(first) {
			last = slices.Clone(position)
		}
		return len(position) < maxContextDepth
	})
	if len(last) == 0 {
		return nil
	}
	context, copies := primitive(second.Replace(last, hole))
	if count := e.exponent(number(0), copies, context); count != nil {
		return repeat(count, context, first)
	}
	return nil
}

func (e extrapolation) inArguments(first, second *trs.Term) *trs.Term {
	if first.Sym != second.Sym || first.IsVar() || isPower(first) {
		return nil
	}
	args := make([]*trs.Term, len(first.Args))
	for i, arg := range first.Args {
		args[i] = e.between(arg, second.Args[i])
		if args[i] == nil {
			return nil
		}
	}
	return trs.App(first.Sym, args...)
}
