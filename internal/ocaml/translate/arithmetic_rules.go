package translate

import (
	"fmt"
	"slices"
)

// The functions in this file compute with the halves of integers. All their steps are free.

// library returns the function with this name. The first time, write gives it its rules.
func (t *Translator) library(name string, arity int, write func(f *function)) *function {
	key := "library " + name
	if t.shared[key] == nil {
		t.shared[key] = &function{symbol: &symbol{hint: name, arity: arity}, pure: true}
		write(t.shared[key])
	}
	return t.shared[key]
}

func (f *function) rule(right *term, args ...*term) {
	f.rules = append(f.rules, &rule{left: f.symbol.of(args...), right: right})
}

func (f *function) call(g *function, args ...*term) *term {
	f.uses = append(f.uses, g)
	return g.symbol.of(args...)
}

func (t *Translator) terms(a, b, c string) (x, y, z *term) {
	return t.newVariable(a).term(), t.newVariable(b).term(), t.newVariable(c).term()
}

// rotate adds the rules that bring a zero or a successor to the top of the argument between before and after.
func (t *Translator) rotate(f *function, before, after []*term) {
	a, b, c := t.terms("a", "b", "c")
	sum, s := t.sum.of, t.successor.of
	for _, step := range [][2]*term{
		{sum(t.zero.of(), c), c}, {sum(s(a), c), s(sum(a, c))}, {sum(sum(a, b), c), sum(a, sum(b, c))},
	} {
		f.rule(f.symbol.of(slices.Concat(before, step[1:], after)...), slices.Concat(before, step[:1], after)...)
	}
}

// cancelling is a function that takes successors off both its arguments. What it gives when one of them is used up
// depends on the rest of the other.
func (t *Translator) cancelling(name string,
	ends func(f *function, rest *term) (less, equal, greater *term),
) *function {
	return t.library(name, 2, func(f *function) {
		x, y, _ := t.terms("x", "y", "")
		zero, s := t.zero.of(), t.successor.of
		less, equal, greater := ends(f, s(x))
		f.rule(equal, zero, zero)
		f.rule(less, zero, s(x))
		f.rule(greater, s(x), zero)
		f.rule(f.symbol.of(x, y), s(x), s(y))
		t.rotate(f, nil, []*term{y})
		t.rotate(f, []*term{zero}, nil)
		t.rotate(f, []*term{s(x)}, nil)
	})
}

func (t *Translator) order() *function {
	return t.cancelling("cmp", func(*function, *term) (less, equal, greater *term) {
		return t.less.of(), t.equal.of(), t.greater.of()
	})
}

func (t *Translator) lessOrEqual() *function {
	yes, no := t.truth(true).symbol.of(), t.truth(false).symbol.of()
	return t.cancelling("le", func(*function, *term) (less, equal, greater *term) { return yes, yes, no })
}

// newArray makes an array of length p - n, or an empty one.
func (t *Translator) newArray() *function {
	return t.cancelling("new_array", func(_ *function, rest *term) (less, equal, greater *term) {
		return t.array.of(t.zero.of()), t.array.of(t.zero.of()), t.array.of(rest)
	})
}

func (t *Translator) identity() *function {
	return t.library("shared", 1, func(f *function) {
		x := t.newVariable("x").term()
		f.rule(x, x)
	})
}

func (t *Translator) anyNatural() *function {
	return t.library("any_natural", 0, func(f *function) {
		f.chooses = true
		f.rule(t.zero.of())
		f.rule(t.successor.of(f.symbol.of()))
	})
}

// anySign is a result of compare.
func (t *Translator) anySign() *function {
	return t.library("any_sign", 0, func(f *function) {
		f.chooses = true
		for sign := int64(-1); sign <= 1; sign++ {
			f.rule(t.constantTerm(sign))
		}
	})
}

func (t *Translator) unary(k int64) *term {
	if k == 0 {
		return t.zero.of()
	}
	return t.successor.of(t.unary(k - 1))
}

func (t *Translator) constantTerm(k int64) *term {
	return t.integer.of(t.unary(max(k, 0)), t.unary(max(-k, 0)))
}

// double gives 2x + last, where last is -1, 0 or 1.
func (t *Translator) double(last int64) *function {
	return t.library([]string{"double_less_1", "double", "double_and_1"}[last+1], 1, func(f *function) {
		p, n, _ := t.terms("p", "n", "")
		halves := []*term{t.sum.of(p, p), t.sum.of(n, n)}
		if last != 0 {
			halves[(1-last)/2] = t.successor.of(halves[(1-last)/2])
		}
		f.rule(t.integer.of(halves...), t.integer.of(p, n))
	})
}

// division is a primitive that is a quotient or a remainder by a constant.
type division struct {
	primitive string
	divisor   int64
}

// divider takes the two halves of the dividend.
func (t *Translator) divider(d division) *function {
	name := fmt.Sprint(d.primitive, "_by_", d.divisor)
	return t.cancelling(name, func(f *function, rest *term) (less, equal, greater *term) {
		start := func(suffix string, negative bool) *term {
			return f.call(t.divisionLoop(name+suffix, d, negative), rest, t.zero.of(), t.zero.of())
		}
		if d.primitive == "shift_right_logical" && d.divisor > 1 { // of a negative number, it is huge
			return t.integer.of(f.call(t.anyNatural()), t.zero.of()), t.constantTerm(0), start("_positive", false)
		}
		return start("_negative", true), t.constantTerm(0), start("_positive", false)
	})
}

// divisionLoop(x, r, q) moves the size x of the dividend into the remainder r, which overflows into the quotient q.
func (t *Translator) divisionLoop(name string, d division, negative bool) *function {
	return t.library(name, 3, func(f *function) {
		x, anyRemainder, q := t.terms("x", "r", "q")
		zero, s := t.zero.of(), t.successor.of
		for r := range d.divisor {
			f.rule(t.divided(d, negative, q, r), zero, t.unary(r), q)
			if r+1 < d.divisor {
				f.rule(f.symbol.of(x, t.unary(r+1), q), s(x), t.unary(r), q)
			} else {
				f.rule(f.symbol.of(x, zero, s(q)), s(x), t.unary(r), q)
			}
		}
		t.rotate(f, nil, []*term{anyRemainder, q})
	})
}

// divided is the result, given the quotient and remainder of the dividend's size. The operators / and mod round
// towards 0, and asr and land round down.
func (t *Translator) divided(d division, negative bool, q *term, r int64) *term {
	isRemainder := d.primitive == "remainder" || d.primitive == "bit_and"
	switch {
	case !negative && isRemainder:
		return t.constantTerm(r)
	case !negative:
		return t.integer.of(q, t.zero.of())
	case d.primitive == "remainder":
		return t.constantTerm(-r)
	case d.primitive == "bit_and":
		return t.constantTerm((d.divisor - r) % d.divisor)
	case d.primitive == "quotient" || r == 0:
		return t.integer.of(t.zero.of(), q)
	}
	return t.integer.of(t.zero.of(), t.successor.of(q))
}
