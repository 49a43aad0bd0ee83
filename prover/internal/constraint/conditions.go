package constraint

import "slices"

// Bool is a condition made by a Builder: twice the index of its node, plus one if it is negated.
type Bool int32

// The constant conditions.
const (
	False Bool = iota
	True
)

// Not returns the negation of x.
func (x Bool) Not() Bool { return x ^ 1 }

func (x Bool) negated() bool { return x&1 != 0 }

func (x Bool) node() int { return int(x >> 1) }

// condition is the constant False, a flag, x >= y, or the conjunction of operands[from:to].
type condition struct {
	x, y     Num
	from, to int32
	op       operator
}

func (b *Builder) newCondition(c condition) Bool {
	b.conditions = append(b.conditions, c)
	return Bool(2 * (len(b.conditions) - 1))
}

func (b *Builder) operandsOf(c condition) []Bool { return b.operands[c.from:c.to] }

// Flag returns a fresh Boolean variable.
func (b *Builder) Flag() Bool {
	x := b.newCondition(condition{op: opFlag})
	b.flags = append(b.flags, x)
	return x
}

// Assert requires x of every model from now on.
func (b *Builder) Assert(x Bool) {
	if x != True {
		b.asserted = append(b.asserted, x)
	}
}

// Gt returns x > y.
func (b *Builder) Gt(x, y Num) Bool { return b.Geq(y, x).Not() }

// Geq returns x >= y.
func (b *Builder) Geq(x, y Num) Bool {
	m, n := &b.numbers[x], &b.numbers[y]
	switch {
	case x == y || m.low >= n.high && n.high < huge:
		return True
	case m.high < n.low:
		return False
	case y == one:
		return b.Gt(x, zero)
	}
	result, known := b.comparisons[pair(x, y)]
	if known {
		return result
	}
	if left, right := b.cancel(x, y); left != x {
		result = b.Geq(left, right)
	} else {
		result = b.newCondition(condition{op: opGeq, x: x, y: y})
	}
	b.comparisons[pair(x, y)] = result
	return result
}

// And returns the conjunction of xs.
func (b *Builder) And(xs ...Bool) Bool { return b.conjoin(xs, 0) }

// Or returns the disjunction of xs.
func (b *Builder) Or(xs ...Bool) Bool { return b.conjoin(xs, 1).Not() }

// Implies returns the condition that y holds if x does.
func (b *Builder) Implies(x, y Bool) Bool { return b.Or(x.Not(), y) }

// conjoin returns the conjunction of xs, each negated if flip is 1.
func (b *Builder) conjoin(xs []Bool, flip Bool) Bool {
	operands := b.conjuncts[:0]
	for _, x := range xs {
		if x ^= flip; x == False {
			return False
		} else if x != True {
			operands = append(operands, x)
		}
	}
	b.conjuncts = operands
	slices.Sort(operands)
	operands = slices.Compact(operands)
	switch len(operands) {
	case 0:
		return True
	case 1:
		return operands[0]
	}
	var hash uint64
	for i, x := range operands {
		if i > 0 && operands[i-1] == x.Not() {
			return False
		}
		hash = (hash + uint64(x)) * 0x9e3779b97f4a7c15
	}
	// A collision costs only sharing.
	if known, ok := b.conjunctions[hash]; ok && slices.Equal(b.operandsOf(b.conditions[known.node()]), operands) {
		return known
	}
	from := len(b.operands)
	b.operands = append(b.operands, operands...)
	result := b.newCondition(condition{op: opAnd, from: int32(from), to: int32(len(b.operands))})
	b.conjunctions[hash] = result
	return result
}
