package translate

import "math/bits"

const (
	// maxUnary is the largest literal that is written out. Larger ones are computed by doubling.
	maxUnary = 200
	// maxExact is the largest literal that is followed. Larger ones are any integer.
	maxExact = 1 << 31
	// maxSmall is the largest constant factor or divisor that gets rules of its own.
	maxSmall = 16
	// maxTermSize is the size of the largest sum that is built on.
	maxTermSize = 2 * maxUnary
)

// number is a literal up to maxUnary.
func (t *Translator) number(k int64) *value {
	size := t.zero.value()
	for range max(k, -k) {
		size = t.successor.value(size)
	}
	v := t.integer.value(size, t.zero.value())
	if k < 0 {
		v = t.integer.value(t.zero.value(), size)
	}
	v.number = &k
	return v
}

func (t *Translator) anyInteger(n *node) []exit {
	return t.anyValue(n, t.intern(t.program.Int), origin{})
}

func (t *Translator) integerLiteral(n *node, k int64) []exit {
	switch size := max(k, -k); {
	case size <= maxUnary:
		return n.giving(t.number(k))
	case size > maxExact:
		return t.anyInteger(n)
	}
	return then(t.integerLiteral(n, k/2), func(half exit) []exit {
		e := t.call(half.node, t.double(k%2), t.term(half.value))
		e.value.number = &k
		return []exit{e}
	})
}

// halves goes on with a = p - n and b = q - m.
func (t *Translator) halves(at *node, a, b *value, next func(at *node, p, n, q, m *value) []exit) []exit {
	split := func(at *node, v *value) []exit {
		exits := t.cases(exit{at, v}, t.integer)
		if v.variable != nil {
			halves := exits[0].value.args
			halves[0].variable.name, halves[1].variable.name = v.variable.name+"_p", v.variable.name+"_n"
		}
		return exits
	}
	return then(split(at, a), func(x exit) []exit {
		return then(split(x.node, b), func(y exit) []exit {
			return next(y.node, x.value.args[0], x.value.args[1], y.value.args[0], y.value.args[1])
		})
	})
}

// plus adds two halves. Successors move to the top, so that x + 1 is s(x).
func (t *Translator) plus(a, b *value) *value {
	t.spend()
	switch {
	case a.symbol == t.zero:
		return b
	case b.symbol == t.zero:
		return a
	case a.symbol == t.successor:
		return t.successor.value(t.plus(a.args[0], b))
	case b.symbol == t.successor:
		return t.successor.value(t.plus(a, b.args[0]))
	}
	return t.sum.value(a, b)
}

// difference is p - n. A large one goes through a call, since each x + x would double its term.
func (t *Translator) difference(at *node, p, n *value) []exit {
	v := t.integer.value(p, n)
	if v.size <= maxTermSize {
		return at.giving(v)
	}
	return []exit{t.call(at, t.identity(), t.term(v))}
}

// compareIntegers has an exit for each of less, equal and greater.
func (t *Translator) compareIntegers(at *node, a, b *value) []exit {
	if a.number != nil && b.number != nil {
		order := t.equal
		if *a.number < *b.number {
			order = t.less
		} else if *a.number > *b.number {
			order = t.greater
		}
		return at.giving(order.value())
	}
	return t.halves(at, a, b, func(at *node, p, n, q, m *value) []exit {
		e := t.call(at, t.order(), t.term(t.plus(p, m)), t.term(t.plus(q, n)))
		return t.cases(e, t.less, t.equal, t.greater)
	})
}

// atMost is a + margin <= b.
func (t *Translator) atMost(at *node, a, b *value, margin int64) []exit {
	if a.number != nil && b.number != nil {
		return at.giving(t.truth(*a.number+margin <= *b.number))
	}
	return t.halves(at, a, b, func(at *node, p, n, q, m *value) []exit {
		left := t.plus(t.plus(p, m), t.number(margin).args[0])
		return []exit{t.call(at, t.lessOrEqual(), t.term(left), t.term(t.plus(q, n)))}
	})
}

func (t *Translator) arrayLength(array exit) []exit {
	return then(t.cases(array, t.array), func(e exit) []exit {
		return e.giving(t.integer.value(e.value.args[0], t.zero.value()))
	})
}

func (t *Translator) arrayOfLength(length exit) []exit {
	return then(t.cases(length, t.integer), func(e exit) []exit {
		if p, n := e.value.args[0], e.value.args[1]; n.symbol != t.zero {
			return []exit{t.call(e.node, t.newArray(), t.term(p), t.term(n))}
		}
		return e.giving(t.array.value(e.value.args[0]))
	})
}

// small is the value of v if it is a constant from least to maxSmall.
func small(v *value, least int64) (k int64, is bool) {
	if v.number == nil || *v.number < least || *v.number > maxSmall {
		return 0, false
	}
	return *v.number, true
}

func (t *Translator) arithmetic(at *node, name string, a, b *value, c *context) []exit {
	if _, constant := small(a, -maxSmall); constant && (name == "multiply" || name == "bit_and") {
		a, b = b, a
	}
	if folded, known := fold(name, a, b); known {
		return t.integerLiteral(at, folded)
	}
	k, constant := small(b, 0)
	switch name {
	case "add", "subtract":
		return t.halves(at, a, b, func(at *node, p, n, q, m *value) []exit {
			if name == "subtract" {
				q, m = m, q
			}
			return t.difference(at, t.plus(p, q), t.plus(n, m))
		})
	case "multiply":
		if k, constant := small(b, -maxSmall); constant {
			return t.times(at, a, k)
		}
		return t.helper(at, "general_product", c, a, b)
	case "quotient", "remainder":
		if constant && k > 0 {
			return t.divide(at, a, division{name, k})
		}
		return t.helper(at, "general_"+name, c, a, b)
	case "bit_and":
		if constant && k < maxSmall && bits.OnesCount64(uint64(k+1)) == 1 {
			return t.divide(at, a, division{name, k + 1})
		}
	case "shift_left":
		if constant && 1<<k <= maxSmall {
			return t.times(at, a, 1<<k)
		}
	default:
		if constant && 1<<k <= maxSmall {
			return t.divide(at, a, division{name, 1 << k})
		}
	}
	return t.anyInteger(at)
}

// fold computes with two constants. They are at most maxExact, so that nothing overflows but a product.
func fold(name string, a, b *value) (result int64, known bool) {
	if a.number == nil || b.number == nil {
		return 0, false
	}
	switch x, y := *a.number, *b.number; {
	case name == "add":
		return x + y, true
	case name == "subtract":
		return x - y, true
	case name == "multiply":
		return x * y, true
	case name == "quotient" && y != 0:
		return x / y, true
	case name == "remainder" && y != 0:
		return x % y, true
	case name == "shift_left" && y >= 0 && y < 31:
		return x << y, true
	}
	return 0, false
}

func (t *Translator) times(at *node, a *value, k int64) []exit {
	return t.halves(at, a, t.number(0), func(at *node, p, n, totalP, totalN *value) []exit {
		if k < 0 {
			p, n = n, p
		}
		for range max(k, -k) {
			totalP, totalN = t.plus(p, totalP), t.plus(n, totalN)
		}
		return t.difference(at, totalP, totalN)
	})
}

func (t *Translator) divide(at *node, a *value, d division) []exit {
	return then(t.cases(exit{at, a}, t.integer), func(e exit) []exit {
		return []exit{t.call(e.node, t.divider(d), t.term(e.value.args[0]), t.term(e.value.args[1]))}
	})
}
