package constraint

import (
	"math/big"
	"slices"
)

// Model gives values to the variables and flags of a Builder. Those that no constraint mentions, and
// those made later, are 0 and false. Only a Model returned with Sat may be used.
type Model struct{ *evaluation }

type truth int8

const (
	unevaluated truth = iota
	no
	yes
	undecided // both sides of a comparison are longer than maxExactBits
)

// maxExactBits stops repeated squaring from exhausting the memory.
const maxExactBits = 1 << 16

// evaluation remembers the values computed so far.
type evaluation struct {
	b      *Builder
	values []int // by number: the complement of its value, or 0 if not computed
	truths []truth
	exact  map[Num]*big.Int
}

func newModel(b *Builder) Model {
	m := Model{&evaluation{b: b}}
	m.catchUp()
	return m
}

func (e *evaluation) catchUp() {
	e.values = padded(e.values, len(e.b.numbers))
	e.truths = padded(e.truths, len(e.b.conditions))
}

// padded returns xs with zeros added up to length n.
func padded[T any](xs []T, n int) []T {
	if n <= len(xs) {
		return xs
	}
	return append(xs, make([]T, n-len(xs))...)
}

// setVariable clamps the value, so that no back end can leave the variable's range.
func (e *evaluation) setVariable(x Num, value int) {
	e.values[x] = ^min(max(value, 0), e.b.numbers[x].high)
}

func (e *evaluation) setFlag(x Bool, value bool) { e.truths[x.node()] = truthOf(value) }

func truthOf(value bool) truth {
	if value {
		return yes
	}
	return no
}

// Value returns the value of x, or math.MaxInt if it is larger.
func (m Model) Value(x Num) int {
	m.catchUp()
	return m.value(x)
}

// Holds reports whether x is true. A comparison of two numbers beyond 2^65536 holds in neither polarity.
func (m Model) Holds(x Bool) bool {
	m.catchUp()
	return m.truth(x) == yes
}

func (m Model) holdsAll(xs []Bool) bool {
	return !slices.ContainsFunc(xs, func(x Bool) bool { return !m.Holds(x) })
}

func (e *evaluation) value(x Num) int {
	if known := e.values[x]; known != 0 {
		return ^known
	}
	n := &e.b.numbers[x]
	value := n.low
	if n.op == opAdd {
		value = saturatedAdd(e.value(n.x), e.value(n.y))
	} else if n.op == opMul && e.value(n.x) != 0 {
		value = saturatedMul(e.value(n.x), e.value(n.y))
	}
	e.values[x] = ^value
	return value
}

func (e *evaluation) truth(x Bool) truth {
	t := e.truths[x.node()]
	if t == unevaluated {
		t = e.evaluate(e.b.conditions[x.node()])
		e.truths[x.node()] = t
	}
	if x.negated() && t != undecided {
		return truthOf(t == no)
	}
	return t
}

func (e *evaluation) evaluate(c condition) truth {
	if c.op == opGeq {
		return e.compare(c.x, c.y)
	}
	if c.op != opAnd {
		return no
	}
	result := yes
	for _, x := range e.b.operandsOf(c) {
		if t := e.truth(x); t == no {
			return no
		} else if t == undecided {
			result = undecided
		}
	}
	return result
}

func (e *evaluation) compare(x, y Num) truth {
	if m, n := e.value(x), e.value(y); m < huge || n < huge {
		return truthOf(m >= n)
	}
	if e.exact == nil {
		e.exact = map[Num]*big.Int{}
	}
	m, n := e.exactValue(x), e.exactValue(y)
	switch {
	case m == nil && n == nil:
		return undecided
	case m == nil || n == nil:
		return truthOf(m == nil)
	}
	return truthOf(m.Cmp(n) >= 0)
}

// exactValue returns nil for a value longer than maxExactBits.
func (e *evaluation) exactValue(x Num) *big.Int {
	n := &e.b.numbers[x]
	if value := e.value(x); value < huge || n.op == opConst {
		return big.NewInt(int64(value))
	}
	result, known := e.exact[x]
	if known {
		return result
	}
	if left, right := e.exactValue(n.x), e.exactValue(n.y); left != nil && right != nil {
		if n.op == opAdd {
			result = new(big.Int).Add(left, right)
		} else {
			result = new(big.Int).Mul(left, right)
		}
		if result.BitLen() > maxExactBits {
			result = nil
		}
	}
	e.exact[x] = result
	return result
}
